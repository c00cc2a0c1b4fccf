using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Seakeeping;
using Towtank.Studies.Problems.Steady;

namespace Towtank.Studies.Verdicts;

/// <summary>
/// The one rule behind verdicts, remedies and maps. A run is clean when the hull floats clear, the tank is not choked,
/// and every judged quantity has its error, and the walls' and the false bottom's shares of it, within its limit.
/// </summary>
internal sealed class VerdictRule(Study study, IReadOnlyList<JudgedQuantity> quantities)
{
    public const double MinLimitPercent = 0.01;
    public const double MaxLimitPercent = 1000;

    /// <summary>Below this share of Ct a tank cannot measure Cw apart, and its error counts through Ct's.</summary>
    private const double MinShareOfCt = 0.1;

    /// <summary>A force coefficient or a motion no larger than this is zero by symmetry.</summary>
    private const double Negligible = 1e-9;

    private static readonly string[] DriftNames = ["sway", "yaw"];
    private static readonly string[] LateralNames = [.. DriftNames, "rao2", "rao4", "rao6"];

    /// <summary>Null in a problem that has no such comparison, as is <see cref="Wall"/>.</summary>
    public Comparison? FalseBottom { get; } = Named(study, Comparison.FalseBottom);

    public Comparison? Wall { get; } = Named(study, Comparison.Wall);

    /// <summary>All that may be judged in this study, with total resistance first.</summary>
    public IReadOnlyList<JudgedQuantity> Quantities => quantities;

    /// <summary>Null where the study does not judge the quantity whose error this is.</summary>
    public JudgedQuantity? QuantityOf(ErrorMeasure measure) =>
        JudgedQuantity.NameOf(measure) is var name && measure.Parts.Count == 0
            ? quantities.FirstOrDefault(quantity => quantity.Name == name)
            : null;

    public double LimitOf(ErrorMeasure measure) =>
        QuantityOf(measure)?.LimitPercent ?? study.Settings.Analysis.ThresholdPercent;

    public Judgement Judge(Position run)
    {
        if (run.Outcomes.Any(outcome => outcome.State == NodeState.Pending))
            return new Judgement(Verdict.Pending, Hazards.None, []);

        var judged = new List<QuantityJudgement>(quantities.Count);
        foreach (var quantity in quantities)
        {
            if (Applies(quantity, run))
                judged.Add(Judge(quantity, run));
        }

        var hazards = HazardsOf(run);
        if (judged.Exists(quantity => quantity.SharesCancel))
            hazards |= Hazards.Cancellation;
        if (hazards != Hazards.None || judged.Exists(quantity => quantity.Verdict == Verdict.Spoiled))
            return new Judgement(Verdict.Spoiled, hazards, judged);
        var isKnown = judged.Count > 0 && judged.TrueForAll(quantity => quantity.Verdict == Verdict.Clean);
        return new Judgement(isKnown ? Verdict.Clean : Verdict.Unknown, hazards, judged);
    }

    /// <summary>
    /// The same run over its full bottom, compared with open water alone. It must have a false bottom.
    /// </summary>
    public Position OverFullBottom(Position run) =>
        new(run.Spec, run.Reference(FalseBottom!)!, [Wall!], [run.Reference(Wall!)]);

    /// <summary>Grounding and choking, of the run itself or else of a reference. They need no error.</summary>
    public Hazards HazardsOf(Position run)
    {
        var hazards = run.Point.Flag(SteadyColumns.Grounds) ? Hazards.Grounding : Hazards.None;
        if (run.Point.Flag(SteadyColumns.Choked) || ChokesInWaves(run))
            hazards |= Hazards.Choking;
        return hazards == Hazards.None && HasImpossibleReference(run) ? Hazards.ImpossibleReference : hazards;
    }

    /// <summary>Whether an error is measured against a run that no model could make.</summary>
    public bool HasImpossibleReference(Position run) => IsImpossible(run, FalseBottom) || IsImpossible(run, Wall);

