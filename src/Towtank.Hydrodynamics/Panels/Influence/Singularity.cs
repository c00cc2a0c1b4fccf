using System.Numerics;
using System.Runtime.CompilerServices;
using Towtank.Geometry;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

internal enum SingularityKind
{
    /// <summary>Constant source density: φ = ∫ dS / r, so that the normal velocity on its own face is −2π.</summary>
    Source,

    /// <summary>
    /// Constant normal dipole density, which is a vortex ring: φ is the solid angle, positive on the normal's side.
    /// </summary>
    Ring,
}

/// <summary>An edge in its panel's own plane: where it starts, its outward normal and its length.</summary>
internal readonly record struct PanelEdge(Vector2 Start, Vector2 Outward, float Length);

[InlineArray(4)]
internal struct PanelEdges
{
    private PanelEdge first;
}

/// <summary>A flat panel of unit strength with its mirror images, in the form that the kernel reads.</summary>
internal sealed class Singularity
{
    private readonly PanelEdges edges;

    public Singularity(Quad panel, SingularityKind kind, MirrorImage[] images)
    {
        var flat = panel.Flattened();
        Point3 centre = panel.Centroid;
        Point3 normal = panel.Normal;
        Point3 along = (flat.C - flat.A) / (flat.C - flat.A).Length;
        var across = normal.Cross(along);
        Kind = kind;
        Images = images;
        Area = (float)panel.Area;
        Centre = ToSingle(centre);
        Along = ToSingle(along);
        Across = ToSingle(across);
        Normal = ToSingle(normal);

        ReadOnlySpan<Point3> corners = [flat.A - centre, flat.B - centre, flat.C - centre, flat.D - centre];
        Vector3 squares = default;
        Vector3 products = default;
        for (var k = 0; k < 4; k++)
        {
            Point3 start = corners[k];
            Point3 end = corners[(k + 1) % 4];
            var length = (end - start).Length;
            var outward = length > 0 ? (end - start).Cross(normal) / length : default;
            edges[k] = new PanelEdge(InPlane(start), InPlane(outward), (float)length);
            Radius = Math.Max(Radius, (float)start.Length);

            // ∫ r rᵀ dS over the triangle between the centre and this edge is (area / 12) (a aᵀ + b bᵀ + (a + b)(a +
            // b)ᵀ).
            var share = (float)(start.Cross(end).Dot(normal) / 24);
            foreach (var r in (ReadOnlySpan<Vector3>)[ToSingle(start), ToSingle(end), ToSingle(start + end)])
            {
                squares += share * r * r;
                products += share * new Vector3(r.Y * r.Z, r.Z * r.X, r.X * r.Y);
            }
        }

        QuadrupoleDiagonal = 1.5f * squares - new Vector3(0.5f * (squares.X + squares.Y + squares.Z));
        QuadrupoleOffDiagonal = 1.5f * products;

        Vector2 InPlane(Point3 point) => new((float)point.Dot(along), (float)point.Dot(across));
    }

    public SingularityKind Kind { get; }

    public MirrorImage[] Images { get; }

    public Vector3 Centre { get; }

    public Vector3 Along { get; }

    public Vector3 Across { get; }

    public Vector3 Normal { get; }

    public float Area { get; }

    /// <summary>From the centre to the farthest corner.</summary>
    public float Radius { get; }

    /// <summary>The diagonal of Q in the far field φ = A / r + rᵀ Q r / r⁵.</summary>
    public Vector3 QuadrupoleDiagonal { get; }

    /// <summary>Q's yz, zx and xy entries.</summary>
    public Vector3 QuadrupoleOffDiagonal { get; }

    public ReadOnlySpan<PanelEdge> Edges => edges;

    public static Vector3 ToSingle(Point3 point) => new((float)point.X, (float)point.Y, (float)point.Z);
}
