using Towtank.Studies.Verdicts;
using static System.FormattableString;

namespace Towtank.Studies.Advice;

/// <summary>The two tables of advice in words: the verdicts, and what to do about them.</summary>
internal static class AdviceGrids
{
    /// <summary>Follows an error that is past its limit.</summary>
    public const string PastLimit = " *";

    /// <summary>A verdict names this many spoiled quantities at most. Their errors are marked in any case.</summary>
    private const int MaxQuantitiesNamed = 4;

    /// <summary>More errors than this, as in waves, are too wide for a page as columns, and are listed.</summary>
    private const int MaxErrorColumns = 6;

    public static TextGrid Verdicts(Study study, IReadOnlyList<RunAdvice> runs)
    {
        var footnotes = new Footnotes();
        var grid = TextGrid.Of(
            $"The tank's error in each run{RunConditions.Shared(study, [.. runs.Select(run => run.Spec)])}",
            runs,
            [
                new("Run", run => run.Label),
                .. RunConditions.Columns(study, runs, run => run.Spec),
                new("Verdict", run => VerdictCell(run, footnotes.Cite(run.Label, run.Caveats))),
                .. ErrorColumns(study, runs),
                new("Causes", run => string.Join('\n', run.Causes.Select(cause => CauseLine(run, cause)))),
            ]
        );
        var isMarked = runs.Any(run => run.Judgement.Quantities.Any(judged => judged.Verdict == Verdict.Spoiled));
        string[] key = isMarked
            ? ["* The error, or the walls' or the false bottom's share of it, is past the limit."]
            : [];
        return grid with { Notes = [.. key, .. footnotes.Lines] };
    }

    /// <summary>A row for each run that is not clean, or that a rule of thumb forbids.</summary>
    public static TextGrid Remedies(IReadOnlyList<RunAdvice> runs)
    {
        var footnotes = new Footnotes();
        var grid = TextGrid.Of(
            "What would mend each run",
            [
                .. runs.Where(run =>
                    run.Verdict is Verdict.Spoiled or Verdict.Unknown || run.Rules.Any(rule => !rule.Passes)
                ),
            ],
            [
                new GridColumn<RunAdvice>("Run", run => run.Label),
                new("Remedies, each enough", run => RemediesCell(run, footnotes)),
                new("Or multiply", run => string.Join('\n', FactorLines(run))),
                new("Forbidden by", run =>
                    string.Join('\n', run.Rules.Where(rule => !rule.Passes).Select(rule => rule.Label))
                ),
            ]
        );
        return grid with { Notes = footnotes.Lines };
    }

    private static IEnumerable<GridColumn<RunAdvice>> ErrorColumns(Study study, IReadOnlyList<RunAdvice> runs)
    {
        var quantities = study
            .Rule.Quantities.Where(quantity => runs.Any(run => run.Judgement.Of(quantity) is not null))
            .ToList();
        if (quantities.Count > MaxErrorColumns)
            return
            [
                new("Past the limit", run => ErrorLines(run, isSpoiled: true)),
                new("Other errors", run => ErrorLines(run, isSpoiled: false)),
            ];
        return quantities.Select(quantity => new GridColumn<RunAdvice>(
            char.ToUpperInvariant(quantity.Label[0]) + quantity.Label[1..],
            run => ErrorCell(run.Judgement.Of(quantity))
        ));
    }

    private static string ErrorLines(RunAdvice run, bool isSpoiled)
    {
        var lines = run
            .Judgement.Quantities.Where(judged => (judged.Verdict == Verdict.Spoiled) == isSpoiled)
            .OrderByDescending(judged => judged.Severity)
            .Select(judged => $"{judged.Quantity.Label} {ErrorCell(judged)}");
        return string.Join('\n', lines);
    }

