namespace Towtank.Hydrodynamics.Transient;

/// <summary>Forces over ½ ρ U² S at full speed, and the moment over L as well.</summary>
/// <param name="Cw">
/// Resistance, positive astern. While the hull accelerates, it includes the force on its added mass.
/// </param>
/// <param name="Cz">Heave force, positive up.</param>
/// <param name="Cm">Pitch moment about the origin, positive bow down.</param>
internal readonly record struct Loads(double Cw, double Cz, double Cm)
{
    public static Loads operator +(Loads a, Loads b) => new(a.Cw + b.Cw, a.Cz + b.Cz, a.Cm + b.Cm);

    public static Loads operator -(Loads a, Loads b) => a + -1 * b;

    public static Loads operator *(double factor, Loads a) => new(factor * a.Cw, factor * a.Cz, factor * a.Cm);
}

/// <param name="Distance">Metres run since the start.</param>
/// <param name="Steady">
/// At full speed in an endless tank like the one amidships; null where no steady flow was found.
/// </param>
internal readonly record struct Instant(double Time, double Distance, double Speed, Loads Total, Loads? Steady);

internal sealed record Snapshot(double Time, WaveField Waves);

internal sealed record TransientResult
{
    /// <summary>One for each time step.</summary>
    public IReadOnlyList<Instant> Series { get; init; } = [];

    /// <summary>The part of <see cref="Series"/> at full speed in the test section.</summary>
    public IReadOnlyList<Instant> Test { get; init; } = [];

    /// <summary>The linear steady loads in an endless test section.</summary>
    public Loads? Steady { get; init; }

    /// <summary>Likewise its waves, where snapshots were asked for.</summary>
    public WaveField? SteadyWaves { get; init; }

    public IReadOnlyList<Snapshot> Snapshots { get; init; } = [];

    public int Unknowns { get; init; }

    /// <summary>GMRES steps in the whole run.</summary>
    public int Iterations { get; init; }

    /// <summary>Why the numbers cannot be trusted, or null.</summary>
    public string? Doubt { get; init; }
}
