using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>
/// The RMS speed of the water along the hull, over the same in unbounded water, less one. The second flow has the same
/// speed, hull panels and collar, so the hull's own waves and the grid's error cancel.
/// </summary>
internal static class Overspeed
{
    public static double Of(
        SteadyCase steady,
        Attitude attitude,
        SteadyFlow flow,
        PanelMethod method,
        SolveContext context
    )
    {
        if (steady.Tow.Tank == Tank.OpenWater)
            return 0;

        var unbounded = steady with { Tow = steady.Tow with { Tank = Tank.OpenWater, LateralOffset = 0 } };
        var plan = PlanInOpenWater(unbounded, flow.Panelling.Plan);
        var key = (
            flow.Panelling.Hull.Identity,
            plan,
            steady.Tow.Speed,
            steady.Tow.Water.Gravity,
            steady.Scheme,
            steady.Condition
        );
        var reference = context.Cache.GetOrBuild(key, () =>
        {
            var panelling = SteadyGrid.Panel(unbounded, plan, attitude);
            var open = SteadyFlow.Solve(unbounded, panelling, method, context);
            return new UnboundedFlow(open.HasConverged ? MeanSquareSpeed(steady.Tow, open) : double.NaN);
        });
        return Math.Sqrt(MeanSquareSpeed(steady.Tow, flow) / reference.MeanSquareSpeed) - 1;
    }

    /// <summary>Open water's own plan, with the columns that the tank needed.</summary>
    private static GridPlan PlanInOpenWater(SteadyCase unbounded, GridPlan inTank)
    {
        var own = SteadyGrid.Plan(unbounded);
        return own with
        {
            HullColumns = inTank.HullColumns,
            ColumnsAhead = own.ColumnsAhead * inTank.HullColumns / own.HullColumns,
            ColumnsAstern = own.ColumnsAstern * inTank.HullColumns / own.HullColumns,
        };
    }

    /// <summary>Over the wetted hull, without the hollow behind a transom.</summary>
    private static double MeanSquareSpeed(Tow tow, SteadyFlow flow)
    {
        var u = flow.Solution.OnHull[FlowQuantity.X];
        var v = flow.Solution.OnHull[FlowQuantity.Y];
        var w = flow.Solution.OnHull[FlowQuantity.Z];
        var sum = 0.0;
        var area = 0.0;
        foreach (var (i, panel) in flow.Panelling.HullPanels.Index())
        {
            if (!SteadyForces.IsOnHull(panel, tow.Hull))
                continue;
            var along = u[i] - tow.Speed;
            sum += panel.Area * (along * along + v[i] * v[i] + w[i] * w[i]);
            area += panel.Area;
        }

        return sum / area;
    }

    private sealed record UnboundedFlow(double MeanSquareSpeed) : ISetup
    {
        /// <summary>Mostly its key's.</summary>
        public long Bytes => 100_000;
    }
}
