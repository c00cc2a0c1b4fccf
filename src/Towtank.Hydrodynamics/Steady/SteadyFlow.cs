using System.Globalization;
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
internal sealed record SteadyFlow(PanelSolution Solution, float[] Elevation)
{
    /// <summary>
    /// Beyond this ratio of the second order's velocities to the first's, the expansion means nothing.
    /// </summary>
    private const double GreatestSecondOrder = 1;

    /// <summary>
    /// The flow under a rigid surface, if that was solved first. Any resistance that it shows is the panels' own error.
    /// </summary>
    public HullFlow? Rigid { get; private init; }

    /// <summary>Why the free-surface condition does not hold for this flow, or null.</summary>
    public string? Doubt { get; private init; }

    public static SteadyFlow Solve(SteadyCase steady, Panelling panelling, PanelMethod method, SolveContext context)
    {
        var tow = steady.Tow;
        var surface = new NeumannKelvinCondition(tow, panelling, steady.Scheme);
        var linear =
            steady.Condition == SurfaceCondition.NeumannKelvin
                ? surface.Problem()
                : surface.Problem() with
                {
                    Measures = NeumannKelvinCondition.AllVelocities,
                };
        var influence = new TankInfluence(panelling, linear.Measures, context);
        var throughHull = new Forcing([.. panelling.HullPanels.Select(panel => (float)(tow.Speed * panel.Normal.X))]);
        return steady.Condition switch
        {
            SurfaceCondition.DoubleBody => AboutDoubleBody(),
            SurfaceCondition.SecondOrder => ToSecondOrder(),
            _ => AboutUniformStream(),
        };

        SteadyFlow AboutUniformStream()
        {
            var solution = method(linear, surface.Damped(), influence)(throughHull);
            return new SteadyFlow(solution, surface.Elevation(solution));
        }

        SteadyFlow AboutDoubleBody()
        {
            // A rigid surface is the limit of low speed, so a channel's ends are treated as they are below the critical
            // speed.
            var lid = RigidSurface.Condition(surface);
            var atRest = new NeumannKelvinCondition(tow with { Speed = 0 }, panelling, steady.Scheme);
            var rigid = double.IsFinite(tow.Tank.DepthUnderShip)
                ? method(linear with { Condition = lid, Constraint = atRest.StillWaterAhead() }, lid, influence)(
                    throughHull
                )
                : RigidSurface.InDeepWater(influence, throughHull, context.Cancellation);
            var dawson = new DawsonCondition(tow, panelling, surface, rigid);
            var waves = method(linear with { Condition = dawson.Condition }, surface.Damped(), influence)(
                dawson.Forcing
            );
            return new SteadyFlow(Sum(rigid, waves), dawson.Elevation(waves))
            {
                Rigid = rigid.OnHull,
                Doubt = dawson.Doubt,
            };
        }

        SteadyFlow ToSecondOrder()
        {
            var solve = method(linear, surface.Damped(), influence);
            var first = solve(throughHull);
            var expansion = new SecondOrder(tow, panelling, first);
            var second = solve(expansion.Forcing);
            var ratio =
                TensorPrimitives.Norm<float>(second.OnHull[FlowQuantity.X])
                / TensorPrimitives.Norm<float>(first.OnHull[FlowQuantity.X]);
            var both = Sum(first, second);
            return new SteadyFlow(both, expansion.Elevation(both))
            {
                Doubt =
                    ratio <= GreatestSecondOrder
                        ? null
                        : string.Create(
                            CultureInfo.InvariantCulture,
                            $"the second order is {100 * ratio:F0} % of the first, so the expansion fails here; "
                                + $"use surface = \"double-body\""
                        ),
            };
        }
    }

    private static PanelSolution Sum(PanelSolution a, PanelSolution b)
    {
        var onHull = NeumannKelvinCondition.AllVelocities.OnHull;
        return new PanelSolution(
            new HullFlow(onHull, [.. onHull.Select(quantity => Add(a.OnHull[quantity], b.OnHull[quantity]))]),
            [.. a.OnLattice.Zip(b.OnLattice, Add)],
            a.Iterations + b.Iterations,
            Math.Max(a.Residual, b.Residual)
        );

        static float[] Add(float[] x, float[] y)
        {
            var sum = new float[x.Length];
            TensorPrimitives.Add(x, y, sum);
            return sum;
        }
    }
}
