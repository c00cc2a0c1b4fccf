using System.Buffers;
using Towtank.Hydrodynamics.Lift;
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
        var rings = panelling.BodySize - hullCount;
        fromBorder =
        [
            .. Pieces(hull).Select(piece => Outward(piece, piece.Start)),
            .. Pieces(collar).Select(piece => Outward(piece, piece.Start + rings)),
            .. panelling.Sheet is { } sheet ? [FromSheet(sheet)] : Array.Empty<CouplingBlock>(),
        ];

        var patch = panelling.Points(panelling.Collar.Patch);
        toPatch =
        [
            .. Pieces(new Extent(0, patch.Length))
                .Select(piece => Inward(piece, patch[piece.Start..piece.End], null, measures.OnLattice)),
        ];
        var body = panelling.BodyPoints();
        FlowQuantity[] onBody = [FlowQuantity.Normal, .. measures.OnHull];
        toHull =
        [
            .. Pieces(new Extent(0, panelling.BodySize))
                .Select(piece =>
                    Inward(piece, body.Points[piece.Start..piece.End], body.Normals[piece.Start..piece.End], onBody)
                ),
        ];

        CouplingBlock Outward(Extent piece, int firstUnknown)
        {
            var own = sources[piece.Start..piece.End];
            var centres = Array.ConvertAll(own, source => new Point3(
                source.Centre.X,
                source.Centre.Y,
                source.Centre.Z
            ));
            var bands = new SampledBands(lattice, strips, columns.Samples, centres, own.Max(source => source.Radius));
            var matrices = Influence.Of(own, PointsOf(bands), measures.OnLattice);
            return new CouplingBlock(new Extent(firstUnknown, piece.Count), bands, matrices);
        }

        // The wake is the same in every column behind the stern, so it needs no more samples than the hull does.
        CouplingBlock FromSheet(VortexSheet sheet)
        {
            var bands = new SampledBands(lattice, strips, columns.Samples, sheet.Points, sheet.Spacing);
            var matrices = SheetInfluence.In(panelling.Mirrors, sheet).At(PointsOf(bands), measures.OnLattice);
            return new CouplingBlock(new Extent(hullCount, rings), bands, matrices);
        }

        Probes PointsOf(SampledBands bands) =>
            new([.. bands.Cells.Select(cell => lattice.Point(cell.Column, lattice.Strips[cell.Strip]))]);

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

    /// <summary>How many cells of these strips lie in the sampled columns.</summary>
    public int SampledCells => columns.Samples.Count * strips.Count;

    /// <summary>Adds one channel of the border's flow at the sampled cells, for a batch of its strengths.</summary>
    public void AddAtSamples(int channel, MatrixView border, Matrix samples)
    {
        var space = ArrayPool<float>.Shared.Rent(samples.Columns * samples.Stride);
        foreach (var (piece, bands, matrices) in fromBorder)
        {
            var matrix = matrices[channel];
            var own = new MatrixView(space.AsSpan(0, samples.Columns * matrix.Stride), matrix.Stride);
            own.Values.Clear();
            matrix.MultiplyAdd(border.From(piece.Start), own, samples.Columns);
            for (var vector = 0; vector < samples.Columns; vector++)
                bands.Interpolate(own.Column(vector), samples.Column(vector));
        }

        ArrayPool<float>.Shared.Return(space);
    }

    /// <summary>
    /// Adds values at the sampled cells, interpolated, to these strips of a lattice that is <paramref name="width"/>
    /// strips wide.
    /// </summary>
    public void Interpolate(ReadOnlySpan<float> samples, Span<float> lattice, int width) =>
        columns.Interpolate(samples, strips.Count, lattice[strips.Start..], width);

    /// <summary>Adds the strengths at the sampled cells that stand in for those of these strips.</summary>
    public void Gather(ReadOnlySpan<float> lattice, int width, Span<float> samples) =>
        columns.Gather(lattice[strips.Start..], width, samples, strips.Count);

    /// <summary>Adds the flow from a batch of gathered strengths at the patch's points and through the hull.</summary>
    public void AddOnBorder(Matrix samples, Matrix[] onPatch, Matrix throughHull)
    {
        AddInward(samples, toPatch, 0, onPatch);
        AddInward(samples, toHull, 0, [throughHull]);
    }

    /// <summary>Adds their share of each of <see cref="Measures.OnHull"/>.</summary>
    public void AddOnHull(Matrix samples, Matrix[] values) => AddInward(samples, toHull, 1, values);

    private static void AddInward(Matrix samples, CouplingBlock[] blocks, int firstMatrix, Matrix[] values)
    {
        var space = ArrayPool<float>.Shared.Rent(samples.Columns * samples.Stride);
        foreach (var (piece, bands, matrices) in blocks)
        {
            var own = new MatrixView(space.AsSpan(0, samples.Columns * bands.Count), bands.Count);
            own.Values.Clear();
            for (var vector = 0; vector < samples.Columns; vector++)
                bands.Gather(samples.Column(vector), own.Column(vector));
            for (var quantity = 0; quantity < values.Length; quantity++)
                matrices[firstMatrix + quantity].MultiplyAdd(own, values[quantity].From(piece.Start), samples.Columns);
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
