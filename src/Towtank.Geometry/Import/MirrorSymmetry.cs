using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>How a body lies about a plane across one axis.</summary>
/// <param name="Lopsidedness">
/// The mean distance of the body's middle from that of its box, over its extent; zero if symmetric.
/// </param>
/// <param name="CutPlane">Where the body seems to have been cut in two, or null.</param>
/// <param name="CutSpan">The share of the body's length that reaches that plane.</param>
internal sealed record MirrorSymmetry(double Lopsidedness, double? CutPlane, double CutSpan)
{
    public bool IsSymmetric => Lopsidedness < 0.01;

    public static MirrorSymmetry Across(IReadOnlyList<Triangle> facets, Point3 across, Point3 length)
    {
        var bounds = Bounds.Of(facets);
        var low = bounds.Minimum(across);
        var extent = bounds.Extent(across);
        var lines = new RayCaster(facets, across).Scan(32).Select(line => line.Hits).ToList();
        if (lines.Count == 0 || extent == 0)
            return new MirrorSymmetry(0, null, 0);
        var lopsidedness = lines.Average(hits => Math.Abs((hits[0] + hits[^1]) / 2 - low - extent / 2)) / extent;
        if (lopsidedness < 0.01)
            return new MirrorSymmetry(lopsidedness, null, 0);

        // A half is open on its cut side, or is closed there by a flat wall at zero.
        var tolerance = 0.005 * extent;
        var plane = new[] { low, low + extent }.MaxBy(bound => Math.Abs(bound) < 4 * tolerance ? 2 : Span(bound));
        plane = Math.Abs(plane) < 4 * tolerance ? 0 : plane;
        var cut = lines.Count(hits =>
            hits[^1] - hits[0] < tolerance || (plane == 0 && hits.Exists(hit => Math.Abs(hit) < tolerance))
        );
        return cut > 0.6 * lines.Count
            ? new MirrorSymmetry(lopsidedness, plane, Span(plane))
            : new MirrorSymmetry(lopsidedness, null, 0);

        double Span(double at)
        {
            var touching = facets
                .SelectMany(f => new[] { f.A, f.B, f.C })
                .Where(p => Math.Abs(p.Dot(across) - at) < tolerance)
                .Select(p => p.Dot(length))
                .ToList();
            return touching.Count == 0 ? 0 : (touching.Max() - touching.Min()) / bounds.Extent(length);
        }
    }
}
