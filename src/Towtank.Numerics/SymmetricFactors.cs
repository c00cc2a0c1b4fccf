using System.Numerics.Tensors;

namespace Towtank.Numerics;

/// <summary>
/// L D Lᵀ of a small symmetric matrix, in double precision and with no pivoting, so that the signs of D are those of
/// the eigenvalues. It is refilled and factorised again in place.
/// </summary>
internal sealed class SymmetricFactors(int size)
{
    private readonly double[] lower = new double[size * size];
    private readonly double[] pivots = new double[size];
    private readonly double[] scaled = new double[size];

    /// <summary>A row up to the diagonal, to be filled before <see cref="Factorise"/>.</summary>
    public Span<double> Row(int row) => lower.AsSpan(row * size, row + 1);

    /// <summary>Returns the number of negative eigenvalues.</summary>
    public int Factorise()
    {
        var negatives = 0;
        for (var i = 0; i < size; i++)
        {
            var row = Row(i);
            for (var j = 0; j < i; j++)
            {
                scaled[j] = row[j] - Dot(scaled, Row(j)[..j]);
                row[j] = scaled[j] / pivots[j];
            }

            pivots[i] = row[i] - Dot(scaled, row[..i]);
            negatives += pivots[i] < 0 ? 1 : 0;
        }

        return negatives;
    }

    public void Solve(Span<double> values)
    {
        for (var i = 0; i < size; i++)
            values[i] -= Dot(values, Row(i)[..i]);
        TensorPrimitives.Divide(values, pivots, values);
        for (var i = size - 1; i > 0; i--)
            TensorPrimitives.MultiplyAdd(Row(i)[..i], -values[i], values[..i], values[..i]);
    }

    private static double Dot(ReadOnlySpan<double> longer, ReadOnlySpan<double> shorter) =>
        shorter.IsEmpty ? 0 : TensorPrimitives.Dot(longer[..shorter.Length], shorter);
}
