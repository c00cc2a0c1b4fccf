using System.Runtime.CompilerServices;
using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>The least box that holds some facets.</summary>
internal readonly record struct Bounds(Point3 Min, Point3 Max)
{
    public Point3 Size => Max - Min;

    public Point3 Middle => (Min + Max) / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Bounds Of(IEnumerable<Triangle> facets)
    {
        var min = new Point3(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity);
        var max = -min;
        foreach (var facet in facets)
        {
            foreach (var p in (ReadOnlySpan<Point3>)[facet.A, facet.B, facet.C])
            {
                min = new Point3(
                    double.MinNative(min.X, p.X),
                    double.MinNative(min.Y, p.Y),
                    double.MinNative(min.Z, p.Z)
                );
                max = new Point3(
                    double.MaxNative(max.X, p.X),
                    double.MaxNative(max.Y, p.Y),
                    double.MaxNative(max.Z, p.Z)
                );
            }
        }

        return new Bounds(min, max);
    }

    public double Minimum(Point3 axis) => Math.Min(Min.Dot(axis), Max.Dot(axis));

    public double Extent(Point3 axis) => Math.Abs(Size.Dot(axis));
}
