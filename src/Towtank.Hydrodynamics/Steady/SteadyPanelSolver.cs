using System.Globalization;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>The Rankine panel method for a hull towed through calm water.</summary>
internal static class SteadyPanelSolver
{
    /// <summary>
    /// Goes up whenever the same case would give other numbers, so that stored points are computed again.
    /// </summary>
    public const int Revision = 4;

    /// <summary>
    /// Where a hull makes next to no waves, as in a narrow and shallow tank, rounding may leave Cw this far below zero.
    /// </summary>
    private const double NegligibleCw = 2e-5;

    private const double MaxHeads = 1.5;

    public static SteadyResult Solve(SteadyCase steady, SolveContext context) =>
        Solve(
            steady,
            (problem, damped, influence) => new LatticeSolver(problem, damped, influence, context).Solve,
            context
        );

    /// <summary>The same panels, solved as one dense matrix.</summary>
    public static SteadyResult SolveDensely(SteadyCase steady) =>
        Solve(steady, (problem, _, _) => forcing => DenseSolver.Solve(problem, forcing), SolveContext.None);

    /// <summary>
    /// Whether a grid within the limits can carry this point's waves. If not, solving gives at most sinkage and trim,
    /// with a doubt.
    /// </summary>
    public static bool CanResolve(SteadyCase steady) => SteadyGrid.Obstacle(steady) is null;

    /// <summary>Equal for points that share their influence matrices.</summary>
    public static string GeometryKey(SteadyCase steady) =>
        FormattableString.Invariant(
            $"{SteadyGrid.Plan(Solvable(steady) ?? steady)} {steady.Tow.Tank} {steady.Tow.LateralOffset}"
        );

    public static SolveCost Estimate(SteadyCase steady)
    {
        if (Solvable(steady) is not { } solved)
            return default;
        var plan = SteadyGrid.Plan(solved);
        var linear = PanelCost.Of(
            SteadyGrid.Panelled(solved),
            plan,
            LatticeSolver.PeriodFor(plan.Columns),
            Scalars.Real
        );

        // The other conditions measure a third velocity and solve twice, and a free hull settles in about three solves.
        var (memory, time) = solved.Condition == SurfaceCondition.NeumannKelvin ? (1, 1) : (1.5, 2);
        var (copies, solves) = solved.IsFree ? (2, 3) : (1, 1);
        return linear with { Bytes = (long)(memory * copies * linear.Bytes), Seconds = time * solves * linear.Seconds };
    }

    /// <summary>
    /// The case itself, or its squat alone if its waves are too short, or null if no grid can be laid.
    /// </summary>
    private static SteadyCase? Solvable(SteadyCase steady)
    {
        if (CanResolve(steady))
            return steady;
        var squat = steady with { SquatOnly = true };
        return steady.Tow.Hull.PiercesSurface && CanResolve(squat) ? squat : null;
    }

    private static SteadyResult Solve(SteadyCase steady, PanelMethod method, SolveContext context)
    {
        var obstacle = SteadyGrid.Obstacle(steady);
        if (Solvable(steady) is not { } solved)
            return new SteadyResult(double.NaN) { Doubt = obstacle };

        var result = SolveWithSquat(solved, method, context);

        // A slow ship's short waves may not converge in a shallow channel, and its squat does not need them.
        if (!result.HasConverged && solved is { SquatOnly: false, Tow.Hull: OutlinedHull })
        {
            obstacle = "the solver did not converge on the waves";
            result = SolveWithSquat(solved with { SquatOnly = true }, method, context);
        }

        if (Choking(solved.Tow) is { } choking)
        {
            result =
                result.Cw < -NegligibleCw
                    ? result with
                    {
                        Doubt = result.Doubt ?? $"the resistance comes out negative: {choking}",
                    }
                    : result with
                    {
                        Remark = result.Remark is null ? choking : $"{result.Remark}; {choking}",
                    };
        }

        return result.Doubt is null && (obstacle ?? NegativeResistance(result)) is { } doubt
            ? result with
            {
                Doubt = $"{doubt}. Sinkage and trim hold; waves = false under [steady] asks for them alone",
            }
            : result;
    }

