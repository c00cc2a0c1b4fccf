using Towtank.Studies.Points;

namespace Towtank.Studies.Analysis;

/// <summary>What the frequencies solved at one speed say of the critical τ.</summary>
internal enum Crossing
{
    /// <summary>The error falls below the threshold for good between two sound points.</summary>
    Found,

    /// <summary>
    /// The error still exceeds the threshold at the highest sound frequency, so the critical τ is at least that.
    /// </summary>
    AboveRange,

    /// <summary>The error never exceeds the threshold, so the critical τ is below the lowest sound frequency.</summary>
    BelowRange,

    Pending,

    /// <summary>An unresolved or failed point lies where the crossing is.</summary>
    Unresolved,
}

/// <summary>
/// The τ above which the walls no longer spoil a test at one speed. Yuan and Incecik plot Fn against Fn/τ.
/// </summary>
/// <param name="Tau">The crossing, or its bound where that is out of range; null while there is nothing to say.</param>
/// <param name="OmegaE">The same as ω_e √(L/g), which is τ/Fn, and has a meaning at zero speed too.</param>
/// <param name="TheoryTau">By far-field theory for the study's depth; null where it has none.</param>
internal sealed record CriticalPoint(double Fn, Crossing Crossing, double? Tau, double? OmegaE, double? TheoryTau)
{
    /// <summary>The values of every axis but the frequency, as the study gives them.</summary>
    public PointSpec Spec { get; init; } = PointSpec.Empty;
}

/// <summary>The critical τ against speed, for one tank breadth.</summary>
/// <param name="Fixed">The values of the study's axes other than speed and frequency.</param>
/// <param name="Points">By rising speed.</param>
internal sealed record CriticalLine(
    ErrorMeasure Measure,
    PointSpec Fixed,
    double DOverL,
    double ThresholdPercent,
    IReadOnlyList<CriticalPoint> Points
);
