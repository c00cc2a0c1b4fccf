using Towtank.Geometry.Hulls;

namespace Towtank.Geometry.Import.Formats.Offsets;

/// <summary>One side of a station of offsets, from the keel upwards.</summary>
internal sealed record OffsetStation(double X, IReadOnlyList<SectionPoint> Points)
{
    /// <summary>A point within this share of the half-breadth of the centre plane belongs to both sides.</summary>
    private const double CentrePlane = 1e-3;

    /// <summary>From a section that is given in any order, on either side or on both.</summary>
    public static OffsetStation OfEitherSide(double x, IReadOnlyList<SectionPoint> points)
    {
        // Port is taken unless it is under half as wide as starboard, which makes it rounding error.
        var side = points.Max(p => p.Y) >= -0.5 * points.Min(p => p.Y) ? 1 : -1;
        var tolerance = CentrePlane * points.Max(p => Math.Abs(p.Y));
        var given = points.Where(p => side * p.Y >= -tolerance).Select(p => p with { Y = Math.Abs(p.Y) }).ToList();
        if (given[0].Z > given[^1].Z)
            given.Reverse();

        // Of the order given and the order by height, the right one makes the shorter line.
        var sorted = given.OrderBy(p => p.Z).ThenBy(p => p.Y).ToList();
        return new OffsetStation(x, Girth(given) <= Girth(sorted) ? given : sorted);
    }

    private static double Girth(List<SectionPoint> line) =>
        line[0].Y + line.Zip(line.Skip(1), (a, b) => double.Hypot(b.Y - a.Y, b.Z - a.Z)).Sum();
}