    private static SteadyResult SolveWithSquat(SteadyCase steady, PanelMethod method, SolveContext context)
    {
        var result =
            steady.IsFree && steady.Tow.Hull.PiercesSurface
                ? Squat.OfFreeHull(steady.Tow, attitude => SolveHeld(steady, attitude, method, context))
                : Squat.OfHeldHull(steady.Tow, SolveHeld(steady, default, method, context));
        return steady.SquatOnly ? result with { Cw = double.NaN, Fields = [] } : result;
    }

    private static string? Choking(Tow tow)
    {
        var range = CriticalRange.Of(tow.Hull, tow.Tank.Breadth, tow.Tank.Depth);
        return range.Contains(tow.BottomFroudeNumber)
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"from Fh {range.From:F2} to {range.To:F2} a real model in this tank sends solitons ahead, "
                    + $"which linear theory leaves out"
            )
            : null;
    }

    private static string? NegativeResistance(SteadyResult result) =>
        result.Cw < -NegligibleCw
            ? "the resistance comes out negative, "
                + "since a linear surface condition errs by more than the waves of so slow or full a hull are worth"
            : null;

    /// <summary>
    /// No water can rise above the stagnation head, U²/2g, but a linear condition does not know that.
    /// </summary>
    private static string? Overreach(SteadyCase steady, WaveField profile)
    {
        var highest = profile.Samples.Max(sample => Math.Abs(sample.Elevation));
        var heads = highest * 2 * steady.Tow.Water.Gravity / Math.Pow(steady.Tow.Speed, 2);
        return heads > MaxHeads && steady is { Tow.Hull: OutlinedHull, SquatOnly: false }
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"the waves at the hull reach {heads:F1} times U²/2g, which is beyond linear theory; "
                    + $"the hull is too blunt for this speed"
            )
            : null;
    }

    private static SteadyResult SolveHeld(
        SteadyCase steady,
        Attitude attitude,
        PanelMethod method,
        SolveContext context
    )
    {
        var panelling = SteadyGrid.Panel(steady, attitude);

        // No other point shares a sunken hull's matrices.
        var flow = SteadyFlow.Solve(
            steady,
            panelling,
            method,
            attitude == default ? context : context with { Cache = new SetupCache(0) }
        );

        var unbounded = steady with { Tow = steady.Tow with { Tank = Geometry.Tank.OpenWater, LateralOffset = 0 } };
        var openPanels = SteadyGrid.Panel(unbounded, attitude);
        var open = SteadyFlow.Solve(unbounded, openPanels, method, context);
        var inTank = SteadyForces.MeanSquareSpeed(steady.Tow, panelling, flow.Solution.OnHull);
        var inOpenWater = SteadyForces.MeanSquareSpeed(steady.Tow, openPanels, open.Solution.OnHull);

        var waves = new SurfaceSampler(panelling, flow.Elevation);
        var profile = waves.Profile();
        return SteadyForces.Of(steady.Tow, panelling, flow) with
        {
            Overspeed = Math.Sqrt(inTank / inOpenWater) - 1,
            Fields = steady.WantsWavePattern ? [profile, waves.Pattern("steady")] : [profile],
            Unknowns = panelling.Unknowns,
            Iterations = flow.Solution.Iterations,
            HasConverged = flow.Solution.Residual <= PanelSolution.WorstResidual,
            Doubt = SteadyGrid.Doubt(steady.Tow, panelling)
                ?? PanelSolution.DoubtAbout(flow.Solution.Residual, flow.Solution.Iterations)
                ?? flow.Doubt
                ?? Overreach(steady, profile),
        };
    }
}
