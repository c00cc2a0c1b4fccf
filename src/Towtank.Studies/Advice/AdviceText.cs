using Towtank.Studies.Verdicts;
using static System.FormattableString;

namespace Towtank.Studies.Advice;

/// <summary>Advice in sentences, as the terminal and the page both show it.</summary>
internal static class AdviceText
{
    /// <summary>A longer list of runs is cut short in a sentence. The tables have them all.</summary>
    private const int MaxRunsNamed = 12;

    /// <summary><c>30 runs: 7 clean (2 with caveats), 23 spoiled.</c></summary>
    public static string Counts(IReadOnlyList<RunAdvice> runs)
    {
        string Count(IGrouping<Verdict, RunAdvice> same) =>
            same.Key == Verdict.Clean && same.Count(run => run.Caveats.Count > 0) is > 0 and var doubted
                ? $"{same.Count()} clean ({doubted} with caveats)"
                : $"{same.Count()} {Of(same.Key)}";
        var counts = runs.GroupBy(run => run.Verdict).OrderBy(same => same.Key).Select(Count);
        return $"{runs.Count} {(runs.Count == 1 ? "run" : "runs")}: {string.Join(", ", counts)}.";
    }

    /// <summary>For each quantity, the limit and how many runs break it.</summary>
    public static string Limits(Study study, IReadOnlyList<RunAdvice> runs)
    {
        var limits =
            from quantity in study.Rule.Quantities
            let judged = runs.Select(run => run.Judgement.Of(quantity)).OfType<QuantityJudgement>().ToList()
            where judged.Count > 0
            let spoiled = judged.Count(one => one.Verdict == Verdict.Spoiled)
            select Invariant($"{quantity.Label} {quantity.LimitPercent} % ({spoiled} past it)");
        return limits.Any() ? $"Limits: {string.Join(", ", limits)}." : "";
    }

    /// <summary>The model and the false bottom for the whole plan, and the runs that nothing mends.</summary>
    public static IEnumerable<string> WholePlan(PlanAdvice advice)
    {
        foreach (var answer in advice.Answers)
            yield return Sentence(answer, advice.Runs.Count);
        if (advice.Runs.Where(run => run.IsBeyondRemedy).Select(run => run.Label).ToList() is [_, ..] beyond)
            yield return $"No one change of model, false bottom or speed was found to mend {Runs(beyond)}.";
    }

    /// <summary>How often each rule of thumb disagrees with the verdicts.</summary>
    public static IEnumerable<string> RulesOfThumb(IReadOnlyList<RunAdvice> runs)
    {
        foreach (var rule in runs.SelectMany(run => run.Rules).Where(rule => rule.Misleads).GroupBy(rule => rule.Label))
        {
            var allowed = rule.Count(check => check.Passes);
            var forbidden = rule.Count() - allowed;
            var parts = new List<string>();
            if (allowed > 0)
                parts.Add($"allows {allowed} of the spoiled runs");
            if (forbidden > 0)
                parts.Add($"forbids {forbidden} of those within the limits");
            yield return $"The rule of the {rule.Key} {Listed(parts, "and")}.";
        }
    }

    public static string Of(Verdict verdict) => verdict.ToString().ToLowerInvariant();

    public static string Of(Cause cause) =>
        cause switch
        {
            Cause.Grounding => "grounding",
            Cause.Choking => "choked tank",
            Cause.FalseBottom => "false bottom",
            Cause.Walls => "walls",
            Cause.ImpossibleReference => "reference grounds or chokes",
            Cause.Cancellation => "errors cancel",
            Cause.NearCriticalSpeed => "near-critical speed",
            _ => "tank resonance",
        };

    public static string Percent(double? percent) => percent is null ? "" : Invariant($"{percent:+0.0;-0.0;0.0} %");

    public static string Listed(IReadOnlyList<JudgedQuantity> quantities, string conjunction) =>
        Listed([.. quantities.Select(quantity => quantity.Label)], conjunction);

    /// <summary><c>a, b and c</c>.</summary>
    public static string Listed(IReadOnlyList<string> words, string conjunction) =>
        words.Count < 2 ? string.Concat(words) : $"{string.Join(", ", words.SkipLast(1))} {conjunction} {words[^1]}";

    /// <summary><c>runs A, B and 3 more</c>.</summary>
    public static string Runs(IReadOnlyList<string> labels)
    {
        IReadOnlyList<string> named =
            labels.Count <= MaxRunsNamed
                ? labels
                : [.. labels.Take(MaxRunsNamed - 1), $"{labels.Count - MaxRunsNamed + 1} more"];
        return $"{(labels.Count == 1 ? "run" : "runs")} {Listed(named, "and")}";
    }

    private static string Sentence(PlanAnswer answer, int runCount)
    {
        var isModel = answer.Variable == RemedyVariable.Scale;
        var none = isModel ? "No smaller model" : "No wider false bottom";
        if (answer.Choice is not { } choice)
        {
            return answer.RunsLeft.Count == runCount
                ? $"{none} makes any run clean."
                : $"{none} mends {Runs(answer.RunsLeft)}.";
        }

        var best = isModel ? "largest" : "narrowest";
        var limit = choice.LimitingRun is { } run ? $", set by run {run}" : ", where the search ends";
        return answer.RunsLeft.Count == 0
            ? $"The {best} that makes every run clean is a {choice.Text}{limit}."
            : $"{none} mends {Runs(answer.RunsLeft)}. The {best} for the rest is a {choice.Text}{limit}.";
    }
}
