using System.Globalization;
using System.Numerics;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping.TimeDomain;

/// <summary>
/// The Rankine panel method for a hull in regular waves, run in time as a tank would: forced motions, a captive run and
/// a free one.
/// </summary>
internal static class TimeDomainSolver
{
    /// <summary>
    /// Goes up whenever the same case would give other numbers, so that stored points are computed again.
    /// </summary>
    public const int Revision = 1;

    // A free run that creeps can pass for settled, so it must come this close to the motion that the other runs' forces
    // imply.
    private const double MotionTolerance = 0.02;

    // A point's cost over that of one real solve on its lattice.
    private const double Solves = 40;

    public static SeakeepingResult Solve(SeakeepingCase seakeeping, SolveContext context)
    {
        var tow = seakeeping.Tow;
        var encounter = new WaveEncounter(seakeeping.Tow, seakeeping.Wave);
        if (encounter.IsRiding)
            return new SeakeepingResult { Doubt = SeakeepingDoubts.Riding };
        var endless = new SeakeepingGrid(seakeeping, encounter);
        var grid = new BeachedGrid(tow, encounter, endless);
        if ((endless.Obstacle ?? grid.Obstacle) is { } obstacle)
            return new SeakeepingResult { Doubt = obstacle };

        var (hull, incident, basins) = SetUp(seakeeping, context);
        var done = 0;
        var all = basins.Sum(basin => basin.Modes.Length + (basin.FeelsWave ? 2 : 0));
        var (forced, captive, free) =
            basins.Length == 1
                ? RunsIn(basins[0])
                : Runs.Joined(context.Both(() => RunsIn(basins[0]), () => RunsIn(basins[1])));

        var radiationForces = Array.ConvertAll(forced, run =>
            run is null ? new Complex[OscillatingHull.Modes] : hull.Forces(run.OnHull)
        );
        var excitingForce = hull.Forces(WithIncident(captive));
        Complex[] motion =
        [
            .. forced.Select((_, mode) => free.Aggregate(Complex.Zero, (sum, run) => sum + run.Motion[mode])),
        ];
        var result = SeakeepingResult.Of(encounter.Frequency, radiationForces) with
        {
            ExcitingForce = excitingForce,
            Motion = motion,
            AddedResistance = new AddedResistance(seakeeping, encounter.Frequency, hull).Of(WithIncident(free), motion),
            Fields = seakeeping.WantsWavePattern
                ? [Pattern("heave", forced[2]!), Pattern("pitch", forced[4]!), Pattern("diffraction", captive)]
                : [],
            Unknowns = basins[0].Panelling.Unknowns,
            Iterations = basins.Sum(basin => basin.Iterations),
        };

        var lateralDoubt = FirstDoubt([forced[1], forced[3], forced[5]]);
        var doubt = FirstDoubt([forced[0], forced[2], forced[4], .. captive, .. free])
            ?? Disagreement(motion, ImpliedMotion(), tow.Hull.Length);
        return SeakeepingDoubts.Apply(result, seakeeping, encounter, doubt, lateralDoubt);

        Runs RunsIn(TimeDomainRuns basin) =>
            new(
                [
                    .. SeakeepingDoubts.ModeNames.Select(
                        (name, mode) =>
                            basin.Modes.Contains(mode) ? Settle(basin, $"forced {name}", basin.Forced(mode)) : null
                    ),
                ],
                basin.FeelsWave ? [Settle(basin, "captive run", basin.Captive())] : [],
                basin.FeelsWave ? [Settle(basin, "free run", basin.Free())] : []
            );

        SettledRun Settle(TimeDomainRuns basin, string name, IEnumerable<RunTimeLevel> run)
        {
            context.Progress?.Report((Interlocked.Increment(ref done) - 1.0) / all);
            return new SettledRun(basin, name, run, grid.EchoPeriods, context.Cancellation);
        }

        Complex[] ImpliedMotion() =>
            new RigidBody(seakeeping, hull).Motion(encounter.Frequency, radiationForces, excitingForce);

        HarmonicFlow[] WithIncident(SettledRun[] parts) =>
            [.. incident.Select((flow, i) => parts.Aggregate(flow, (sum, part) => sum + part.OnHull[i]))];

        WaveField Pattern(string name, params SettledRun[] parts) =>
            parts.Select(part => part.Pattern(name, tow.Water.Gravity)).Aggregate(WaveTank.Join);
    }

