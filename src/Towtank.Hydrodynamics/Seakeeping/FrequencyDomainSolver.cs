using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>The Rankine panel method for a hull in regular waves, one frequency at a time.</summary>
internal static class FrequencyDomainSolver
{
    /// <summary>
    /// Goes up whenever the same case would give other numbers, so that stored points are computed again.
    /// </summary>
    public const int Revision = 3;

    // Measured with AVX2: the seconds of a point's small jobs, and a batch's cost over that of separate solves.
    private const double FixedSeconds = 0.1;
    private const double BatchShare = 0.6;

    // Between walls and below this τ waves often linger, and taking their damping out costs this much more.
    private const double LingeringTau = 0.3;
    private const double LingeringCost = 1.8;

    public static SeakeepingResult Solve(SeakeepingCase seakeeping, SolveContext context)
    {
        if (seakeeping.Encounter.IsRiding)
            return new SeakeepingResult { Doubt = SeakeepingDoubts.Riding };
        var grid = new SeakeepingGrid(seakeeping);
        if (grid.Obstacle is { } obstacle)
            return new SeakeepingResult { Doubt = obstacle };

        // Panel the tank, and set the conditions on the hull.
        var tank = new WaveTank(seakeeping, grid, context);
        var hull = OscillatingHull.In(tank.Main.Panelling, seakeeping, context);
        var incident = IncidentFlow.On(hull, seakeeping, () => tank.Main);

        // Solve for the radiated and diffracted flows, and integrate their pressures.
        var flows = tank.Solve(hull, incident);
        var radiationForces = Array.ConvertAll(flows.Radiated, flow => hull.Forces(flow?.OnHull ?? []));
        var excitingForce = hull.Forces(HarmonicFlow.Sum(incident.OnHull, 1, flows.Diffracted.OnHull));

        // Solve the equations of motion, and find the mean force on the moving hull.
        var motion = new RigidBody(seakeeping, hull).Motion(radiationForces, excitingForce);
        var outgoing = flows.With(motion);
        var resistance = AddedResistance.Of(seakeeping, hull, motion, incident, outgoing.OnHull, outgoing.OnSurface());

        var result = SeakeepingResult.Of(hull.Frequency, radiationForces) with
        {
            ExcitingForce = excitingForce,
            Motion = motion,
            Fields = seakeeping.WantsWavePattern ? Patterns(flows) : [],
            Unknowns = tank.Unknowns,
            Iterations = tank.Steps,
        };
        return SeakeepingDoubts.Apply(ResistanceCheck.Apply(result, seakeeping, resistance), seakeeping, tank.Doubts);
    }

    public static SolveCost Estimate(SeakeepingCase seakeeping)
    {
        if (seakeeping.Encounter.IsRiding || new SeakeepingGrid(seakeeping) is not { Obstacle: null } grid)
            return default;
        var cost = PanelCost.Of(seakeeping.Tow, grid.Plan, grid.Ring, Scalars.Complex);
        var lingers = seakeeping.Tow.Tank.HasWalls && seakeeping.Encounter.Tau < LingeringTau;
        var seconds = FixedSeconds + BatchShare * (lingers ? LingeringCost : 1) * cost.Seconds;
        return cost with { Seconds = seakeeping.SkipsLateral ? seconds / 2 : seconds };
    }

    private static WaveField[] Patterns(OutgoingFlows flows) =>
        [
            flows.Radiated[Modes.Heave]!.Pattern("heave"),
            flows.Radiated[Modes.Pitch]!.Pattern("pitch"),
            flows.Diffracted.Pattern("diffraction"),
        ];
}
