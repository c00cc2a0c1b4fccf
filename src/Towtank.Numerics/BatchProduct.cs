using System.Runtime.CompilerServices;

namespace Towtank.Numerics;

/// <summary>
/// A matrix times a few vectors at once. The matrix is read from memory once, as it lies, so a batch of eight costs
/// little more than one vector.
/// </summary>
/// <param name="rows">A multiple of <see cref="Lanes.Widest"/>.</param>
/// <param name="inner">The matrix's columns.</param>
internal readonly struct BatchProduct(int rows, int inner, int vectors)
{
    // The matrix is swept in panels of so many columns, and the next panel is fetched meanwhile. A tall panel is kept
    // thin so that two of them fit in the second-level cache.
    private const int TallRows = 256;
    private const int TallDepth = 16;
    private const int ShortDepth = 48;

    /// <summary>Whether the panel before this one is wanted next, as in back-substitution.</summary>
    public bool SweepsBackwards { get; init; }

    /// <summary>sum += matrix × batch.</summary>
    public void Add(MatrixView sum, MatrixView matrix, MatrixView batch)
    {
        if (Lanes.AreWide)
            Add<WideLanes>(sum, matrix, batch);
        else
            Add<NativeLanes>(sum, matrix, batch);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add<T>(MatrixView sum, MatrixView matrix, MatrixView batch)
        where T : struct, ILanes<T>
    {
        if (rows == 0 || inner == 0)
            return;
        ref var sums = ref sum.Corner(rows, vectors);
        ref var entries = ref matrix.Corner(rows, inner);
        ref var factors = ref batch.Corner(inner, vectors);
        var panel = matrix.Stride > TallRows ? TallDepth : ShortDepth;
        for (var k = 0; k < inner; k += panel)
        {
            var depth = Math.Min(panel, inner - k);
            var toNextPanel = (SweepsBackwards ? -depth : depth) * (nint)matrix.Stride;
            var tile = new Tile(depth, matrix.Stride, batch.Stride, sum.Stride, toNextPanel);
            ref var left = ref Unsafe.Add(ref entries, k * (nint)matrix.Stride);
            ref var right = ref Unsafe.Add(ref factors, k);
            var row = 0;
            for (; row + 2 * T.Count <= rows; row += 2 * T.Count)
                AddRows<T, Two>(tile, ref Unsafe.Add(ref sums, row), ref Unsafe.Add(ref left, row), ref right);
            if (row < rows)
                AddRows<T, One>(tile, ref Unsafe.Add(ref sums, row), ref Unsafe.Add(ref left, row), ref right);
        }
    }

    /// <summary>Covers the batch with tiles of six, four, two and one vectors. Eight are taken as two fours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRows<T, THeight>(in Tile tile, ref float sum, ref float left, ref float right)
        where T : struct, ILanes<T>
        where THeight : struct, ISize
    {
        for (var done = 0; done < vectors;)
        {
            ref var sums = ref Unsafe.Add(ref sum, done * tile.SumStride);
            ref var factors = ref Unsafe.Add(ref right, done * tile.RightStride);
            done += (vectors - done) switch
            {
                1 => tile.Add<T, THeight, One>(ref sums, ref left, ref factors),
                2 or 3 => tile.Add<T, THeight, Two>(ref sums, ref left, ref factors),
                4 or 5 or 8 => tile.Add<T, THeight, Four>(ref sums, ref left, ref factors),
                _ => tile.Add<T, THeight, Six>(ref sums, ref left, ref factors),
            };
        }
    }

    /// <summary>A number that the compiler knows, so that each shape of tile gets its own code.</summary>
    private interface ISize
    {
        static abstract int Value { get; }
    }

    private readonly struct One : ISize
    {
        public static int Value => 1;
    }

    private readonly struct Two : ISize
    {
        public static int Value => 2;
    }

    private readonly struct Four : ISize
    {
        public static int Value => 4;
    }

    private readonly struct Six : ISize
    {
        public static int Value => 6;
    }

    /// <summary>Up to two vectors of rows by six columns of sums, which are kept in registers.</summary>
    private readonly record struct Tile(int Depth, nint LeftStride, nint RightStride, nint SumStride, nint ToNextPanel)
    {
        /// <returns>The tile's width.</returns>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        public int Add<T, THeight, TWidth>(ref float sum, ref float left, ref float right)
            where T : struct, ILanes<T>
            where THeight : struct, ISize
            where TWidth : struct, ISize
        {
            TileColumn<T, THeight> first = default;
            TileColumn<T, THeight> second = default;
            TileColumn<T, THeight> third = default;
            TileColumn<T, THeight> fourth = default;
            TileColumn<T, THeight> fifth = default;
            TileColumn<T, THeight> sixth = default;
            var down = LeftStride;
            var across = RightStride;
            var ahead = ToNextPanel;
            for (var k = Depth; k > 0; k--)
            {
                var upper = T.Load(ref left, 0);
                var lower = THeight.Value > 1 ? T.Load(ref left, T.Count) : default;
                Vectors.Prefetch(ref left, ahead);
                if (THeight.Value * T.Count > Lanes.Widest)
                    Vectors.Prefetch(ref left, ahead + Lanes.Widest);
                first.Accumulate(upper, lower, right);
                if (TWidth.Value > 1)
                    second.Accumulate(upper, lower, Unsafe.Add(ref right, across));
                if (TWidth.Value > 2)
                {
                    third.Accumulate(upper, lower, Unsafe.Add(ref right, 2 * across));
                    fourth.Accumulate(upper, lower, Unsafe.Add(ref right, 3 * across));
                }

                if (TWidth.Value > 4)
                {
                    fifth.Accumulate(upper, lower, Unsafe.Add(ref right, 4 * across));
                    sixth.Accumulate(upper, lower, Unsafe.Add(ref right, 5 * across));
                }

                left = ref Unsafe.Add(ref left, down);
                right = ref Unsafe.Add(ref right, 1);
            }

            first.AddTo(ref sum);
            if (TWidth.Value > 1)
                second.AddTo(ref Unsafe.Add(ref sum, SumStride));
            if (TWidth.Value > 2)
            {
                third.AddTo(ref Unsafe.Add(ref sum, 2 * SumStride));
                fourth.AddTo(ref Unsafe.Add(ref sum, 3 * SumStride));
            }

            if (TWidth.Value > 4)
            {
                fifth.AddTo(ref Unsafe.Add(ref sum, 4 * SumStride));
                sixth.AddTo(ref Unsafe.Add(ref sum, 5 * SumStride));
            }

            return TWidth.Value;
        }
    }

    private struct TileColumn<T, THeight>
        where T : struct, ILanes<T>
        where THeight : struct, ISize
    {
        private T upperSum;
        private T lowerSum;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Accumulate(T upper, T lower, float factor)
        {
            var all = T.All(factor);
            upperSum = T.MultiplyAdd(upper, all, upperSum);
            if (THeight.Value > 1)
                lowerSum = T.MultiplyAdd(lower, all, lowerSum);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void AddTo(ref float target)
        {
            T.Store(T.Load(ref target, 0) + upperSum, ref target, 0);
            if (THeight.Value > 1)
                T.Store(T.Load(ref target, T.Count) + lowerSum, ref target, T.Count);
        }
    }
}
