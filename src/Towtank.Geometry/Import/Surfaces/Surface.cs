using Towtank.Numerics;

namespace Towtank.Geometry.Import.Surfaces;

/// <summary>One of a surface's two parameters.</summary>
/// <param name="Axis">Places on a surface are written as points (u, v, 0). This is x for u, and y for v.</param>
/// <param name="Knots">Rising values from its start to its end. The surface is smooth between them.</param>
/// <param name="IsClosed">Whether the surface meets itself, so that the parameter repeats beyond its range.</param>
internal sealed record SurfaceParameter(Point3 Axis, double[] Knots, bool IsClosed)
{
    public double Start => Knots[0];

    public double End => Knots[^1];

    public double Range => End - Start;

    public double Of(Point3 place) => place.Dot(Axis);

    public Point3 Set(Point3 place, double value) => place + (value - Of(place)) * Axis;

    /// <summary>The value within the range that stands for <paramref name="value"/>.</summary>
    public double InRange(double value) =>
        IsClosed && (value < Start || value > End)
            ? value - Range * Math.Floor((value - Start) / Range)
            : Math.Clamp(value, Start, End);
}

/// <summary>A surface as a function of two parameters. Its normal is ∂/∂u × ∂/∂v.</summary>
internal sealed class Surface
{
    /// <summary>Points closer than this share of a surface's size are the same point.</summary>
    private const double Coincidence = 1e-6;

    /// <summary>Intervals along each parameter at which the size, seams and poles are looked for.</summary>
    private const int Probes = 5;

    private readonly Func<double, double, Point3> function;

    public Surface(Func<double, double, Point3> function, double[] knotsU, double[] knotsV)
    {
        this.function = function;
        var probesU = Curve.EvenKnots(knotsU[0], knotsU[^1], Probes);
        var probesV = Curve.EvenKnots(knotsV[0], knotsV[^1], Probes);
        Size = Bounds.Of(probesU.SelectMany(_ => probesV, function)).Size.Length;
        var closedInU = probesV.All(v => Coincide(function(knotsU[0], v), function(knotsU[^1], v)));
        var closedInV = probesU.All(u => Coincide(function(u, knotsV[0]), function(u, knotsV[^1])));
        U = new SurfaceParameter(UnitVectors.X, knotsU, closedInU);
        V = new SurfaceParameter(UnitVectors.Y, knotsV, closedInV);
    }

    public SurfaceParameter U { get; }

    public SurfaceParameter V { get; }

    /// <summary>Roughly the diagonal of the box around it.</summary>
    public double Size { get; }

    /// <summary>The rim of the parameters' whole range, anticlockwise.</summary>
    public List<Point3> Rim =>
        [new(U.Start, V.Start, 0), new(U.End, V.Start, 0), new(U.End, V.End, 0), new(U.Start, V.End, 0)];

    /// <summary>Straight lines, along v, between two curves whose parameter u runs from 0 to 1.</summary>
    public static Surface Ruled(Curve first, Curve second) =>
        new((u, v) => (1 - v) * first.At(u) + v * second.At(u), [.. first.Knots.Union(second.Knots).Order()], [0, 1]);

    /// <summary>u is the curve's parameter, and v the angle turned anticlockwise about the unit vector.</summary>
    public static Surface Revolved(Curve curve, Point3 origin, Point3 axis, double startAngle, double endAngle)
    {
        return new Surface(Turned, curve.Knots, Curve.AngleKnots(startAngle, endAngle));

        Point3 Turned(double t, double angle)
        {
            var offset = curve.At(t) - origin;
            var axial = offset.Dot(axis) * axis;
            var radial = offset - axial;
            return origin + axial + Math.Cos(angle) * radial + Math.Sin(angle) * axis.Cross(radial);
        }
    }

    public Point3 At(Point3 place) => function(U.InRange(place.X), V.InRange(place.Y));

    public SurfaceParameter Other(SurfaceParameter parameter) => parameter == U ? V : U;

    /// <summary>Whether all values of one parameter give the same point here, as longitudes do at a pole.</summary>
    public bool IsPole(Point3 place, SurfaceParameter parameter)
    {
        var point = At(place);
        return Curve
            .EvenKnots(parameter.Start, parameter.End, Probes)
            .All(value => Coincide(point, At(parameter.Set(place, value))));
    }

    public Surface Moved(Transform transform) =>
        transform == Transform.Identity ? this : new((u, v) => transform.OfPoint(function(u, v)), U.Knots, V.Knots);

    private bool Coincide(Point3 one, Point3 other) => (one - other).Length <= Coincidence * Size;
}
