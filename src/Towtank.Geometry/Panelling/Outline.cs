using Towtank.Geometry.Hulls;

namespace Towtank.Geometry.Panelling;

/// <summary>
/// The port half of a cross-section, from the hull's greatest depth up to the waterline, never turning downwards. Where
/// there is no hull (under an overhang, above a bulb) it follows the centre plane. So it changes smoothly with x even
/// at a plumb stem or a propeller aperture, where the wetted part alone jumps.
/// </summary>
internal sealed class Outline(SectionPoint[] points)
{
    public IReadOnlyList<SectionPoint> Points => points;

    public double WaterlineHalfBreadth => points[^1].Y;

    /// <summary>The area of the half section.</summary>
    public double Area => AreaInside(points);

    /// <summary>The length of the parts that are off the centre plane.</summary>
    public double WettedGirth =>
        points.Zip(points.Skip(1), (a, b) => a.Y + b.Y > 0 ? double.Hypot(b.Y - a.Y, b.Z - a.Z) : 0).Sum();

    /// <summary>The area between a rising line and the centre plane.</summary>
    public static double AreaInside(ReadOnlySpan<SectionPoint> line)
    {
        var area = 0.0;
        for (var i = 1; i < line.Length; i++)
            area += (line[i - 1].Y + line[i].Y) / 2 * (line[i].Z - line[i - 1].Z);
        return area;
    }

    /// <summary>The greatest half-breadth at the height <paramref name="z"/>.</summary>
    public double HalfBreadth(double z)
    {
        var widest = 0.0;
        for (var i = 1; i < points.Length; i++)
        {
            var a = points[i - 1];
            var b = points[i];
            if (a.Z <= z && z <= b.Z)
                widest = Math.Max(
                    widest,
                    a.Z == b.Z ? Math.Max(a.Y, b.Y) : double.Lerp(a.Y, b.Y, (z - a.Z) / (b.Z - a.Z))
                );
        }

        return widest;
    }

    /// <summary>
    /// Without the lengths of centre plane below the keel and above a submerged top; null if nothing is left.
    /// </summary>
    public Outline? Wetted()
    {
        var first = Array.FindIndex(points, p => p.Y > 0);
        var last = Array.FindLastIndex(points, p => p.Y > 0);
        return first < 0 ? null : new Outline(points[Math.Max(first - 1, 0)..Math.Min(last + 2, points.Length)]);
    }
}
