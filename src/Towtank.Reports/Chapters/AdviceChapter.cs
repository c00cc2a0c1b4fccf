using Towtank.Reports.Page;
using Towtank.Studies.Advice;
using Verdict = Towtank.Reports.Page.FindingLevel;

namespace Towtank.Reports.Chapters;

/// <summary>The answer of <c>towtank advise</c>: a row for each planned run.</summary>
internal static class AdviceChapter
{
    private const int MaxRuns = 1000;

    public static Chapter Of(StudyView view)
    {
        var runs = view.Analysis.Advice;
        if (runs.Count == 0)
            return new Chapter("Advice", []);
        List<FindingLevel> verdicts =
        [
            .. runs.Select(run =>
                run.Verdict switch
                {
                    Studies.Verdicts.Verdict.Clean => FindingLevel.Clean,
                    Studies.Verdicts.Verdict.Spoiled => FindingLevel.Spoiled,
                    _ => FindingLevel.Unknown,
                }
            ),
        ];
        var overall =
            verdicts.Contains(FindingLevel.Spoiled) ? FindingLevel.Spoiled
            : verdicts.Contains(FindingLevel.Unknown) ? FindingLevel.Unknown
            : FindingLevel.Clean;
        var summary = AdviceText.Summary(view.Study, runs).ToList();
        string[] Cells(RunAdvice run) =>
            [.. AdviceText.Cells(view.Study, run).Select(lines => string.Join('\n', lines.Select(Unbroken)))];
        return new Chapter("Advice", [])
        {
            Findings = [new Finding(overall, summary[0], string.Join(' ', summary.Skip(1)))],
            Tables =
            [
                new TextTable("The planned runs", AdviceText.Headings, [.. runs.Select(Cells)])
                {
                    Shown = MaxRuns,
                    Verdicts = verdicts,
                },
            ],
        };
    }

    // A short line stays whole, and a long one keeps each number with its per cent sign.
    private static string Unbroken(string line) =>
        line.Length <= 27 ? line.Replace(' ', '\u00a0') : line.Replace(" %", "\u00a0%", StringComparison.Ordinal);
}
