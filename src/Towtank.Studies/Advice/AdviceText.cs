using Towtank.Studies.Points;
using Towtank.Studies.Verdicts;
using static System.FormattableString;

namespace Towtank.Studies.Advice;

/// <summary>Advice in words, as the terminal and the page both show it.</summary>
internal static class AdviceText
{
    public static IReadOnlyList<string> Headings { get; } =
    ["Run", "Planned", "Verdict", "Correction", "Remedies, each enough", "Rules of thumb"];

    /// <summary>The lines of each cell under <see cref="Headings"/>.</summary>
    public static IReadOnlyList<IReadOnlyList<string>> Cells(Study study, RunAdvice run) =>
        [
            [run.Label],
            [.. study.Axes.Where(run.Spec.Has).Select(axis => Amount(axis, run.Spec[axis]!.Value))],
            [
                Sized(Of(run.Verdict), run.ErrorPercent),
                .. run.Causes.Select(cause => Sized(Of(cause), ShareOf(run, cause))),
            ],
            [
                .. Factor(run, run.FactorToOpenWater, "open water"),
                .. Factor(run, run.FactorToFullBottom, "full bottom"),
            ],
            run is { Verdict: Verdict.Spoiled, Remedies: [] }
                ? ["none found"]
                : [.. run.Remedies.Select(remedy => $"{remedy.Text}: {Percent(remedy.ErrorPercent)}")],
            [
                .. run.Rules.Select(rule =>
                    $"{rule.Label} {(rule.Misleads ? "wrongly " : "")}{(rule.Passes ? "allows" : "forbids")}"
                ),
            ],
        ];

    /// <summary>The counts of the verdicts, and how often each rule of thumb would have misled.</summary>
    public static IEnumerable<string> Summary(Study study, IReadOnlyList<RunAdvice> runs)
    {
        var counts = runs.CountBy(run => run.Verdict)
            .OrderBy(count => count.Key)
            .Select(count => $"{count.Value} {Of(count.Key)}");
        yield return Invariant(
            $"Runs at a limit of {study.Settings.Analysis.ThresholdPercent} %: {string.Join(", ", counts)}."
        );
        if (runs.Any(run => run.Verdict == Verdict.Unknown))
            yield return "Unknown means that the run or its reference could not be resolved; "
                + "the message column of the results says why.";
        foreach (var rule in runs.SelectMany(run => run.Rules).Where(rule => rule.Misleads).GroupBy(rule => rule.Label))
        {
            var allowed = rule.Count(check => check.Passes);
            yield return $"The {rule.Key} would have allowed {allowed} spoiled and forbidden "
                + $"{rule.Count() - allowed} clean.";
        }
    }

    public static string Of(Verdict verdict) => verdict.ToString().ToLowerInvariant();

    public static string Of(Cause cause) =>
        cause switch
        {
            Cause.FalseBottom => "false bottom",
            Cause.Walls => "walls",
            Cause.NearCriticalSpeed => "near-critical speed",
            _ => "tank resonance",
        };

    private static string Amount(Axis axis, double value) =>
        axis.Label.Split(" (") is [var symbol, var unit]
            ? $"{symbol} {PointSpec.Show(value)} {unit.TrimEnd(')')}"
            : $"{axis.Label} {PointSpec.Show(value)}";

    private static string Sized(string words, double? percent) => $"{words} {Percent(percent)}".TrimEnd();

    private static double? ShareOf(RunAdvice run, Cause cause) =>
        cause switch
        {
            Cause.FalseBottom => run.FalseBottomPercent,
            Cause.Walls => run.WallPercent,
            _ => null,
        };

    private static string Percent(double? percent) => percent is null ? "" : Invariant($"{percent:+0.0;-0.0;0.0} %");

    private static IEnumerable<string> Factor(RunAdvice run, double? factor, string target) =>
        factor is null ? [] : [Invariant($"{run.Quantity} × {factor:0.000} for {target}")];
}
