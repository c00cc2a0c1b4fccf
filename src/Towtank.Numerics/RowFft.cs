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
    private readonly float[] cosines;
    private readonly float[] sines;
    private readonly int[] rows;

    /// <param name="period">A power of two.</param>
    public RowFft(int period)
    {
        if (!BitOperations.IsPow2(period))
            throw new ArgumentOutOfRangeException(nameof(period), period, "The period must be a power of two.");
        cosines = [.. Enumerable.Range(0, period / 2).Select(k => (float)double.CosPi(2.0 * k / period))];
        sines = [.. Enumerable.Range(0, period / 2).Select(k => (float)double.SinPi(2.0 * k / period))];
        rows = new int[period];
        for (var k = 1; k < period; k++)
            rows[k] = (rows[k / 2] + k % 2 * period) / 2;
    }

    public int Period => rows.Length;

    /// <summary>Where harmonic <paramref name="harmonic"/>, which may be negative, lies in a spectrum.</summary>
    public int RowOf(int harmonic) => rows[harmonic & (Period - 1)];

    /// <summary>e^(2πi k / period).</summary>
    public Complex Phase(int k)
    {
        var withinHalf = k & (Period / 2 - 1);
        return new Complex(cosines[withinHalf], sines[withinHalf]) * ((k & (Period / 2)) == 0 ? 1 : -1);
    }

    /// <summary>X(k) = Σ x(n) e^(−2πi k n / period), in place. A row's length is a multiple of eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(Span<float> real, Span<float> imaginary) =>
        Transform<ForwardButterfly>(AsVectors(real), AsVectors(imaginary), Period);

    /// <summary>Undoes <see cref="Forward"/>, but for a factor of the period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(Span<float> real, Span<float> imaginary) =>
        Transform<BackwardButterfly>(AsVectors(real), AsVectors(imaginary), Period);

    private static Span<Vector<float>> AsVectors(Span<float> values) =>
        MemoryMarshal.Cast<float, Vector<float>>(values);

    /// <summary>Depth first, so that the halves come to fit in cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transform<T>(Span<Vector<float>> real, Span<Vector<float>> imaginary, int length)
        where T : struct, IButterfly
    {
        var half = real.Length / 2;
        if (T.SplitsFirst)
            Combine<T>(real, imaginary[..real.Length], length);
        if (length > 2)
        {
            Transform<T>(real[..half], imaginary[..half], length / 2);
            Transform<T>(real[half..], imaginary[half..], length / 2);
        }

        if (!T.SplitsFirst)
            Combine<T>(real, imaginary[..real.Length], length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Combine<T>(Span<Vector<float>> real, Span<Vector<float>> imaginary, int length)
        where T : struct, IButterfly
    {
        int half = real.Length / 2;
        int shift = BitOperations.Log2((uint)length);
        int width = real.Length >> shift;
        int step = Period >> shift;
        ref var re = ref MemoryMarshal.GetReference(real);
        ref var im = ref MemoryMarshal.GetReference(imaginary);
        for (var n = 0; n < length / 2; n++)
        {
            Vector<float> cos = new(cosines[n * step]);
            Vector<float> sin = new(sines[n * step]);
            for (var i = 0; i < width; i++)
            {
                T.Apply(ref re, ref im, ref Unsafe.Add(ref re, half), ref Unsafe.Add(ref im, half), cos, sin);
                re = ref Unsafe.Add(ref re, 1);
                im = ref Unsafe.Add(ref im, 1);
            }
        }
    }

    private interface IButterfly
    {
        static abstract bool SplitsFirst { get; }

        static abstract void Apply(
            ref Vector<float> aRe,
            ref Vector<float> aIm,
            ref Vector<float> bRe,
            ref Vector<float> bIm,
            Vector<float> cos,
            Vector<float> sin
        );
    }

    private readonly struct ForwardButterfly : IButterfly
    {
        public static bool SplitsFirst => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Apply(
            ref Vector<float> aRe,
            ref Vector<float> aIm,
            ref Vector<float> bRe,
            ref Vector<float> bIm,
            Vector<float> cos,
            Vector<float> sin
        )
        {
            Vector<float> re = aRe - bRe;
            Vector<float> im = aIm - bIm;
            aRe += bRe;
            aIm += bIm;
            bRe = re * cos + im * sin;
            bIm = im * cos - re * sin;
        }
    }

    private readonly struct BackwardButterfly : IButterfly
    {
        public static bool SplitsFirst => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Apply(
            ref Vector<float> aRe,
            ref Vector<float> aIm,
            ref Vector<float> bRe,
            ref Vector<float> bIm,
            Vector<float> cos,
            Vector<float> sin
        )
        {
            Vector<float> re = bRe * cos - bIm * sin;
            Vector<float> im = bIm * cos + bRe * sin;
            bRe = aRe - re;
            bIm = aIm - im;
            aRe += re;
            aIm += im;
        }
    }
}
