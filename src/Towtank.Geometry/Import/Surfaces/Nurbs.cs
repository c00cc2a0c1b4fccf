using System.Runtime.CompilerServices;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Surfaces;

/// <summary>The control points and weights of a rational B-spline curve or surface.</summary>
internal sealed class Nurbs(Point3[] points, double[] weights)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Point3 OnCurve(SplineBasis basis, double t)
    {
        Span<double> values = stackalloc double[basis.Order];
        var first = basis.Evaluate(t, values);
        var sum = default(Point3);
        var totalWeight = 0.0;
        Accumulate(first, values, 1, ref sum, ref totalWeight);
        return sum / totalWeight;
    }

    /// <summary>The control points are stored with the index along u changing fastest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Point3 OnSurface(SplineBasis alongU, SplineBasis alongV, double u, double v)
    {
        Span<double> valuesU = stackalloc double[alongU.Order];
        Span<double> valuesV = stackalloc double[alongV.Order];
        var firstU = alongU.Evaluate(u, valuesU);
        var firstV = alongV.Evaluate(v, valuesV);
        var sum = default(Point3);
        var totalWeight = 0.0;
        for (var j = 0; j < valuesV.Length; j++)
            Accumulate((firstV + j) * alongU.Count + firstU, valuesU, valuesV[j], ref sum, ref totalWeight);
        return sum / totalWeight;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Accumulate(int first, Span<double> values, double factor, ref Point3 sum, ref double totalWeight)
    {
        for (var i = 0; i < values.Length; i++)
        {
            var weight = factor * values[i] * weights[first + i];
            sum += weight * points[first + i];
            totalWeight += weight;
        }
    }
}
