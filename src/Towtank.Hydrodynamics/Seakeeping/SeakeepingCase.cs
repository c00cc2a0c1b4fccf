using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>The steady flow about which the hull's oscillation is linearised.</summary>
internal enum BasisFlow
{
    /// <summary>The uniform stream.</summary>
    NeumannKelvin,

    /// <summary>The flow past the hull under a rigid surface.</summary>
    DoubleBody,
}

/// <summary>A regular wave, seen from the tank.</summary>
/// <param name="Wavenumber">2π over the wavelength, in the depth of water under the ship.</param>
/// <param name="Heading">Radians from +x to the direction of travel, towards port: π is head seas.</param>
internal sealed record IncidentWave(double Wavenumber, double Heading);

/// <summary>
/// The model's mass, in SI units. Its centre of gravity lies in the vertical through the centre of buoyancy.
/// </summary>
/// <param name="Kg">The centre of gravity's height above the keel.</param>
/// <param name="Kxx">
/// The radius of gyration in roll about the centre of gravity, as <paramref name="Kyy"/> in pitch and
/// <paramref name="Kzz"/> in yaw.
/// </param>
internal sealed record MassProperties(double Mass, double Kg, double Kxx, double Kyy, double Kzz);

/// <summary>A hull that oscillates at the frequency at which it meets a regular wave.</summary>
internal sealed record SeakeepingCase(Tow Tow, IncidentWave Wave, MassProperties Mass)
{
    public GridSettings Grid { get; init; } = new();

    public BasisFlow Basis { get; init; } = BasisFlow.NeumannKelvin;

    public ConvectionScheme Scheme { get; init; }

    /// <summary>How the added resistance is to be found; null leaves it to the hull's shape.</summary>
    public ResistanceMethod? ChosenResistanceMethod { get; init; }

    public ResistanceMethod ResistanceMethod => ChosenResistanceMethod ?? AddedResistance.MethodFor(Tow.Hull);

    public WaveEncounter Encounter => new(Tow, Wave);

    /// <summary>Whether there is a stream, and it is taken to go round the hull.</summary>
    public bool FollowsHull => Basis == BasisFlow.DoubleBody && Tow.Speed > 0;

    /// <summary>Whether the model may surge. If not, the carriage holds it, as in most towed tests.</summary>
    public bool FreeToSurge { get; init; } = true;

    /// <summary>
    /// Whether the coefficients of sway, roll and yaw are wanted even where the wave excites none of them.
    /// </summary>
    public bool WantsLateral { get; init; } = true;

    /// <summary>Whether only the flows that are even in y need be solved.</summary>
    public bool SkipsLateral => !WantsLateral && Panelling.IsSymmetric(Tow) && Encounter.IsLongitudinal;

    /// <summary>Those of the flows to solve, the even one first.</summary>
    public Symmetry[] Symmetries =>
        !Panelling.IsSymmetric(Tow) ? [Symmetry.None]
        : SkipsLateral ? [Symmetry.Even]
        : [Symmetry.Even, Symmetry.Odd];

    public bool WantsWavePattern { get; init; }
}