    public static SolveCost Estimate(SeakeepingCase seakeeping)
    {
        var encounter = new WaveEncounter(seakeeping.Tow, seakeeping.Wave);
        if (
            encounter.IsRiding
            || new SeakeepingGrid(seakeeping, encounter) is not { Obstacle: null } endless
            || new BeachedGrid(seakeeping.Tow, encounter, endless) is not { Obstacle: null } grid
        )
        {
            return default;
        }

        var once = PanelCost.Of(seakeeping.Tow, grid.Plan, LatticeSolver.PeriodFor(grid.Plan.Columns), Scalars.Real);
        var guidedWave = seakeeping.Tow.Tank.FalseBottom is null ? default : FrequencyDomainSolver.Estimate(seakeeping);
        return once with
        {
            Bytes = 2 * once.Bytes + guidedWave.Bytes,
            Seconds = Solves * once.Seconds + guidedWave.Seconds,
        };
    }

    /// <summary>The whole hull, the incident wave on it, and a basin for each symmetry, the even one first.</summary>
    public static (OscillatingHull Hull, HarmonicFlow[] Incident, TimeDomainRuns[] Basins) SetUp(
        SeakeepingCase seakeeping,
        SolveContext context
    )
    {
        var tow = seakeeping.Tow;
        var encounter = new WaveEncounter(seakeeping.Tow, seakeeping.Wave);
        var endless = new SeakeepingGrid(seakeeping, encounter);
        var grid = new BeachedGrid(tow, encounter, endless);
        var clock = new TimeSteps(encounter.Frequency);
        var steppers = Array.ConvertAll(seakeeping.Symmetries, symmetry => new WaveStepper(
            seakeeping,
            grid,
            symmetry,
            clock,
            context
        ));
        var hull = OscillatingHull.In(steppers[0].Panelling, seakeeping, encounter.Frequency, context);

        // The wave that a false bottom guides is a mode of the endless tank.
        var incident = tow.Tank.FalseBottom is null
            ? Array.ConvertAll(hull.Surface.Centroids, point => IncidentFlow.Plane(tow, encounter, point))
            : IncidentFlow.On(new WaveTank(seakeeping, encounter, endless, context), tow, encounter);
        return (
            hull,
            incident,
            Array.ConvertAll(steppers, stepper => new TimeDomainRuns(seakeeping, encounter, stepper, hull, incident))
        );
    }

    private static string? FirstDoubt(IEnumerable<SettledRun?> runs) =>
        runs.Select(run => run?.Doubt).FirstOrDefault(doubt => doubt is not null);

    private static string? Disagreement(Complex[] free, Complex[] implied, double length)
    {
        double Size(IEnumerable<Complex> motion) =>
            motion.Select((part, mode) => part.Magnitude * (mode < 3 ? 1 : length / 4)).Max();
        var part = Size(free.Zip(implied, Complex.Subtract)) / Size(implied);
        return part <= MotionTolerance
            ? null
            : string.Create(
                CultureInfo.InvariantCulture,
                $"the free run has not settled: "
                    + $"it is {100 * part:G2} % from the motion that the forced and captive runs imply"
            );
    }

    /// <summary>
    /// A forced run for each mode that was run, and a captive and a free one for each symmetry that the wave has.
    /// </summary>
    private sealed record Runs(SettledRun?[] Forced, SettledRun[] Captive, SettledRun[] Free)
    {
        public static Runs Joined((Runs Even, Runs Odd) parts) =>
            new(
                [.. parts.Even.Forced.Zip(parts.Odd.Forced, (even, odd) => even ?? odd)],
                [.. parts.Even.Captive, .. parts.Odd.Captive],
                [.. parts.Even.Free, .. parts.Odd.Free]
            );
    }
}