    private static string ErrorCell(QuantityJudgement? judged)
    {
        if (judged is null)
            return "";
        var error = judged.Error is null ? "unknown" : AdviceText.Percent(judged.Error);
        var uncertainty = judged.Uncertainty is { } points ? Invariant($" ± {points:0.0}") : "";
        return error + uncertainty + (judged.Verdict == Verdict.Spoiled ? PastLimit : "");
    }

    private static string VerdictCell(RunAdvice run, string notes)
    {
        List<JudgedQuantity> With(Verdict verdict) =>
            [.. run.Judgement.Quantities.Where(judged => judged.Verdict == verdict).Select(judged => judged.Quantity)];
        string Named(List<JudgedQuantity> quantities) =>
            quantities.Count <= MaxQuantitiesNamed
                ? string.Join(", ", quantities.Select(quantity => quantity.Label))
                : $"{quantities.Count} quantities";

        if (run.Verdict == Verdict.Clean)
            return notes.Length == 0 ? "clean" : $"clean, but see {notes}";
        var lines = new List<string>();
        if (run.Causes.Contains(Cause.Grounding))
            lines.Add("spoiled: the keel reaches the bottom");
        else if (run.Causes.Contains(Cause.Choking))
            lines.Add("spoiled: the model sends solitons ahead");
        else if (run.Verdict == Verdict.Spoiled)
        {
            lines.Add($"spoiled for {Named(With(Verdict.Spoiled))}");
            if (With(Verdict.Clean) is [_, ..] clean)
                lines.Add($"clean for {Named(clean)}");
        }
        else
            lines.Add(AdviceText.Of(run.Verdict));
        if (notes.Length > 0)
            lines.Add($"see {notes}");
        return string.Join('\n', lines);
    }

    // A share is shown for the spoiled quantity in which it is furthest past the limit.
    private static string CauseLine(RunAdvice run, Cause cause)
    {
        double? Share(QuantityJudgement judged) =>
            cause switch
            {
                Cause.FalseBottom => judged.ByFalseBottom,
                Cause.Walls => judged.ByWalls,
                _ => null,
            };
        var worst = run
            .Judgement.Quantities.Where(judged => judged.Verdict == Verdict.Spoiled && Share(judged) is not null)
            .MaxBy(judged => Math.Abs(Share(judged)!.Value) / judged.Quantity.LimitPercent);
        return worst is null
            ? AdviceText.Of(cause)
            : $"{AdviceText.Of(cause)}: {worst.Quantity.Label} {AdviceText.Percent(Share(worst))}";
    }

    private static string RemediesCell(RunAdvice run, Footnotes footnotes)
    {
        if (run.Verdict == Verdict.Clean)
            return "none needed";
        var lines = run.Remedies.Select(remedy => RemedyLine(run, remedy, footnotes)).ToList();
        if (run.IsSearching)
            lines.Add("searching");
        return lines.Count > 0 ? string.Join('\n', lines) : "none found";
    }

    // The run's own caveats stand beside its verdict already.
    private static string RemedyLine(RunAdvice run, Remedy remedy, Footnotes footnotes)
    {
        var added = remedy.Caveats.ExceptBy(run.Caveats.Select(Caveats.KindOf), Caveats.KindOf);
        var notes = footnotes.Cite(run.Label, added);
        var line = $"{remedy.Text}: {remedy.Worst.Quantity.Label} {AdviceText.Percent(remedy.Worst.Error)}";
        return notes.Length == 0 ? line : $"{line}; see {notes}";
    }

    private static IEnumerable<string> FactorLines(RunAdvice run)
    {
        if (run.Causes.Contains(Cause.Grounding))
            yield break;
        foreach (var judged in run.Judgement.Quantities.Where(judged => judged.Verdict == Verdict.Spoiled))
        {
            var factors = run.Factors[judged.Quantity];
            if ((factors.ToOpenWater ?? factors.ToFullBottom) is > 0 and var factor)
            {
                var target = factors.ToOpenWater is null ? " for a full bottom" : "";
                yield return Invariant($"{judged.Quantity.Label} × {factor:0.000}{target}");
            }
        }
    }
}
