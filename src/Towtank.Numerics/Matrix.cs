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

    /// <summary>A column and the next, as the real and imaginary parts of one vector of a batch.</summary>
    public Parts ComplexColumn(int vector) => new(Column(2 * vector), Column(2 * vector + 1));

    public MatrixView From(int row, int column = 0) => new(Values.AsSpan(column * Stride + row), Stride);

    /// <summary>The first columns, which share this matrix's values.</summary>
    public Matrix Leading(int count) => new(rows, count, values);

    public void Clear() => Values.AsSpan(0, columns * Stride).Clear();

    /// <summary>y += A x for so many vectors. Each y holds <see cref="Stride"/> values.</summary>
    public void MultiplyAdd(MatrixView x, MatrixView y, int vectors)
    {
        if (vectors == 1)
            MultiplyAdd(x.Values, y.Values);
        else
            new BatchProduct(Stride, columns, vectors).Add(y, From(0), x);
    }

    /// <summary>
    /// y += A x. <paramref name="y"/> holds <see cref="Stride"/> values, and those past the last row stay as they are.
    /// Memory sets the pace. Four columns a quarter of the matrix apart are four steady streams, which the processor
    /// fetches ahead far better than four neighbouring columns.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void MultiplyAdd(ReadOnlySpan<float> x, Span<float> y)
    {
        var sums = MemoryMarshal.Cast<float, Vector<float>>(y[..Stride]);
        var quarter = columns / 4;
        nint apart = quarter * (Stride / Vector<float>.Count);
        for (var j = 0; j < quarter; j++)
        {
            Vector<float> x0 = new(x[j]);
            Vector<float> x1 = new(x[j + quarter]);
            Vector<float> x2 = new(x[j + 2 * quarter]);
            Vector<float> x3 = new(x[j + 3 * quarter]);
            ref var entry = ref Unsafe.As<float, Vector<float>>(ref this[0, j]);
            for (var i = 0; i < sums.Length; i++, entry = ref Unsafe.Add(ref entry, 1))
            {
                var sum = AddTwo(sums[i], entry, x0, Unsafe.Add(ref entry, apart), x1);
                sums[i] = AddTwo(sum, Unsafe.Add(ref entry, 2 * apart), x2, Unsafe.Add(ref entry, 3 * apart), x3);
            }
        }

        for (var j = 4 * quarter; j < columns; j++)
            Vectors.AddScaled(y[..Stride], x[j], Values.AsSpan(j * Stride));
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
