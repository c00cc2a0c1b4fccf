using Towtank.Reports.Page;
using Towtank.Studies.Advice;
using Towtank.Studies.Analysis;
using Towtank.Studies.Corrections;

namespace Towtank.Reports.Chapters;

/// <summary>The answer of <c>towtank correct</c>: the measured and the corrected curves, and their tables.</summary>
internal static class CorrectionsChapter
{
    public static Chapter Of(StudyView view)
    {
        var runs = view.Analysis.Corrections;
        if (runs.Count == 0)
            return new Chapter("Corrections", []);

        var summary = CorrectionText.Summary(runs);
        var level = runs.All(run => run.State == NodeState.Ok) ? FindingLevel.Note : FindingLevel.Unknown;
        var doubted = runs.Where(run => run.Caveats.Count > 0).Select(run => run.Run.Label).ToList();
        var caveats =
            doubted.Count == 0 ? "" : $" Read the notes on {AdviceText.Runs(doubted)} beneath the first table.";
        return new Chapter("Corrections", [.. new CorrectionFigures(view.Study, runs).All()])
        {
            Findings = [new Finding(level, summary[0], string.Join(' ', summary.Skip(1)) + caveats)],
            Tables = [.. CorrectionText.Grids(view.Study, runs).SelectMany(grid => GridTables.Of(grid, []))],
        };
    }
}
