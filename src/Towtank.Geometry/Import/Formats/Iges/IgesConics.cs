using Towtank.Geometry.Import.Surfaces;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Formats.Iges;

/// <summary>Reads circular and conic arcs, types 100 and 104, with the parameters that IGES gives them.</summary>
internal static class IgesConics
{
    /// <summary>An arc whose ends are closer than this angle, in radians, is a full turn.</summary>
    private const double FullTurnGap = 1e-7;

    /// <summary>An open conic is given this many intervals between knots.</summary>
    private const int Intervals = 4;

    public static Curve CircularArc(IgesEntity entity)
    {
        var centre = InPlane(2);
        var radius = (InPlane(4) - centre).Length;
        return Ellipse(centre, radius * UnitVectors.X, radius * UnitVectors.Y, InPlane(4), InPlane(6));

        Point3 InPlane(int index) => entity.Checked(new(entity.Real(index), entity.Real(index + 1), entity.Real(1)));
    }

    /// <summary>A part of Ax² + Bxy + Cy² + Dx + Ey + F = 0, between two points.</summary>
    public static Curve ConicArc(IgesEntity entity)
    {
        var (a, b, c) = entity.Point(1);
        var (d, e, f) = entity.Point(4);
        var height = entity.Real(7) * UnitVectors.Z;
        var start = new Point3(entity.Real(8), entity.Real(9), 0) + height;
        var end = new Point3(entity.Real(10), entity.Real(11), 0) + height;

        // Along its own axes the conic has no term in xy.
        var (sin, cos) = Math.SinCos(b == 0 ? 0 : Math.Atan2(b, a - c) / 2);
        var first = new ConicAxis(new(cos, sin, 0), a * cos * cos + b * cos * sin + c * sin * sin, d * cos + e * sin);
        var second = new ConicAxis(new(-sin, cos, 0), a + c - first.Square, e * cos - d * sin);
        var major = Math.Abs(first.Square) >= Math.Abs(second.Square) ? first : second;
        var minor = major == first ? second : first;
        var isParabola = entity.Form == 3 || Math.Abs(minor.Square) <= 1e-12 * Math.Abs(major.Square);
        var curve = isParabola ? Parabola(major, minor, f, start, end) : Central(first, second, f, start, end);
        return curve.End > curve.Start && double.IsFinite(curve.End - curve.Start)
            ? curve
            : throw entity.Damaged("has coefficients that give no curve between its ends");
    }

    /// <summary>An axis of a conic, with the coefficients of s² and s for the distance s along it.</summary>
    private sealed record ConicAxis(Point3 Direction, double Square, double Linear)
    {
        public double Centre => -Linear / (2 * Square);
    }

    private static Curve Parabola(ConicAxis across, ConicAxis along, double constant, Point3 start, Point3 end)
    {
        return Between(At, start.Dot(across.Direction), end.Dot(across.Direction));

        Point3 At(double s)
        {
            var distance = -(across.Square * s * s + across.Linear * s + constant) / along.Linear;
            return s * across.Direction + distance * along.Direction + start.Z * UnitVectors.Z;
        }
    }

    private static Curve Central(ConicAxis first, ConicAxis second, double constant, Point3 start, Point3 end)
    {
        var centre = first.Centre * first.Direction + second.Centre * second.Direction + start.Z * UnitVectors.Z;
        var level =
            first.Square * first.Centre * first.Centre + second.Square * second.Centre * second.Centre - constant;
        if (first.Square * second.Square > 0)
            return Ellipse(centre, SemiAxis(first), SemiAxis(second), start, end);

        // A hyperbola: the points centre + sec t · real + tan t · imaginary, on the branch that holds the start.
        var firstIsReal = level / first.Square > 0;
        var real = SemiAxis(firstIsReal ? first : second);
        var imaginary = SemiAxis(firstIsReal ? second : first);
        real = (start - centre).Dot(real) < 0 ? -real : real;
        return Between(t => centre + real / Math.Cos(t) + Math.Tan(t) * imaginary, Angle(start), Angle(end));

        Point3 SemiAxis(ConicAxis axis) => Math.Sqrt(Math.Abs(level / axis.Square)) * axis.Direction;

        double Angle(Point3 point) => Math.Atan((point - centre).Dot(imaginary) / imaginary.Dot(imaginary));
    }

    /// <summary>Anticlockwise from the start, whose angle lies between 0 and 2π.</summary>
    private static Curve Ellipse(Point3 centre, Point3 first, Point3 second, Point3 start, Point3 end)
    {
        var startAngle = Angle(start);
        startAngle += startAngle < -FullTurnGap ? Math.Tau : 0;
        var sweep = Math.IEEERemainder(Angle(end) - startAngle, Math.Tau);
        sweep += sweep < FullTurnGap ? Math.Tau : 0;
        return Curve.Ellipse(centre, first, second, startAngle, startAngle + sweep);

        double Angle(Point3 point) =>
            Math.Atan2(
                (point - centre).Dot(second) * first.Dot(first),
                (point - centre).Dot(first) * second.Dot(second)
            );
    }

    /// <summary>Where the parameter would fall from start to end, IGES uses its negative.</summary>
    private static Curve Between(Func<double, Point3> at, double start, double end) =>
        start < end
            ? new Curve(at, Curve.EvenKnots(start, end, Intervals))
            : new Curve(t => at(-t), Curve.EvenKnots(-start, -end, Intervals));
}
