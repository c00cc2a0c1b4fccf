using System.Runtime.CompilerServices;
using Towtank.Geometry.Hulls;

namespace Towtank.Geometry.Panelling;

/// <summary>Where a plane across the hull cuts one facet, lower end first.</summary>
internal readonly record struct Cut(SectionPoint Low, SectionPoint High)
{
    public double HalfBreadth(double z) => Low.Y + (High.Y - Low.Y) * (z - Low.Z) / (High.Z - Low.Z);
}

/// <summary>
/// Makes an outline of the cuts through a mesh by taking the greatest half-breadth at each height. So the order,
/// direction and stitching of the facets do not matter, and neither does anything doubled or inside the hull.
/// </summary>
internal static class Envelope
{
    /// <summary>A notch lower than this share of the draught is a seam, or the unevenness of a flat bottom.</summary>
    private const double SeamHeight = 0.004;

    /// <summary>A half-breadth below this share of the breadth lies in the centre plane.</summary>
    private const double Thinnest = 2e-4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Outline Of(IReadOnlyList<Cut> cuts, double breadth, double draught)
    {
        HashSet<double> heights = [-draught, 0];
        foreach (var cut in cuts)
        {
            heights.Add(cut.Low.Z);
            heights.Add(cut.High.Z);
        }

        var levels = heights.ToArray();
        Array.Sort(levels);
        var lower = new double[levels.Length - 1];
        var upper = new double[levels.Length - 1];
        foreach (var cut in cuts)
        {
            for (var k = Array.BinarySearch(levels, cut.Low.Z); levels[k] < cut.High.Z; k++)
            {
                lower[k] = Math.Max(lower[k], cut.HalfBreadth(levels[k]));
                upper[k] = Math.Max(upper[k], cut.HalfBreadth(levels[k + 1]));
            }
        }

        // An empty height is open water only if the surface below it closes on to the centre plane; or else it is a
        // hole.
        for (var k = 1; k < lower.Length; k++)
        {
            if (lower[k] + upper[k] == 0 && upper[k - 1] > 0 && !ClosesAt(levels[k]))
            {
                lower[k] = upper[k - 1];
                upper[k] = k + 1 < lower.Length ? lower[k + 1] : upper[k - 1];
            }
        }

        List<SectionPoint> points = [new(0, -draught)];
        for (var k = 0; k < lower.Length; k++)
            points.AddRange(new SectionPoint(lower[k], levels[k]), new SectionPoint(upper[k], levels[k + 1]));
        var filled = WithoutNotches(Simplified(points, 1e-5 * draught), SeamHeight * draught)
            .ConvertAll(point => point.Y < Thinnest * breadth ? point with { Y = 0 } : point);
        return new Outline([.. Simplified(filled, 1e-5 * draught)]);

        bool ClosesAt(double z) =>
            cuts.Any(cut =>
                Math.Abs(cut.High.Z - z) < SeamHeight * draught && Math.Min(cut.Low.Y, cut.High.Y) < 0.005 * breadth
            );
    }

    private static List<SectionPoint> WithoutNotches(List<SectionPoint> points, double height)
    {
        return
        [
            .. points.Select((point, i) => point with { Y = Math.Max(point.Y, Math.Min(Widest(i, -1), Widest(i, 1))) }),
        ];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        double Widest(int from, int step)
        {
            var widest = 0.0;
            for (
                var i = from + step;
                i >= 0 && i < points.Count && Math.Abs(points[i].Z - points[from].Z) <= height;
                i += step
            )
                widest = Math.Max(widest, points[i].Y);
            return widest;
        }
    }

    /// <summary>Drops points that crowd the one before, and those inside a length of centre plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<SectionPoint> Simplified(List<SectionPoint> points, double tolerance)
    {
        List<SectionPoint> kept = [points[0]];
        foreach (var point in points.Skip(1))
        {
            var crowds = double.Hypot(point.Y - kept[^1].Y, point.Z - kept[^1].Z) < tolerance;
            if (kept.Count > 1 && (crowds ? kept[^1].Y > 0 == point.Y > 0 : point.Y + kept[^1].Y + kept[^2].Y == 0))
                kept[^1] = point;
            else if (point != kept[^1])
                kept.Add(point);
        }

        return kept;
    }
}
