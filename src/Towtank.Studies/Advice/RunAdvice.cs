using Towtank.Studies.Points;
using Towtank.Studies.Verdicts;

namespace Towtank.Studies.Advice;

internal enum Cause
{
    FalseBottom,
    Walls,
    NearCriticalSpeed,
    TankResonance,
}

/// <summary>What may be changed to make a run clean.</summary>
internal enum RemedyVariable
{
    /// <summary>A wider false bottom, as <c>bd_over_bt</c>.</summary>
    FalseBottom,

    /// <summary>
    /// A lower Fn in calm water; a higher one in the same waves, which leaves the reflections astern.
    /// </summary>
    Speed,

    /// <summary>A smaller model at the same Fn, H/D and λ/L, as a fraction of the present one's size.</summary>
    Scale,
}

/// <summary>One change that was solved and found clean.</summary>
/// <param name="Spec">The changed run.</param>
/// <param name="Text">The change in the engineer's units: <c>false bottom 4.8 m wide (Bd/Bt 0.3)</c>.</param>
internal sealed record Remedy(RemedyVariable Variable, double Value, PointSpec Spec, double ErrorPercent, string Text);

/// <summary>What a rule of thumb says of a run.</summary>
/// <param name="Name">In snake_case.</param>
/// <param name="Misleads">Whether it passes a run spoiled by what it guards against, or forbids a clean one.</param>
internal sealed record RuleCheck(string Name, string Label, bool Passes, bool Misleads);

/// <summary>The answer for one planned run.</summary>
/// <param name="Label">The run's name in the plan, or else its number.</param>
internal sealed record RunAdvice(string Label, PointSpec Spec, PointId Id, Verdict Verdict)
{
    /// <summary>
    /// Against open water of the depth that the run represents, or against a full bottom if the study says so.
    /// </summary>
    public double? ErrorPercent { get; init; }

    /// <summary>The run against a full bottom.</summary>
    public double? FalseBottomPercent { get; init; }

    /// <summary>A full bottom between the walls against open water.</summary>
    public double? WallPercent { get; init; }

    public IReadOnlyList<Cause> Causes { get; init; } = [];

    /// <summary>The column that the factors correct: the one with the largest error.</summary>
    public string? Quantity { get; init; }

    /// <summary>Multiplies a measurement to give the open-water value.</summary>
    public double? FactorToOpenWater { get; init; }

    public double? FactorToFullBottom { get; init; }

    /// <summary>Each is enough by itself.</summary>
    public IReadOnlyList<Remedy> Remedies { get; init; } = [];

    public IReadOnlyList<RuleCheck> Rules { get; init; } = [];
}
