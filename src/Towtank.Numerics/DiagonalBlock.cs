using System.Numerics;
using System.Runtime.CompilerServices;

namespace Towtank.Numerics;

/// <summary>
/// A small block on the diagonal of LU factors, and substitution with its two triangles. Each step is a whole vector of
/// rows, with the entries outside the triangle masked. So <see cref="MaxSize"/> rows must be there to read and write.
/// </summary>
/// <param name="imaginary">Empty for a real block.</param>
internal readonly ref struct DiagonalBlock(MatrixView real, MatrixView imaginary, int size)
{
    public const int MaxSize = Lanes.Widest;

    private readonly MatrixView real = real;
    private readonly MatrixView imaginary = imaginary;

    /// <summary>x = L⁻¹ x for some columns, where L has ones on its diagonal.</summary>
    /// <param name="xIm">May be empty if the block is real.</param>
    public void SolveLower(MatrixView xRe, MatrixView xIm, int columns)
    {
        for (var j = 0; j < size - 1; j++)
            SubtractColumn(j, new Extent(j + 1, size - j - 1), Complex.One, xRe, xIm, columns);
    }

    /// <summary>x = U⁻¹ x for some columns.</summary>
    public void SolveUpper(MatrixView xRe, MatrixView xIm, int columns, ReadOnlySpan<Complex> inversePivots)
    {
        for (var j = size - 1; j > 0; j--)
            SubtractColumn(j, new Extent(0, j), inversePivots[j], xRe, xIm, columns);
        for (var column = 0; column < columns; column++)
        {
            var re = xRe.Column(column)[..size];
            var im = xIm.IsEmpty ? default : xIm.Column(column)[..size];
            for (var i = 0; i < size; i++)
            {
                var scaled = inversePivots[i] * new Complex(re[i], im.IsEmpty ? 0 : im[i]);
                re[i] = (float)scaled.Real;
                if (!im.IsEmpty)
                    im[i] = (float)scaled.Imaginary;
            }
        }
    }

    /// <summary>x[rows] −= scale A[rows, j] x[j], in each column of x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractColumn(int j, Extent rows, Complex scale, MatrixView xRe, MatrixView xIm, int columns)
    {
        var lanes = Vector<float>.Count;
        var isReal = xIm.IsEmpty;
        nint stride = xRe.Stride;
        var scaleRe = (float)-scale.Real;
        var scaleIm = (float)-scale.Imaginary;
        for (var first = rows.Start / lanes * lanes; first < rows.End; first += lanes)
        {
            var index = Vector<int>.Indices + new Vector<int>(first);
            var fromStart = Vector.GreaterThanOrEqual(index, new Vector<int>(rows.Start));
            var mask = Vector.AsVectorSingle(fromStart & Vector.LessThan(index, new Vector<int>(rows.End)));
            var entryRe = mask & new Vector<float>(real.Column(j)[first..]);
            var entryIm = imaginary.IsEmpty ? default : mask & new Vector<float>(imaginary.Column(j)[first..]);
            var factorRe = entryRe * scaleRe - entryIm * scaleIm;
            var factorIm = entryRe * scaleIm + entryIm * scaleRe;

            ref var re = ref xRe.Corner(MaxSize, columns);
            ref var im = ref isReal ? ref re : ref xIm.Corner(MaxSize, columns);
            var at = (nuint)first;
            for (nint offset = 0; offset < columns * stride; offset += stride)
            {
                ref var columnRe = ref Unsafe.Add(ref re, offset);
                var knownRe = new Vector<float>(Unsafe.Add(ref columnRe, j));
                var sumRe = Vector.MultiplyAddEstimate(factorRe, knownRe, Vector.LoadUnsafe(ref columnRe, at));
                if (!isReal)
                {
                    ref var columnIm = ref Unsafe.Add(ref im, offset);
                    var knownIm = new Vector<float>(Unsafe.Add(ref columnIm, j));
                    var sumIm = Vector.MultiplyAddEstimate(factorIm, knownRe, Vector.LoadUnsafe(ref columnIm, at));
                    Vector.MultiplyAddEstimate(factorRe, knownIm, sumIm).StoreUnsafe(ref columnIm, at);
                    sumRe -= factorIm * knownIm;
                }

                sumRe.StoreUnsafe(ref columnRe, at);
            }
        }
    }
}
