using Towtank.Geometry;
using Towtank.Hydrodynamics.Bank.DoubleBody;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Bank;

/// <summary>
/// Three-dimensional potential flow round a hull beside a uniform bank, under a rigid surface. The hull is held, and is
/// given the sinkage and trim that its pressures would cause.
/// </summary>
internal static class DoubleBodySolver
{
    public const int Revision = 1;

    public const int MaxPanels = 16_000;

    /// <summary>The depth Froude number at which a free surface would add a quarter to the forces.</summary>
    private const double FastestFroudeNumber = 0.45;

    public static BankResult Solve(BankCase tow, SolveContext context)
    {
        var hull = HullPanels(tow);
        var banks = new BankPanels(tow);
        var count = hull.Count + banks.Count;
        if (count > MaxPanels)
        {
            return new BankResult(Response.Unknown)
            {
                Doubt =
                    $"the hull and the banks need {count:N0} panels, past the limit of {MaxPanels:N0}; "
                    + "coarsen [grid] or simplify the section",
            };
        }

        // Every force goes as the square of the speed, so a sweep over speeds solves once.
        var key = (tow.Hull.Identity, tow.Waterway, tow.LateralOffset, tow.Grid);
        var unit = context.Cache.GetOrBuild(key, () => AtUnitSpeed(hull, banks, context.Cancellation));
        var scale = tow.SpeedThroughWater * tow.SpeedThroughWater;
        var plane = tow.Hull.Hydrostatics;
        var squat = new Waterplane(plane.WaterplaneArea, plane.WaterplaneMoment, plane.PitchInertia).Displacing(
            -scale * unit.Force.Z / tow.Water.Gravity,
            scale * unit.Moment.Y / tow.Water.Gravity
        );
        var force = tow.Water.Density * scale * unit.Force;
        var moment = tow.Water.Density * scale * unit.Moment;
        var response = new Response(force.X, force.Y, moment.Z, squat.Sinkage, squat.Trim);
        return new BankResult(response) { Unknowns = count, Doubt = DoubtAbout(tow, response) };
    }

    public static SolveCost Estimate(BankCase tow)
    {
        var (columns, girth) = HullGrid(tow.Grid);
        var hull = 2.6 * columns * girth;
        var count = Math.Min(MaxPanels, hull + new BankPanels(tow).Count);
        return new SolveCost(
            (int)count,
            (long)(4 * count * (2 * count + 3 * hull)),
            1e-7 * count * (count + hull) + 3e-11 * Math.Pow(count, 3)
        );
    }

    private static (int Columns, int Girth) HullGrid(GridSettings grid) =>
        (
            grid.ColumnsPerLength ?? (int)Math.Round(45 * grid.Refinement),
            grid.GirthPanels ?? (int)Math.Round(12 * grid.Refinement)
        );

    private static List<Quad> HullPanels(BankCase tow)
    {
        var (columns, girth) = HullGrid(tow.Grid);
        var port = tow.Hull.Panel(HullStations.For(tow.Hull, columns), girth).Panels;
        return [.. port, .. port.Select(panel => panel.MirroredInY())];
    }

    private static BankLoads AtUnitSpeed(List<Quad> hull, BankPanels banks, CancellationToken cancellation)
    {
        List<Quad> panels = [.. hull, .. banks.Quads];
        var images = LayerImages.For(banks.Depth, banks.Reach);
        var onHull = Influence.Of(
            [.. panels.Select(panel => new Singularity(panel, SingularityKind.Source, images))],
            HullInfluence.Centroids(hull),
            [FlowQuantity.X, FlowQuantity.Y, FlowQuantity.Z]
        );
        cancellation.ThrowIfCancellationRequested();

        // Fluxes, unlike velocities at points, do not leak where water is thin: under the keel, and along a shore. But
        // a bank's panel is too large to count as a point source beside the hull.
        var matrix = HullInfluence.NormalVelocity(panels, closing: images, distant: []);
        Point3[] normals = [.. hull.Select(panel => panel.Normal)];
        for (var j = hull.Count; j < panels.Count; j++)
        {
            for (var i = 0; i < hull.Count; i++)
                matrix[i, j] = (float)normals[i].Dot(new Point3(onHull[0][i, j], onHull[1][i, j], onHull[2][i, j]));
        }

        float[] strengths = [.. normals.Select(normal => (float)normal.X), .. new float[banks.Count]];
        new LuFactors(matrix, cancellation).Solve(strengths);
        float[] ofBanks = [.. new float[hull.Count], .. strengths.Skip(hull.Count)];
        return Integrate(hull, strengths, Velocities(onHull, strengths), Velocities(onHull, ofBanks));
    }

    /// <summary>At the hull's centroids, relative to the hull.</summary>
    private static Point3[] Velocities(Matrix[] components, float[] strengths)
    {
        var sums = Array.ConvertAll(components, component => new float[component.Stride]);
        foreach (var (component, sum) in components.Zip(sums))
            component.MultiplyAdd(strengths, sum);
        return
        [
            .. Enumerable
                .Range(0, components[0].Rows)
                .Select(i => new Point3(sums[0][i] - 1.0, sums[1][i], sums[2][i])),
        ];
    }

    /// <summary>
    /// The horizontal loads are Lagally's: each source is pulled by the flow that it stands in, and the hull's own
    /// sources cancel in pairs. That avoids the small difference of large pressures. The vertical loads are Bernoulli's
    /// pressure on each panel.
    /// </summary>
    private static BankLoads Integrate(List<Quad> hull, float[] strengths, Point3[] velocities, Point3[] undisturbed)
    {
        Point3 force = default;
        Point3 moment = default;
        foreach (var (i, panel) in hull.Index())
        {
            var pull = 4 * Math.PI * strengths[i] * panel.Area * undisturbed[i];
            var across = velocities[i].Dot(panel.Normal);
            var push = -0.5 * (1 - velocities[i].Dot(velocities[i]) + across * across) * panel.VectorArea;
            force += pull with { Z = push.Z };
            moment += panel.Centroid.Cross(push) with { Z = panel.Centroid.Cross(pull).Z };
        }

        return new BankLoads(force, moment);
    }

    private static string? DoubtAbout(BankCase tow, Response response) =>
        !response.IsFinite ? "the panel equations are singular; try another grid"
        : new Clearance(tow).Minimum(response) <= 0 ? "the hull would sink on to the bed"
        : tow.DepthFroudeNumber > FastestFroudeNumber
            ? $"Fh through the water is {tow.DepthFroudeNumber:F2}, "
                + $"and the surface counts as rigid up to {FastestFroudeNumber}; "
                + "use the shallow-water solver"
        : null;

    /// <summary>Over ρU², about the origin.</summary>
    private sealed record BankLoads(Point3 Force, Point3 Moment) : ISetup
    {
        /// <summary>With an allowance for the key, which keeps a waterway alive.</summary>
        public long Bytes => 4096;
    }
}
