using System.Numerics;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>The Rankine panel method for a hull in regular waves, one frequency at a time.</summary>
internal static class FrequencyDomainSolver
{
    /// <summary>
    /// Goes up whenever the same case would give other numbers, so that stored points are computed again.
    /// </summary>
    public const int Revision = 2;

    public static SeakeepingResult Solve(SeakeepingCase seakeeping, SolveContext context)
    {
        var tow = seakeeping.Tow;
        var encounter = new WaveEncounter(seakeeping.Tow, seakeeping.Wave);
        if (encounter.IsRiding)
            return new SeakeepingResult { Doubt = SeakeepingDoubts.Riding };
        var grid = new SeakeepingGrid(seakeeping, encounter);
        if (grid.Obstacle is { } obstacle)
            return new SeakeepingResult { Doubt = obstacle };

        var tank = new WaveTank(seakeeping, encounter, grid, context);
        var hull = OscillatingHull.In(tank.Main.Panelling, seakeeping, encounter.Frequency, context);
        var incident = IncidentFlow.On(tank, tow, encounter);

        var radiated = tank.Radiate(hull);
        var diffracted = tank.Scatter(hull.Against(incident), point => IncidentFlow.Plane(tow, encounter, point));

        var radiationForces = Array.ConvertAll(radiated, flow =>
            flow is null ? new Complex[OscillatingHull.Modes] : hull.Forces(flow.OnHull)
        );
        HarmonicFlow[] aroundFixedHull = [.. incident.Zip(diffracted.OnHull, (a, b) => a + b)];
        var excitingForce = hull.Forces(aroundFixedHull);
        var motion = new RigidBody(seakeeping, hull).Motion(encounter.Frequency, radiationForces, excitingForce);
        HarmonicFlow[] whole =
        [
            .. aroundFixedHull.Select(
                (flow, i) =>
                    radiated
                        .Zip(motion, (each, size) => size * (each?.OnHull[i] ?? default))
                        .Aggregate(flow, (a, b) => a + b)
            ),
        ];

        var result = SeakeepingResult.Of(encounter.Frequency, radiationForces) with
        {
            ExcitingForce = excitingForce,
            Motion = motion,
            AddedResistance = new AddedResistance(seakeeping, encounter.Frequency, hull).Of(whole, motion),
            Fields = seakeeping.WantsWavePattern
                ? [radiated[2]!.Pattern("heave"), radiated[4]!.Pattern("pitch"), diffracted.Pattern("diffraction")]
                : [],
            Unknowns = tank.Unknowns,
            Iterations = tank.Steps,
        };
        return SeakeepingDoubts.Apply(result, seakeeping, encounter, tank.Main.Doubt, tank.LateralDoubt);
    }

    public static SolveCost Estimate(SeakeepingCase seakeeping)
    {
        var encounter = new WaveEncounter(seakeeping.Tow, seakeeping.Wave);
        if (encounter.IsRiding || new SeakeepingGrid(seakeeping, encounter) is not { Obstacle: null } grid)
            return default;

        // Between walls and below τ = 0.3 the ring is often doubled twice.
        var ring = grid.ShortestRing * (seakeeping.Tow.Tank.HasWalls && encounter.Tau < 0.3 ? 4 : 1);
        var cost = PanelCost.Of(seakeeping.Tow, grid.Plan(ring), ring, Scalars.Complex);
        return seakeeping.SkipsLateral ? cost with { Seconds = cost.Seconds / 2 } : cost;
    }
}
