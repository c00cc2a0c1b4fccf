using Towtank.Geometry.Panelling;

namespace Towtank.Geometry.Hulls;

/// <summary>A hull of any profile, known by the outline of its section at each x.</summary>
internal abstract class OutlinedHull : Hull
{
    /// <summary>In lengths: about the height of a bow wave at Fn 0.15.</summary>
    private const double AwashDepth = 0.004;

    /// <summary>
    /// The section at <paramref name="x"/>. At the bow and the stern it is that of a flat end, if there is one.
    /// </summary>
    public abstract Outline OutlineAt(double x);

    /// <summary>
    /// With the hollow behind its transom made solid, if it has one. See <see cref="FairedTransom"/>.
    /// </summary>
    public OutlinedHull Faired(double wavelength) =>
        FairedTransom.Suits(this) ? new FairedTransom(this, wavelength) : this;

    public override SectionPoint[] Section(double x, int segments)
    {
        if (OutlineAt(x).Wetted() is { } wetted)
            return GirthNodes.Along(wetted, segments);

        // A pointed end: the section just inside it, pressed flat.
        var inside = OutlineAt(x - Math.CopySign(1e-3 * Length, x)).Wetted() ?? OutlineAt(x);
        return Array.ConvertAll(GirthNodes.Along(inside, segments), point => point with { Y = 0 });
    }

    public override double WaterlineHalfBreadth(double x) =>
        x < Stern || x > Bow ? 0 : OutlineAt(x).WaterlineHalfBreadth;

    public override double AwashHalfBreadth(double x)
    {
        var outline = OutlineAt(x);
        var z = -Math.Min(AwashDepth * Length, Draught / 2);
        return outline.Points.Where(point => point.Z > z).Select(point => point.Y).Append(outline.HalfBreadth(z)).Max();
    }

    /// <summary>
    /// Adds stations where the hull is blunt, and closes a transom. The rows are not all of one length.
    /// </summary>
    public override HullMesh Panel(IReadOnlyList<double> stations, int girthPanels) =>
        new OutlineLoft(this, girthPanels).Panel(stations);
}
