using Towtank.Geometry.Panelling;

namespace Towtank.Geometry.Hulls;

/// <summary>
/// A hull with the hollow behind its transom made solid. The stream leaves a transom's edge along the hull's lines and
/// does not turn its corner, so those lines are carried on, and curved in to close the hollow.
/// </summary>
internal sealed class FairedTransom : OutlinedHull
{
    private readonly OutlinedHull hull;
    private readonly Outline transom;
    private readonly double hollow;

    // How fast the transom's breadth and depth are shrinking aftwards, as shares of themselves in a metre.
    private readonly double narrowing;
    private readonly double rising;

    /// <param name="wavelength">
    /// Of the transverse waves. Behind a dry transom the surface regains its level in a quarter of it.
    /// </param>
    public FairedTransom(OutlinedHull hull, double wavelength)
    {
        this.hull = hull;
        transom = hull.OutlineAt(hull.Stern);
        var step = 0.01 * hull.Length;
        var ahead = hull.OutlineAt(hull.Stern + step);
        narrowing = Math.Max(0, ahead.WaterlineHalfBreadth / transom.WaterlineHalfBreadth - 1) / step;
        rising = Math.Max(0, MeanDepth(ahead) / MeanDepth(transom) - 1) / step;

        // At low speed the hollow is full of dead water, which is about one and a half breadths long. It ends where the
        // lines meet.
        var open = Math.Min(Math.Max(wavelength / 4, 3 * transom.WaterlineHalfBreadth), 0.5 * hull.Length);
        hollow = Math.Max(step, Math.Min(open, 1 / Math.Max(narrowing, rising)));

        static double MeanDepth(Outline outline) => outline.Area / outline.Points.Max(point => point.Y);
    }

    public override string Identity => FormattableString.Invariant($"{hull.Identity} faired {hollow:G12}");

    public override double Length => hull.Length;

    public override double Breadth => hull.Breadth;

    public override double Draught => hull.Draught;

    public override double Bow => hull.Bow;

    public override double Stern => hull.Stern - hollow;

    /// <summary>Whether a hull ends in a flat face that cuts the waterline.</summary>
    public static bool Suits(OutlinedHull hull) =>
        hull.OutlineAt(hull.Stern) is var end
        && end.WaterlineHalfBreadth > 0.01 * hull.Breadth
        && end.Area > 1e-3 * hull.Breadth * hull.Draught;

    public override Outline OutlineAt(double x)
    {
        if (x >= hull.Stern)
            return hull.OutlineAt(x);
        var width = Remaining(narrowing);
        var depth = Remaining(rising);
        var shrunk = transom.Points.Select(point => new SectionPoint(width * point.Y, depth * point.Z));
        return new Outline([.. shrunk.Prepend(transom.Points[0]).Distinct()]);

        // A parabola that leaves the transom with the hull's own slope.
        double Remaining(double rate)
        {
            var along = Math.Min(1, (hull.Stern - x) / hollow);
            var slope = Math.Min(1, rate * hollow);
            return along > 1 - 1e-9 ? 0 : (1 - along) * (1 + along * (1 - slope));
        }
    }

    /// <summary>The nearest station is moved to the transom, so that no panel is part hull and part hollow.</summary>
    public override HullMesh Panel(IReadOnlyList<double> stations, int girthPanels)
    {
        var nearest = stations.Skip(1).SkipLast(1).MinBy(x => Math.Abs(x - hull.Stern));
        return base.Panel([.. stations.Select(x => x == nearest ? hull.Stern : x)], girthPanels);
    }
}
