using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Verdicts;

namespace Towtank.Studies.Advice;

internal enum Cause
{
    Grounding,
    Choking,
    FalseBottom,
    Walls,
    Cancellation,
    ImpossibleReference,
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
/// <param name="Text">The change in the engineer's units: <c>false bottom 4.8 m wide (Bd/Bt 0.3)</c>.</param>
/// <param name="Worst">The quantity that is then nearest to its limit.</param>
/// <param name="Caveats">What the changed run's rows warn of.</param>
internal sealed record Remedy(
    RemedyVariable Variable,
    double Value,
    string Text,
    QuantityJudgement Worst,
    IReadOnlyList<string> Caveats
);

/// <summary>What a rule of thumb says of a run.</summary>
/// <param name="Name">In snake_case.</param>
/// <param name="Misleads">Whether it passes a run spoiled by what it guards against, or forbids a clean one.</param>
internal sealed record RuleCheck(string Name, string Label, bool Passes, bool Misleads);

/// <summary>
/// What multiplies a measurement to give the value in a reference; null where there is no such number.
/// </summary>
internal sealed record Factors(double? ToOpenWater, double? ToFullBottom);

/// <summary>The answer for one planned run.</summary>
/// <param name="Label">The run's name in the plan, or else its number.</param>
internal sealed record RunAdvice(string Label, PointSpec Spec, PointId Id, Judgement Judgement)
{
    public Verdict Verdict => Judgement.Verdict;

    /// <summary>The worst of the run's point and its references.</summary>
    public NodeState State { get; init; }

    public IReadOnlyList<Cause> Causes { get; init; } = [];

    /// <summary>The doubts and warnings of the rows that the verdict rests on, and what it leaves unchecked.</summary>
    public IReadOnlyList<string> Caveats { get; init; } = [];

    /// <summary>For each quantity that is judged.</summary>
    public IReadOnlyDictionary<JudgedQuantity, Factors> Factors { get; init; } =
        new Dictionary<JudgedQuantity, Factors>();

    /// <summary>Each is enough by itself.</summary>
    public IReadOnlyList<Remedy> Remedies { get; init; } = [];

    /// <summary>Whether more remedies may yet be found.</summary>
    public bool IsSearching { get; init; }

    public IReadOnlyList<RuleCheck> Rules { get; init; } = [];

    public bool IsBeyondRemedy => Verdict != Verdict.Clean && !IsSearching && Remedies.Count == 0;
}

/// <summary>One size of the model, or one breadth of the false bottom, for the whole plan.</summary>
/// <param name="Choice">What makes the most runs clean, solved for each of them; null if nothing helps any.</param>
/// <param name="RunsLeft">The labels of the runs that it leaves spoiled or unknown.</param>
internal sealed record PlanAnswer(RemedyVariable Variable, PlanChoice? Choice, IReadOnlyList<string> RunsLeft);

/// <param name="Size">The model's length, or the false bottom's breadth, in metres.</param>
/// <param name="LimitingRun">The label of the run that would be spoiled next; null where the search ends first.</param>
internal sealed record PlanChoice(double Value, double Size, string Text, string? LimitingRun);

/// <summary>The advice on a plan, as far as it is known.</summary>
/// <param name="Answers">Those whose search has finished.</param>
internal sealed record PlanAdvice(IReadOnlyList<RunAdvice> Runs, IReadOnlyList<PlanAnswer> Answers)
{
    public static PlanAdvice None { get; } = new([], []);

    public bool HasEveryVerdict => Runs.All(run => run.Verdict != Verdict.Pending);
}
