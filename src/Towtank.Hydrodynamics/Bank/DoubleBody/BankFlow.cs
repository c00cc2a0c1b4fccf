using Towtank.Geometry;
using Towtank.Hydrodynamics.Lift;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Bank.DoubleBody;

/// <summary>What the water does to a held hull, over ρU², in the hull's axes and about its origin.</summary>
/// <param name="Heave">The force upwards.</param>
/// <param name="Pitch">The moment, bow down.</param>
internal sealed record BankLoads(double Surge, SideLoads Side, double Heave, double Pitch) : ISetup
{
    /// <summary>With an allowance for the key, which keeps a waterway alive.</summary>
    public long Bytes => 4096;
}

/// <summary>
/// The potential flow past a hull and its banks at unit speed, in the hull's axes. The unknowns are the hull's sources,
/// then the banks', and then the rings of the vortex sheet if there is one.
/// </summary>
internal sealed class BankFlow
{
    private readonly IReadOnlyList<Quad> hull;
    private readonly List<Quad> panels;
    private readonly MirrorImage[] images;
    private readonly Singularity[] sources;
    private readonly Point3 stream;
    private readonly CancellationToken cancellation;

    /// <summary>The sources' velocities at the hull's centroids.</summary>
    private readonly Matrix[] onHull;

    /// <summary>The sources' flow through their own panels.</summary>
    private readonly Matrix throughPanels;

    public BankFlow(IReadOnlyList<Quad> hull, BankPanels banks, DriftAngle drift, CancellationToken cancellation)
    {
        this.hull = hull;
        this.cancellation = cancellation;
        panels = [.. hull, .. banks.Quads.Select(Turned)];
        images = LayerImages.For(banks.Depth, banks.Reach);
        sources = [.. panels.Select(panel => new Singularity(panel, SingularityKind.Source, images))];
        stream = drift.InHullAxes(new Point3(-1, 0, 0));
        onHull = Influence.Of(sources, HullInfluence.Centroids(hull), Velocities.Components);
        cancellation.ThrowIfCancellationRequested();
        throughPanels = ThroughPanels();

        Quad Turned(Quad panel) =>
            new(
                drift.InHullAxes(panel.A),
                drift.InHullAxes(panel.B),
                drift.InHullAxes(panel.C),
                drift.InHullAxes(panel.D)
            );
    }

    private float[] StrengthsWithoutLift => field ??= Solve(Enlarged(panels.Count));

    /// <summary>The loads when the stern sheds nothing.</summary>
    public BankLoads WithoutLift() => OnHull(StrengthsWithoutLift, Velocities.Of(onHull, StrengthsWithoutLift));

    public Point3[] DisturbanceWithoutLift(Point3[] places) =>
        Velocities.Of(sources, StrengthsWithoutLift, new Probes(places));

    public BankLoads WithLift(VortexSheet sheet)
    {
        var rings = new SheetInfluence(sheet, images);
        var ringsOnHull = rings.OnHull(hull, [FlowQuantity.Normal, .. Velocities.Components]);
        var matrix = Enlarged(panels.Count + sheet.Unknowns);
        var points = new Probes(sheet.Points);
        var banks = HullInfluence.Centroids(panels[hull.Count..]);
        matrix.SetBlock(0, panels.Count, ringsOnHull[0]);
        matrix.SetBlock(hull.Count, panels.Count, rings.At(banks, [FlowQuantity.Normal])[0]);
        matrix.SetBlock(panels.Count, 0, Influence.Of(sources, points, [FlowQuantity.Y])[0]);
        matrix.SetBlock(panels.Count, panels.Count, rings.At(points, [FlowQuantity.Y])[0]);

        var strengths = Solve(matrix);
        var ofRings = strengths[panels.Count..];
        var ofSources = strengths[..panels.Count];
        var loads = OnHull(ofSources, Velocities.Of(onHull, ofSources).Plus(Velocities.Of(ringsOnHull[1..], ofRings)));
        var fromBanks = Velocities.Of(sources[hull.Count..], ofSources[hull.Count..], new Probes(sheet.NearCorners));
        return loads with { Side = loads.Side + SideLoads.OnSheet(sheet, ofRings, fromBanks.Plus(stream)) };
    }

    /// <summary>
    /// Fluxes, unlike velocities at points, do not leak where water is thin: under the keel, and along a shore. But a
    /// bank's panel is too large to count as a point source beside the hull.
    /// </summary>
    private Matrix ThroughPanels()
    {
        var matrix = HullInfluence.NormalVelocity(panels, closing: images, distant: []);
        Point3[] normals = [.. hull.Select(panel => panel.Normal)];
        for (var j = hull.Count; j < panels.Count; j++)
        {
            for (var i = 0; i < hull.Count; i++)
                matrix[i, j] = (float)normals[i].Dot(new Point3(onHull[0][i, j], onHull[1][i, j], onHull[2][i, j]));
        }

        return matrix;
    }

    private Matrix Enlarged(int unknowns)
    {
        var matrix = new Matrix(unknowns, unknowns);
        matrix.SetBlock(0, 0, throughPanels);
        return matrix;
    }

    /// <summary>The hull and the sheet stop the stream. The banks lie along it.</summary>
    private float[] Solve(Matrix matrix)
    {
        float[] strengths =
        [
            .. hull.Select(panel => (float)-stream.Dot(panel.Normal)),
            .. new float[panels.Count - hull.Count],
            .. Enumerable.Repeat((float)-stream.Y, matrix.Rows - panels.Count),
        ];
        new LuFactors(matrix, cancellation).Solve(strengths);
        return strengths;
    }

    /// <summary>The horizontal loads are Lagally's, and the vertical ones Bernoulli's pressure on each panel.</summary>
    /// <param name="disturbance">Of all the singularities, at the hull's centroids.</param>
    private BankLoads OnHull(float[] strengths, Point3[] disturbance)
    {
        float[] ofBanks = [.. new float[hull.Count], .. strengths[hull.Count..]];
        var outside = Velocities.Of(onHull, ofBanks).Plus(stream);
        double surge = 0;
        double heave = 0;
        double pitch = 0;
        foreach (var (i, panel) in hull.Index())
        {
            var velocity = disturbance[i] + stream;
            var across = velocity.Dot(panel.Normal);
            var push = -0.5 * (1 - velocity.Dot(velocity) + across * across) * panel.VectorArea;
            surge += 4 * Math.PI * strengths[i] * panel.Area * outside[i].X;
            heave += push.Z;
            pitch += panel.Centroid.Cross(push).Y;
        }

        return new BankLoads(surge, SideLoads.OnSources(hull, strengths, outside), heave, pitch);
    }
}
