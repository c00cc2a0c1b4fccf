using System.Runtime.CompilerServices;

namespace Towtank.Geometry.Import.Surfaces;

/// <summary>The B-splines of one degree on knots that never fall.</summary>
internal sealed class SplineBasis(int degree, double[] knots)
{
    /// <summary>CAD programs stop at about 25.</summary>
    public const int MaxDegree = 32;

    /// <summary>The number of splines that are not zero at one place.</summary>
    public int Order => degree + 1;

    /// <summary>The number of splines, and so of control points.</summary>
    public int Count => knots.Length - Order;

    public double Start => knots[degree];

    public double End => knots[Count];

    /// <summary>Both ends of a range, and the distinct knots between them.</summary>
    public double[] KnotsBetween(double start, double end) =>
        [start, .. knots.Where(knot => knot > start && knot < end).Distinct(), end];

    /// <summary>
    /// Fills <paramref name="values"/> with the splines that are not zero at <paramref name="t"/>, by the recurrence of
    /// Cox and de Boor, and returns the index of the first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Evaluate(double t, Span<double> values)
    {
        t = Math.Clamp(t, Start, End);
        var span = SpanOf(t);
        values[0] = 1;
        for (var level = 1; level <= degree; level++)
        {
            var carried = 0.0;
            for (var i = 0; i < level; i++)
            {
                var low = knots[span + 1 + i - level];
                var high = knots[span + 1 + i];
                var share = values[i] / (high - low);
                values[i] = carried + (high - t) * share;
                carried = (t - low) * share;
            }

            values[level] = carried;
        }

        return span - degree;
    }

    /// <summary>The index of the knot that begins the interval holding t. The interval is never empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SpanOf(double t)
    {
        var low = degree;
        var high = Count;
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            if (knots[middle] > t || knots[middle] == End)
                high = middle;
            else
                low = middle;
        }

        return low;
    }
}
