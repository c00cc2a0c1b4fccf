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
    private const int Narrowest = 8;
    private const int SolvedTogether = 32;

    private readonly Matrix real;
    private readonly Matrix? imaginary;
    private readonly int realRows;
    private readonly int[] pivots;

    public LuFactors(Matrix matrix, CancellationToken cancellation = default)
        : this(matrix, null, matrix.Rows, cancellation) { }

    /// <param name="realRows">
    /// So many leading rows have no imaginary part, and are regular in their own columns. That saves work.
    /// </param>
    public LuFactors(Matrix real, Matrix? imaginary, int realRows, CancellationToken cancellation = default)
    {
        (this.real, this.imaginary, this.realRows, pivots) = (real, imaginary, realRows, new int[real.Rows]);
        Factorise(new Extent(0, Size), cancellation);
    }

    public int Size => pivots.Length;

    public long Bytes => real.Bytes + (imaginary?.Bytes ?? 0);

    /// <summary>Replaces the right-hand side, which is complex if the matrix is, by the solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Parts rightSide)
    {
        var x = Parts.Cleared(new float[rightSide.Count * real.Stride], real.Stride, rightSide.Count);
        for (var part = 0; part < x.Count; part++)
            rightSide[part][..Size].CopyTo(x[part]);
        Interchange(x, new Extent(0, Size));
        var last = (Size - 1) / SolvedTogether * SolvedTogether;
        for (var first = 0; first <= last; first += SolvedTogether)
        {
            var block = new Extent(first, Math.Min(SolvedTogether, Size - first));
            Fetch(block);
            Eliminate(x, block);
            if (first < last)
                SubtractColumns(x, new Extent(block.End, real.Stride - block.End), block);
        }

        for (var first = last; first >= 0; first -= SolvedTogether)
        {
            var block = new Extent(first, Math.Min(SolvedTogether, Size - first));
            Fetch(block);
            for (var j = block.End - 1; j >= first; j--)
            {
                DivideByPivot(x, new Extent(j, 1), j);
                SubtractColumn(x, new Extent(first, j - first), j);
            }

            SubtractColumns(x, new Extent(0, first), block);
        }

        for (var part = 0; part < x.Count; part++)
            x[part][..Size].CopyTo(rightSide[part]);
    }

    /// <summary>
    /// A block on the diagonal is a short piece of each column, which the processor would otherwise wait for in turn.
    /// </summary>
    private void Fetch(Extent block)
    {
        Fetch(real, block);
        if (imaginary is not null && block.End > realRows)
            Fetch(imaginary, block);
    }

    private static void Fetch(Matrix matrix, Extent block)
    {
        for (var j = block.Start; j < block.End; j++)
        {
            for (var i = 0; i <= SolvedTogether; i += Lanes.Widest)
                Vectors.Prefetch(ref matrix[block.Start, j], i);
        }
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
        for (var j = right.Start; j < right.End; j++)
            Interchange(Column(j), left);
        SolveLower(left, right);
        SubtractProduct(new Extent(right.Start, Size - right.Start), left, right);
        Factorise(right, cancellation);
        for (var j = left.Start; j < left.End; j++)
            Interchange(Column(j), right);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FactoriseNarrow(Extent columns)
    {
        for (var j = columns.Start; j < columns.End; j++)
        {
            pivots[j] = Pivot(j);
            for (var k = columns.Start; k < columns.End; k++)
                Interchange(Column(k), new Extent(j, 1));
            var below = new Extent(j + 1, Size - j - 1);
            DivideByPivot(Column(j), below, j);
            for (var k = j + 1; k < columns.End; k++)
                SubtractColumn(Column(k), below, j);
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveLower(Extent rows, Extent columns)
    {
        if (rows.Count <= Narrowest)
        {
            for (var j = columns.Start; j < columns.End; j++)
                Eliminate(Column(j), rows);
            return;
        }

        var (upper, lower) = Halve(rows);
        SolveLower(upper, columns);
        SubtractProduct(lower, upper, columns);
        SolveLower(lower, columns);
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

    /// <summary>x[rows] = L[rows, rows]⁻¹ x[rows], for a few rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(Parts x, Extent rows)
    {
        var re = x.Real.Slice(rows.Start, rows.Count);
        var im = rows.End <= realRows ? default : x.Imaginary.Slice(rows.Start, rows.Count);
        for (var j = 0; j < re.Length - 1; j++)
        {
            var lowerRe = real.Column(rows.Start + j).Slice(rows.Start, re.Length);
            if (im.IsEmpty)
            {
                for (var i = j + 1; i < re.Length; i++)
                    re[i] -= lowerRe[i] * re[j];
                continue;
            }

            var lowerIm = imaginary!.Column(rows.Start + j).Slice(rows.Start, re.Length);
            float a = re[j];
            float b = im[j];
            for (var i = j + 1; i < re.Length; i++)
            {
                re[i] = re[i] - (lowerRe[i] * a - lowerIm[i] * b);
                im[i] = im[i] - (lowerRe[i] * b + lowerIm[i] * a);
            }
        }

        if (im.IsEmpty && x.Count == 2 && x.Imaginary.Slice(rows.Start, rows.Count).ContainsAnyExcept(0))
            Eliminate(x.Imaginary, rows);
    }

    /// <summary>x[rows] −= A[rows, j] x[j].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractColumn(Parts x, Extent rows, int j)
    {
        for (var part = 0; part < x.Count; part++)
        {
            var target = x[part].Slice(rows.Start, rows.Count);
            Vectors.AddScaled(target, -x[part][j], real.Column(j)[rows.Start..]);
            if (imaginary is not null)
                Vectors.AddScaled(target, (1 - 2 * part) * x[1 - part][j], imaginary.Column(j)[rows.Start..]);
        }
    }

    /// <summary>x[rows] −= A[rows, columns] x[columns], for rows that are whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractColumns(Parts x, Extent rows, Extent columns)
    {
        var factors = Parts.Cleared(stackalloc float[2 * SolvedTogether], columns.Count, x.Count);
        for (var part = 0; part < x.Count; part++)
            Vectors.AddScaled(factors[part], -1, x[part][columns.Start..]);
        real.MultiplyAdd(rows, columns, factors, x.From(rows.Start));

        var first = Math.Max(rows.Start, realRows / Lanes.Widest * Lanes.Widest);
        if (imaginary is null || first >= rows.End)
            return;

        // −i (a + i b) = b − i a.
        x.Imaginary.Slice(columns.Start, columns.Count).CopyTo(factors.Imaginary);
        imaginary.MultiplyAdd(
            new Extent(first, rows.End - first),
            columns,
            new Parts(factors.Imaginary, factors.Real),
            x.From(first)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DivideByPivot(Parts x, Extent rows, int j)
    {
        var inverse = 1 / new Complex(real[j, j], imaginary?[j, j] ?? 0);
        float a = (float)inverse.Real;
        float b = (float)inverse.Imaginary;
        var re = x.Real.Slice(rows.Start, rows.Count);
        if (x.Count == 1)
            TensorPrimitives.Multiply(re, a, re);
        var im = x.Count == 1 ? default : x.Imaginary.Slice(rows.Start, rows.Count);
        for (var i = 0; i < im.Length; i++)
            (re[i], im[i]) = (re[i] * a - im[i] * b, re[i] * b + im[i] * a);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interchange(Parts x, Extent rows)
    {
        for (var part = 0; part < x.Count; part++)
        {
            var values = x[part];
            for (var i = rows.Start; i < rows.End; i++)
                (values[i], values[pivots[i]]) = (values[pivots[i]], values[i]);
        }
    }

    private Parts Column(int j) => new(real.Column(j), imaginary is null ? default : imaginary.Column(j));

    private (Extent First, Extent Second) Halve(Extent whole)
    {
        var half =
            whole.Start < realRows && realRows < whole.End
                ? realRows - whole.Start
                : (whole.Count / 2 + Narrowest - 1) / Narrowest * Narrowest;
        return (new Extent(whole.Start, half), new Extent(whole.Start + half, whole.Count - half));
    }
}
