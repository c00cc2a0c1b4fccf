using System.Buffers;
using System.Runtime.CompilerServices;

namespace Towtank.Numerics;

/// <summary>
/// A product of blocks of matrices that have one shape. It makes up nearly all of an LU factorisation's work.
/// </summary>
internal readonly struct BlockProduct(Extent rows, Extent inner, Extent columns)
{
    // A packed block of these sizes stays in the second-level cache.
    private const int BlockRows = 256;
    private const int BlockDepth = 192;
    private const int TileColumns = 6;

    /// <summary>sum[rows, columns] += sign left[rows, inner] right[inner, columns].</summary>
    public void Add(Matrix sum, float sign, Matrix left, Matrix right)
    {
        if (Lanes.AreWide)
            Add<WideLanes>(sum, sign, left, right);
        else
            Add<NativeLanes>(sum, sign, left, right);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add<T>(Matrix sum, float sign, Matrix left, Matrix right)
        where T : struct, ILanes<T>
    {
        var tileRows = 2 * T.Count;
        var packed = ArrayPool<float>.Shared.Rent(BlockRows * BlockDepth);
        Span<int> offsets = stackalloc int[TileColumns];
        for (var k = inner.Start; k < inner.End; k += BlockDepth)
        {
            var depth = new Extent(k, Math.Min(BlockDepth, inner.End - k));
            for (var first = rows.Start; first < rows.End; first += BlockRows)
            {
                var height = Math.Min(BlockRows, rows.End - first);
                for (var i = 0; i < height; i += tileRows)
                    Pack<T>(
                        left,
                        sign,
                        new Extent(first + i, Math.Min(tileRows, height - i)),
                        depth,
                        ref packed[i * depth.Count]
                    );
                for (var j = columns.Start; j < columns.End; j += TileColumns)
                {
                    var width = Math.Min(TileColumns, columns.End - j);
                    for (var c = 0; c < TileColumns; c++)
                        offsets[c] = (j + Math.Min(c, width - 1)) * sum.Stride;
                    for (var i = 0; i < height; i += tileRows)
                        Tile<T>(
                            ref packed[i * depth.Count],
                            ref right.Values[k],
                            depth.Count,
                            ref sum.Values[first + i],
                            offsets,
                            width
                        );
                }
            }
        }

        ArrayPool<float>.Shared.Return(packed);
    }

    /// <summary>
    /// Copies a tile's rows to lie side by side. Missing rows are zero, so a short tile leaves what follows it
    /// unchanged.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack<T>(Matrix a, float sign, Extent rows, Extent depth, ref float packed)
        where T : struct, ILanes<T>
    {
        Span<float> signs = stackalloc float[2 * T.Count];
        signs[..rows.Count].Fill(sign);
        T upper = T.Load(ref signs[0], 0);
        T lower = T.Load(ref signs[0], T.Count);
        for (var k = 0; k < depth.Count; k++)
        {
            ref var column = ref a[rows.Start, depth.Start + k];
            T.Store(upper * T.Load(ref column, 0), ref packed, 2 * k * T.Count);
            T.Store(lower * T.Load(ref column, T.Count), ref packed, (2 * k + 1) * T.Count);
        }
    }

    /// <summary>Two vectors by six columns of sums, which with their operands fill AVX2's sixteen registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tile<T>(
        ref float packed,
        ref float right,
        int depth,
        ref float sum,
        ReadOnlySpan<int> offsets,
        int width
    )
        where T : struct, ILanes<T>
    {
        T a0 = default;
        T a1 = default;
        T a2 = default;
        T a3 = default;
        T a4 = default;
        T a5 = default;
        T b0 = default;
        T b1 = default;
        T b2 = default;
        T b3 = default;
        T b4 = default;
        T b5 = default;
        nint o0 = offsets[0];
        nint o1 = offsets[1];
        nint o2 = offsets[2];
        nint o3 = offsets[3];
        nint o4 = offsets[4];
        nint o5 = offsets[5];
        for (var k = depth; k > 0; k--)
        {
            T upper = T.Load(ref packed, 0);
            T lower = T.Load(ref packed, T.Count);
            Accumulate(upper, lower, Unsafe.Add(ref right, o0), ref a0, ref b0);
            Accumulate(upper, lower, Unsafe.Add(ref right, o1), ref a1, ref b1);
            Accumulate(upper, lower, Unsafe.Add(ref right, o2), ref a2, ref b2);
            Accumulate(upper, lower, Unsafe.Add(ref right, o3), ref a3, ref b3);
            Accumulate(upper, lower, Unsafe.Add(ref right, o4), ref a4, ref b4);
            Accumulate(upper, lower, Unsafe.Add(ref right, o5), ref a5, ref b5);
            packed = ref Unsafe.Add(ref packed, 2 * T.Count);
            right = ref Unsafe.Add(ref right, 1);
        }

        AddTo(ref Unsafe.Add(ref sum, o0), a0, b0);
        if (width > 1)
            AddTo(ref Unsafe.Add(ref sum, o1), a1, b1);
        if (width > 2)
            AddTo(ref Unsafe.Add(ref sum, o2), a2, b2);
        if (width > 3)
            AddTo(ref Unsafe.Add(ref sum, o3), a3, b3);
        if (width > 4)
            AddTo(ref Unsafe.Add(ref sum, o4), a4, b4);
        if (width > 5)
            AddTo(ref Unsafe.Add(ref sum, o5), a5, b5);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo<T>(ref float target, T upper, T lower)
        where T : struct, ILanes<T>
    {
        T.Store(T.Load(ref target, 0) + upper, ref target, 0);
        T.Store(T.Load(ref target, T.Count) + lower, ref target, T.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate<T>(T upper, T lower, float factor, ref T upperSum, ref T lowerSum)
        where T : struct, ILanes<T>
    {
        var all = T.All(factor);
        upperSum = T.MultiplyAdd(upper, all, upperSum);
        lowerSum = T.MultiplyAdd(lower, all, lowerSum);
    }
}
