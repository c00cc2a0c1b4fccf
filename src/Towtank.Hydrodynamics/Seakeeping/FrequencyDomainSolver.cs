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
        return seakeeping.SkipsLateral ? cost with { Seconds = cost.Seconds / 2 } : cost;
    }

    private static WaveField[] Patterns(OutgoingFlows flows) =>
        [
            flows.Radiated[Modes.Heave]!.Pattern("heave"),
            flows.Radiated[Modes.Pitch]!.Pattern("pitch"),
            flows.Diffracted.Pattern("diffraction"),
        ];
}
