using System.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping.TimeDomain;

/// <summary>All the runs of one point, each followed until it has settled.</summary>
internal sealed class TankRuns
{
    // A free run that creeps can pass for settled, so it must come this close to the motion that the other runs' forces
    // imply.
    private const double MotionTolerance = 0.02;

    // In ship lengths: the arm at which a rotation is compared with a translation.
    private const double RotationArm = 0.25;

    private readonly SolveContext context;
    private readonly double echoPeriods;
    private readonly int runs;
    private int started;

    /// <param name="basins">One for each symmetry, the even one first.</param>
    /// <param name="echoPeriods">See <see cref="BeachedGrid.EchoPeriods"/>.</param>
    public TankRuns(TimeDomainRuns[] basins, double echoPeriods, SolveContext context)
    {
        this.context = context;
        this.echoPeriods = echoPeriods;
        runs = basins.Sum(basin => basin.OwnModes.Length + (basin.FeelsWave ? 2 : 0));

        WaveRuns?[] inWaves;
        if (basins is [var even, var odd])
        {
            var both = context.Both(() => RunIn(even), () => RunIn(odd));
            inWaves = [both.First, both.Second];
        }
        else
        {
            inWaves = [RunIn(basins[0])];
        }

        Captive = [.. inWaves.OfType<WaveRuns>().Select(each => each.Captive)];
        Free = [.. inWaves.OfType<WaveRuns>().Select(each => each.Free)];
        Motion = [.. Modes.All.Select(mode => Free.Aggregate(Complex.Zero, (sum, run) => sum + run.Motion[mode]))];
    }

    /// <summary>A unit motion in each mode, or null for a mode that is skipped.</summary>
    public SettledRun?[] Forced { get; } = new SettledRun?[Modes.Count];

    /// <summary>The hull held in the wave, for each symmetry that the wave has.</summary>
    public SettledRun[] Captive { get; }

    /// <summary>The hull floating in the wave, likewise.</summary>
    public SettledRun[] Free { get; }

    public Complex[] Motion { get; }

    /// <param name="implied">The motion that follows from the forces in the forced and captive runs.</param>
    public SolverDoubts Doubts(Complex[] implied, double hullLength)
    {
        var vertical = Modes.Vertical.Select(mode => Forced[mode]);
        var lateral = Modes.Lateral.Select(mode => Forced[mode]);
        var main = FirstDoubt([.. vertical, .. Captive, .. Free]) ?? Disagreement(implied, hullLength);
        return new SolverDoubts(main, FirstDoubt(lateral));
    }

    private static string? FirstDoubt(IEnumerable<SettledRun?> some) =>
        some.Select(run => run?.Doubt).FirstOrDefault(doubt => doubt is not null);

    /// <summary>Fills in the basin's forced runs, and returns its runs in the wave, if it feels the wave.</summary>
    private WaveRuns? RunIn(TimeDomainRuns basin)
    {
        foreach (var mode in basin.OwnModes)
            Forced[mode] = Settle(basin, $"forced {Modes.Names[mode]}", basin.Forced(mode));
        return basin.FeelsWave
            ? new WaveRuns(Settle(basin, "captive run", basin.Captive()), Settle(basin, "free run", basin.Free()))
            : null;
    }

    private SettledRun Settle(TimeDomainRuns basin, string name, IEnumerable<RunTimeLevel> run)
    {
        context.Progress?.Report((Interlocked.Increment(ref started) - 1.0) / runs);
        return new SettledRun(basin, name, run, echoPeriods, context.Cancellation);
    }

    private string? Disagreement(Complex[] implied, double hullLength)
    {
        var share = Size(Motion.Zip(implied, Complex.Subtract)) / Size(implied);
        return share <= MotionTolerance
            ? null
            : FormattableString.Invariant($"the free run has not settled: it is {100 * share:G2} % from the motion ")
                + "that the forced and captive runs imply";

        double Size(IEnumerable<Complex> motion) =>
            motion
                .Select((part, mode) => part.Magnitude * (Modes.IsRotation(mode) ? RotationArm * hullLength : 1))
                .Max();
    }

    private sealed record WaveRuns(SettledRun Captive, SettledRun Free);
}
