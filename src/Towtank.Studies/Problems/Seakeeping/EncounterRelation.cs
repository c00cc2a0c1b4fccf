using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;

namespace Towtank.Studies.Problems.Seakeeping;

/// <summary>How a towed hull meets waves of one heading, in the depth under it: ω_e = |ω − k U cos β|.</summary>
internal sealed class EncounterRelation(Tow tow, double heading)
{
    // The hull's speed in the waves' direction; rounded so that beam seas have none.
    private readonly double following = tow.Speed * Math.Round(Math.Cos(heading), 12);

    private double Depth => tow.Tank.DepthUnderShip;

    private double Gravity => tow.Water.Gravity;

    public double Frequency(double wavenumber) => Math.Abs(Signed(wavenumber));

    /// <summary>
    /// The wavenumbers met at a positive frequency, the longest wave first. There is one in head and beam seas and at
    /// rest. In following seas the hull always overtakes one, and at low frequency two longer ones overtake the hull.
    /// </summary>
    public IReadOnlyList<double> Wavenumbers(double frequency)
    {
        var atRest = Dispersion.Wavenumber(frequency, Depth, Gravity);
        if (following == 0)
            return [atRest];
        if (following < 0)
            return [Bisection.Root(k => Signed(k) - frequency, 0, 2 * atRest)];

        // ω ≤ √(gk), so beyond this wavenumber the hull overtakes the waves at more than the frequency.
        var beyond = 4 * Gravity / (following * following) + 2 * frequency / following;
        var overtaken = Bisection.Root(k => Signed(k) + frequency, 0, beyond);
        double Lead(double k) => Dispersion.GroupVelocity(k, Depth, Gravity) - following;
        if (Lead(1e-12 * beyond) <= 0)
            return [overtaken];
        var peak = Bisection.Root(Lead, 1e-12 * beyond, beyond);
        return Signed(peak) > frequency
            ?
            [
                Bisection.Root(k => Signed(k) - frequency, 0, peak),
                Bisection.Root(k => Signed(k) - frequency, peak, overtaken),
                overtaken,
            ]
            : [overtaken];
    }

    private double Signed(double wavenumber) =>
        Dispersion.Frequency(wavenumber, Depth, Gravity) - wavenumber * following;
}
