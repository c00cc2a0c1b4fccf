using System.Runtime.CompilerServices;

namespace Towtank.Numerics;

/// <summary>Columns that lie <see cref="Stride"/> apart, from some corner of a matrix onwards.</summary>
internal readonly ref struct MatrixView(Span<float> values, int stride)
{
    public Span<float> Values { get; } = values;

    public int Stride => stride;

    public bool IsEmpty => Values.IsEmpty;

    /// <summary>One vector as a single column.</summary>
    public static MatrixView Of(Span<float> vector) => new(vector, vector.Length);

    public MatrixView From(int row, int column = 0) => new(Values[(column * stride + row)..], stride);

    /// <summary>One column, and all that follows it.</summary>
    public Span<float> Column(int column) => Values[(column * stride)..];

    /// <summary>The corner. It checks once that a block of this size is there, so that a kernel need not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float Corner(int rows, int columns) => ref Values[..((columns - 1) * stride + rows)][0];
}
