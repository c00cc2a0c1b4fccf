using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Towtank.Numerics;

/// <summary>
/// The LU factors of a real or complex square matrix, by recursive halving with partial pivoting. The matrix is used
/// up, and a singular one gives solutions that are not finite. Threads may solve with the factors together.
/// </summary>
internal sealed class LuFactors
{
    // Halving stops at a panel of so many columns, which is factorised one column at a time.
    private const int Narrowest = 8;

    // Substitution takes so many columns at a time, which stay in the first-level cache.
    private const int ColumnsAtATime = 16;

    private const int Block = DiagonalBlock.MaxSize;

    private readonly Matrix real;
    private readonly Matrix? imaginary;
    private readonly int realRows;
    private readonly int[] pivots;
    private readonly Complex[] inversePivots;

    public LuFactors(Matrix matrix, CancellationToken cancellation = default)
        : this(matrix, null, matrix.Rows, cancellation) { }

    /// <param name="realRows">
    /// So many leading rows have no imaginary part, and are regular in their own columns. That saves work.
    /// </param>
    public LuFactors(Matrix real, Matrix? imaginary, int realRows, CancellationToken cancellation = default)
    {
        this.real = real;
        this.imaginary = imaginary;
        this.realRows = realRows;
        pivots = new int[real.Rows];
        inversePivots = new Complex[real.Rows];
        Factorise(new Extent(0, Size), cancellation);
    }

    public int Size => pivots.Length;

    public long Bytes => real.Bytes + (imaginary?.Bytes ?? 0);

    /// <summary>Replaces the right-hand side, which is complex if the matrix is, by the solution.</summary>
    public void Solve(Parts rightSide)
    {
        var batch = new Matrix(Size, rightSide.Count);
        for (var part = 0; part < rightSide.Count; part++)
            rightSide[part][..Size].CopyTo(batch.Column(part));
        Solve(batch);
        for (var part = 0; part < rightSide.Count; part++)
            batch.Column(part).CopyTo(rightSide[part]);
    }

    /// <summary>
    /// Replaces each column by its solution. For a complex matrix, each real part is followed by its imaginary part.
    /// </summary>
    public void Solve(Matrix batch)
    {
        Interchange(batch, new Extent(0, batch.Columns), new Extent(0, Size));
        var sides = imaginary is null ? batch.Columns : batch.Columns / 2;
        var factors = new float[Block * batch.Columns];
        for (var first = 0; first < Size; first += Block)
        {
            var block = BlockAt(first);
            Diagonal(block).SolveLower(RealParts(first), ImaginaryParts(first), sides);
            SubtractColumns(batch, new Extent(first + Block, real.Stride - first - Block), block, factors);
        }

        for (var first = real.Stride - Block; first >= 0; first -= Block)
        {
            var block = BlockAt(first);
            Diagonal(block).SolveUpper(RealParts(first), ImaginaryParts(first), sides, inversePivots.AsSpan(first));
            SubtractColumns(batch, new Extent(0, first), block, factors);
        }

        Extent BlockAt(int first) => new(first, Math.Min(Block, Size - first));

        MatrixView RealParts(int row) => new(batch.Values.AsSpan(row), batch.Columns / sides * batch.Stride);

        MatrixView ImaginaryParts(int row) => imaginary is null ? default : RealParts(row + batch.Stride);
    }

    /// <summary>batch[rows] −= A[rows, columns] batch[columns], for rows that are whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractColumns(Matrix batch, Extent rows, Extent columns, float[] factors)
    {
        for (var vector = 0; vector < batch.Columns; vector++)
            SetFactors(vector, -1, vector);
        Add(real, rows);

        var firstComplex = Math.Max(rows.Start, realRows / Block * Block);
        if (imaginary is null || firstComplex >= rows.End)
            return;

        // −i (a + i b) = b − i a.
        for (var vector = 0; vector < batch.Columns; vector += 2)
        {
            SetFactors(vector, 1, vector + 1);
            SetFactors(vector + 1, -1, vector);
        }

        Add(imaginary, new Extent(firstComplex, rows.End - firstComplex));

        void SetFactors(int vector, float sign, int from)
        {
            var own = factors.AsSpan(vector * Block, Block);
            own.Clear();
            Vectors.AddScaled(own, sign, batch.From(columns.Start, from).Values);
        }

        void Add(Matrix part, Extent down) =>
            new BatchProduct(down.Count, columns.Count, batch.Columns)
            {
                SweepsBackwards = down.Start < columns.Start,
            }.Add(batch.From(down.Start), part.From(down.Start, columns.Start), new MatrixView(factors, Block));
    }

