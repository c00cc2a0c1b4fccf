namespace Towtank.Hydrodynamics.Bank;

/// <summary>
/// The viscous effects in the shallow-water solver. Its numbers default to those of Helsloot's thesis (2016).
/// </summary>
internal sealed record Friction
{
    public static Friction None { get; } =
        new()
        {
            Skin = false,
            Separation = false,
            WallRoughness = 0,
            Smagorinsky = 0,
            Elder = 0,
        };

    /// <summary>Whether the hull drags water along.</summary>
    public bool Skin { get; init; } = true;

    /// <summary>
    /// Whether flow that crosses under the keel loses head as it leaves the gap. The thesis has no such loss.
    /// </summary>
    public bool Separation { get; init; } = true;

    /// <summary>
    /// The Reynolds number, on the distance from the bow, at which the hull's boundary layer turns turbulent.
    /// </summary>
    public double TransitionReynolds { get; init; } = 4e5;

    /// <summary>In m²/s; fresh water at 15 °C.</summary>
    public double KinematicViscosity { get; init; } = 1.139e-6;

    /// <summary>Manning's n of the bed, in s/m^⅓.</summary>
    public double Manning { get; init; }

    /// <summary>Nikuradse's roughness of the walls, in metres. With zero the water slips freely.</summary>
    public double WallRoughness { get; init; } = 0.02;

    public double Smagorinsky { get; init; } = 0.15;

    public double Elder { get; init; } = 0.3;
}