    /// <summary>Whether the solver gives no such value at all, as thin-ship theory gives no sinkage.</summary>
    public static bool IsBeyondSolver(JudgedQuantity quantity, Position run) =>
        quantity.Column is { } column
        && !LateralNames.Contains(quantity.Name)
        && run.Outcomes.All(outcome => outcome[column] is null)
        && (run.Point.Solver == SteadySolver.ThinShip.Name || run.Outcomes.All(IsSoundAndSilent));

    private static bool IsImpossible(Position run, Comparison? comparison) =>
        comparison is not null
        && run.Reference(comparison) is { } reference
        && (reference.Flag(SteadyColumns.Grounds) || reference.Flag(SteadyColumns.Choked));

    private static bool IsSoundAndSilent(Outcome outcome) => outcome is { State: NodeState.Ok, Message: null or "" };

    private static Comparison? Named(Study study, string name) =>
        study.Model.Comparisons.FirstOrDefault(comparison => comparison.Name == name);

    private static ErrorNode? ErrorOf(JudgedQuantity quantity, Position run, Comparison? comparison) =>
        comparison is not null && run.Reference(comparison) is not null && quantity.MeasureIn(comparison) is { } measure
            ? run.Error(comparison, measure)
            : null;

    // A solve in waves has no steady flow of its own to flag, but Schijf's limit needs none.
    private bool ChokesInWaves(Position run) =>
        study.Problem is SeakeepingProblem && CriticalRange.Chokes(study.FacilityAt(run.Spec).TowAt(run.Spec));

    private bool Applies(JudgedQuantity quantity, Position run)
    {
        if (quantity.Column is not { } column)
            return true;
        if (IsBeyondSolver(quantity, run))
            return false;
        if (column == SteadyColumns.Cw && quantities.Count > 1)
            return run.Outcomes.Any(outcome =>
                outcome[column] is { } cw && !(cw <= MinShareOfCt * outcome[SteadyColumns.Ct])
            );
        if (DriftNames.Contains(quantity.Name) && study.Problem is SteadyProblem)
            return run.Spec[Axes.Drift] is not (null or 0);
        if (LateralNames.Contains(quantity.Name) && quantities.Count > 1)
            return run.Outcomes.Any(outcome => Math.Abs(outcome[column] ?? 0) > Negligible);
        return true;
    }

    private QuantityJudgement Judge(JudgedQuantity quantity, Position run)
    {
        var againstFullBottom = ErrorOf(quantity, run, FalseBottom);
        var againstOpenWater = ErrorOf(quantity, run, Wall);
        var byWalls = againstFullBottom is null ? againstOpenWater : ErrorOf(quantity, OverFullBottom(run), Wall);
        var error = againstOpenWater ?? againstFullBottom ?? ErrorWithoutTank(quantity, run);
        ErrorNode?[] parts = [error, againstFullBottom, byWalls];
        var verdict = Verdict.Clean;
        if (parts.Any(part => part?.Percent is { } percent && !quantity.Allows(percent)))
            verdict = Verdict.Spoiled;
        else if (parts.Any(part => part is { Percent: null }))
            verdict = Verdict.Unknown;
        return new QuantityJudgement(quantity, verdict)
        {
            Error = error.Percent,
            Uncertainty = error.Uncertainty,
            ByFalseBottom = againstFullBottom?.Percent,
            ByWalls = byWalls?.Percent,
        };
    }

    // A problem may have a comparison of its own, as with a bank. Without one the run is in open water already.
    private ErrorNode ErrorWithoutTank(JudgedQuantity quantity, Position run) =>
        study.Model.Comparisons.Select(other => ErrorOf(quantity, run, other)).FirstOrDefault(own => own is not null)
        ?? new ErrorNode(run.Point.Id, run.Point.State, run.Point.State == NodeState.Ok ? 0 : null);
}
