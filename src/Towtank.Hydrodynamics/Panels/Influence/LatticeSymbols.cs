using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// The Fourier transform along x of what one column of the lattice induces on all the others: for each harmonic and
/// channel, one strip-by-strip matrix. Each kernel is even or odd about its source, so the matrix is real but for a
/// phase in each row, and harmonics of both signs share it.
/// </summary>
internal sealed class LatticeSymbols : ISetup
{
    private const double Spread = 0.15;

    private readonly IReadOnlyList<Strip> strips;
    private readonly FlowQuantity[] quantities;
    private readonly float[][] matrices;
    private readonly float[] rowCosines;
    private readonly float[] rowSines;

    /// <param name="taper">Scales the kernel, given the distance along x as a part of half the period.</param>
    public LatticeSymbols(
        Panelling panelling,
        IReadOnlyList<FlowQuantity> quantities,
        int period,
        Func<double, double> taper
    )
    {
        strips = panelling.Lattice.Strips;
        this.quantities = [.. quantities];
        Fft = new RowFft(period);
        Width = strips.Count;
        matrices = [.. quantities.Select(_ => new float[Start(period / 2 + 1) + Lattice.Band])];

        // The source is in column 0, and the points lie in the columns from there to half a period ahead.
        var ahead = new GradedSampling([.. Enumerable.Range(0, period / 2 + 1)], new SourceRange(0, 1, 0), Spread);
        var lattice = panelling.Lattice with { Front = 0 };
        var probes = new Probes([
            .. ahead.Samples.SelectMany(distance => strips.Select(strip => lattice.Point(-distance, strip))),
        ]);
        var images = panelling.Mirrors.Single();
        var sampled = Influence.Of(
            [.. strips.Select(strip => lattice.Singularity(0, strip, images))],
            probes,
            quantities
        );

        var scales = Enumerable
            .Range(0, period / 2 + 1)
            .Select(distance => (float)taper(2.0 * distance / period))
            .ToArray();
        (rowCosines, rowSines) = Phases();
        float[] kernel = new float[scales.Length * Width];
        float[] real = new float[period * Width];
        float[] imaginary = new float[period * Width];
        for (var channel = 0; channel < quantities.Count; channel++)
        {
            for (var source = 0; source < Width; source += 2)
            {
                Unfold(source, real);
                Unfold(source + 1, imaginary);
                Fft.Forward(real, imaginary);
                Keep(channel, source, real, imaginary);
            }

            void Unfold(int source, float[] ring)
            {
                Array.Clear(kernel);
                ahead.Interpolate(sampled[channel].Column(source), Width, kernel, Width);
                Mirror(kernel, scales, IsOdd(channel) ? -1 : 1, ring);
            }
        }
    }

    public RowFft Fft { get; }

    public int Width { get; }

    public long Bytes => matrices.Sum(matrix => matrix.LongLength) * sizeof(float);

    /// <summary>An entry of a channel's real matrix, at a harmonic that is not negative.</summary>
    public float this[int channel, int harmonic, int row, int source] =>
        matrices[channel][Start(harmonic) + source * Width + row];

    /// <summary>The spectrum of a channel from the spectrum of real strengths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Multiply(int channel, Spectrum strengths, Spectrum field)
    {
        for (var harmonic = 0; harmonic <= Fft.Period / 2; harmonic++)
        {
            ReadOnlySpan<float> re = strengths.Real(harmonic);
            ReadOnlySpan<float> im = strengths.Imaginary(harmonic);
            var matrix = matrices[channel].AsSpan(Start(harmonic), Width * Width);
            nint next = matrix.Length;
            ref var start = ref matrix[0];
            for (var t = 0; t < Width; t += Vector<float>.Count)
            {
                Vector<float> sumRe = default;
                Vector<float> sumIm = default;
                Vector<float> nextRe = default;
                Vector<float> nextIm = default;
                ref var entry = ref matrix[t];
                for (var q = 0; q < re.Length; q += 2)
                {
                    Vector<float> first = Vector.LoadUnsafe(ref entry);
                    Vector<float> second = Vector.LoadUnsafe(ref entry, (nuint)re.Length);
                    sumRe = Vector.MultiplyAddEstimate(first, new Vector<float>(re[q]), sumRe);
                    sumIm = Vector.MultiplyAddEstimate(first, new Vector<float>(im[q]), sumIm);
                    nextRe = Vector.MultiplyAddEstimate(second, new Vector<float>(re[q + 1]), nextRe);
                    nextIm = Vector.MultiplyAddEstimate(second, new Vector<float>(im[q + 1]), nextIm);
                    entry = ref Unsafe.Add(ref entry, 2 * re.Length);
                    Vectors.Prefetch(ref start, next += 2 * Vector<float>.Count);
                }

                // An odd channel's matrix is i times the stored one.
                (sumRe, sumIm) = IsOdd(channel) ? (-sumIm - nextIm, sumRe + nextRe) : (sumRe + nextRe, sumIm + nextIm);
                Vector<float> cos = new(rowCosines, harmonic * Width + t);
                Vector<float> sin = new(rowSines, harmonic * Width + t);
                (sumRe * cos + sumIm * sin).CopyTo(field.Real(harmonic)[t..]);
                (sumIm * cos - sumRe * sin).CopyTo(field.Imaginary(harmonic)[t..]);
            }
        }

        field.CompleteAsReal();
    }

