using System.Buffers;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// What the border and some strips of the lattice induce on each other. It is nearly all far and smooth, so it is kept
/// at sampled columns only: once for the whole ship, and of those a few for each short piece of the border. Its size
/// grows with the logarithm of the lattice's length, and it depends on neither speed nor frequency.
/// </summary>
internal sealed class BorderCoupling : ISetup
{
    private const double Spread = 0.15;
    private const int PieceSize = Probes.TileSize;

    private readonly Extent strips;
    private readonly GradedSampling columns;
    private readonly CouplingBlock[] fromBorder;
    private readonly CouplingBlock[] toPatch;
    private readonly CouplingBlock[] toHull;

    public BorderCoupling(Panelling panelling, Extent strips, Measures measures)
    {
        this.strips = strips;
        var lattice = panelling.Lattice;
        var alongside = panelling.Collar.Patch.Columns;
        var besideHull = new SourceRange(alongside.Start - 1, alongside.End, 0);
        columns = new GradedSampling([.. Enumerable.Range(0, lattice.Columns)], besideHull, Spread);

        var images = panelling.Mirrors.Single();
        var singularities = new Dictionary<(int, int), Singularity>();
        var sources = panelling.BorderSingularities();
        var hullCount = panelling.HullPanels.Count;
        Extent hull = new(0, hullCount);
        Extent collar = new(hullCount, sources.Length - hullCount);
        fromBorder = [.. Pieces(hull).Concat(Pieces(collar)).Select(Outward)];

        var patch = panelling.Points(panelling.Collar.Patch);
        toPatch =
        [
            .. Pieces(new Extent(0, patch.Length))
                .Select(piece => Inward(piece, patch[piece.Start..piece.End], null, measures.OnLattice)),
        ];
        toHull =
        [
            .. Pieces(hull)
                .Select(piece =>
                {
                    var panels = panelling.HullPanels.Skip(piece.Start).Take(piece.Count).ToList();
                    Point3[] centroids = [.. panels.Select(panel => panel.Centroid)];
                    Point3[] normals = [.. panels.Select(panel => panel.Normal)];
                    return Inward(piece, centroids, normals, [FlowQuantity.Normal, .. measures.OnHull]);
                }),
        ];

        CouplingBlock Outward(Extent piece)
        {
            var own = sources[piece.Start..piece.End];
            var centres = Array.ConvertAll(own, source => new Point3(
                source.Centre.X,
                source.Centre.Y,
                source.Centre.Z
            ));
            var bands = new SampledBands(lattice, strips, columns.Samples, centres, own.Max(source => source.Radius));
            var probes = new Probes([
                .. bands.Cells.Select(cell => lattice.Point(cell.Column, lattice.Strips[cell.Strip])),
            ]);
            return new CouplingBlock(piece, bands, Influence.Of(own, probes, measures.OnLattice));
        }

        CouplingBlock Inward(Extent piece, Point3[] points, Point3[]? normals, IReadOnlyList<FlowQuantity> quantities)
        {
            var bands = new SampledBands(lattice, strips, columns.Samples, points, 0);
            var sampled = bands.Cells.Select(cell =>
                singularities.TryGetValue(cell, out var known)
                    ? known
                    : singularities[cell] = lattice.Singularity(cell.Column, lattice.Strips[cell.Strip], images)
            );
            return new CouplingBlock(piece, bands, Influence.Of([.. sampled], new Probes(points, normals), quantities));
        }
    }

    public long Bytes =>
        fromBorder.Concat(toPatch).Concat(toHull).SelectMany(block => block.Matrices).Sum(matrix => matrix.Bytes);

    private int SampledCells => columns.Samples.Count * strips.Count;

    /// <summary>
    /// Adds the border's flow at these strips' straight points, in a lattice that is <paramref name="width"/> strips
    /// wide.
    /// </summary>
    public void AddOnLattice(Parts border, Fields[] parts, int width)
    {
        var length = Lanes.Padded(SampledCells);
        var space = ArrayPool<float>.Shared.Rent(4 * length);
        for (var channel = 0; channel < parts[0].Lattice.Length; channel++)
        {
            var shared = Parts.Cleared(space, length, parts.Length);
            foreach (var (piece, bands, matrices) in fromBorder)
            {
                var own = Parts.Cleared(space.AsSpan(2 * length), matrices[channel].Stride, parts.Length);
                matrices[channel].MultiplyAddParts(border.From(piece.Start), own);
                for (var part = 0; part < parts.Length; part++)
                    bands.Interpolate(own[part], shared[part]);
            }

            for (var part = 0; part < parts.Length; part++)
                columns.Interpolate(
                    shared[part],
                    strips.Count,
                    parts[part].Lattice[channel].AsSpan(strips.Start),
                    width
                );
        }

        ArrayPool<float>.Shared.Return(space);
    }

    /// <summary>Adds these strips' flow at the patch's points and through the hull.</summary>
    public void AddOnBorder(Parts lattice, int width, Fields[] parts)
    {
        var shared = Gather(lattice, width);
        AddInward(shared, toPatch, 0, Array.ConvertAll(parts, fields => fields.Patch));
        AddInward(shared, toHull, 0, Array.ConvertAll(parts, fields => new[] { fields.Hull }));
    }

    /// <summary>
    /// Adds these strips' share of each of <see cref="Measures.OnHull"/>, by part and then by quantity.
    /// </summary>
    public void AddOnHull(Parts lattice, int width, float[][][] values) =>
        AddInward(Gather(lattice, width), toHull, 1, values);

    private Parts Gather(Parts lattice, int width)
    {
        var shared = Parts.Cleared(new float[lattice.Count * SampledCells], SampledCells, lattice.Count);
        for (var part = 0; part < lattice.Count; part++)
            columns.Gather(lattice[part][strips.Start..], width, shared[part], strips.Count);
        return shared;
    }

    private void AddInward(Parts shared, CouplingBlock[] blocks, int firstMatrix, float[][][] values)
    {
        var space = ArrayPool<float>.Shared.Rent(2 * SampledCells);
        foreach (var (piece, bands, matrices) in blocks)
        {
            var own = Parts.Cleared(space, bands.Count, shared.Count);
            for (var part = 0; part < shared.Count; part++)
                bands.Gather(shared[part], own[part]);
            for (var q = 0; q < values[0].Length; q++)
                matrices[firstMatrix + q].MultiplyAddParts(own, Parts.Of(values, part => part[q]).From(piece.Start));
        }

        ArrayPool<float>.Shared.Return(space);
    }

    /// <summary>
    /// The border is listed from bow to stern, so a run of it is short. Each run starts on a whole vector.
    /// </summary>
    private static IEnumerable<Extent> Pieces(Extent whole)
    {
        for (var start = whole.Start; start < whole.End; start += PieceSize)
            yield return new Extent(start, Math.Min(PieceSize, whole.End - start));
    }

    private sealed record CouplingBlock(Extent Piece, SampledBands Bands, Matrix[] Matrices);
}
