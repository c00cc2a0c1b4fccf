using Towtank.Reports.Page;
using Towtank.Studies.Advice;
using Towtank.Studies.Verdicts;

namespace Towtank.Reports.Chapters;

/// <summary>The answer of <c>towtank advise</c>: the verdict on each planned run, and what would mend it.</summary>
internal static class AdviceChapter
{
    public static Chapter Of(StudyView view)
    {
        var advice = view.Analysis.Advice;
        var runs = advice.Runs;
        if (runs.Count == 0)
            return new Chapter("Advice", []);

        var levels = runs.Select(run => LevelOf(run.Verdict)).ToList();
        var overall = new[] { FindingLevel.Spoiled, FindingLevel.Unknown }.FirstOrDefault(
            levels.Contains,
            FindingLevel.Clean
        );
        var verdicts = AdviceGrids.Verdicts(view.Study, runs);
        return new Chapter("Advice", [])
        {
            Introduction = string.Join(' ', AdviceText.RulesOfThumb(runs)),
            Findings =
            [
                new Finding(overall, AdviceText.Counts(runs), AdviceText.Limits(view.Study, runs))
                {
                    Remedy = string.Join(' ', AdviceText.WholePlan(advice)),
                },
            ],
            Tables = [.. GridTables.Of(verdicts, levels), .. GridTables.Of(AdviceGrids.Remedies(runs), [])],
        };
    }

    private static FindingLevel LevelOf(Verdict verdict) =>
        verdict switch
        {
            Verdict.Clean => FindingLevel.Clean,
            Verdict.Spoiled => FindingLevel.Spoiled,
            _ => FindingLevel.Unknown,
        };
}
