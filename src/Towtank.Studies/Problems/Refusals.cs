using Towtank.Geometry.Hulls;
using Towtank.Studies.Points;

namespace Towtank.Studies.Problems;

/// <summary>The reasons for which several problems refuse a point.</summary>
internal static class Refusals
{
    public static PointException Aground() => new(Axes.HOverD, "puts the keel below the bottom; it must exceed", 1);

    public static PointException WiderThanTank(Hull hull) =>
        new(Axes.DOverL, "makes the hull wider than the tank; it must exceed", hull.Breadth / 2 / hull.Length);

    public static PointException PlateBelowBottom(Hull hull, double tankDepth) =>
        new(Axes.HOverD, "puts the false bottom deeper than the tank; it must be at most", tankDepth / hull.Draught);
}
