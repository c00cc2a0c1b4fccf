using System.Runtime.CompilerServices;
using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>
/// The volume and area of a body's skin below the waterline, whichever way their normals point.
/// </summary>
/// <param name="InwardShare">The share of the area whose normals point into the body.</param>
/// <param name="DoubledShare">The share of the area that was stored more than once. It is counted once.</param>
/// <param name="Leak">
/// How far the volumes found across y and across z differ, over the greater; zero for a closed body.
/// </param>
internal sealed record Displacement(
    double Volume,
    double WettedArea,
    double InwardShare,
    double DoubledShare,
    double Leak
)
{
    /// <summary>
    /// Rays through seams and overlaps misjudge a few facets, so a smaller share than this is no finding.
    /// </summary>
    public const double Noise = 0.02;

    /// <summary>A leak below this is rounding, or the cracks between patches.</summary>
    private const double NoLeak = 1e-3;

    /// <summary>A leak above this is more than overlapping patches make.</summary>
    private const double ClearLeak = 5e-3;

    /// <summary>Facets within this share of the body's size of each other lie in the same place.</summary>
    private const double SamePlace = 1e-6;

    public static Displacement None { get; } = new(0, 0, 0, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Displacement Of(IReadOnlyList<Triangle> wetted)
    {
        var tolerance = SamePlace * Bounds.Of(wetted).Size.Length;
        var casters = new Dictionary<Point3, RayCaster>();
        double area = 0;
        double storedArea = 0;
        double inwardArea = 0;
        Point3 stored = default;
        Point3 cast = default;
        foreach (var facet in wetted)
        {
            var normal = facet.VectorArea;
            var centroid = facet.Centroid;
            var size = normal.Length;
            var axis = RayAxis(normal);
            if (!casters.TryGetValue(axis, out var caster))
                casters[axis] = caster = new RayCaster(wetted, axis);
            var (isOutward, copies) = Facing(facet, axis, caster, tolerance);

            // By the divergence theorem, each component sums to the volume.
            var volumes = new Point3(0, normal.Y * centroid.Y, normal.Z * centroid.Z) / copies;
            stored += volumes;
            cast += isOutward ? volumes : -volumes;
            area += size / copies;
            storedArea += size;
            inwardArea += isOutward ? 0 : size / copies;
        }

        // The file's own winding is exact where it is consistent, so it is used unless the rays close the body better.
        var inward = inwardArea / area;
        var doubled = storedArea / area - 1;
        var isConsistent = Math.Min(inward, 1 - inward) < Noise || (LeakOf(stored) < NoLeak && LeakOf(cast) > Noise);
        return isConsistent && LeakOf(stored) < LeakOf(cast) + NoLeak
            ? new Displacement(VolumeOf(stored), area, Math.Round(inward), doubled, LeakOf(stored))
            : new Displacement(VolumeOf(cast), area, inward, doubled, LeakOf(cast));
    }

    /// <summary>That of the body laid over itself, with both copies counted.</summary>
    public Displacement Twice() => this with { Volume = 2 * Volume, WettedArea = 2 * WettedArea, DoubledShare = 0 };

    /// <summary>Rays along x come last, since they would enter by an open transom.</summary>
    private static Point3 RayAxis(Point3 normal)
    {
        var least = RayCaster.MinIncidence * normal.Length;
        if (Math.Abs(normal.Y) > least)
            return UnitVectors.Y;
        return Math.Abs(normal.Z) > least ? UnitVectors.Z : UnitVectors.X;
    }

    /// <summary>
    /// A hole or an inner deck takes from the volume, so of two that clearly differ the greater is the truer.
    /// </summary>
    private static double VolumeOf(Point3 volumes) =>
        LeakOf(volumes) > ClearLeak ? Math.Max(Math.Abs(volumes.Y), Math.Abs(volumes.Z)) : Math.Abs(volumes.Z);

    private static double LeakOf(Point3 volumes) =>
        volumes.Y == volumes.Z
            ? 0
            : Math.Abs(volumes.Y - volumes.Z) / Math.Max(Math.Abs(volumes.Y), Math.Abs(volumes.Z));

    /// <summary>
    /// Whether a facet's normal points into the water, and how many facets lie in its place. A ray from outside meets
    /// the water's side of a facet if it has crossed the surface an even number of times before. Rays along y come from
    /// the facet's own side.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (bool IsOutward, int Copies) Facing(Triangle facet, Point3 axis, RayCaster caster, double tolerance)
    {
        var point = facet.InnerPoint;
        var towards = axis.Y * point.Y > 0 ? -1 : 1;
        var own = point.Dot(axis);
        var crossings = 0;
        var copies = 0;
        var previous = double.NegativeInfinity;
        foreach (var hit in caster.Hits(point))
        {
            if (Math.Abs(hit - own) <= tolerance)
                copies++;
            else if (towards * (own - hit) > 0 && hit - previous > tolerance)
                crossings++;
            previous = hit;
        }

        var facesRay = towards * facet.VectorArea.Dot(axis) < 0;
        return (facesRay == (crossings % 2 == 0), Math.Max(1, copies));
    }
}
