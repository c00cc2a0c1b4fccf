using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Towtank.Numerics;

/// <summary>
/// Fourier transforms of many sequences at once: element n of all of them is row n of an array, so each butterfly is a
/// vector operation and nothing is transposed. The spectrum is left in bit-reversed order; <see cref="RowOf"/> finds a
/// harmonic.
/// </summary>
internal sealed class RowFft
{
    // A transform of so many rows fits in the first-level cache, and is done stage by stage without recursion.
    private const int ShortLength = 64;

    private readonly float[] cosines;
    private readonly float[] sines;
    private readonly int[] rows;

    /// <param name="period">A power of two.</param>
    public RowFft(int period)
    {
        if (!BitOperations.IsPow2(period))
            throw new ArgumentOutOfRangeException(nameof(period), period, "The period must be a power of two.");
        cosines = new float[period];
        sines = new float[period];
        rows = new int[period];
        for (var k = 0; k < period; k++)
        {
            cosines[k] = (float)double.CosPi(2.0 * k / period);
            sines[k] = (float)double.SinPi(2.0 * k / period);
            rows[k] = (rows[k / 2] + k % 2 * period) / 2;
        }
    }

    public int Period => rows.Length;

    /// <summary>Where harmonic <paramref name="harmonic"/>, which may be negative, lies in a spectrum.</summary>
    public int RowOf(int harmonic) => rows[harmonic & (Period - 1)];

    /// <summary>e^(2πi k / period).</summary>
    public Complex Phase(int k) => new(cosines[k & (Period - 1)], sines[k & (Period - 1)]);

    /// <summary>X(k) = Σ x(n) e^(−2πi k n / period), in place. A row's length is a multiple of eight.</summary>
    public void Forward(Span<float> real, Span<float> imaginary) =>
        Transform<ForwardButterfly>(AsVectors(real), AsVectors(imaginary[..real.Length]), Period, Period);

    /// <summary>Undoes <see cref="Forward"/>, but for a factor of the period.</summary>
    public void Backward(Span<float> real, Span<float> imaginary) =>
        Transform<BackwardButterfly>(AsVectors(real), AsVectors(imaginary[..real.Length]), Period, Period);

    private static Span<Vector<float>> AsVectors(Span<float> values) =>
        MemoryMarshal.Cast<float, Vector<float>>(values);

    /// <summary>Transforms of two rows, each of so many vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CombinePairs(Span<Vector<float>> values, int width)
    {
        for (var pair = 0; pair < values.Length; pair += 2 * width)
        {
            for (var i = pair; i < pair + width; i++)
            {
                var second = values[i + width];
                values[i + width] = values[i] - second;
                values[i] += second;
            }
        }
    }

    /// <summary>
    /// Transforms each run of <paramref name="length"/> rows among so many, by quarters. Long runs are taken depth
    /// first, so that they come to fit in cache.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transform<T>(Span<Vector<float>> real, Span<Vector<float>> imaginary, int rowCount, int length)
        where T : struct, IButterfly
    {
        var width = real.Length / rowCount;
        if (length == 2)
        {
            CombinePairs(real, width);
            CombinePairs(imaginary, width);
        }

        if (length < 4)
            return;
        if (T.SplitsFirst)
            CombineQuarters<T>(real, imaginary, width, length);
        var pieces = length > ShortLength ? 4 : 1;
        var size = real.Length / pieces;
        for (var start = 0; start < real.Length; start += size)
            Transform<T>(real.Slice(start, size), imaginary.Slice(start, size), rowCount / pieces, length / 4);
        if (!T.SplitsFirst)
            CombineQuarters<T>(real, imaginary, width, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void CombineQuarters<T>(Span<Vector<float>> real, Span<Vector<float>> imaginary, int width, int length)
        where T : struct, IButterfly
    {
        var step = Period / length;
        nint quarter = length / 4 * width;
        ref var re = ref MemoryMarshal.GetReference(real);
        ref var im = ref MemoryMarshal.GetReference(imaginary);
        for (nint run = 0; run < real.Length; run += 4 * quarter)
        {
            var at = run;
            for (var turn = 0; at < run + quarter; turn += step)
            {
                var once = Twiddle(turn);
                var twice = Twiddle(2 * turn);
                var thrice = Twiddle(3 * turn);
                for (var end = at + width; at < end; at++)
                    T.Apply(ref Unsafe.Add(ref re, at), ref Unsafe.Add(ref im, at), quarter, once, twice, thrice);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ComplexLanes Twiddle(int k) => new(new Vector<float>(cosines[k]), new Vector<float>(sines[k]));

    /// <summary>Two stages of halving at once, on four values that lie so many vectors apart.</summary>
    private interface IButterfly
    {
        static abstract bool SplitsFirst { get; }

        static abstract void Apply(
            ref Vector<float> re,
            ref Vector<float> im,
            nint apart,
            ComplexLanes once,
            ComplexLanes twice,
            ComplexLanes thrice
        );
    }

    private readonly struct ForwardButterfly : IButterfly
    {
        public static bool SplitsFirst => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Apply(
            ref Vector<float> re,
            ref Vector<float> im,
            nint apart,
            ComplexLanes once,
            ComplexLanes twice,
            ComplexLanes thrice
        )
        {
            var first = ComplexLanes.Load(ref re, ref im, 0);
            var third = ComplexLanes.Load(ref re, ref im, 2 * apart);
            var evenSum = first + third;
            var evenDifference = first - third;
            var second = ComplexLanes.Load(ref re, ref im, apart);
            var fourth = ComplexLanes.Load(ref re, ref im, 3 * apart);
            var oddSum = second + fourth;
            var oddDifference = second - fourth;
            (evenSum + oddSum).Store(ref re, ref im, 0);
            (evenSum - oddSum).TimesConjugate(twice).Store(ref re, ref im, apart);
            evenDifference.MinusITimes(oddDifference).TimesConjugate(once).Store(ref re, ref im, 2 * apart);
            evenDifference.PlusITimes(oddDifference).TimesConjugate(thrice).Store(ref re, ref im, 3 * apart);
        }
    }

    private readonly struct BackwardButterfly : IButterfly
    {
        public static bool SplitsFirst => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Apply(
            ref Vector<float> re,
            ref Vector<float> im,
            nint apart,
            ComplexLanes once,
            ComplexLanes twice,
            ComplexLanes thrice
        )
        {
            var first = ComplexLanes.Load(ref re, ref im, 0);
            var second = ComplexLanes.Load(ref re, ref im, apart) * twice;
            var evenSum = first + second;
            var oddSum = first - second;
            var third = ComplexLanes.Load(ref re, ref im, 2 * apart) * once;
            var fourth = ComplexLanes.Load(ref re, ref im, 3 * apart) * thrice;
            var evenDifference = third + fourth;
            var oddDifference = third - fourth;
            (evenSum + evenDifference).Store(ref re, ref im, 0);
            oddSum.PlusITimes(oddDifference).Store(ref re, ref im, apart);
            (evenSum - evenDifference).Store(ref re, ref im, 2 * apart);
            oddSum.MinusITimes(oddDifference).Store(ref re, ref im, 3 * apart);
        }
    }
}
