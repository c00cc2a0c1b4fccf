using Towtank.Geometry.Hulls;

namespace Towtank.Hydrodynamics.Bank;

/// <summary>A stretch of y, in metres from the tank's centre line.</summary>
internal readonly record struct Reach(double Starboard, double Port)
{
    public double Breadth => Port - Starboard;
}

/// <summary>
/// The bed from wall to wall, as straight lines between points with z = 0 at the still surface. The points run from
/// starboard to port, and two with the same y make a vertical face. A vertical wall stands on each end.
/// </summary>
internal sealed class CrossSection(IReadOnlyList<SectionPoint> points)
{
    private readonly double[] ys = [.. points.Select(point => point.Y)];

    public IReadOnlyList<SectionPoint> Points => points;

    public Reach Walls => new(points[0].Y, points[^1].Y);

    /// <summary>The y of each vertical face between the walls.</summary>
    public IEnumerable<double> Steps =>
        points.Zip(points.Skip(1)).Where(p => p.First.Y == p.Second.Y).Select(p => p.First.Y);

    public static CrossSection Rectangle(double breadth, double depth) =>
        new([new(-breadth / 2, -depth), new(breadth / 2, -depth)]);

    /// <summary>The bed's z; at a vertical face, that of its top. Infinite beyond the walls.</summary>
    public double Bed(double y)
    {
        if (y < points[0].Y || y > points[^1].Y)
            return double.PositiveInfinity;
        var found = Array.BinarySearch(ys, y);
        return found >= 0
            ? points.Where(point => point.Y == y).Max(point => point.Z)
            : Between(points[~found - 1], points[~found], y);
    }

    /// <summary>The area of still water over a reach.</summary>
    public double Area(Reach reach)
    {
        var area = 0.0;
        for (var i = 0; i + 1 < points.Count; i++)
        {
            var a = points[i];
            var b = points[i + 1];
            var from = Math.Max(a.Y, reach.Starboard);
            var to = Math.Min(b.Y, reach.Port);
            if (to <= from)
                continue;
            var first = -Between(a, b, from);
            var last = -Between(a, b, to);
            var deep = Math.Max(first, last);
            var shallow = Math.Min(first, last);
            if (deep > 0)
                area += (to - from) / 2 * (shallow >= 0 ? deep + shallow : deep * deep / (deep - shallow));
        }

        return area;
    }

    /// <summary>How far water at height <paramref name="z"/> extends to either side of <paramref name="y"/>.</summary>
    public Reach ReachAround(double y, double z) =>
        new(Shore(points.Reverse().ToList(), -1, y, z), Shore(points, 1, y, z));

    /// <summary>The same bed with the water raised by <paramref name="rise"/>.</summary>
    public CrossSection Flooded(double rise) => new([.. points.Select(p => p with { Z = p.Z - rise })]);

    private static double Shore(IReadOnlyList<SectionPoint> outwards, int side, double y, double z)
    {
        for (var i = 0; i + 1 < outwards.Count; i++)
        {
            var a = outwards[i];
            var b = outwards[i + 1];
            if (a.Z >= z || b.Z < z)
                continue;
            var crossing = double.Lerp(a.Y, b.Y, (z - a.Z) / (b.Z - a.Z));
            if (side * (crossing - y) > 0)
                return a.Y == b.Y ? a.Y : crossing;
        }

        return outwards[^1].Y;
    }

    private static double Between(SectionPoint a, SectionPoint b, double y) =>
        a.Z + (b.Z - a.Z) * (y - a.Y) / (b.Y - a.Y);
}
