namespace Towtank.Hydrodynamics.Transient;

/// <summary>A hull towed along a tank, followed in time.</summary>
/// <param name="Tow">
/// At full speed, in the cross-section that the test is about: past a step, or over a false bottom.
/// </param>
/// <param name="Duration">Seconds, the ramp included.</param>
internal sealed record TransientCase(Tow Tow, double Duration)
{
    public GridSettings Grid { get; init; } = new();

    /// <summary>Seconds of constant acceleration from rest; null starts from the steady flow.</summary>
    public double? Ramp { get; init; }

    /// <summary>Null where the tank is the same all along.</summary>
    public BottomChange? Bottom { get; init; }

    public bool IsNonlinear { get; init; }

    /// <summary>
    /// Whether the body, which is submerged, pours out water at the towing speed from all its surface.
    /// </summary>
    public bool IsSource { get; init; }

    /// <summary>Seconds; null leaves it to the solver.</summary>
    public double? TimeStep { get; init; }

    /// <summary>How many pictures of the waves to give, evenly spread over the run.</summary>
    public int Snapshots { get; init; }
}
