using System.Numerics.Tensors;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>Prepares a problem for solving, with one forcing or several.</summary>
/// <param name="damped">The condition for the preconditioner.</param>
internal delegate Func<Forcing, PanelSolution> PanelMethod(
    PanelProblem problem,
    LatticeCondition damped,
    TankInfluence influence
);

/// <summary>The steady flow round a hull that is held in one attitude.</summary>
/// <param name="Elevation">At the lattice's points.</param>
internal sealed record SteadyFlow(Panelling Panelling, PanelSolution Solution, float[] Elevation)
{
    /// <summary>The problem that a small addition to this flow obeys.</summary>
    public required PanelProblem Problem { get; init; }

    /// <summary>The condition for that problem's preconditioner.</summary>
    public required LatticeCondition Damped { get; init; }

    /// <summary>Gives the elevation for <see cref="Waves"/>, or for those and a small addition.</summary>
    public required Func<PanelSolution, float[]> ElevationOf { get; init; }

    /// <summary>The part of the flow that has the waves.</summary>
    public PanelSolution Waves { get; private init; } = Solution;

    /// <summary>
    /// The flow under a rigid surface, if that was solved first. Any resistance that it shows is the panels' own error.
    /// </summary>
    public HullFlow? Rigid { get; private init; }

    /// <summary>See <see cref="DawsonCondition.SpeedBesideHull"/>.</summary>
    public double? SpeedBesideHull { get; private init; }

    /// <summary>The size of the second order's velocities on the hull, over the first's.</summary>
    public double? SecondOrderShare { get; private init; }

    public bool HasConverged => Solution.Residual <= PanelSolution.WorstResidual;

    public SurfaceSampler Surface => new(Panelling, Elevation);

    public static SteadyFlow Solve(SteadyCase steady, Panelling panelling, PanelMethod method, SolveContext context)
    {
        var tow = steady.Tow;
        var surface = new NeumannKelvinCondition(tow, panelling, steady.Scheme);
        var linear = surface.Problem();
        if (steady.Condition != SurfaceCondition.NeumannKelvin)
            linear = linear with { Measures = NeumannKelvinCondition.AllVelocities };
        var influence = new TankInfluence(panelling, linear.Measures, context);
        return steady.Condition switch
        {
            SurfaceCondition.DoubleBody => AboutDoubleBody(),
            SurfaceCondition.SecondOrder => ToSecondOrder(),
            _ => AboutUniformStream(),
        };

        SteadyFlow AboutUniformStream()
        {
            var solution = method(linear, surface.Damped(), influence)(Towed(panelling, tow.Speed));
            return new SteadyFlow(panelling, solution, surface.Elevation(solution))
            {
                Problem = linear,
                Damped = surface.Damped(),
                ElevationOf = surface.Elevation,
            };
        }

        SteadyFlow AboutDoubleBody()
        {
            var rigid = RigidSurface.Flow(tow, influence, method, context);
            var dawson = new DawsonCondition(tow, panelling, surface, rigid);
            var solve = method(linear with { Condition = dawson.Condition }, surface.Damped(), influence);
            var waves = solve(dawson.Forcing);
            return new SteadyFlow(panelling, rigid.Plus(waves), dawson.Elevation(waves))
            {
                Problem = linear with { Condition = dawson.Condition },
                Damped = surface.Damped(),
                ElevationOf = dawson.Elevation,
                Waves = waves,
                Rigid = rigid.OnHull,
                SpeedBesideHull = dawson.SpeedBesideHull,
            };
        }

        SteadyFlow ToSecondOrder()
        {
            var solve = method(linear, surface.Damped(), influence);
            var first = solve(Towed(panelling, tow.Speed));
            var expansion = new SecondOrder(tow, panelling, first);
            var second = solve(expansion.Forcing);
            var both = first.Plus(second);
            return new SteadyFlow(panelling, both, expansion.Elevation(both))
            {
                Problem = linear,
                Damped = surface.Damped(),
                ElevationOf = expansion.Elevation,
                SecondOrderShare = Size(second) / Size(first),
            };
        }
    }

    /// <summary>The hull's condition: ∂φ/∂n = U n_x.</summary>
    public static Forcing Towed(Panelling panelling, double speed) =>
        new([.. panelling.HullPanels.Select(panel => (float)(speed * panel.Normal.X))]);

    private static double Size(PanelSolution solution) => TensorPrimitives.Norm<float>(solution.OnHull[FlowQuantity.X]);
}
