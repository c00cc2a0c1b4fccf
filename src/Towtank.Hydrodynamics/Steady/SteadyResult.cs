namespace Towtank.Hydrodynamics.Steady;

/// <summary>The steady forces on a hull. Coefficients are over ½ ρ U² S, and the moment's over L as well.</summary>
/// <param name="Cw">Wave resistance, positive astern; NaN where it is not known.</param>
internal sealed record SteadyResult(double Cw)
{
    /// <summary>The same by integrating the pressure over the hull.</summary>
    public double? CwByPressure { get; init; }

    /// <summary>How far Cw may be out: a Cw no larger than this cannot be told from zero.</summary>
    public double? CwNoise { get; init; }

    /// <summary>The RMS speed of the water along the hull, over the same in unbounded water, less one.</summary>
    public double? Overspeed { get; init; }

    /// <summary>Whether the keel reaches the bottom, or would if the hull were free.</summary>
    public bool? Grounds { get; init; }

    /// <summary>Heave force, positive up.</summary>
    public double? Cz { get; init; }

    /// <summary>Pitch moment about the origin, positive bow down.</summary>
    public double? Cm { get; init; }

    /// <summary>Metres at the origin, positive down.</summary>
    public double? Sinkage { get; init; }

    /// <summary>Radians, positive bow down.</summary>
    public double? Trim { get; init; }

    /// <summary>Newtons, positive to port.</summary>
    public double? SwayForce { get; init; }

    /// <summary>Newton metres, positive bow to port.</summary>
    public double? YawMoment { get; init; }

    public IReadOnlyList<WaveField> Fields { get; init; } = [];

    public int Unknowns { get; init; }

    public int? Iterations { get; init; }

    /// <summary>Something to tell the user that casts no doubt on the numbers, or null.</summary>
    public string? Remark { get; init; }

    /// <summary>Why the numbers cannot be trusted, or null. A result with a doubt is stored as unresolved.</summary>
    public string? Doubt { get; init; }
}
