using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Panels;
using Towtank.Hydrodynamics.Steady.WaveEnergy;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>The Rankine panel method for a hull towed through calm water.</summary>
internal static class SteadyPanelSolver
{
    /// <summary>
    /// Goes up whenever the same case would give other numbers, so that stored points are computed again.
    /// </summary>
    public const int Revision = 8;

    public static SteadyResult Solve(SteadyCase steady, SolveContext context) =>
        Solve(
            steady,
            (problem, damped, influence) => new LatticeSolver(problem, damped, influence, context).Solve,
            context
        );

    /// <summary>The same panels, solved as one dense matrix.</summary>
    public static SteadyResult SolveDensely(SteadyCase steady) =>
        Solve(steady, (problem, _, _) => forcing => DenseSolver.Solve(problem, forcing), SolveContext.None);

    /// <summary>Whether a grid within the limits can carry this point's transverse waves.</summary>
    public static bool CanResolve(SteadyCase steady) =>
        SteadyGrid.Obstacle(steady) is null && (steady.SquatOnly || SteadyGrid.CanResolveWaves(steady));

    /// <summary>Equal for points that share their influence matrices.</summary>
    public static string GeometryKey(SteadyCase steady) =>
        FormattableString.Invariant($"{SteadyGrid.Plan(steady)} {steady.Tow.Tank} {steady.Tow.LateralOffset}");

    public static SolveCost Estimate(SteadyCase steady)
    {
        if (SteadyGrid.Obstacle(steady) is not null)
            return default;
        var plan = SteadyGrid.Plan(steady);
        var linear = PanelCost.Of(
            SteadyGrid.Panelled(steady),
            plan,
            LatticeSolver.PeriodFor(plan.Columns),
            Scalars.Real
        );

        // The other conditions measure a third velocity and solve twice, and a free hull settles in about three solves.
        var isLinear = steady.Condition == SurfaceCondition.NeumannKelvin;
        var memory = (isLinear ? 1 : 1.5) * (steady.IsFree ? 2 : 1);
        var time = (isLinear ? 1.0 : 2.0) * (steady.IsFree ? 3 : 1);

        // The lifting flow has matrices of its own, and a vortex sheet.
        var isLifting = SideForces.AreNeeded(steady);
        memory *= isLifting ? 2.5 : 1;
        time *= isLifting ? 1.8 : 1;

        // No other point shares a free hull's matrices once it has sunk.
        return linear with
        {
            Bytes = (long)(memory * linear.Bytes),
            Seconds = time * linear.Seconds,
            SetupShare = steady.IsFree ? 0 : 0.4,
        };
    }

    private static SteadyResult Solve(SteadyCase steady, PanelMethod method, SolveContext context)
    {
        if (SteadyGrid.Obstacle(steady) is { } obstacle)
            return new SteadyResult(double.NaN) { Doubt = obstacle };

        // The flow, and the pressure that sinks and trims the hull.
        var (attitude, flow, result) =
            steady.IsFree && steady.Tow.Hull.PiercesSurface
                ? Squat.OfFreeHull(steady.Tow, SolveHeld)
                : Squat.OfHeldHull(steady.Tow, SolveHeld(default));

        // The lift of a hull in drift or off the centre line.
        result = SideForces.Add(result, steady, attitude, flow, ContextFor(attitude));

        // The faster flow along the hull, which raises its friction.
        result = result with { Overspeed = Overspeed.Of(steady, attitude, flow, method, ContextFor(attitude)) };
        if (steady.SquatOnly)
            return SteadyDoubts.Judge(steady, result with { CwByPressure = null }, leftOut: 0);

        // The energy of the waves.
        var leftOut = WaveResistance.LeftOut(steady.Tow, flow.Panelling.Lattice.Spacing, context);
        var byEnergy = WaveResistance.Coefficient(steady, flow.Panelling, flow.Waves);
        var cw = steady.TakesCwFromPressure ? Math.Max(0, result.CwByPressure ?? 0) : byEnergy;
        var profile = flow.Surface.Profile();
        result = result with
        {
            Cw = cw,
            CwNoise = leftOut + WaveResistance.GridNoise(steady.Tow.Hull) + Math.Abs(cw - byEnergy),
            Fields = steady.WantsWavePattern ? [profile, flow.Surface.Pattern("steady")] : [profile],
        };
        return SteadyDoubts.Judge(steady, result, leftOut);

        HeldSolution SolveHeld(Attitude held)
        {
            var panelling = SteadyGrid.Panel(steady, held);
            var solved = SteadyFlow.Solve(steady, panelling, method, ContextFor(held));
            var forces = SteadyForces.Of(steady.Tow, panelling, solved) with
            {
                Unknowns = panelling.Unknowns,
                Iterations = solved.Solution.Iterations,
                Doubt = SteadyDoubts.About(steady, solved),
            };
            return new HeldSolution(held, solved, forces);
        }

        // No other point shares a sunken hull's matrices.
        SolveContext ContextFor(Attitude held) =>
            held == default ? context : context with { Cache = new SetupCache(0) };
    }
}
