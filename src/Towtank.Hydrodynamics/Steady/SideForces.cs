using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Lift;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>Gives a steady result the sway force and yaw moment of a hull that lifts, with their doubts.</summary>
internal static class SideForces
{
    /// <summary>
    /// The sides' shift is heeded to first order, which holds while the hull's ends swing through less than this share
    /// of their distance from a wall or a plate's edge.
    /// </summary>
    private const double MaxSwing = 0.5;

    /// <summary>Up to this angle the measured side force of KVLCC2M in deep water is linear within 3 %.</summary>
    private const double LinearDegrees = 6;

    /// <summary>Whether anything drives water across the hull's centre plane.</summary>
    public static bool AreNeeded(SteadyCase steady) => steady.Drift != default || !Panelling.IsSymmetric(steady.Tow);

    /// <param name="flow">On a straight course, in the attitude given.</param>
    public static SteadyResult Add(
        SteadyResult result,
        SteadyCase steady,
        Attitude attitude,
        SteadyFlow flow,
        SolveContext context
    )
    {
        if (!AreNeeded(steady) || !flow.HasConverged)
            return result;

        // The hollow behind a transom carries no lift.
        var hull = attitude == default ? steady.Tow.Hull : new SunkenHull(steady.Tow.Hull, attitude);
        var sheet = new VortexSheet(hull, steady.Grid.Refinement, steady.SternpostShift);
        var (loads, solution) = LiftingFlow.Solve(steady.Tow, sheet, flow, TankAxis.Of(steady.Drift), context);
        string[] remarks = [.. new[] { result.Remark, CrossFlowDrag(steady.Drift) }.OfType<string>()];
        return result with
        {
            SwayForce = loads.Sway,
            YawMoment = loads.Yaw,
            Unknowns = result.Unknowns + sheet.Unknowns,
            Iterations = result.Iterations + solution.Iterations,
            Remark = remarks.Length > 0 ? string.Join("; ", remarks) : null,
            Doubt = result.Doubt ?? PanelSolution.DoubtAbout(solution.Residual, solution.Iterations) ?? Swing(steady),
        };
    }

    private static string? CrossFlowDrag(DriftAngle drift) =>
        Math.Abs(drift.Degrees) > LinearDegrees
            ? $"past {LinearDegrees}° of drift a real hull's side force is larger, by the drag of the cross-flow"
            : null;

    private static string? Swing(SteadyCase steady)
    {
        var (hull, tank, _, _, offset) = steady.Tow;
        var swing = hull.Length / 2 * Math.Abs(steady.Drift.Sin);
        var toWall = (tank.Breadth - hull.Breadth) / 2 - Math.Abs(offset);
        var toEdge = tank.FalseBottom is { } plate
            ? double.Hypot(plate.Breadth / 2 - Math.Abs(offset), plate.Depth)
            : double.PositiveInfinity;
        var side = toWall < toEdge ? "a wall" : "the false bottom's edge";
        return swing > MaxSwing * Math.Min(toWall, toEdge)
            ? $"the hull's ends swing over half way to {side}, which is too far for the method; use a smaller drift_deg"
            : null;
    }
}
