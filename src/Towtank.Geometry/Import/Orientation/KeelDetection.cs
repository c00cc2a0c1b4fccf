using Towtank.Numerics;

namespace Towtank.Geometry.Import.Orientation;

/// <summary>Tells a hull's keel from its deck, once it is known which axis runs across it.</summary>
internal static class KeelDetection
{
    private const int Stations = 48;
    private const int Levels = 60;

    /// <summary>
    /// A side that gains more breadth than this over a unit of height is a step: a deck, a flat bottom or a hole.
    /// </summary>
    private const double MaxSlope = 4;

    /// <summary>
    /// The net widening of the sides, as a share of all their widening and narrowing, that shows the keel.
    /// </summary>
    private const double ClearFlare = 0.3;

    /// <summary>The same share, below which the sides say nothing.</summary>
    private const double SlightFlare = 0.1;

    /// <summary>
    /// Sides that slope by less than this share of the half-breadth in all are upright, as a barge's are.
    /// </summary>
    private const double UprightSides = 0.02;

    /// <param name="side">The view across the hull.</param>
    /// <param name="plan">The view along its vertical axis.</param>
    public static Finding Up(IReadOnlyList<Triangle> facets, Point3 length, MirrorSymmetry side, MirrorSymmetry plan)
    {
        var bounds = Bounds.Of(facets);
        var up = plan.Across;
        var sections = Sections(facets, length, side, up);
        var flare = Flare(sections, bounds.Extent(up) / Levels);
        if (Math.Abs(flare) > ClearFlare)
            return new Finding(flare > 0 ? up : -up, Support.Found);

        // The only surface of an open body is its bottom.
        var isUpsideDown = plan.IsOpen ? plan.DistanceAmidships(bounds.Minimum(up)) > 0.5 : NarrowsUpwards(sections);
        var contradicts = isUpsideDown ? flare > SlightFlare : flare < -SlightFlare;
        var support = isUpsideDown ? Support.Found : Support.Assumed;
        return new Finding(isUpsideDown ? -up : up, contradicts ? Support.Conflicting : support);
    }

    /// <summary>The half-breadths at even stations, each from the lowest level to the highest.</summary>
    private static List<double[]> Sections(
        IReadOnlyList<Triangle> facets,
        Point3 length,
        MirrorSymmetry side,
        Point3 up
    )
    {
        var bounds = Bounds.Of(facets);
        var caster = new RayCaster(facets, side.Across);
        return
        [
            .. Places(length, Stations)
                .Select(station =>
                    Places(up, Levels).Select(level => caster.Reach(station + level, side.Centre)).ToArray()
                ),
        ];

        IEnumerable<Point3> Places(Point3 axis, int count) =>
            Enumerable
                .Range(0, count)
                .Select(i => (bounds.Minimum(axis) + (i + RayCaster.NearlyHalf) / count * bounds.Extent(axis)) * axis);
    }

    /// <summary>
    /// From 1 if the sides only widen upwards to −1 if they only narrow. Bilges and flare far outweigh the tops of
    /// bulbs and domes, and deckhouses narrow in steps, which do not count.
    /// </summary>
    private static double Flare(List<double[]> sections, double levelSpacing)
    {
        var changes = sections
            .SelectMany(section => section.Zip(section.Skip(1), (lower, upper) => (Lower: lower, Upper: upper)))
            .Where(pair => pair.Lower > 0 && pair.Upper > 0)
            .Select(pair => pair.Upper - pair.Lower)
            .Where(change => Math.Abs(change) < MaxSlope * levelSpacing)
            .ToList();
        var total = changes.Sum(Math.Abs);
        return total > UprightSides * sections.Sum(section => section.Max()) ? changes.Sum() / total : 0;
    }

    /// <summary>
    /// Whether the greatest waterplane comes early and those after it shrink steadily, as they do towards the bottom
    /// of a barge with raked ends. Towards a deckhouse they shrink at once, and to much less.
    /// </summary>
    private static bool NarrowsUpwards(List<double[]> sections)
    {
        const int Layers = 10;
        var planes = Enumerable
            .Range(0, Levels)
            .Chunk(Levels / Layers)
            .Select(levels => levels.Sum(level => sections.Sum(section => section[level])))
            .ToList();
        var greatest = planes.Max();
        var comesEarly = planes.IndexOf(greatest) < 0.4 * Layers;
        var shrinksGently = planes[^1] < 0.9 * greatest && planes[^3] > 0.4 * greatest;
        var shrinksSteadily = Enumerable.Range(Layers / 2, Layers / 2).All(layer => planes[layer] < planes[layer - 1]);
        return comesEarly && shrinksGently && shrinksSteadily;
    }
}
