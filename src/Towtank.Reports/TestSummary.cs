using Towtank.Reports.Figures;
using Towtank.Studies.Verdicts;

namespace Towtank.Reports;

/// <summary>The verdict on one position, small enough to keep for a million of them.</summary>
/// <param name="IsTest">False where the position is its own reference, or has none.</param>
/// <param name="Severity">The worst error as a multiple of its limit.</param>
/// <param name="Judged">A bit for each of the rule's quantities that is judged here.</param>
/// <param name="Clean">A bit for each of those that is within its limit.</param>
internal readonly record struct TestSummary(
    bool IsTest,
    Verdict Verdict,
    PointFlag? Hazard,
    float Severity,
    long Judged,
    long Clean
)
{
    public string Words =>
        Hazard is { } hazard ? $"spoiled: {hazard.Meaning()}"
        : IsTest ? Verdict.ToString().ToLowerInvariant()
        : "reference";

    public static PointFlag? FlagOf(Hazards hazards) =>
        hazards switch
        {
            Hazards.None => null,
            _ when hazards.HasFlag(Hazards.Grounding) => PointFlag.Aground,
            _ when hazards.HasFlag(Hazards.Choking) => PointFlag.Choked,
            _ when hazards.HasFlag(Hazards.ImpossibleReference) => PointFlag.ImpossibleReference,
            _ => PointFlag.Cancelling,
        };
}
