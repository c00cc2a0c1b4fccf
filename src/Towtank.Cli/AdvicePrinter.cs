using Towtank.Studies;
using Towtank.Studies.Advice;
using Towtank.Studies.Storage;

namespace Towtank.Cli;

/// <summary>Prints a plan's verdicts as soon as they are known, and its remedies when the search has ended.</summary>
internal sealed class AdvicePrinter(Study study, StudyFolder folder)
{
    private readonly int pointsOfVerdicts = study.Schedule().Count();
    private int doneAtLastLook = -1;
    private bool hasPrintedVerdicts;

    public void PrintVerdictsIfKnown(StudyStatus status, ResultPrinter printer)
    {
        // In an edited plan the count also has the trials of an earlier search, so only the rows can tell.
        if (
            hasPrintedVerdicts
            || status.State != StudyState.Running
            || status.Done < pointsOfVerdicts
            || status.Done == doneAtLastLook
        )
            return;
        doneAtLastLook = status.Done;
        if (Read() is { HasEveryVerdict: true } advice)
            PrintVerdicts(advice, printer);
    }

    public void PrintRest(ResultPrinter printer)
    {
        var advice = Read();
        if (!hasPrintedVerdicts)
            PrintVerdicts(advice, printer);
        printer.Print(AdviceGrids.Remedies(advice.Runs));
        printer.Print([.. AdviceText.RulesOfThumb(advice.Runs), .. AdviceText.WholePlan(advice)]);
    }

    private PlanAdvice Read() => StudyContents.Read(folder, study).Analysis.Advice;

    private void PrintVerdicts(PlanAdvice advice, ResultPrinter printer)
    {
        printer.Print(AdviceGrids.Verdicts(study, advice.Runs));
        printer.Print([AdviceText.Counts(advice.Runs), AdviceText.Limits(study, advice.Runs), ""]);
        hasPrintedVerdicts = true;
    }
}
