using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Towtank.Numerics;

/// <summary>
/// A view of a small square complex matrix whose size is a multiple of eight. It is stored by columns, each as its real
/// parts followed by its imaginary parts.
/// </summary>
internal readonly ref struct SmallComplexMatrix(Span<float> storage, int size)
{
    private const int MaxOnStack = 16384;

    private readonly Span<float> values = storage[..Floats(size)];

    public static int Floats(int size) => 2 * size * size;

    public Span<float> Real(int column) => values.Slice(2 * column * size, size);

    public Span<float> Imaginary(int column) => values.Slice((2 * column + 1) * size, size);

    public void CopyTo(SmallComplexMatrix other) => values.CopyTo(other.values);

    /// <summary>The largest column sum of |Re| + |Im|: a bound on every eigenvalue's size.</summary>
    public float Norm()
    {
        var largest = 0f;
        for (var j = 0; j < size; j++)
            largest = Math.Max(largest, System.Numerics.Tensors.TensorPrimitives.SumOfMagnitudes<float>(Column(j)));
        return largest;
    }

    /// <summary>
    /// y += A x. These matrices lie end to end and are used in turn, so the next is fetched meanwhile.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void MultiplyAdd(ReadOnlySpan<float> xRe, ReadOnlySpan<float> xIm, Span<float> yRe, Span<float> yIm)
    {
        xRe = xRe[..size];
        xIm = xIm[..xRe.Length];
        var sumsRe = MemoryMarshal.Cast<float, Vector<float>>(yRe[..size]);
        var sumsIm = MemoryMarshal.Cast<float, Vector<float>>(yIm[..size]);
        var entries = MemoryMarshal.Cast<float, Vector<float>>(values);
        nint height = sumsRe.Length;
        nint next = values.Length;
        ref var start = ref values[0];
        for (var i = 0; i < sumsRe.Length; i++)
        {
            Vector<float> reRe = default;
            Vector<float> imIm = default;
            Vector<float> reIm = default;
            Vector<float> imRe = default;
            ref var entry = ref entries[i];
            for (var j = 0; j < xRe.Length; j++)
            {
                Vector<float> re = new(xRe[j]);
                Vector<float> im = new(xIm[j]);
                Vector<float> aRe = entry;
                Vector<float> aIm = Unsafe.Add(ref entry, height);
                reRe = Vector.MultiplyAddEstimate(aRe, re, reRe);
                imIm = Vector.MultiplyAddEstimate(aIm, im, imIm);
                reIm = Vector.MultiplyAddEstimate(aRe, im, reIm);
                imRe = Vector.MultiplyAddEstimate(aIm, re, imRe);
                entry = ref Unsafe.Add(ref entry, 2 * height);
                Vectors.Prefetch(ref start, next += 2 * Vector<float>.Count);
            }

            sumsRe[i] += reRe - imIm;
            sumsIm[i] += reIm + imRe;
        }
    }

    /// <summary>This matrix += a b.</summary>
    public void AddProduct(SmallComplexMatrix a, SmallComplexMatrix b)
    {
        if (Lanes.AreWide)
            AddProduct<WideLanes>(a, b);
        else
            AddProduct<NativeLanes>(a, b);
    }

    /// <summary>Four columns at a time, as a Re b + i (a Im b).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void AddProduct<T>(SmallComplexMatrix a, SmallComplexMatrix b)
        where T : struct, ILanes<T>
    {
        int half = size;
        int height = 2 * size;
        nint step = size;
        Span<float> byImaginary = stackalloc float[4 * height];
        for (var j = 0; j < half; j += 4)
        {
            for (var i = 0; i < height; i += T.Count)
            {
                ref var sum = ref values[j * height + i];
                T re0 = T.Load(ref sum, 0);
                T re1 = T.Load(ref sum, height);
                T re2 = T.Load(ref sum, 2 * height);
                T re3 = T.Load(ref sum, 3 * height);
                T im0 = default;
                T im1 = default;
                T im2 = default;
                T im3 = default;
                ref float left = ref a.values[i];
                ref float right = ref b.values[j * height];
                for (
                    nint k = half;
                    k > 0;
                    k--, left = ref Unsafe.Add(ref left, 2 * step), right = ref Unsafe.Add(ref right, 1)
                )
                {
                    var entry = T.Load(ref left, 0);
                    Accumulate(entry, right, Unsafe.Add(ref right, step), ref re0, ref im0);
                    Accumulate(
                        entry,
                        Unsafe.Add(ref right, 2 * step),
                        Unsafe.Add(ref right, 3 * step),
                        ref re1,
                        ref im1
                    );
                    Accumulate(
                        entry,
                        Unsafe.Add(ref right, 4 * step),
                        Unsafe.Add(ref right, 5 * step),
                        ref re2,
                        ref im2
                    );
                    Accumulate(
                        entry,
                        Unsafe.Add(ref right, 6 * step),
                        Unsafe.Add(ref right, 7 * step),
                        ref re3,
                        ref im3
                    );
                }

                Store(ref sum, height, re0, re1, re2, re3);
                Store(ref byImaginary[i], height, im0, im1, im2, im3);
            }

            for (var c = 0; c < 4; c++)
            {
                Vectors.AddScaled(Real(j + c), -1, byImaginary[(c * height + half)..]);
                Vectors.AddScaled(Imaginary(j + c), 1, byImaginary[(c * height)..]);
            }
        }
    }

    /// <summary>This matrix += a real one, stored by columns, with each row times its complex scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void AddScaledRows(Parts scales, ReadOnlySpan<float> real)
    {
        var re = MemoryMarshal.Cast<float, Vector<float>>(scales.Real[..size]);
        var im = MemoryMarshal.Cast<float, Vector<float>>(scales.Imaginary[..size])[..re.Length];
        ref var entry = ref Unsafe.As<float, Vector<float>>(ref MemoryMarshal.GetReference(real[..(size * size)]));
        ref var sum = ref Unsafe.As<float, Vector<float>>(ref values[0]);
        for (var j = size; j > 0; j--, sum = ref Unsafe.Add(ref sum, re.Length))
        {
            for (var i = 0; i < re.Length; i++, entry = ref Unsafe.Add(ref entry, 1), sum = ref Unsafe.Add(ref sum, 1))
            {
                var value = entry;
                sum = Vector.MultiplyAddEstimate(value, re[i], sum);
                Unsafe.Add(ref sum, re.Length) = Vector.MultiplyAddEstimate(
                    value,
                    im[i],
                    Unsafe.Add(ref sum, re.Length)
                );
            }
        }
    }

    public void Clear() => values.Clear();

    /// <summary>Inverts in place, by Gauss–Jordan elimination on columns with pivoting.</summary>
    [SkipLocalsInit]
    public void Invert()
    {
        // Every entry is stored once for each column, and a store across two cache lines takes twice as long.
        var work =
            values.Length <= MaxOnStack ? Vectors.Aligned(stackalloc float[values.Length + Lanes.Widest]) : values;
        values.CopyTo(work);
        if (Lanes.AreWide)
            new SmallComplexMatrix(work, size).Invert<WideLanes>();
        else
            new SmallComplexMatrix(work, size).Invert<NativeLanes>();
        work.CopyTo(values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Invert<T>()
        where T : struct, ILanes<T>
    {
        Span<int> pivots = stackalloc int[size];
        var both = Vectors.Aligned(stackalloc float[4 * size + Lanes.Widest]);
        Span<float> pivot = both[..(2 * size)];
        Span<float> timesI = both[(2 * size)..];
        for (var k = 0; k < size; k++)
        {
            pivots[k] = LargestInRow(k);
            Column(pivots[k]).CopyTo(timesI);
            Column(k).CopyTo(Column(pivots[k]));

            var inverse = 1 / new Complex(timesI[k], timesI[size + k]);
            timesI[k] = 1;
            timesI[size + k] = 0;
            Scale(timesI, (float)inverse.Real, (float)inverse.Imaginary, pivot);
            pivot.CopyTo(Column(k));

            // With one more in the pivot's place, the update also replaces row k, and no entry need be cleared first.
            pivot[k] += 1;
            Scale(pivot, 0, 1, timesI);
            SubtractFromOthers<T>(k, pivot, timesI);
        }

        for (var k = size - 1; k >= 0; k--)
        {
            for (var start = 0; pivots[k] != k && start < values.Length; start += size)
                (values[start + k], values[start + pivots[k]]) = (values[start + pivots[k]], values[start + k]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate<T>(T entry, float real, float imaginary, ref T byReal, ref T byImaginary)
        where T : struct, ILanes<T>
    {
        byReal = T.MultiplyAdd(entry, T.All(real), byReal);
        byImaginary = T.MultiplyAdd(entry, T.All(imaginary), byImaginary);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T>(ref float first, int apart, T a, T b, T c, T d)
        where T : struct, ILanes<T>
    {
        T.Store(a, ref first, 0);
        T.Store(b, ref first, apart);
        T.Store(c, ref first, 2 * apart);
        T.Store(d, ref first, 3 * apart);
    }

    private Span<float> Column(int column) => values.Slice(2 * column * size, 2 * size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LargestInRow(int row)
    {
        var best = row;
        var largest = 0f;
        for (var j = row; j < size; j++)
        {
            var magnitude = Math.Abs(values[2 * j * size + row]) + Math.Abs(values[(2 * j + 1) * size + row]);
            if (magnitude > largest)
            {
                best = j;
                largest = magnitude;
            }
        }

        return best;
    }

    /// <summary>From each column but the kth, takes the pivot's column times its own entry in row k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void SubtractFromOthers<T>(int k, Span<float> pivot, Span<float> timesI)
        where T : struct, ILanes<T>
    {
        int half = size;
        int height = 2 * size;
        ref float column = ref values[0];
        ref float plain = ref pivot[0];
        ref float turned = ref timesI[0];
        for (var j = 0; j < half; j++, column = ref Unsafe.Add(ref column, height))
        {
            if (j == k)
                continue;
            T re = T.All(-Unsafe.Add(ref column, k));
            T im = T.All(-Unsafe.Add(ref column, half + k));
            for (var i = 0; i < height; i += T.Count)
            {
                var sum = T.MultiplyAdd(T.Load(ref plain, i), re, T.Load(ref column, i));
                T.Store(T.MultiplyAdd(T.Load(ref turned, i), im, sum), ref column, i);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scale(ReadOnlySpan<float> column, float re, float im, Span<float> scaled)
    {
        for (var i = 0; i < size; i += Vector<float>.Count)
        {
            Vector<float> a = new(column[i..]);
            Vector<float> b = new(column[(size + i)..]);
            (a * re - b * im).CopyTo(scaled[i..]);
            (a * im + b * re).CopyTo(scaled[(size + i)..]);
        }
    }
}
