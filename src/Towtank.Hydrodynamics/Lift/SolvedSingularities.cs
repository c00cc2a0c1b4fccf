using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>
/// A panelling's singularities with their solved strengths, as <see cref="SideLoads"/> needs them. The outside flow is
/// that of all but the closed double body: the lattice, the collar, and the images in the walls and the bottom.
/// </summary>
/// <param name="sheet">Gives the places of interest, whether or not the panelling has its rings.</param>
internal sealed class SolvedSingularities(
    Panelling panelling,
    PanelSolution solution,
    VortexSheet sheet,
    SetupCache cache
)
{
    private enum Place
    {
        SheetCorners,
        SheetPoints,
        Waterplane,
        Walls,
    }

    public Strengths Strengths => solution.Strengths;

    private Symmetry Symmetry => panelling.Mirrors.Symmetry;

    private int Parity => Symmetry == Symmetry.Odd ? -1 : 1;

    /// <summary>On <see cref="Panelling.WholeHull"/>.</summary>
    public float[] HullSources() =>
        panelling.BothSides(Strengths.Border[..panelling.HullPanels.Count], strength => Parity * strength);

    /// <summary>
    /// Where one side is panelled, a ring's image in the centre plane lies on the ring and doubles it.
    /// </summary>
    public float[] SheetRings() =>
        Array.ConvertAll(Strengths.Border[panelling.HullPanels.Count..panelling.BodySize], ring =>
            panelling.Sides * ring
        );

    /// <summary>At the centroids of <see cref="Panelling.WholeHull"/>.</summary>
    public Point3[] OutsideFlowOnHull()
    {
        var closed = cache.GetOrBuild(panelling.SurfaceKey, ClosedBodyOnHull);
        var own = Velocities.Of(closed.Components, Strengths.Border);
        var whole = Velocities.Of([.. Velocities.Components.Select(component => solution.OnHull[component])]);
        return panelling.BothSides([.. own.Select((flow, i) => whole[i] - flow)], Mirrored);
    }

    /// <summary>
    /// At <see cref="VortexSheet.NearCorners"/>. Only x and z count there, and an odd flow has neither.
    /// </summary>
    public Point3[] OutsideFlowOnSheet()
    {
        var corners = sheet.NearCorners;
        if (Symmetry == Symmetry.Odd)
            return new Point3[corners.Length];
        var distant = Array.FindAll(panelling.Mirrors.Doubled(), image => !image.ClosesBody);
        return Velocities.Of(At(Place.SheetCorners, corners, Velocities.Components, distant));
    }

    /// <summary>The whole flow to port at <see cref="VortexSheet.Points"/>. An even flow has none.</summary>
    public float[] FlowThroughSheet() =>
        Symmetry == Symmetry.Even
            ? new float[sheet.Unknowns]
            : At(Place.SheetPoints, sheet.Points, [FlowQuantity.Y], panelling.Mirrors.Doubled())[0];

    /// <summary>The whole flow at the waterplane's centres.</summary>
    public Point3[] FlowIn(InnerWaterplane waterplane)
    {
        Point3[] solved = [.. waterplane.Centres.Where((_, i) => i % panelling.Sides == 0)];
        if (solved.Length == 0)
            return [];
        var flow = At(Place.Waterplane, solved, Velocities.Components, panelling.Mirrors.Doubled());
        return panelling.BothSides(Velocities.Of(flow), Mirrored);
    }

    /// <summary>The whole flow's potential at the centres of the walls' panels.</summary>
    public float[] PotentialOn(WallPanels walls) =>
        At(Place.Walls, walls.Centres, [FlowQuantity.Potential], panelling.Mirrors.Doubled())[0];

    private float[][] At(
        Place place,
        Point3[] points,
        IReadOnlyList<FlowQuantity> quantities,
        MirrorImage[] bodyImages
    ) =>
        cache
            .GetOrBuild((panelling.Key, sheet.Identity, place), () =>
                new ProbeInfluence(panelling, points, quantities, bodyImages)
            )
            .Of(Strengths);

    private Point3 Mirrored(Point3 flow) => Parity * (flow with { Y = -flow.Y });

    private ClosedBody ClosedBodyOnHull()
    {
        var panels = panelling.HullPanels;
        var closing = Array.FindAll(panelling.Mirrors.Doubled(), image => image.ClosesBody);
        Singularity[] sources = [.. panels.Select(panel => new Singularity(panel, SingularityKind.Source, closing))];
        var ofSources = Influence.Of(sources, HullInfluence.Centroids(panels), Velocities.Components);
        if (panelling.Sheet is null)
            return new ClosedBody(ofSources);
        var ofRings = new SheetInfluence(sheet, closing).OnHull(panels, Velocities.Components);
        return new ClosedBody([.. ofSources.Zip(ofRings, (first, rest) => first.WithColumnsAt(panels.Count, rest))]);
    }

    /// <summary>The velocities that the closed double body's singularities induce at the hull's centroids.</summary>
    private sealed record ClosedBody(Matrix[] Components) : ISetup
    {
        public long Bytes => Components.Sum(matrix => matrix.Bytes);
    }
}