    /// <summary>
    /// Adds the matrix, at a harmonic of either sign, of the channel and the strips that a term reads,
    /// with each row scaled by its factor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(SmallComplexMatrix sum, Term term, int harmonic, Parts factors)
    {
        int width = Width;
        int size = Math.Abs(harmonic);
        int sign = harmonic < 0 ? -1 : 1;
        int skipped = Math.Max(0, -term.Across);
        int count = width - Math.Abs(term.Across);
        int first = size * width + term.Across + skipped;

        // The rows' phases are cos − i sign sin, and i sign times that in an odd channel.
        ReadOnlySpan<float> cos = rowCosines.AsSpan(first, count);
        ReadOnlySpan<float> sin = rowSines.AsSpan(first, count);
        var phases = Parts.Cleared(stackalloc float[2 * width], count, 2);
        Vectors.AddScaled(phases.Real, 1, IsOdd(term.Channel) ? sin : cos);
        Vectors.AddScaled(phases.Imaginary, IsOdd(term.Channel) ? sign : -sign, IsOdd(term.Channel) ? cos : sin);
        var scales = Parts.Cleared(stackalloc float[2 * width], width, 2);
        Vectors.AddComplexProducts(scales.From(skipped), phases, factors.From(skipped));

        // Rows that would read past the edge have no scale, and the matrices have slack at both ends.
        sum.AddScaledRows(scales, matrices[term.Channel].AsSpan(Start(size) + term.Across, width * width));
    }

    private int Start(int harmonic) => Lattice.Band + harmonic * Width * Width;

    private bool IsOdd(int channel) => quantities[channel] == FlowQuantity.X;

    /// <summary>
    /// The cosine and sine of θ times the shift of each row's points, for each harmonic θ from 0 to π.
    /// </summary>
    private (float[] Cosines, float[] Sines) Phases()
    {
        var angles = Enumerable
            .Range(0, Fft.Period / 2 + 1)
            .SelectMany(harmonic =>
                strips.Select(strip => (float)(2 * Math.PI * harmonic / Fft.Period * strip.Point.X))
            )
            .ToArray();
        float[] cosines = new float[angles.Length];
        float[] sines = new float[angles.Length];
        TensorPrimitives.SinCos<float>(angles, sines, cosines);
        return (cosines, sines);
    }

    /// <summary>
    /// Lays a kernel that is known ahead of its source round the whole period, in which later rows lie further astern.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mirror(float[] ahead, float[] scales, int parity, float[] ring)
    {
        var period = Fft.Period;
        var width = Width;
        for (var t = 0; t < width; t++)
        {
            var shifted = strips[t].Point.X > 0 ? 1 : 0;
            for (var distance = 0; distance < period / 2; distance++)
            {
                var value = scales[distance] * ahead[distance * width + t];
                ring[(distance + shifted) * width + t] = parity * value;
                ring[((period - distance) & (period - 1)) * width + t] = value;
            }

            if (shifted == 0)
                ring[period / 2 * width + t] = parity > 0 ? scales[period / 2] * ahead[period / 2 * width + t] : 0;
        }
    }

    /// <summary>
    /// Takes the rows' phases out of the transform of two sources' kernels, which leaves one in each part.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int channel, int source, float[] real, float[] imaginary)
    {
        for (var harmonic = 0; harmonic <= Fft.Period / 2; harmonic++)
        {
            for (var t = 0; t < Width; t += Vector<float>.Count)
            {
                Vector<float> cos = new(rowCosines, harmonic * Width + t);
                Vector<float> sin = new(rowSines, harmonic * Width + t);
                Vector<float> re = new(real, Fft.RowOf(harmonic) * Width + t);
                Vector<float> im = new(imaginary, Fft.RowOf(harmonic) * Width + t);
                (re, im) = (re * cos - im * sin, im * cos + re * sin);
                var at = Start(harmonic) + source * Width + t;
                (IsOdd(channel) ? im : re).CopyTo(matrices[channel], at);
                (IsOdd(channel) ? -re : im).CopyTo(matrices[channel], at + Width);
            }
        }
    }
}
