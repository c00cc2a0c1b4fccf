using Towtank.Geometry.Hulls;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>
/// The depth Froude numbers between which no steady flow can pass a hull in a channel, by Schijf's one-dimensional
/// theory. They are the roots of 3 Fh^(2/3) − Fh² = 2 (1 − m), where m is the midship section over the channel's.
/// </summary>
internal sealed record CriticalRange(double From, double To)
{
    public static CriticalRange Of(Hull hull, double breadth, double depth)
    {
        var blockage = hull.MidshipArea / (breadth * depth);
        var angle = Math.Asin(1 - blockage);
        return new(Math.Pow(2 * Math.Sin(angle / 3), 1.5), Math.Pow(2 * Math.Sin((Math.PI - angle) / 3), 1.5));
    }

    /// <summary>Whether a tow lies in the range of its tank. Water passes freely round a false bottom.</summary>
    public static bool Chokes(Tow tow) =>
        Of(tow.Hull, tow.Tank.Breadth, tow.Tank.Depth).Contains(tow.BottomFroudeNumber);

    public bool Contains(double depthFroudeNumber) => depthFroudeNumber > From && depthFroudeNumber < To;
}
