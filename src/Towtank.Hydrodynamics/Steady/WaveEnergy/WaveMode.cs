using Towtank.Hydrodynamics.Steady.ThinShip;

namespace Towtank.Hydrodynamics.Steady.WaveEnergy;

/// <summary>
/// cos μY or sin μY between two walls, where Y is measured from the tank's centre line. Its square integrates to 1.
/// </summary>
/// <param name="Across">μ.</param>
internal sealed record CrossHarmonic(double Across, Parity Parity, double Breadth)
{
    public double Amplitude { get; } = Math.Sqrt((Across == 0 ? 1 : 2) / Breadth);

    /// <summary>The angle that turns either parity into a cosine.</summary>
    public double Phase => Parity == Parity.Even ? 0 : -Math.PI / 2;

    /// <summary>All of one parity, without end, from the longest.</summary>
    public static IEnumerable<CrossHarmonic> Between(double breadth, Parity parity)
    {
        for (var waves = parity == Parity.Even ? 0 : 0.5; ; waves++)
            yield return new CrossHarmonic(Math.Tau * waves / breadth, parity, breadth);
    }

    public double At(double y) => Amplitude * Math.Cos(Across * y + Phase);
}

/// <summary>
/// A harmonic times FromSurface e^(κz) + FromBottom e^(−κ(z + H)), where H is the depth under the ship.
/// </summary>
/// <param name="Total">κ.</param>
/// <param name="OnSurface">That sum at z = 0.</param>
internal readonly record struct ModeTerm(
    CrossHarmonic Harmonic,
    double Total,
    double FromSurface,
    double FromBottom,
    double OnSurface
);

/// <summary>
/// A free wave of the tank that keeps up with the ship: ψ(y, z) e^(ikx), with ∫ ψ² dy = 1 along the surface.
/// </summary>
/// <param name="Along">k.</param>
/// <param name="Lag">U²/g − ∬ ψ² dy dz, which measures how fast the wave's energy falls astern.</param>
/// <param name="Terms">They sum to ψ. Over a flat bottom there is one.</param>
internal sealed record WaveMode(double Along, double Lag, ModeTerm[] Terms);
