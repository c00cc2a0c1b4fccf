using MathNet.Numerics.RootFinding;
using Towtank.Hydrodynamics.Seakeeping;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>
/// The wave whose energy travels at the ship's speed. It stays with the ship after any disturbance, and makes the
/// forces ring.
/// </summary>
/// <param name="Period">As the ship meets it, in seconds.</param>
/// <param name="Spreading">
/// |d²ω/dk²|, in m²/s: in a time t the wave spreads over about the root of this times t.
/// </param>
internal sealed record RingingWave(double Wavelength, double Period, double Spreading)
{
    public static RingingWave? Of(Tow tow) => Of(tow.Speed, tow.Tank.DepthUnderShip, tow.Water.Gravity);

    /// <summary>Null at the critical speed and above, which no wave can keep up with.</summary>
    public static RingingWave? Of(double speed, double depth, double gravity)
    {
        if (speed * speed >= (1 - 1e-6) * gravity * depth)
            return null;
        var deep = gravity / (4 * speed * speed);
        var wavenumber =
            deep
            * Brent.FindRoot(
                share => Dispersion.GroupVelocity(share * deep, depth, gravity) / speed - 1,
                1e-6,
                4,
                1e-10,
                500
            );
        var spreading = (speed - Dispersion.GroupVelocity(1.01 * wavenumber, depth, gravity)) / (0.01 * wavenumber);
        return new RingingWave(
            2 * Math.PI / wavenumber,
            2 * Math.PI / (Dispersion.Frequency(wavenumber, depth, gravity) - wavenumber * speed),
            spreading
        );
    }
}
