using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;

namespace Towtank.Reports.Opening;

/// <summary>A tank's cross-section with a hull in it, in metres: y to port, and z up from the still surface.</summary>
/// <param name="Bed">
/// From the starboard wall to the port one. Where there is no wall or bottom, it is infinitely far.
/// </param>
internal sealed record TankSection(Hull Hull, double Offset, IReadOnlyList<SectionPoint> Bed, FalseBottom? FalseBottom)
{
    public static TankSection Of(Tow tow) =>
        new(
            tow.Hull,
            tow.LateralOffset,
            [new(-tow.Tank.Breadth / 2, -tow.Tank.Depth), new(tow.Tank.Breadth / 2, -tow.Tank.Depth)],
            tow.Tank.FalseBottom
        );

    public double Breadth => Bed[^1].Y - Bed[0].Y;

    public double Depth => -Bed.Min(point => point.Z);
}
