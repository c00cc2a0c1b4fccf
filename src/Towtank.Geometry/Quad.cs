using Towtank.Numerics;

namespace Towtank.Geometry;

/// <summary>
/// A panel. Seen from the side that its normal points to, the corners run anticlockwise. Two may coincide.
/// </summary>
internal readonly record struct Quad(Point3 A, Point3 B, Point3 C, Point3 D)
{
    /// <summary>The normal times the area; exact for a twisted panel too.</summary>
    public Point3 VectorArea => 0.5 * (C - A).Cross(D - B);

    public double Area => VectorArea.Length;

    public Point3 Normal => VectorArea / Area;

    /// <summary>The centroid of the panel flattened on to its mean plane.</summary>
    public Point3 Centroid
    {
        get
        {
            var (a, b, c, d) = Flattened();
            var share = 0.5 * (b - a).Cross(c - a).Dot(Normal) / Area;
            return (a + c + share * b + (1 - share) * d) / 3;
        }
    }

    /// <summary>The panel projected on to its mean plane.</summary>
    public Quad Flattened()
    {
        var normal = Normal;
        var lift = 0.5 * (A - B).Dot(normal) * normal;
        return new Quad(A - lift, B + lift, C - lift, D + lift);
    }

    /// <summary>The mirror image in y = 0, with its normal mirrored too.</summary>
    public Quad MirroredInY() => new(Mirror(D), Mirror(C), Mirror(B), Mirror(A));

    private static Point3 Mirror(Point3 point) => point with { Y = -point.Y };
}
