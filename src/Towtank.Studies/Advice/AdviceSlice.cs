using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Verdicts;

namespace Towtank.Studies.Advice;

/// <summary>Judges one planned run and, if it is spoiled, proposes the points that find its remedies.</summary>
internal sealed class AdviceSlice : Slice
{
    private readonly string label;
    private readonly Position run;
    private readonly PlannedRun plan;
    private readonly Comparison falseBottom;
    private readonly Comparison wall;
    private readonly double limit;
    private RunAdvice? advice;

    public AdviceSlice(Study study, string label, Position run)
    {
        this.label = label;
        this.run = run;
        plan = new PlannedRun(study, run.Spec);
        falseBottom = study.Model.Comparisons.First(comparison => comparison.Name == Comparison.FalseBottom);
        wall = study.Model.Comparisons.First(comparison => comparison.Name == Comparison.Wall);
        limit = study.Settings.Analysis.ThresholdPercent;
        Add(run);
    }

    public RunAdvice Advice => advice ??= WithRemedies(Judge());

    // Null for a run that is in open water already, over no false bottom.
    private Comparison? Target =>
        run.Reference(wall) is not null ? wall
        : run.Reference(falseBottom) is not null ? falseBottom
        : null;

    public override void Invalidate() => advice = null;

    public override IEnumerable<Proposal> Propose(double tolerance)
    {
        foreach (var remedySteps in Ladders(Judge()))
        {
            if (remedySteps.Search(IsClean).Next is { } step && remedySteps.Apply(step) is var spec)
                yield return new Proposal(this, At(Glance(spec)) is null ? Glance(spec) : spec, 1);
        }
    }

    private IEnumerable<RemedySteps> Ladders(RunAdvice judged) =>
        judged.Causes.Count > 0 ? plan.Ladders(judged.Causes) : [];

    private ErrorNode ErrorOf(Position position) =>
        Target is { } target
            ? position.Error(target, target.Measures[0])
            : new ErrorNode(position.Point.Id, position.Point.State, position.Point.State == NodeState.Ok ? 0 : null);

    // Most trials fail against open water, and need no full bottom.
    private PointSpec Glance(PointSpec spec) => Target == wall ? spec.With(Variants.Glance, 1) : spec;

    private bool? IsClean(PointSpec spec) =>
        MeetsLimit(Glance(spec)) is var atAGlance && atAGlance is true ? MeetsLimit(spec) : atAGlance;

    // A remedy may not rest on the false bottom's error happening to cancel the walls'.
    private bool? MeetsLimit(PointSpec spec)
    {
        if (At(spec) is not { } position || position.Outcomes.Any(outcome => outcome.State == NodeState.Pending))
            return null;
        bool Within(ErrorNode error) => error.Percent is { } percent && Math.Abs(percent) <= limit;
        return Within(ErrorOf(position))
            && (
                position.Reference(falseBottom) is null || Within(position.Error(falseBottom, falseBottom.Measures[0]))
            );
    }

    private RunAdvice Judge()
    {
        var error = ErrorOf(run);
        var verdict = error.Percent is { } percent
            ? Math.Abs(percent) <= limit
                ? Verdict.Clean
                : Verdict.Spoiled
            : error.State == NodeState.Pending
                ? Verdict.Pending
                : Verdict.Unknown;
        var byPlate = run.Error(falseBottom, falseBottom.Measures[0]).Percent;
        var byWalls = new Position(run.Spec, run.Reference(falseBottom) ?? run.Point, [wall], [run.Reference(wall)])
            .Error(wall, wall.Measures[0])
            .Percent;
        var causes = verdict is Verdict.Spoiled or Verdict.Unknown
            ? Causes(verdict, Math.Abs(byPlate ?? 0), Math.Abs(byWalls ?? 0))
            : [];
        var quantity =
            Target is { } target && error.Percent is not null
                ? target
                    .Measures[0]
                    .Parts.DefaultIfEmpty(target.Measures[0])
                    .MaxBy(part => Math.Abs(run.Error(target, part).Percent ?? 0))!
                    .Quantity
                : null;
        double? Factor(Comparison comparison) =>
            quantity is not null
            && run.Reference(comparison) is { State: NodeState.Ok } reference
            && run.Point[quantity] is not (null or 0) and var measured
                ? reference[quantity] / measured
                : null;
        return new RunAdvice(label, run.Spec, run.Point.Id, verdict)
        {
            ErrorPercent = error.Percent,
            FalseBottomPercent = byPlate,
            WallPercent = byWalls,
            Causes = causes,
            Quantity = quantity?.Name,
            FactorToOpenWater = Factor(wall),
            FactorToFullBottom = Factor(falseBottom),
            Rules = plan.Rules(verdict, causes),
        };
    }

    // A share is a cause if it breaks the limit by itself, or is at least half the other.
    private List<Cause> Causes(Verdict verdict, double byPlate, double byWalls)
    {
        bool Counts(double share, double other) =>
            share > limit || (verdict == Verdict.Spoiled && share > 0 && share >= other / 2);
        (Cause Cause, bool Applies)[] candidates =
        [
            (Cause.FalseBottom, Counts(byPlate, byWalls)),
            (Cause.Walls, Counts(byWalls, byPlate)),
            (Cause.NearCriticalSpeed, plan.IsNearCriticalSpeed),
            (Cause.TankResonance, plan.IsNearResonance),
        ];
        return [.. candidates.Where(candidate => candidate.Applies).Select(candidate => candidate.Cause)];
    }

    private RunAdvice WithRemedies(RunAdvice judged)
    {
        var remedies = new List<Remedy>();
        foreach (var remedySteps in Ladders(judged))
        {
            if (remedySteps.Search(IsClean).Found is { } step && remedySteps.Apply(step) is var spec)
                remedies.Add(
                    new Remedy(
                        remedySteps.Variable,
                        step,
                        spec,
                        ErrorOf(At(spec)!).Percent!.Value,
                        remedySteps.Describe(step)
                    )
                );
        }

        return judged with
        {
            Remedies = remedies,
        };
    }
}
