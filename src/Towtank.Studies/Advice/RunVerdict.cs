using Towtank.Studies.Analysis;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Verdicts;

namespace Towtank.Studies.Advice;

/// <summary>Explains the verdict on a planned run: its causes, its caveats and the factors that correct it.</summary>
internal static class RunVerdict
{
    /// <summary>
    /// In less water than this many draughts a model may squat to the bottom below the critical speed.
    /// </summary>
    private const double ShallowDepthOverDraught = 2;

    public static RunAdvice Of(Study study, PlannedRun run)
    {
        var position = run.Position;
        var judgement = study.Rule.Judge(position);
        var isPending = judgement.Verdict == Verdict.Pending;
        var causes = isPending || judgement.Verdict == Verdict.Clean ? [] : Causes(judgement, run).ToList();
        return new RunAdvice(run.Label, position.Spec, position.Point.Id, judgement)
        {
            State = position.Outcomes.Max(outcome => outcome.State),
            Causes = causes,
            Caveats = isPending ? [] : CaveatsOf(study, run, judgement),
            Factors = judgement.Quantities.ToDictionary(
                judged => judged.Quantity,
                judged => FactorsOf(study.Rule, position, judged.Quantity)
            ),
            Rules = RulesOfThumb.Check(run, judgement.Verdict, causes),
        };
    }

    private static IEnumerable<Cause> Causes(Judgement judgement, PlannedRun run)
    {
        var spoiled = judgement.Quantities.Where(judged => judged.Verdict == Verdict.Spoiled).ToList();
        if (judgement.Hazards.HasFlag(Hazards.Grounding))
            yield return Cause.Grounding;
        if (judgement.Hazards.HasFlag(Hazards.Choking))
            yield return Cause.Choking;
        if (spoiled.Exists(judged => IsCause(judged.Quantity, judged.ByFalseBottom, judged.ByWalls)))
            yield return Cause.FalseBottom;
        if (spoiled.Exists(judged => IsCause(judged.Quantity, judged.ByWalls, judged.ByFalseBottom)))
            yield return Cause.Walls;
        if (judgement.Hazards.HasFlag(Hazards.Cancellation))
            yield return Cause.Cancellation;
        if (judgement.Hazards.HasFlag(Hazards.ImpossibleReference))
            yield return Cause.ImpossibleReference;
        if (run.IsNearCriticalSpeed)
            yield return Cause.NearCriticalSpeed;
        if (run.IsNearResonance)
            yield return Cause.TankResonance;
    }

    // A share is a cause if it breaks the limit by itself, or is at least half the other.
    private static bool IsCause(JudgedQuantity quantity, double? share, double? other) =>
        share is { } percent and not 0 && (!quantity.Allows(percent) || Math.Abs(percent) >= Math.Abs(other ?? 0) / 2);

    private static IReadOnlyList<string> CaveatsOf(Study study, PlannedRun run, Judgement judgement)
    {
        var position = run.Position;
        var caveats = Caveats.Of(study, position);
        var unjudged = study.Rule.Quantities.Where(quantity => VerdictRule.IsBeyondSolver(quantity, position)).ToList();
        if (unjudged.Count > 0)
            caveats.Add($"the {position.Point.Solver} solver gives no {AdviceText.Listed(unjudged, "or")} to judge");

        var isShallow = run.Tow.Tank.DepthUnderShip < ShallowDepthOverDraught * run.Tow.Hull.Draught;
        if (
            isShallow
            && run.Tow.Speed > 0
            && position.Point is { State: NodeState.Ok } point
            && point[SteadyColumns.Sinkage] is null
        )
            caveats.Add("no squat is computed, so the run is not checked for grounding");

        var nearLimit = judgement
            .Quantities.Where(IsWithinUncertaintyOfLimit)
            .Select(judged => judged.Quantity)
            .ToList();
        if (nearLimit.Count > 0)
            caveats.Add($"the error in {AdviceText.Listed(nearLimit, "and")} is nearer its limit than its uncertainty");

        var unknown = judgement.Quantities.Where(judged => judged.Verdict == Verdict.Unknown).ToList();
        if (unknown.Count > 0 && position.Outcomes.All(outcome => outcome.State == NodeState.Ok))
        {
            var names = AdviceText.Listed(unknown.ConvertAll(judged => judged.Quantity), "and");
            caveats.Add($"the error in {names} is not known, since a value is missing or too small to compare");
        }

        return caveats.Texts;
    }

    private static bool IsWithinUncertaintyOfLimit(QuantityJudgement judged) =>
        judged is { Error: { } error, Uncertainty: { } uncertainty }
        && Math.Abs(Math.Abs(error) - judged.Quantity.LimitPercent) < uncertainty;

    private static Factors FactorsOf(VerdictRule rule, Position run, JudgedQuantity quantity)
    {
        double? Factor(Comparison? comparison) =>
            comparison is not null
            && quantity.Column is { } column
            && quantity.MeasureIn(comparison) is { } measure
            && run.Error(comparison, measure).Percent is not null
            && !run.Reference(comparison)!.Flag(SteadyColumns.Choked)
            && run.Reference(comparison)![column] / run.Point[column] is { } factor
            && double.IsFinite(factor)
                ? factor
                : null;

        // A choked tank has no steady flow to correct.
        return rule.HazardsOf(run).HasFlag(Hazards.Choking)
            ? new Factors(null, null)
            : new Factors(Factor(rule.Wall), Factor(rule.FalseBottom));
    }
}
