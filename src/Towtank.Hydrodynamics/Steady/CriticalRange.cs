using Towtank.Geometry.Hulls;
using Towtank.Geometry.Panelling;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>
/// The depth Froude numbers between which no steady flow can pass a hull in a channel, by Schijf's one-dimensional
/// theory. They are the roots of 3 Fh^(2/3) − Fh² = 2 (1 − m), where m is the midship section over the channel's.
/// </summary>
internal sealed record CriticalRange(double From, double To)
{
    public static CriticalRange Of(Hull hull, double breadth, double depth)
    {
        var blockage = 2 * Math.Abs(Outline.AreaInside(hull.Section(0, 64))) / (breadth * depth);
        var angle = Math.Asin(1 - blockage);
        return new(Math.Pow(2 * Math.Sin(angle / 3), 1.5), Math.Pow(2 * Math.Sin((Math.PI - angle) / 3), 1.5));
    }

    public bool Contains(double depthFroudeNumber) => depthFroudeNumber > From && depthFroudeNumber < To;
}
