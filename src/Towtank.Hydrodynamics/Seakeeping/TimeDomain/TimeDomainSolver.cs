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
    public const int Revision = 2;

    // A point's cost over that of one real solve on its lattice.
    private const double Solves = 40;

    public static SeakeepingResult Solve(SeakeepingCase seakeeping, SolveContext context)
    {
        if (seakeeping.Encounter.IsRiding)
            return new SeakeepingResult { Doubt = SeakeepingDoubts.Riding };
        var endless = new SeakeepingGrid(seakeeping);
        var grid = new BeachedGrid(seakeeping, endless);
        if ((endless.Obstacle ?? grid.Obstacle) is { } obstacle)
            return new SeakeepingResult { Doubt = obstacle };

        // Panel the tank, and make each run until it has settled.
        var (hull, incident, basins) = SetUp(seakeeping, context);
        var runs = new TankRuns(basins, grid.EchoPeriods, context);

        // Integrate the pressures of each run's first harmonic.
        var radiationForces = Array.ConvertAll(runs.Forced, run => hull.Forces(run?.OnHull ?? []));
        var excitingForce = hull.Forces(HarmonicFlow.Sum(incident.OnHull, 1, OnHull(runs.Captive)));
        var waves = runs.Free.Select(run => run.OnSurface);
        var resistance = AddedResistance.Of(seakeeping, hull, runs.Motion, incident, OnHull(runs.Free), waves);

        var result = SeakeepingResult.Of(hull.Frequency, radiationForces) with
        {
            ExcitingForce = excitingForce,
            Motion = runs.Motion,
            Fields = seakeeping.WantsWavePattern ? Patterns(runs, seakeeping.Tow.Water.Gravity) : [],
            Unknowns = basins[0].Panelling.Unknowns,
            Iterations = basins.Sum(basin => basin.Iterations),
        };
        var impliedMotion = new RigidBody(seakeeping, hull).Motion(radiationForces, excitingForce);
        var doubts = runs.Doubts(impliedMotion, seakeeping.Tow.Hull.Length);
        return SeakeepingDoubts.Apply(ResistanceCheck.Apply(result, seakeeping, resistance), seakeeping, doubts);
    }

    public static SolveCost Estimate(SeakeepingCase seakeeping)
    {
        if (seakeeping.Encounter.IsRiding)
            return default;
        var endless = new SeakeepingGrid(seakeeping);
        var grid = new BeachedGrid(seakeeping, endless);
        if ((endless.Obstacle ?? grid.Obstacle) is not null)
            return default;

        var once = PanelCost.Of(seakeeping.Tow, grid.Plan, LatticeSolver.PeriodFor(grid.Plan.Columns), Scalars.Real);
        var guidedWave = IncidentFlow.IsGuided(seakeeping) ? FrequencyDomainSolver.Estimate(seakeeping) : default;
        return once with
        {
            Bytes = 2 * once.Bytes + guidedWave.Bytes,
            Seconds = Solves * once.Seconds + guidedWave.Seconds,
        };
    }

    /// <summary>The whole hull, the incident wave on it, and a basin for each symmetry, the even one first.</summary>
    public static (OscillatingHull Hull, IncidentFlow Incident, TimeDomainRuns[] Basins) SetUp(
        SeakeepingCase seakeeping,
        SolveContext context
    )
    {
        var endless = new SeakeepingGrid(seakeeping);
        var grid = new BeachedGrid(seakeeping, endless);
        var clock = new TimeSteps(seakeeping.Encounter.Frequency);
        var steppers = Array.ConvertAll(seakeeping.Symmetries, symmetry => new WaveStepper(
            seakeeping,
            grid,
            symmetry,
            clock,
            context
        ));
        var hull = OscillatingHull.In(steppers[0].Panelling, seakeeping, context);

        // The wave that a false bottom guides is a mode of the endless tank.
        var incident = IncidentFlow.On(hull, seakeeping, () =>
            new WaveLattice(seakeeping, endless, seakeeping.Symmetries[0], context)
        );
        var basins = steppers.Select(stepper => new TimeDomainRuns(seakeeping, stepper, hull, incident));
        return (hull, incident, [.. basins]);
    }

    /// <summary>Each symmetry's part of the disturbance, together.</summary>
    private static HarmonicFlow[] OnHull(SettledRun[] parts) =>
        parts.Select(part => part.OnHull).Aggregate((sum, part) => HarmonicFlow.Sum(sum, 1, part));

    private static WaveField[] Patterns(TankRuns runs, double gravity) =>
        [
            runs.Forced[Modes.Heave]!.Pattern("heave", gravity),
            runs.Forced[Modes.Pitch]!.Pattern("pitch", gravity),
            runs.Captive.Select(part => part.Pattern("diffraction", gravity)).Aggregate(SymmetryParts.Join),
        ];
}
