using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Towtank.Numerics;

/// <summary>A dense single-precision matrix, stored by columns that are padded with zeros to whole vectors.</summary>
internal sealed class Matrix(int rows, int columns, float[] values)
{
    public Matrix(int rows, int columns)
        : this(rows, columns, new float[Length(rows, columns)]) { }

    public int Rows => rows;

    public int Columns => columns;

    /// <summary>The distance between columns.</summary>
    public int Stride { get; } = Lanes.Padded(rows);

    /// <summary>The columns end to end, and some slack so that a kernel may overrun the last.</summary>
    public float[] Values => values;

    public long Bytes => Values.LongLength * sizeof(float);

    public ref float this[int row, int column] => ref Values[column * Stride + row];

    /// <summary>
    /// For a caller that will write every entry, and zeros in each column's padding. It saves a pass through memory.
    /// </summary>
    public static Matrix Unfilled(int rows, int columns)
    {
        var values = GC.AllocateUninitializedArray<float>(Length(rows, columns));
        values.AsSpan(Length(rows, columns) - Length(0, 0)).Clear();
        return new Matrix(rows, columns, values);
    }

    public Span<float> Column(int column) => Values.AsSpan(column * Stride, rows);

    /// <summary>
    /// y += A x. <paramref name="y"/> holds <see cref="Stride"/> values, and those past the last row stay as they are.
    /// </summary>
    public void MultiplyAdd(ReadOnlySpan<float> x, Span<float> y) =>
        MultiplyAdd(new Extent(0, Stride), new Extent(0, columns), x, y);

    /// <summary>The same for each part.</summary>
    public void MultiplyAddParts(Parts x, Parts y) => MultiplyAdd(new Extent(0, Stride), new Extent(0, columns), x, y);

    /// <summary>The same for a block, whose rows are whole vectors. Both views begin where the block does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void MultiplyAdd(Extent down, Extent across, Parts x, Parts y)
    {
        if (x.Count == 1)
        {
            MultiplyAdd(down, across, (ReadOnlySpan<float>)x.Real, y.Real);
            return;
        }

        var sumsRe = MemoryMarshal.Cast<float, Vector<float>>(y.Real[..down.Count]);
        var sumsIm = MemoryMarshal.Cast<float, Vector<float>>(y.Imaginary[..down.Count])[..sumsRe.Length];
        ReadOnlySpan<float> re = x.Real;
        ReadOnlySpan<float> im = x.Imaginary;
        var quarter = across.Count / 4;
        nint apart = quarter * (Stride / Vector<float>.Count);
        for (var j = 0; j < quarter; j++)
        {
            Vector<float> re0 = new(re[j]);
            Vector<float> re1 = new(re[j + quarter]);
            Vector<float> re2 = new(re[j + 2 * quarter]);
            Vector<float> re3 = new(re[j + 3 * quarter]);
            Vector<float> im0 = new(im[j]);
            Vector<float> im1 = new(im[j + quarter]);
            Vector<float> im2 = new(im[j + 2 * quarter]);
            Vector<float> im3 = new(im[j + 3 * quarter]);
            ref var entry = ref Unsafe.As<float, Vector<float>>(ref this[down.Start, across.Start + j]);
            for (var i = 0; i < sumsRe.Length; i++, entry = ref Unsafe.Add(ref entry, 1))
            {
                Vector<float> a0 = entry;
                Vector<float> a1 = Unsafe.Add(ref entry, apart);
                Vector<float> a2 = Unsafe.Add(ref entry, 2 * apart);
                Vector<float> a3 = Unsafe.Add(ref entry, 3 * apart);
                sumsRe[i] = AddTwo(AddTwo(sumsRe[i], a0, re0, a1, re1), a2, re2, a3, re3);
                sumsIm[i] = AddTwo(AddTwo(sumsIm[i], a0, im0, a1, im1), a2, im2, a3, im3);
            }
        }

        var rest = new Extent(across.Start + 4 * quarter, across.Count % 4);
        MultiplyAdd(down, rest, re[(4 * quarter)..], y.Real);
        MultiplyAdd(down, rest, im[(4 * quarter)..], y.Imaginary);
    }

    /// <summary>
    /// Memory sets the pace. Four columns a quarter of the matrix apart are four steady streams, which the processor
    /// fetches ahead far better than four neighbouring columns.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void MultiplyAdd(Extent down, Extent across, ReadOnlySpan<float> x, Span<float> y)
    {
        var sums = MemoryMarshal.Cast<float, Vector<float>>(y[..down.Count]);
        var quarter = across.Count / 4;
        nint apart = quarter * (Stride / Vector<float>.Count);
        for (var j = 0; j < quarter; j++)
        {
            Vector<float> x0 = new(x[j]);
            Vector<float> x1 = new(x[j + quarter]);
            Vector<float> x2 = new(x[j + 2 * quarter]);
            Vector<float> x3 = new(x[j + 3 * quarter]);
            ref var entry = ref Unsafe.As<float, Vector<float>>(ref this[down.Start, across.Start + j]);
            for (var i = 0; i < sums.Length; i++, entry = ref Unsafe.Add(ref entry, 1))
            {
                var sum = AddTwo(sums[i], entry, x0, Unsafe.Add(ref entry, apart), x1);
                sums[i] = AddTwo(sum, Unsafe.Add(ref entry, 2 * apart), x2, Unsafe.Add(ref entry, 3 * apart), x3);
            }
        }

        for (var j = 4 * quarter; j < across.Count; j++)
            Vectors.AddScaled(y[..down.Count], x[j], Values.AsSpan((across.Start + j) * Stride + down.Start));
    }

    private static int Length(int rows, int columns) => checked(Lanes.Padded(rows) * columns + 2 * Lanes.Widest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> AddTwo(
        Vector<float> sum,
        Vector<float> a,
        Vector<float> x,
        Vector<float> b,
        Vector<float> y
    ) => Vector.MultiplyAddEstimate(b, y, Vector.MultiplyAddEstimate(a, x, sum));
}
