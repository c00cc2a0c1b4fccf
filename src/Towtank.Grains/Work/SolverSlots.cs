using System.Diagnostics;
using Towtank.Hydrodynamics;

namespace Towtank.Grains.Work;

/// <summary>
/// A silo's solver threads. A free thread takes a job of the study that has had the least thread time, and starts it
/// once its memory fits beside the jobs that are running. A job too large to fit runs alone.
/// </summary>
internal sealed class SolverSlots : ISpareCores, IDisposable
{
    private readonly object gate = new();
    private readonly Dictionary<string, StudyShare> shares = [];
    private long bytesInUse;
    private int busy;
    private int lent;
    private bool disposed;

    public SolverSlots(int count, long memoryBytes)
    {
        Count = count;
        MemoryBytes = memoryBytes;
        for (var slot = 0; slot < count; slot++)
            new Thread(Serve, maxStackSize: 16 << 20) { IsBackground = true, Name = $"solver {slot}" }.Start();
    }

    public int Count { get; }

    public long MemoryBytes { get; }

    public int Busy => Volatile.Read(ref busy);

    /// <summary>
    /// Runs <paramref name="work"/>. <paramref name="withdrawn"/> cancels it only
    /// while it waits.
    /// </summary>
    public async Task<T> Run<T>(string study, long bytes, Func<T> work, CancellationToken withdrawn)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        var job = new SlotJob(bytes, () =>
        {
            try
            {
                result.SetResult(work());
            }
            catch (Exception error)
            {
                result.SetException(error);
            }
        });
        Enqueue(study, job);
        using var registration = withdrawn.Register(() =>
        {
            if (Withdraw(study, job))
                result.SetCanceled(withdrawn);
        });
        return await result.Task.ConfigureAwait(false);
    }

    /// <summary>A job that arrives meanwhile does not wait for the loan, which is short.</summary>
    public bool TryBorrow()
    {
        lock (gate)
        {
            var isSpare = busy + lent < Count;
            lent += isSpare ? 1 : 0;
            return isSpare;
        }
    }

    public void GiveBack()
    {
        lock (gate)
            lent--;
    }

    public void Forget(string study)
    {
        lock (gate)
            shares.Remove(study);
    }

    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
            Monitor.PulseAll(gate);
        }
    }

    private void Enqueue(string study, SlotJob job)
    {
        lock (gate)
        {
            if (!shares.TryGetValue(study, out var share))
                shares[study] = share = new StudyShare();
            // A study earns no credit while it has nothing to do, or it would shut the others out on its return.
            if (
                share.IsIdle
                && shares.Values.Where(other => !other.IsIdle).Min(other => (double?)other.Seconds) is { } least
            )
                share.Seconds = Math.Max(share.Seconds, least);
            share.Waiting.AddLast(job);
            Monitor.Pulse(gate);
        }
    }

    private bool Withdraw(string study, SlotJob job)
    {
        lock (gate)
        {
            Monitor.PulseAll(gate);
            return shares.TryGetValue(study, out var share) && share.Waiting.Remove(job);
        }
    }

    private void Serve()
    {
        while (Take() is var (share, job))
        {
            job.Run();
            lock (gate)
            {
                share.Seconds += job.Clock.Elapsed.TotalSeconds;
                share.Running.Remove(job);
                bytesInUse -= job.Bytes;
                busy--;
                Monitor.PulseAll(gate);
            }
        }
    }

    private (StudyShare Share, SlotJob Job)? Take()
    {
        lock (gate)
        {
            for (; !disposed; Monitor.Wait(gate))
            {
                // Nothing overtakes a job that waits for memory, so a large one is not starved by small ones.
                var share = shares.Values.Where(share => share.Waiting.Count > 0).MinBy(share => share.SecondsSoFar);
                if (share?.Waiting.First?.Value is not { } job || (busy > 0 && bytesInUse + job.Bytes > MemoryBytes))
                    continue;
                share.Waiting.RemoveFirst();
                share.Running.Add(job);
                job.Clock.Start();
                bytesInUse += job.Bytes;
                busy++;
                return (share, job);
            }

            return null;
        }
    }

    private sealed class SlotJob(long bytes, Action run)
    {
        public long Bytes => bytes;

        public Stopwatch Clock { get; } = new();

        public void Run() => run();
    }

    private sealed class StudyShare
    {
        public LinkedList<SlotJob> Waiting { get; } = [];

        public List<SlotJob> Running { get; } = [];

        public double Seconds { get; set; }

        public double SecondsSoFar => Seconds + Running.Sum(job => job.Clock.Elapsed.TotalSeconds);

        public bool IsIdle => Waiting.Count == 0 && Running.Count == 0;
    }
}
