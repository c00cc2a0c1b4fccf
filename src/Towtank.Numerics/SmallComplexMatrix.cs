using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Towtank.Numerics;

/// <summary>What becomes of the values that a product is written over.</summary>
internal enum Accumulation
{
    Replace,
    Add,
}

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

    /// <summary>All the entries, to be added or scaled together.</summary>
    public Span<float> Values => values;

    public Complex this[int row, int column] => new(Real(column)[row], Imaginary(column)[row]);

    /// <summary>The sum of the entries' squared sizes, which bounds the square of every eigenvalue's.</summary>
    public float SquaredNorm() => TensorPrimitives.SumOfSquares<float>(values);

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

    /// <summary>
    /// y = A[:, columns] x + y, or without the last term, for a batch in which each real part is followed by its
    /// imaginary part. y may be x.
    /// </summary>
    /// <param name="work">Holds two columns of this matrix for each complex vector.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(Extent columns, MatrixView x, MatrixView y, Span<float> work, Accumulation accumulation)
    {
        var height = 2 * size;
        var parts = work.Length / height;
        work.Clear();
        var own = new MatrixView(values[(columns.Start * height)..], height);
        new BatchProduct(height, columns.Count, parts).Add(new MatrixView(work, height), own, x);

        // A x = A Re x + i A Im x.
        nint lanes = size / Vector<float>.Count;
        for (var part = 0; part < parts; part += 2)
        {
            ref var byReal = ref Unsafe.As<float, Vector<float>>(ref work[part * height]);
            ref var byRealIm = ref Unsafe.Add(ref byReal, lanes);
            ref var re = ref Unsafe.As<float, Vector<float>>(ref y.From(0, part).Corner(size, 1));
            ref var im = ref Unsafe.As<float, Vector<float>>(ref y.From(0, part + 1).Corner(size, 1));
            for (nint i = 0; i < lanes; i++)
            {
                var byImaginary = ComplexLanes.Load(ref byReal, ref byRealIm, 2 * lanes + i);
                var product = ComplexLanes.Load(ref byReal, ref byRealIm, i).PlusITimes(byImaginary);
                if (accumulation == Accumulation.Add)
                    product += ComplexLanes.Load(ref re, ref im, i);
                product.Store(ref re, ref im, i);
            }
        }
    }

    /// <summary>This matrix = a b, or += a b. It may be either of them.</summary>
    /// <param name="work">Holds two such matrices.</param>
    public void SetProduct(SmallComplexMatrix a, SmallComplexMatrix b, Span<float> work, Accumulation accumulation) =>
        a.Multiply(
            new Extent(0, size),
            new MatrixView(b.values, size),
            new MatrixView(values, size),
            work[..(2 * values.Length)],
            accumulation
        );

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
            {
                var own = values[start + k];
                values[start + k] = values[start + pivots[k]];
                values[start + pivots[k]] = own;
            }
        }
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
