using System.Runtime.CompilerServices;
using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>The smallest box along the axes that holds some facets or points.</summary>
internal readonly record struct Bounds(Point3 Min, Point3 Max)
{
    public Point3 Size => Max - Min;

    public Point3 Middle => (Min + Max) / 2;

    private static Bounds Empty
    {
        get
        {
            var infinity = new Point3(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity);
            return new Bounds(infinity, -infinity);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Bounds Of(IEnumerable<Triangle> facets)
    {
        var bounds = Empty;
        foreach (var facet in facets)
            bounds = bounds.Including(facet.A).Including(facet.B).Including(facet.C);
        return bounds;
    }

    public static Bounds Of(IEnumerable<Point3> points) =>
        points.Aggregate(Empty, (bounds, point) => bounds.Including(point));

    public double Minimum(Point3 axis) => Math.Min(Min.Dot(axis), Max.Dot(axis));

    public double Extent(Point3 axis) => Math.Abs(Size.Dot(axis));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Bounds Including(Point3 p) =>
        new(
            new Point3(double.MinNative(Min.X, p.X), double.MinNative(Min.Y, p.Y), double.MinNative(Min.Z, p.Z)),
            new Point3(double.MaxNative(Max.X, p.X), double.MaxNative(Max.Y, p.Y), double.MaxNative(Max.Z, p.Z))
        );
}
