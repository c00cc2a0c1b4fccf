using Towtank.Geometry.Panelling;

namespace Towtank.Geometry.Hulls;

/// <summary>A point of a hull's cross-section.</summary>
internal readonly record struct SectionPoint(double Y, double Z);

/// <summary>
/// The wetted part of a hull that is symmetric about y = 0, at rest, in metres: x to the bow, y to port, z up,
/// origin amidships in the still surface.
/// </summary>
internal abstract class Hull
{
    private const int MidshipSegments = 64;

    private Hydrostatics? hydrostatics;
    private double midshipArea;

    /// <summary>Text that is equal exactly when two hulls have the same shape. It goes into a point's id.</summary>
    public abstract string Identity { get; }

    /// <summary>The length on which Froude numbers are based.</summary>
    public abstract double Length { get; }

    public abstract double Breadth { get; }

    /// <summary>The depth of the lowest point.</summary>
    public abstract double Draught { get; }

    /// <summary>The x of the foremost wetted point, a bulb included.</summary>
    public virtual double Bow => Length / 2;

    /// <summary>The x of the aftmost wetted point.</summary>
    public virtual double Stern => -Length / 2;

    /// <summary>False for a body that is wholly submerged.</summary>
    public virtual bool PiercesSurface => true;

    public Hydrostatics Hydrostatics => hydrostatics ??= Hydrostatics.Of(this);

    /// <summary>The area of the whole section at x = 0.</summary>
    public double MidshipArea =>
        midshipArea > 0 ? midshipArea : midshipArea = 2 * Math.Abs(Outline.AreaInside(Section(0, MidshipSegments)));

    /// <summary>
    /// The port half of the section at <paramref name="x"/>, between <see cref="Stern"/> and <see cref="Bow"/>, as
    /// <paramref name="segments"/> + 1 points. It runs from the keel, on y = 0, to the waterline, or back to y = 0
    /// where the section is submerged.
    /// </summary>
    public abstract SectionPoint[] Section(double x, int segments);

    /// <summary>Half the waterline's breadth; zero ahead of it and behind it.</summary>
    public abstract double WaterlineHalfBreadth(double x);

    /// <summary>
    /// The same, but round a bulb that is awash as well: the water over it is too thin for a linear free surface.
    /// </summary>
    public virtual double AwashHalfBreadth(double x) => WaterlineHalfBreadth(x);

    /// <summary>Panels the port half between stations that run from <see cref="Bow"/> to <see cref="Stern"/>.</summary>
    public virtual HullMesh Panel(IReadOnlyList<double> stations, int girthPanels) =>
        HullMesh.Loft(this, stations, girthPanels);
}
