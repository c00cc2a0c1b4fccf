using MathNet.Numerics.Interpolation;
using Towtank.Geometry.Hulls;
using Towtank.Geometry.Panelling;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Formats.Offsets;

/// <summary>Stretches a skin over stations of offsets.</summary>
internal static class SectionSurface
{
    public const int MaxStations = 2000;
    public const int MaxPoints = 2000;

    /// <summary>
    /// Offsets are rounded to this many places, so that no two distinct ones are too close to fair a curve through.
    /// </summary>
    public const int Decimals = 10;

    // The skin is about twice as fine, round the girth and along the hull, as the finest panels that are laid on it.
    private const int GirthSegments = 64;
    private const int MinIntervals = 120;

    /// <summary>The port side, with a flat face at an end whose station has an area.</summary>
    public static FacetList Loft(IEnumerable<OffsetStation> offsets, string fileName)
    {
        var stations = offsets.OrderBy(station => station.X).ToList();
        Check(stations, fileName);

        // Lines along the hull join the stations' nodes, and are cut again at closer stations.
        var given = stations.ConvertAll(Resampled);
        double[] x = [.. stations.Select(station => station.X)];
        var lines = Enumerable.Range(0, GirthSegments + 1).Select(Line).ToList();
        var rings = Subdivided(x, MinIntervals).Select(at => lines.ConvertAll(line => line(at))).ToList();
        rings = [InCentrePlane(rings[0]), .. rings, InCentrePlane(rings[^1])];

        var facets = new FacetList(fileName);
        foreach (var (aft, fore) in rings.Zip(rings.Skip(1)))
        {
            for (var j = 0; j < GirthSegments; j++)
                facets.Add(fore[j], aft[j], aft[j + 1], fore[j + 1]);
        }

        return facets;

        Func<double, Point3> Line(int node)
        {
            var y = Fair(x, [.. given.Select(nodes => nodes[node].Y)]);
            var z = Fair(x, [.. given.Select(nodes => nodes[node].Z)]);
            return at => new Point3(at, Math.Max(0, y(at)), z(at));
        }

        static List<Point3> InCentrePlane(List<Point3> ring) => ring.ConvertAll(p => p with { Y = 0 });
    }

    /// <summary>
    /// A smooth curve that never overshoots its points, so that a flat side and a parallel middle body stay flat.
    /// </summary>
    public static Func<double, double> Fair(double[] at, double[] values) =>
        at.Length < 3
            ? LinearSpline.InterpolateSorted(at, values).Interpolate
            : CubicSpline.InterpolatePchipSorted(at, values).Interpolate;

    /// <summary>
    /// The given places, with enough between them to make at least <paramref name="intervals"/> in all.
    /// </summary>
    public static IEnumerable<double> Subdivided(double[] places, int intervals)
    {
        var parts = (int)Math.Ceiling(intervals / (places.Length - 1.0));
        return places
            .Zip(places.Skip(1), (from, to) => Enumerable.Range(0, parts).Select(k => from + (to - from) * k / parts))
            .SelectMany(between => between)
            .Append(places[^1]);
    }

    private static void Check(List<OffsetStation> stations, string fileName)
    {
        if (stations.Count is < 3 or > MaxStations)
            throw new InputException(
                $"{fileName}: there are {stations.Count} stations, and a hull needs between 3 and {MaxStations}"
            );
        if (stations.Zip(stations.Skip(1)).FirstOrDefault(pair => pair.First.X == pair.Second.X).First is { } repeated)
            throw new InputException($"{fileName}: the station at x = {repeated.X:G6} is given twice; keep one");
        if (stations.Find(station => station.Points.Count > MaxPoints) is { } crowded)
            throw new InputException(
                $"{fileName}: the station at x = {crowded.X:G6} has {crowded.Points.Count} points, "
                    + $"and the limit is {MaxPoints}"
            );
    }

    /// <summary>
    /// The same number of nodes for every station. An outline ends at z = 0, so it is lowered for this.
    /// </summary>
    private static SectionPoint[] Resampled(OffsetStation station)
    {
        var top = station.Points.Max(point => point.Z);
        var points = station
            .Points.Prepend(station.Points[0] with { Y = 0 })
            .Select(point => point with { Z = point.Z - top })
            .Distinct()
            .ToArray();
        var nodes =
            points.Length == 1
                ? [.. Enumerable.Repeat(points[0], GirthSegments + 1)]
                : GirthNodes.Along(new Outline(points), GirthSegments);
        return Array.ConvertAll(nodes, node => node with { Z = node.Z + top });
    }
}
