using System.Numerics.Tensors;
using Towtank.Hydrodynamics.Lift;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>
/// What a drift angle and the stern's vortex sheet add to the flow round a hull on a straight course. It is solved in
/// the hull's axes, to first order in the angle, under the same surface condition as the straight flow. On the centre
/// line it is odd in y, so one side's panels serve.
/// </summary>
internal static class LiftingFlow
{
    /// <returns>
    /// The whole flow's loads in newtons and newton metres, and the solution of the part that is added.
    /// </returns>
    public static (SideLoads Loads, PanelSolution Solution) Solve(
        Tow tow,
        VortexSheet sheet,
        SteadyFlow straightFlow,
        TankAxis axis,
        SolveContext context
    )
    {
        var panelling = straightFlow.Panelling.WithSheet(sheet);
        var problem = straightFlow.Problem with { Panelling = panelling };

        // An odd flow drives no current along the tank.
        if (panelling.Mirrors.Symmetry == Symmetry.Odd)
            problem = problem with { Constraint = null };

        var straight = new SolvedSingularities(straightFlow.Panelling, straightFlow.Solution, sheet, context.Cache);
        var sides = new ShiftedSides(panelling, straight, axis);
        var oncoming = new OncomingFlow(
            problem,
            sheet,
            -tow.Speed * new Point3(1, axis.Slope, 0),
            sides,
            context.Cache
        );
        var forcing = new Forcing(ThroughBody(panelling, oncoming, straight), OnLattice(problem, oncoming, sides));
        var solution = new LatticeSolver(problem, straightFlow.Damped, context).Solve(forcing);

        var added = new SolvedSingularities(panelling, solution, sheet, context.Cache);
        float[] sources = [.. straight.HullSources().Zip(added.HullSources(), (a, b) => a + b)];
        var onHull = oncoming.OnHull.Plus(straight.OutsideFlowOnHull()).Plus(added.OutsideFlowOnHull());
        var onSheet = oncoming.AtSheetCorners.Plus(straight.OutsideFlowOnSheet()).Plus(added.OutsideFlowOnSheet());
        var waterplane = oncoming.Waterplane;
        var inside = oncoming.InWaterplane.Plus(straight.FlowIn(waterplane)).Plus(added.FlowIn(waterplane));
        var loads =
            SideLoads.OnSources(panelling.WholeHull(), sources, onHull)
            + SideLoads.OnSheet(sheet, added.SheetRings(), onSheet)
            + waterplane.Outflow(inside)
            + WaterlineStrip.Loads(panelling, tow.Water.Gravity, ElevationWith);
        return (tow.Water.Density * loads, solution);

        float[] ElevationWith(int sign)
        {
            var channels = Array.ConvertAll(straightFlow.Waves.OnLattice, channel => channel.ToArray());
            foreach (var (k, channel) in channels.Index())
            {
                Vectors.AddScaled(channel.AsSpan(0, panelling.Lattice.Cells), sign, solution.OnLattice[k]);
                Vectors.AddScaled(channel.AsSpan(0, panelling.Lattice.Cells), sign, oncoming.OnLattice[k]);
            }

            return straightFlow.ElevationOf(solution with { OnLattice = channels });
        }
    }

    /// <summary>
    /// The straight flow has stopped the stream along the hull. The hull stops the rest of the oncoming flow, and the
    /// sheet stops that and the straight flow's own.
    /// </summary>
    private static float[] ThroughBody(Panelling panelling, OncomingFlow oncoming, SolvedSingularities straight)
    {
        var alongHull = new Point3(oncoming.Stream.X, 0, 0);
        var onPanels = oncoming.OnHull.Where((_, i) => i % panelling.Sides == 0);
        return
        [
            .. panelling.HullPanels.Zip(onPanels, (panel, flow) => (float)(alongHull - flow).Dot(panel.Normal)),
            .. oncoming.AtSheetPoints.Zip(straight.FlowThroughSheet(), (flow, own) => (float)-(flow.Y + own)),
        ];
    }

    /// <summary>The lattice's conditions hold for the oncoming flow and the answer to it together.</summary>
    private static float[] OnLattice(PanelProblem problem, OncomingFlow oncoming, ShiftedSides sides)
    {
        var rows = new float[problem.Panelling.Lattice.Cells];
        problem.AddRows(oncoming.OnLattice, rows);
        TensorPrimitives.Negate(rows, rows);
        sides.AddPlateEdges(rows);
        return rows;
    }
}