    private void Factorise(Extent columns, CancellationToken cancellation)
    {
        if (columns.Count <= Narrowest)
        {
            FactoriseNarrow(columns);
            return;
        }

        cancellation.ThrowIfCancellationRequested();
        var (left, right) = Halve(columns);
        Factorise(left, cancellation);
        Interchange(right, left);
        SolveLower(left, right);
        SubtractProduct(new Extent(right.Start, Size - right.Start), left, right);
        Factorise(right, cancellation);
        Interchange(left, right);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FactoriseNarrow(Extent columns)
    {
        for (var j = columns.Start; j < columns.End; j++)
        {
            pivots[j] = Pivot(j);
            Interchange(columns, new Extent(j, 1));
            inversePivots[j] = 1 / Entry(j, j);
            var multipliers = Below(j, j);
            Vectors.Scale(multipliers, inversePivots[j]);
            for (var k = j + 1; k < columns.End; k++)
                Vectors.AddScaled(Below(j, k), -Entry(j, k), multipliers);
        }
    }

    /// <summary>
    /// The row that holds the column's largest part. Real rows pivot among themselves, and so stay real.
    /// </summary>
    private int Pivot(int j)
    {
        var best = j + TensorPrimitives.IndexOfMaxMagnitude<float>(real.Column(j)[j..(j < realRows ? realRows : Size)]);
        if (imaginary is null || j < realRows)
            return best;
        var other = j + TensorPrimitives.IndexOfMaxMagnitude<float>(imaginary.Column(j)[j..]);
        return Math.Abs(imaginary[other, j]) > Math.Abs(real[best, j]) ? other : best;
    }

    /// <summary>A[rows, columns] = L[rows, rows]⁻¹ A[rows, columns].</summary>
    private void SolveLower(Extent rows, Extent columns)
    {
        if (rows.Count > Block)
        {
            var (upper, lower) = Halve(rows);
            SolveLower(upper, columns);
            SubtractProduct(lower, upper, columns);
            SolveLower(lower, columns);
            return;
        }

        for (var j = columns.Start; j < columns.End; j += ColumnsAtATime)
        {
            var count = Math.Min(ColumnsAtATime, columns.End - j);
            Diagonal(rows).SolveLower(real.From(rows.Start, j), ImaginaryFrom(rows, j), count);
        }
    }

    /// <summary>A[rows, columns] −= A[rows, inner] A[inner, columns].</summary>
    private void SubtractProduct(Extent rows, Extent inner, Extent columns)
    {
        new BlockProduct(rows, inner, columns).Add(real, -1, real, real);
        if (imaginary is null || rows.End <= realRows)
            return;
        var first = Math.Max(rows.Start, realRows);
        var product = new BlockProduct(new Extent(first, rows.End - first), inner, columns);
        product.Add(imaginary, -1, imaginary, real);
        if (inner.End <= realRows)
            return;
        product.Add(imaginary, -1, real, imaginary);
        product.Add(real, 1, imaginary, imaginary);
    }

    private void Interchange(Extent columns, Extent rows)
    {
        Interchange(real, columns, rows);
        if (imaginary is not null && rows.End > realRows)
            Interchange(imaginary, columns, rows);
    }

    /// <summary>Swaps each of some rows with its pivot's row. Most rows are their own pivot's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interchange(Matrix matrix, Extent columns, Extent rows)
    {
        Span<int> moved = stackalloc int[rows.Count];
        var count = 0;
        for (var i = rows.Start; i < rows.End; i++)
        {
            if (pivots[i] != i)
                moved[count++] = i;
        }

        for (var j = columns.Start; count > 0 && j < columns.End; j++)
        {
            var column = matrix.Column(j);
            foreach (var row in moved[..count])
            {
                var own = column[row];
                column[row] = column[pivots[row]];
                column[pivots[row]] = own;
            }
        }
    }

    private Complex Entry(int row, int column) => new(real[row, column], imaginary?[row, column] ?? 0);

    private Parts Below(int row, int column) =>
        new(real.Column(column)[(row + 1)..], imaginary is null ? default : imaginary.Column(column)[(row + 1)..]);

    private DiagonalBlock Diagonal(Extent rows) =>
        new(real.From(rows.Start, rows.Start), ImaginaryFrom(rows, rows.Start), rows.Count);

    /// <summary>Empty where the rows are real.</summary>
    private MatrixView ImaginaryFrom(Extent rows, int column) =>
        imaginary is null || rows.End <= realRows ? default : imaginary.From(rows.Start, column);

    /// <summary>Splits where the real rows end, or else near the middle at a whole block.</summary>
    private (Extent First, Extent Second) Halve(Extent whole)
    {
        var grain = whole.Count > Block ? Block : Narrowest;
        var half =
            whole.Start < realRows && realRows < whole.End
                ? realRows - whole.Start
                : (whole.Count / 2 + grain - 1) / grain * grain;
        return (new Extent(whole.Start, half), new Extent(whole.Start + half, whole.Count - half));
    }
}
