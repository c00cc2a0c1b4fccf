using MathNet.Numerics.RootFinding;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>
/// The frequency at which a towed hull meets a wave, and the waves that the hull makes at that frequency.
/// </summary>
internal sealed class WaveEncounter
{
    // Under this ω √(L/g) the ship rides with the wave.
    private const double MinFrequency = 1e-3;

    // A heading whose sine is under this runs along the tank.
    private const double AlongTank = 1e-9;

    // Wavenumbers are found to this accuracy, in 1/m, in at most so many steps.
    private const double Accuracy = 1e-10;
    private const int MaxSteps = 200;

    private readonly Tow tow;

    public WaveEncounter(Tow tow, IncidentWave wave)
    {
        this.tow = tow;
        var intrinsic = Dispersion.Frequency(wave.Wavenumber, tow.Tank.DepthUnderShip, tow.Water.Gravity);
        var signed = intrinsic - wave.Wavenumber * tow.Speed * Math.Cos(wave.Heading);

        // A ship that overtakes the wave meets, at a positive frequency, the complex conjugate of it.
        var sign = signed < 0 ? -1 : 1;
        Frequency = sign * signed;
        IntrinsicFrequency = sign * intrinsic;
        Wavenumber = sign * wave.Wavenumber;
        Heading = wave.Heading;
    }

    /// <summary>The size of the encounter frequency, in rad/s.</summary>
    public double Frequency { get; }

    /// <summary>
    /// The wave's frequency in the tank. It and <see cref="Wavenumber"/> are negative for a wave that is overtaken.
    /// </summary>
    public double IntrinsicFrequency { get; }

    public double Wavenumber { get; }

    public double Heading { get; }

    public double Tau => Frequency * tow.Speed / tow.Water.Gravity;

    public bool IsRiding => Frequency * Math.Sqrt(tow.Hull.Length / tow.Water.Gravity) < MinFrequency;

    /// <summary>Whether the wave runs along the tank.</summary>
    public bool IsLongitudinal => Math.Abs(Math.Sin(Heading)) < AlongTank;

    /// <summary>
    /// The frequency above which no wave runs ahead of the ship: the greatest of ω(k) − k U, at which τ = ¼ in deep
    /// water. It is infinite at rest, and zero above the critical speed.
    /// </summary>
    public double CriticalFrequency(double depth)
    {
        var speed = tow.Speed;
        var gravity = tow.Water.Gravity;
        if (speed == 0)
            return double.PositiveInfinity;
        if (speed * speed >= gravity * depth)
            return 0;

        // The wave whose group velocity is the ship's speed lies between the longest and that whose crests keep pace
        // in deep water.
        var shortest = gravity / (speed * speed);
        var k = Root(each => Dispersion.GroupVelocity(each, depth, gravity) - speed, shortest);
        return Dispersion.Frequency(k, depth, gravity) - k * speed;
    }

    /// <summary>The length of the waves that the hull sends out sideways, in a given depth.</summary>
    public double SidewaysWavelength(double depth) =>
        2 * Math.PI / Dispersion.Wavenumber(Frequency, depth, tow.Water.Gravity);

    /// <summary>
    /// The number of the longest wave that the hull makes in a given depth. It runs astern, and is the fastest to
    /// leave.
    /// </summary>
    public double AsternWavenumber(double depth)
    {
        // At rest it is the sideways wave itself, so the search goes well beyond that.
        var beyond = 2 * Dispersion.Wavenumber(Frequency, depth, tow.Water.Gravity);
        return Root(k => Dispersion.Frequency(k, depth, tow.Water.Gravity) + k * tow.Speed - Frequency, beyond);
    }

    private static double Root(Func<double, double> function, double maxWavenumber) =>
        Brent.FindRoot(function, 0, maxWavenumber, Accuracy, MaxSteps);
}
