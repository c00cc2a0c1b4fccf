namespace Towtank.Hydrodynamics;

/// <summary>What a solve is expected to need, for planning and for admission by memory.</summary>
internal readonly record struct SolveCost(int Unknowns, long Bytes, double Seconds)
{
    /// <summary>What the solve leaves in the cache of set-up work.</summary>
    public long CachedBytes { get; init; }

    /// <summary>The share of the time that is saved where another point has had the same geometry.</summary>
    public double SetupShare { get; init; }
}

/// <summary>Keeps the latest state of one long solve, so that another process can go on from there.</summary>
internal interface ICheckpoint
{
    /// <summary>Whether enough time has passed since the last save to make another worth while.</summary>
    bool IsDue { get; }

    /// <summary>The last state saved whole, or null.</summary>
    byte[]? Load();

    void Save(byte[] state);
}

/// <summary>Cores that have no point of their own, as at the end of a study.</summary>
internal interface ISpareCores
{
    bool TryBorrow();

    void GiveBack();
}

/// <summary>What the host lends to one solve. The result never depends on the cache or on spare cores.</summary>
internal sealed record SolveContext
{
    public static SolveContext None { get; } = new();

    public CancellationToken Cancellation { get; init; }

    /// <summary>Receives the fraction of the solve that is done.</summary>
    public IProgress<double>? Progress { get; init; }

    public SetupCache Cache { get; init; } = new(0);

    public ICheckpoint? Checkpoint { get; init; }

    public ISpareCores? SpareCores { get; init; }

    /// <summary>
    /// Does two independent pieces of work: at once if a core is spare, and otherwise in turn on the calling thread.
    /// </summary>
    public (TFirst First, TSecond Second) Both<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second)
    {
        if (SpareCores is not { } cores || !cores.TryBorrow())
            return (first(), second());

        var other = Task.Factory.StartNew(
            Borrowed,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            return (first(), other.GetAwaiter().GetResult());
        }
        finally
        {
            // Even if the first piece failed, the second must not outlive the solve.
            Task.WaitAny(other);
        }

        TSecond Borrowed()
        {
            try
            {
                return second();
            }
            finally
            {
                cores.GiveBack();
            }
        }
    }
}
