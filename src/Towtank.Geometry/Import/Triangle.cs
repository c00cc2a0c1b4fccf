using System.Runtime.CompilerServices;
using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>
/// A facet of a mesh file. Seen from the side that its normal points to, the corners run anticlockwise.
/// </summary>
internal readonly record struct Triangle(Point3 A, Point3 B, Point3 C)
{
    public Point3 VectorArea => 0.5 * (B - A).Cross(C - A);

    public Point3 Centroid => (A + B + C) / 3;

    /// <summary>A point near the centroid, through which no edge of a regular mesh is likely to pass.</summary>
    public Point3 InnerPoint => 0.3137 * A + 0.3391 * B + 0.3472 * C;

    public Triangle Reversed => new(A, C, B);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Triangle Moved(Func<Point3, Point3> move) => new(move(A), move(B), move(C));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Minimum(Point3 direction) => Math.Min(A.Dot(direction), Math.Min(B.Dot(direction), C.Dot(direction)));

    public double Maximum(Point3 direction) => -Minimum(-direction);

    /// <summary>The part at or below z = 0, as up to two triangles.</summary>
    public Triangle[] UnderWater() =>
        (A.Z > 0, B.Z > 0, C.Z > 0) switch
        {
            (false, false, false) => [this],
            (true, true, true) => [],
            (false, true, true) => [new(A, AtSurface(A, B), AtSurface(A, C))],
            (true, false, false) => [new(AtSurface(B, A), B, C), new(AtSurface(B, A), C, AtSurface(C, A))],
            // Turning the corners leads to one of the two cases above.
            _ => new Triangle(B, C, A).UnderWater(),
        };

    private static Point3 AtSurface(Point3 wet, Point3 dry)
    {
        var share = wet.Z / (wet.Z - dry.Z);
        var crossing = wet + share * (dry - wet);
        return crossing with { Z = 0 };
    }
}
