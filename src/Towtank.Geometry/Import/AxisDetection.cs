using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>Tells from a hull's shape which way it lies. Without good evidence, x is forward and z is up.</summary>
internal static class AxisDetection
{
    /// <summary>
    /// A body is taken to have a length, a keel and a bow only if it is this much longer than it is wide and high.
    /// </summary>
    public const double Slenderness = 1.6;

    /// <summary>The last twelfth of a hull's length.</summary>
    /// <param name="Face">The area of its flat end, over breadth times draught.</param>
    /// <param name="Depth">The depth of its centre of volume.</param>
    /// <param name="Waterline">The mean breadth of its waterline.</param>
    private sealed record HullEnd(double Face, double Depth, double Waterline)
    {
        public bool IsCutUpMoreThan(HullEnd other) =>
            Depth < (Waterline > 1.5 * other.Waterline ? 0.9 : 0.7) * other.Depth;
    }

    public static Point3 LengthAxis(Bounds bounds, Point3? up)
    {
        List<Point3> level = [UnitVectors.X, UnitVectors.Y, UnitVectors.Z];
        level.RemoveAll(axis => up is { } vertical && axis.Dot(vertical) != 0);
        var longest = level.MaxBy(bounds.Extent);

        // Only a very slender body is taken to lie along z, since a buoy or a spar stands that way.
        var needed = longest == UnitVectors.Z && up is null ? 3 : Slenderness;
        var slender = level.TrueForAll(axis =>
            axis == longest || bounds.Extent(longest) > needed * bounds.Extent(axis)
        );
        return slender ? longest : level[0];
    }

    public static Point3 Up(IReadOnlyList<Triangle> facets, Point3 length)
    {
        var bounds = Bounds.Of(facets);
        var up = length.Z == 0 ? UnitVectors.Z : UnitVectors.Y;
        var side = Positive(up.Cross(length));
        if (bounds.Extent(length) < Slenderness * Math.Max(bounds.Extent(up), bounds.Extent(side)))
            return up;

        var usual = MirrorSymmetry.Across(facets, side, length);
        if (
            !usual.IsSymmetric
            && MirrorSymmetry.Across(facets, up, length) is var other
            && (other.IsSymmetric || other.CutSpan > usual.CutSpan + 0.02)
        )
            (up, side, usual) = (side, up, other);
        return NarrowsUpwards(facets, side, up, usual.CutPlane ?? bounds.Middle.Dot(side)) ? -up : up;
    }

    /// <summary>
    /// Which end of a wetted hull is its stern: −1, +1, or 0 if they are too alike. A stern has a transom, or is cut up
    /// towards the waterline far more than a bow.
    /// </summary>
    public static int SternEnd(IReadOnlyList<Triangle> wetted)
    {
        var bounds = Bounds.Of(wetted);
        var caster = new RayCaster(wetted, UnitVectors.Y);
        var minus = End(bounds.Min.X, 1);
        var plus = End(bounds.Max.X, -1);
        if (
            Math.Max(minus.Face, plus.Face) > 0.1
            && Math.Min(minus.Face, plus.Face) < 0.25 * Math.Max(minus.Face, plus.Face)
        )
            return minus.Face > plus.Face ? -1 : 1;
        return minus.IsCutUpMoreThan(plus) ? -1
            : plus.IsCutUpMoreThan(minus) ? 1
            : 0;

        HullEnd End(double tip, int inwards)
        {
            var cells = Enumerable
                .Range(0, 12)
                .SelectMany(i => Section(tip + inwards * (i + 0.47) / 144 * bounds.Size.X))
                .ToList();
            var face = Section(tip + inwards * 0.002 * bounds.Size.X).Average(cell => cell.Width) / bounds.Size.Y;
            var waterline = cells.Where(cell => cell.Depth == cells[0].Depth).Average(cell => cell.Width);
            return new HullEnd(
                face,
                cells.Sum(cell => cell.Width * cell.Depth) / cells.Sum(cell => cell.Width),
                waterline
            );
        }

        IEnumerable<(double Depth, double Width)> Section(double x) =>
            from j in Enumerable.Range(0, 24)
            let depth = -(j + 0.47) / 24 * bounds.Min.Z
            select (depth, caster.Hits(new Point3(x, 0, -depth)).Select(Math.Abs).DefaultIfEmpty().Max() * 2);
    }

    private static Point3 Positive(Point3 axis) => new(Math.Abs(axis.X), Math.Abs(axis.Y), Math.Abs(axis.Z));

    /// <summary>A ship's waterplanes grow from its keel upwards, whatever stands on its deck.</summary>
    private static bool NarrowsUpwards(IReadOnlyList<Triangle> facets, Point3 side, Point3 up, double centre)
    {
        const int Layers = 10;
        var bounds = Bounds.Of(facets);
        var planes = new double[Layers];
        foreach (var (through, hits) in new RayCaster(facets, side).Scan(6 * Layers))
        {
            var layer = (int)(Layers * (through.Dot(up) - bounds.Minimum(up)) / bounds.Extent(up));
            planes[Math.Clamp(layer, 0, Layers - 1)] += hits.Max(hit => Math.Abs(hit - centre));
        }

        // Upside down, the greatest waterplane comes early, and the planes after it shrink steadily to the keel.
        var widest = Array.IndexOf(planes, planes.Max());
        return widest < 0.4 * Layers
            && planes[^1] < 0.9 * planes[widest]
            && planes[^3] > 0.4 * planes[widest]
            && Enumerable.Range(Layers - 5, 5).All(layer => planes[layer] < planes[layer - 1]);
    }
}
