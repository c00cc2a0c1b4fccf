using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>
/// The flow past a hull when the surface cannot move, which is that past the hull and its mirror image.
/// </summary>
internal static class RigidSurface
{
    /// <summary>
    /// Points half a column from their sources cannot see strengths that alternate from column to column in φ_z, but
    /// can in φ_x. This small fourth difference of φ_x settles those, and changes a flow ten columns long by about a
    /// thousandth.
    /// </summary>
    private static readonly (int Ahead, double Weight)[] Alternation =
    [
        (-2, -0.01),
        (-1, 0.04),
        (0, -0.06),
        (1, 0.04),
        (2, -0.01),
    ];

    /// <summary>
    /// Where the collar's strips slope, strengths that alternate along x look smooth along a strip and zigzag across
    /// the strips. This much of the sawtooth filter settles those: with a tenth of it, they still show beside a
    /// tanker's shoulder in shallow water on the fine grid.
    /// </summary>
    private const double AlternationAcross = -3;

    /// <summary>The flow has one shape at every speed, so it is solved once, at 1 m/s, and kept.</summary>
    public static PanelSolution Flow(Tow tow, TankInfluence influence, PanelMethod method, SolveContext context)
    {
        var panelling = influence.Panelling;
        var atUnitSpeed = context.Cache.GetOrBuild((nameof(RigidSurface), panelling.Key), () =>
        {
            var forcing = SteadyFlow.Towed(panelling, speed: 1);
            if (!double.IsFinite(tow.Tank.DepthUnderShip))
                return InDeepWater(influence, forcing, context.Cancellation);

            // A rigid surface is the limit of low speed, so a channel's ends are treated as below the critical speed.
            var atRest = new NeumannKelvinCondition(tow with { Speed = 0 }, panelling, UpwindScheme.FifthOrder);
            var lid = Condition(atRest, panelling);
            var problem = new PanelProblem(panelling, influence.Measures, lid)
            {
                Constraint = atRest.StillWaterAhead(),
            };
            return method(problem, lid, influence)(forcing);
        });
        return atUnitSpeed.Times((float)tow.Speed);
    }

    /// <summary>φ_z = 0, on the surface and on a false bottom.</summary>
    public static LatticeCondition Condition(NeumannKelvinCondition surface, Panelling panelling) =>
        new([
            surface.ThroughSurface,
            .. Term.Stencil(NeumannKelvinCondition.Along, surface.OnSurface(1), Alternation),
            .. SawtoothFilter.Terms(panelling, NeumannKelvinCondition.Along, AlternationAcross),
        ]);

    /// <summary>
    /// With no bottom, the hull's own image holds the surface still, and the lattice carries nothing.
    /// </summary>
    private static PanelSolution InDeepWater(TankInfluence influence, Forcing forcing, CancellationToken cancellation)
    {
        var panelling = influence.Panelling;
        var count = influence.Panelling.HullPanels.Count;
        var matrix = new Matrix(count, count);
        for (var source = 0; source < count; source++)
            influence.Border.ThroughHull(source)[..count].CopyTo(matrix.Column(source));

        var strengths = new Strengths(new float[panelling.BorderSize], new float[panelling.Lattice.Cells]);
        forcing.Hull.CopyTo(strengths.Border, 0);
        new LuFactors(matrix, cancellation).Solve(strengths.Border.AsSpan(0, count));

        var fields = influence.NewFields();
        influence.AddBorderOnLattice(strengths.Border, fields);
        fields.MergePatch();
        return new PanelSolution(influence.OnHull(strengths), fields.Lattice, 0, 0)
        {
            Strengths = strengths,
            HullStrengths = strengths.Border[..count],
        };
    }
}
