using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>
/// What all of a panelling's singularities induce at a few hundred points. The lattice is sampled as coarsely as its
/// distance from them allows. It depends on no speed, so points of a study share it.
/// </summary>
internal sealed class ProbeInfluence : ISetup
{
    private readonly SampledBands bands;
    private readonly Matrix[] ofBorder;
    private readonly Matrix[] ofLattice;

    /// <param name="bodyImages">Those of the hull's and the sheet's images that are to count.</param>
    public ProbeInfluence(
        Panelling panelling,
        Point3[] points,
        IReadOnlyList<FlowQuantity> quantities,
        MirrorImage[] bodyImages
    )
    {
        var lattice = panelling.Lattice;
        var images = panelling.Mirrors.Single();
        var probes = new Probes(points);
        Singularity[] border =
        [
            .. panelling.HullPanels.Select(panel => new Singularity(panel, SingularityKind.Source, bodyImages)),
            .. panelling
                .Collar.Cells.Each()
                .Select(cell => panelling.Collar.Singularity(cell.Column, cell.Strip, images)),
        ];
        ofBorder = Influence.Of(border, probes, quantities);
        if (panelling.Sheet is { } sheet)
        {
            var rings = new SheetInfluence(sheet, bodyImages) { Tank = panelling.Mirrors }.At(probes, quantities);
            ofBorder =
            [
                .. ofBorder.Zip(rings, (sources, block) => sources.WithColumnsAt(panelling.HullPanels.Count, block)),
            ];
        }

        bands = Bands(lattice, points);
        Singularity[] cells =
        [
            .. bands.Cells.Select(cell => lattice.Singularity(cell.Column, lattice.Strips[cell.Strip], images)),
        ];
        ofLattice = Influence.Of(cells, probes, quantities);
    }

    public long Bytes => ofBorder.Concat(ofLattice).Sum(matrix => matrix.Bytes);

    /// <summary>The cells that stand for a whole lattice at these points.</summary>
    public static SampledBands Bands(Lattice lattice, Point3[] points) =>
        new(lattice, new Extent(0, lattice.Width), [.. Enumerable.Range(0, lattice.Columns)], points, 0);

    /// <summary>By quantity, and then by point.</summary>
    public float[][] Of(Strengths strengths)
    {
        var sampled = new float[bands.Count];
        bands.Gather(strengths.Lattice, sampled);
        var sums = Array.ConvertAll(ofBorder, matrix => matrix.Times(strengths.Border));
        foreach (var (sum, matrix) in sums.Zip(ofLattice))
            Vectors.AddScaled(sum, 1, matrix.Times(sampled));
        return sums;
    }
}
