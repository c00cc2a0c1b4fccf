using Towtank.Geometry.Import.Surfaces;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Formats.Iges;

/// <summary>Reads the spline curves and surfaces of IGES: types 112, 126 and 128.</summary>
internal static class IgesSplines
{
    public static Curve NurbsCurve(IgesEntity entity, WorkLimit work)
    {
        // The upper index and the degree, four flags, the knots, the weights, the points and the range.
        var next = 7;
        var basis = Basis(entity, entity.Count(1) + 1, entity.Count(2), ref next);
        var nurbs = ControlPoints(entity, basis.Count, ref next);
        return new Curve(At, Range(entity, basis, next));

        Point3 At(double t)
        {
            work.Spend(basis.Order * basis.Order);
            return nurbs.OnCurve(basis, t);
        }
    }

    public static Surface NurbsSurface(IgesEntity entity, WorkLimit work)
    {
        // Two upper indices and two degrees, five flags, two sets of knots, the weights, the points and two ranges.
        var next = 10;
        var alongU = Basis(entity, entity.Count(1) + 1, entity.Count(3), ref next);
        var alongV = Basis(entity, entity.Count(2) + 1, entity.Count(4), ref next);
        var nurbs = ControlPoints(entity, (long)alongU.Count * alongV.Count, ref next);
        return new Surface(At, Range(entity, alongU, next), Range(entity, alongV, next + 2));

        Point3 At(double u, double v)
        {
            work.Spend(alongU.Order * alongU.Order + alongV.Order * alongV.Order);
            return entity.Checked(nurbs.OnSurface(alongU, alongV, u, v));
        }
    }

    /// <summary>Cubics A + Bs + Cs² + Ds³ in x, y and z, where s is measured from each segment's break point.</summary>
    public static Curve CubicCurve(IgesEntity entity)
    {
        const int FirstBreak = 5;
        const int PerSegment = 12;
        var segments = entity.Count(4);
        var firstCoefficient = FirstBreak + segments + 1;
        entity.ExpectParameters(firstCoefficient - 1 + (long)PerSegment * segments);
        var breaks = Rising(entity, FirstBreak, segments + 1);
        if (breaks[0] == breaks[^1])
            throw entity.Damaged("has no length");
        var terms = Enumerable.Range(0, segments).Select(Terms).ToList();
        return new Curve(At, [.. breaks.Distinct()]);

        Point3[] Terms(int segment) =>
            [
                .. Enumerable
                    .Range(firstCoefficient + PerSegment * segment, 4)
                    .Select(i => new Point3(entity.Real(i), entity.Real(i + 4), entity.Real(i + 8))),
            ];

        Point3 At(double t)
        {
            var segment = Math.Min(Curve.IntervalOf(breaks, t), segments - 1);
            var s = t - breaks[segment];
            var term = terms[segment];
            return term[0] + s * (term[1] + s * (term[2] + s * term[3]));
        }
    }

    private static SplineBasis Basis(IgesEntity entity, int count, int degree, ref int next)
    {
        if (degree > SplineBasis.MaxDegree)
            throw entity.Error(
                $"has degree {degree}, and the limit is {SplineBasis.MaxDegree}; rebuild it with a lower one"
            );
        if (degree < 1 || count <= degree)
            throw entity.Damaged($"has degree {degree} with {count} control points");
        var knots = Rising(entity, next, count + degree + 1);
        next += knots.Length;
        var basis = new SplineBasis(degree, knots);
        return basis.End > basis.Start ? basis : throw entity.Damaged("has knots that are all the same");
    }

    private static double[] Rising(IgesEntity entity, int first, int count)
    {
        entity.ExpectParameters(first + count - 1);
        double[] values = [.. Enumerable.Range(first, count).Select(entity.Real)];
        if (!Array.TrueForAll(values, value => Math.Abs(value) < FacetList.MaxCoordinate))
            throw entity.Damaged($"has a knot beyond {FacetList.MaxCoordinate:G2}");

        // Equal knots may be written a last digit apart.
        var rounding = 1e-9 * Math.Abs(values[^1] - values[0]);
        for (var i = 1; i < count; i++)
        {
            if (values[i] < values[i - 1] - rounding)
                throw entity.Damaged($"has knots that fall, from {values[i - 1]:G6} to {values[i]:G6}");
            values[i] = Math.Max(values[i], values[i - 1]);
        }

        return values;
    }

    private static Nurbs ControlPoints(IgesEntity entity, long count, ref int next)
    {
        entity.ExpectParameters(next - 1 + 4 * count);
        double[] weights = [.. Enumerable.Range(next, (int)count).Select(entity.Real)];
        if (weights.Min() <= 0)
            throw entity.Damaged($"has a weight of {weights.Min():G6}, and weights must be positive");
        var firstPoint = next + weights.Length;
        next = firstPoint + 3 * weights.Length;
        return new Nurbs([.. weights.Select((_, i) => entity.Point(firstPoint + 3 * i))], weights);
    }

    /// <summary>The knots in the part of the spline that the entity uses: all of it, if that part is empty.</summary>
    private static double[] Range(IgesEntity entity, SplineBasis basis, int index)
    {
        var start = Math.Max(basis.Start, entity.Real(index));
        var end = Math.Min(basis.End, entity.Real(index + 1));
        return end > start ? basis.KnotsBetween(start, end) : basis.KnotsBetween(basis.Start, basis.End);
    }
}
