using System.Runtime.CompilerServices;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// The real matrices, stored by columns, that take strengths which vary as e^(iθn) along the lattice to φ and φ_z in
/// each strip. They are the same for −θ.
/// </summary>
internal readonly record struct KernelSymbol(float[] Values, int Start, int Width)
{
    public ReadOnlySpan<float> Potential => Values.AsSpan(Start, Width * Width);

    public ReadOnlySpan<float> Vertical => Values.AsSpan(Start + Width * Width, Width * Width);
}

/// <summary>
/// What one column of an endless lattice induces on the others, faded out by <see cref="RingTaper"/>. It is kept at
/// graded samples along x, and so gives its Fourier transform at any wavenumber, not only at the ring's harmonics.
/// The lattice's points must lie level with their sources.
/// </summary>
internal sealed class LatticeKernel
{
    // See GradedSampling. It is the spread of LatticeSymbols.
    private const double Spread = 0.15;

    // Symbols are made so many at a time, which is one row of a GradedSampling.
    private const int Batch = Lattice.Band;

    private readonly GradedSampling distances;

    // The taper at each distance, doubled where the distance stands for a column on each side.
    private readonly float[] scales;

    // A column for each sampled distance, laid out as a KernelSymbol.
    private readonly Matrix samples;

    public LatticeKernel(Panelling panelling)
    {
        Panelling = panelling;
        var lattice = panelling.Lattice with { Front = 0 };
        var halfRing = lattice.Columns / 2;
        distances = new GradedSampling([.. Enumerable.Range(0, halfRing + 1)], new SourceRange(0, 1, 0), Spread);
        scales = new float[halfRing + 1];
        for (var distance = 0; distance <= halfRing; distance++)
            scales[distance] = (distance % halfRing == 0 ? 1 : 2) * (float)RingTaper.At((double)distance / halfRing);

        var images = panelling.Mirrors.Single();
        Singularity[] sources = [.. lattice.Strips.Select(strip => lattice.Singularity(0, strip, images))];
        var points = distances.Samples.SelectMany(_ => lattice.Strips, (ahead, strip) => lattice.Point(-ahead, strip));
        var fields = Influence.Of(sources, new Probes([.. points]), [FlowQuantity.Potential, FlowQuantity.Z]);

        samples = new Matrix(fields.Length * Width * Width, distances.Samples.Count);
        for (var sample = 0; sample < samples.Columns; sample++)
        {
            for (var column = 0; column < fields.Length * Width; column++)
            {
                var onStrips = fields[column / Width].Column(column % Width).Slice(sample * Width, Width);
                onStrips.CopyTo(samples.Column(sample)[(column * Width)..]);
            }
        }
    }

    public Panelling Panelling { get; }

    private int Width => Panelling.Lattice.Width;

    /// <param name="angle">θ, the wavenumber times the columns' spacing.</param>
    public KernelSymbol SymbolAt(double angle) => SymbolsAt([angle]).First();

    /// <summary>
    /// The symbol at each of some harmonics of a ring of any length. Each is good only until the next is asked for.
    /// </summary>
    public IEnumerable<(int Harmonic, KernelSymbol Symbol)> SymbolsAt(IEnumerable<int> harmonics, int ring)
    {
        var bySize = harmonics.GroupBy(Math.Abs).ToList();
        foreach (var (pair, symbol) in bySize.Zip(SymbolsAt(bySize.Select(pair => 2 * Math.PI * pair.Key / ring))))
        {
            foreach (var harmonic in pair)
                yield return (harmonic, symbol);
        }
    }

    /// <summary>φ and φ_z at the lattice's points, from strengths in its cells. Those are used up.</summary>
    public ComplexArray[] FlowFrom(Parts strengths, RowFft fft)
    {
        var potential = new ComplexArray(strengths.Real.Length);
        var vertical = new ComplexArray(strengths.Real.Length);
        fft.Forward(strengths.Real, strengths.Imaginary);
        foreach (var (harmonic, symbol) in SymbolsAt(Enumerable.Range(-fft.Period / 2, fft.Period), fft.Period))
        {
            var start = fft.RowOf(harmonic) * Width;
            for (var part = 0; part < 2; part++)
            {
                var sources = strengths[part].Slice(start, Width);
                AddProduct(potential.Part(part).Slice(start, Width), symbol.Potential, sources, 1f / fft.Period);
                AddProduct(vertical.Part(part).Slice(start, Width), symbol.Vertical, sources, 1f / fft.Period);
            }
        }

        fft.Backward(potential.Real, potential.Imaginary);
        fft.Backward(vertical.Real, vertical.Imaginary);
        return [potential, vertical];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddProduct(Span<float> sum, ReadOnlySpan<float> matrix, ReadOnlySpan<float> x, float scale)
    {
        for (var j = 0; j < x.Length; j++)
            Vectors.AddScaled(sum, scale * x[j], matrix[(j * sum.Length)..]);
    }

    private IEnumerable<KernelSymbol> SymbolsAt(IEnumerable<double> angles)
    {
        var cosines = new float[scales.Length * Batch];
        var gathered = new float[samples.Columns * Batch];
        var weights = new Matrix(samples.Columns, Batch);
        var symbols = new Matrix(samples.Rows, Batch);
        foreach (var batch in angles.Chunk(Batch))
        {
            WriteCosines(batch, cosines);
            Array.Clear(gathered);
            distances.Gather(cosines, Batch, gathered, Batch);
            for (var i = 0; i < gathered.Length; i++)
                weights[i / Batch, i % Batch] = gathered[i];

            symbols.Clear();
            samples.MultiplyAdd(weights.From(0), symbols.From(0), batch.Length);
            for (var i = 0; i < batch.Length; i++)
                yield return new KernelSymbol(symbols.Values, i * symbols.Stride, Width);
        }
    }

    /// <summary>
    /// A row for each distance n, of its scale times cos nθ for each angle, by Chebyshev's recurrence.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteCosines(double[] angles, float[] rows)
    {
        Span<double> twiceCosine = stackalloc double[Batch];
        Span<double> before = stackalloc double[Batch];
        Span<double> now = stackalloc double[Batch];
        for (var i = 0; i < angles.Length; i++)
        {
            before[i] = Math.Cos(angles[i]);
            twiceCosine[i] = 2 * before[i];
            now[i] = 1;
        }

        for (var distance = 0; distance < scales.Length; distance++)
        {
            var row = rows.AsSpan(distance * Batch, Batch);
            var scale = scales[distance];
            for (var i = 0; i < Batch; i++)
            {
                var cosine = now[i];
                row[i] = scale * (float)cosine;
                now[i] = twiceCosine[i] * cosine - before[i];
                before[i] = cosine;
            }
        }
    }
}
