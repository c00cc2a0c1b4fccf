using Towtank.Studies.Verdicts;

namespace Towtank.Studies.Advice;

/// <param name="Search">Null where the variable has no bearing on the run.</param>
internal sealed record RunInPlan(RunAdvice Advice, double Speed, RunSearch? Search);

/// <summary>
/// Finds the largest model, or the narrowest false bottom, for a whole plan. It starts from the run that asks most, and
/// solves every run at that value. Errors ripple, so some may be spoiled there, and it then moves on.
/// </summary>
internal static class WholePlan
{
    /// <summary>Null while the search goes on, and where the variable has no bearing on any run.</summary>
    public static PlanAnswer? Answer(RemedyVariable variable, IReadOnlyList<RunInPlan> plan)
    {
        var movable = plan.Where(run => run.Search is not null).ToList();
        if (movable.Count == 0)
            return null;

        var left = plan.Where(run => run.Search is null && run.Advice.Verdict != Verdict.Clean).ToHashSet();
        List<Need?> needs = movable.TrueForAll(run => run.Search!.Planned.IsClean)
            ? [MarginOf(movable.MaxBy(run => run.Search!.Planned.Severity)!)]
            : [.. movable.Where(run => !run.Search!.Planned.IsClean).Select(run => NeedOf(run, run.Search!.Remedy))];
        Need? greatest = null;
        while (needs.Count > 0)
        {
            if (needs.Contains(null))
                return null;
            left.UnionWith(needs.Where(need => need!.Value is null).Select(need => need!.Run));
            var met = needs.Where(need => need!.Value is not null);
            if (
                (variable == RemedyVariable.Scale ? met.MinBy(need => need!.Value) : met.MaxBy(need => need!.Value))
                is not { } next
            )
                break;
            greatest = next;
            needs = NeedsBeyond(next.Value!.Value, movable.Except(left));
        }

        var labels = plan.Where(left.Contains).Select(run => run.Advice.Label);
        return new PlanAnswer(variable, greatest is null ? null : ChoiceOf(greatest, movable), [.. labels]);
    }

    private static Need? NeedOf(RunInPlan run, SearchEnd? found) =>
        found is null ? null : new Need(run, found.Changed?.Value, IsLimiting: true);

    private static Need? MarginOf(RunInPlan run) =>
        run.Search!.Margin is { } margin ? new Need(run, margin.Same.Value, margin.Changed is not null) : null;

    /// <summary>A need for each run that is not clean at the value; null for one that is not yet known.</summary>
    private static List<Need?> NeedsBeyond(double value, IEnumerable<RunInPlan> runs)
    {
        var needs = new List<Need?>();
        foreach (var run in runs)
        {
            var trial = run.Search!.At(value);
            if (trial is not { IsClean: true })
                needs.Add(trial is null ? null : NeedOf(run, run.Search.Safer(trial)));
        }

        return needs;
    }

    private static PlanChoice ChoiceOf(Need need, List<RunInPlan> runs)
    {
        var value = need.Value!.Value;
        var size = need.Run.Search!.Steps.Size(value);

        // The slowest run is the first to warn of a small model's Reynolds number.
        var steps = runs.Where(run => run.Search!.Steps.Size(value) == size).MinBy(run => run.Speed)!.Search!.Steps;
        return new PlanChoice(value, size, steps.Describe(value), need.IsLimiting ? need.Run.Advice.Label : null);
    }

    /// <summary>The value at which a run is just clean; null if there is none.</summary>
    /// <param name="IsLimiting">False where the value is merely the end of the range.</param>
    private sealed record Need(RunInPlan Run, double? Value, bool IsLimiting);
}
