using Towtank.Studies.Points;

namespace Towtank.Studies.Analysis;

/// <param name="ThresholdPercent">The largest error of a clean test.</param>
/// <param name="OpenWater">Whether to compare with open water; null leaves it to the study's axes.</param>
/// <param name="Uncertainty">Whether every point is repeated on three grids.</param>
internal sealed record AnalysisSettings(
    double ThresholdPercent,
    bool? OpenWater,
    bool Uncertainty,
    RefinementSettings? Refinement
)
{
    /// <summary>The x and the y of every map, where the study chooses them.</summary>
    public IReadOnlyList<Axis>? MapAxes { get; init; }
}

/// <param name="Tolerance">A fraction: of τ for a critical line, and of each axis's range for a contour.</param>
/// <param name="Budget">The most points to add, their references included.</param>
internal sealed record RefinementSettings(double Tolerance, int Budget);
