using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// The influences that involve the border, for one panelling. They come from the cache, so points that differ only in
/// speed or frequency share them all, and points that differ in their plate share all but its own.
/// </summary>
internal sealed class TankInfluence
{
    private readonly BorderCoupling[] couplings;
    private readonly SolveContext context;

    public TankInfluence(Panelling panelling, Measures measures, SolveContext context)
    {
        Panelling = panelling;
        Measures = measures;
        this.context = context;
        var key = (panelling.SurfaceKey, measures.Key);
        (Border, couplings) = context.Both(
            () => context.Cache.GetOrBuild(key, () => new BorderInfluence(panelling, measures)),
            BorderCoupling[] () =>
                panelling.PlateStrips.Count > 0
                    ?
                    [
                        Coupling(key, panelling.SurfaceStrips),
                        Coupling((panelling.Key, measures.Key), panelling.PlateStrips),
                    ]
                    : [Coupling(key, panelling.SurfaceStrips)]
        );

        BorderCoupling Coupling(object under, Extent strips)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            return context.Cache.GetOrBuild(under, () => new BorderCoupling(panelling, strips, measures));
        }
    }

    public Panelling Panelling { get; }

    public Measures Measures { get; }

    public BorderInfluence Border { get; }

    public Fields NewFields() => new(Panelling, Measures.OnLattice.Count);

    /// <summary>Adds the border's flow at all the lattice's points, those of the patch included.</summary>
    public void AddBorderOnLattice(Span<float> border, Fields fields)
    {
        Border.AddOnPatch(MatrixView.Of(border), AsBatches(fields.Patch));
        for (var channel = 0; channel < fields.Lattice.Length; channel++)
            AddInterpolated(BorderAtSamples(channel, MatrixView.Of(border), 1), 0, fields.Lattice[channel]);
    }

    /// <summary>Adds the lattice's flow at the patch's points and through the hull.</summary>
    public void AddLatticeOnBorder(ReadOnlySpan<float> lattice, Fields fields) =>
        AddSamplesOnBorder(Gathered(lattice), AsBatches(fields.Patch), AsBatches([fields.Hull])[0]);

    public HullFlow OnHull(Strengths strengths)
    {
        float[][] values = [.. Measures.OnHull.Select(_ => new float[Lanes.Padded(Panelling.BodySize)])];
        Border.AddOnHull(MatrixView.Of(strengths.Border), AsBatches(values));
        AddSamplesOnHull(Gathered(strengths.Lattice), AsBatches(values));
        return new HullFlow(Measures.OnHull, values);
    }

    /// <summary>
    /// Zeros at the cells through which the lattice is coupled to the border, for a batch of so many vectors. The
    /// surface and a plate each have their own matrix, with a column for each vector.
    /// </summary>
    public Matrix[] NewSamples(int vectors) =>
        Array.ConvertAll(couplings, coupling => new Matrix(coupling.SampledCells, vectors));

    /// <summary>One channel of the border's flow at those cells.</summary>
    public Matrix[] BorderAtSamples(int channel, MatrixView border, int vectors)
    {
        var samples = NewSamples(vectors);
        foreach (var (coupling, own) in couplings.Zip(samples))
            coupling.AddAtSamples(channel, border, own);
        return samples;
    }

    /// <summary>Adds one vector of a sampled flow at all the lattice's straight points.</summary>
    public void AddInterpolated(Matrix[] samples, int vector, Span<float> lattice)
    {
        foreach (var (coupling, own) in couplings.Zip(samples))
            coupling.Interpolate(own.Column(vector), lattice, Panelling.Lattice.Width);
    }

    /// <summary>Adds the lattice's strengths to one vector of the samples that stand in for them.</summary>
    public void Gather(ReadOnlySpan<float> lattice, Matrix[] samples, int vector)
    {
        foreach (var (coupling, own) in couplings.Zip(samples))
            coupling.Gather(lattice, Panelling.Lattice.Width, own.Column(vector));
    }

    /// <summary>
    /// Adds the flow from gathered strengths at the patch's points, by channel, and through the hull.
    /// </summary>
    public void AddSamplesOnBorder(Matrix[] samples, Matrix[] onPatch, Matrix throughHull)
    {
        foreach (var (coupling, own) in couplings.Zip(samples))
            coupling.AddOnBorder(own, onPatch, throughHull);
    }

    /// <summary>Adds their share of each of <see cref="Measures.OnHull"/>.</summary>
    public void AddSamplesOnHull(Matrix[] samples, Matrix[] values)
    {
        foreach (var (coupling, own) in couplings.Zip(samples))
            coupling.AddOnHull(own, values);
    }

    /// <summary>The LU factors of the border's conditions on its own sources.</summary>
    public LuFactors FactoriseBorder(LatticeCondition condition)
    {
        var matrix = new Matrix(Panelling.BorderSize, Panelling.BorderSize);
        for (var source = 0; source < matrix.Columns; source++)
        {
            Border.ThroughHull(source).CopyTo(matrix.Column(source));
            AddCollarRows(condition, source, matrix.Column(source)[Panelling.BodySize..]);
        }

        return new LuFactors(matrix, context.Cancellation);
    }

    /// <summary>The same through the cache, since points that differ in their plate alone share them.</summary>
    public LuFactors SharedBorderFactors(LatticeCondition condition)
    {
        var key = (Panelling.SurfaceKey, Measures.Key, condition.DigestInCollar(Panelling));
        return context.Cache.GetOrBuild(key, () => new BorderFactors(FactoriseBorder(condition))).Factors;
    }

    /// <summary>Adds what a condition makes, in the collar's cells, of one source of the border.</summary>
    public void AddCollarRows(LatticeCondition condition, int source, Span<float> rows)
    {
        for (var channel = 0; channel < Measures.OnLattice.Count; channel++)
            condition.AddOnCollar(Panelling, channel, Border.OnPatch(channel, source), rows);
    }

    /// <summary>Adds what a condition makes, in the collar's cells, of a flow on the patch.</summary>
    public void AddCollarRows(LatticeCondition condition, Fields fields, Span<float> rows, float scale = 1)
    {
        for (var channel = 0; channel < Measures.OnLattice.Count; channel++)
            condition.AddOnCollar(Panelling, channel, fields.Patch[channel], rows, scale);
    }

    private static Matrix[] AsBatches(float[][] vectors) =>
        Array.ConvertAll(vectors, vector => new Matrix(vector.Length, 1, vector));

    private Matrix[] Gathered(ReadOnlySpan<float> lattice)
    {
        var samples = NewSamples(1);
        Gather(lattice, samples, 0);
        return samples;
    }

    private sealed record BorderFactors(LuFactors Factors) : ISetup
    {
        public long Bytes => Factors.Bytes;
    }
}
