using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;

namespace Towtank.Studies.Problems.Seakeeping;

/// <summary>
/// What the far field of a translating, pulsating source says of a tank, in the depth under the ship.
/// </summary>
internal static class FarField
{
    private const int Samples = 600;
    private const int TankModes = 6;
    private const double ResonanceBand = 0.04;

    /// <summary>
    /// The τ above which the bow's waves, reflected from the nearer wall at distance d, pass astern of the hull: that
    /// at which the wedge's half-angle has tan θ = 2d/L. Null at rest, in open water, and where the waves never reach
    /// the hull.
    /// </summary>
    public static double? CriticalTau(Tow tow)
    {
        if (tow.Speed == 0 || !tow.Tank.HasWalls)
            return null;
        var angle = Math.Atan((tow.Tank.Breadth - 2 * Math.Abs(tow.LateralOffset)) / tow.Hull.Length);
        double Excess(double tau) => WedgeHalfAngle(tau, tow.DepthFroudeNumber) - angle;
        const double Minimum = 1e-4;
        const double Maximum = 100;
        return Excess(Minimum) > 0 && Excess(Maximum) < 0 ? Bisection.Root(Excess, Minimum, Maximum, 1e-6) : null;
    }

    /// <summary>
    /// The widest angle from dead astern at which wave energy leaves the hull; π where some runs ahead.
    /// </summary>
    public static double WedgeHalfAngle(double tau, double depthFroudeNumber)
    {
        // With U = g = 1, a wave of intrinsic frequency σ(k) has k_x = σ − τ, and its energy moves at c_g k/|k| − (1,
        // 0).
        var depth = 1 / (depthFroudeNumber * depthFroudeNumber);
        if (depth > 1 && tau > 0)
        {
            var keepingPace = Bisection.Root(k => Dispersion.GroupVelocity(k, depth, 1) - 1, 0, 1, 1e-9);
            if (tau < Dispersion.Frequency(keepingPace, depth, 1) - keepingPace)
                return Math.PI;
        }

        var longest = Math.Max(1e-6, Bisection.Root(k => Dispersion.Frequency(k, depth, 1) + k - tau, 0, tau, 1e-9));
        var shortest = 100 * Math.Max(1, tau * tau);
        var widest = 0.0;
        for (var i = 1; i <= Samples; i++)
        {
            var k = longest * Math.Pow(shortest / longest, (double)i / Samples);
            var cosine = (Dispersion.Frequency(k, depth, 1) - tau) / k;
            var group = Dispersion.GroupVelocity(k, depth, 1);
            if (Math.Abs(cosine) <= 1)
                widest = Math.Max(widest, Math.Atan2(group * Math.Sqrt(1 - cosine * cosine), 1 - group * cosine));
        }

        return widest;
    }

    /// <summary>
    /// Whether one of the tank's first symmetric modes keeps pace with the hull at nearly this encounter frequency.
    /// </summary>
    public static bool IsNearResonance(Tow tow, double encounterFrequency) =>
        tow.Tank.HasWalls
        && Enumerable
            .Range(0, TankModes + 1)
            .SelectMany(mode => Resonances(tow, 2 * Math.PI * mode / tow.Tank.Breadth))
            .Any(resonance => Math.Abs(resonance - encounterFrequency) < ResonanceBand * encounterFrequency);

    // A mode's energy stays with the hull where ω_e = σ − U k_x is stationary in k_x. For the plane mode that is τ = ¼.
    private static IEnumerable<double> Resonances(Tow tow, double across)
    {
        double Frequency(double along) =>
            Dispersion.Frequency(double.Hypot(along, across), tow.Tank.DepthUnderShip, tow.Water.Gravity)
            - tow.Speed * along;
        if (tow.Speed == 0)
            return [Frequency(0)];
        var frequencies = Enumerable
            .Range(0, Samples)
            .Select(i => Frequency(tow.Water.Gravity / (tow.Speed * tow.Speed) * Math.Pow(1e-9, (double)i / Samples)))
            .ToList();
        return Enumerable
            .Range(1, Samples - 2)
            .Where(i => (frequencies[i] - frequencies[i - 1]) * (frequencies[i + 1] - frequencies[i]) < 0)
            .Select(i => frequencies[i]);
    }
}
