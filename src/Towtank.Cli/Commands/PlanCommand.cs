using System.CommandLine;
using Towtank.Grains;
using Towtank.Reports;
using Towtank.Studies;
using Towtank.Studies.Storage;
using static Towtank.Cli.Messages;

namespace Towtank.Cli.Commands;

internal sealed class PlanCommand : TowtankCommand
{
    private readonly Argument<string> studyFile = Usage.StudyFile();
    private readonly OutOption output = new();
    private readonly ReuseOption reuse = new();

    public PlanCommand()
        : base(
            "plan",
            "Count a study's new, reused and stale points, and estimate time and memory. Solves nothing.",
            "towtank plan study.toml"
        )
    {
        Add(studyFile);
        Add(output);
        Add(reuse);
        SetAction(Plan);
    }

    /// <summary>
    /// In a folder that <c>advise</c> or <c>correct</c> has used, their points belong to the study too.
    /// </summary>
    private static Study Load(string file, StudyFolder folder) =>
        folder.Store.Read(folder.Snapshot) is { } last ? Study.LoadAsLastUsed(file, last) : Study.Load(file);

    private static string MoreOf(Study study, int unsolved) =>
        study switch
        {
            { Purpose: StudyPurpose.Advice } => unsolved > 0 ? ", and the search for remedies may add more" : "",
            { Purpose: StudyPurpose.Corrections } => unsolved > 0 ? ", and the corrections will add more" : "",
            { Settings.Analysis.Refinement: { } refine } => $", and refinement may add up to {refine.Budget}",
            _ => "",
        };

    private static void Print(StudyCost cost)
    {
        Console.WriteLine(
            $"  time    about {Duration(cost.Seconds / cost.Cores)} on {NumberText.Count(cost.Cores, "core")} here "
                + $"({Duration(cost.Seconds)} on one)"
        );
        Console.WriteLine(
            $"  memory  about {Size(cost.LargestPointBytes)} for the largest point, and {Size(cost.Bytes)} in all"
        );
    }

    private void Plan(ParseResult parsed)
    {
        var file = parsed.GetRequiredValue(studyFile);
        var folder = output.Folder(parsed, file);
        folder.CheckFormat();
        var others = reuse.Folders(parsed);
        var study = Load(file, folder);
        var contents = StudyContents.Read(folder, study);
        var status = contents.Status();
        foreach (var warning in study.Warnings.Concat(status.Notices))
            Warn(warning);

        var taken = others.Count > 0 ? new ReusedPoints(contents, others) : null;
        var total = contents.Analysis.PointCount;
        var reused = status.Done + (taken?.Count ?? 0);
        var heading = $"{study.Name}: {NumberText.Count(total, "point")}, references included, in {Short(folder.Root)}";
        var failed = status.Failed > 0 ? $", of which {status.Failed} failed" : "";
        Console.WriteLine(Printable(heading));
        Console.WriteLine($"  new     {total - reused}{MoreOf(study, total - reused)}");
        Console.WriteLine(
            $"  reused  {reused}{failed}{(taken is null ? "" : $", {taken.Count} of them through --reuse")}"
        );
        Console.WriteLine($"  stale   {status.Stale}");
        var unsolved = study
            .Schedule()
            .Concat(contents.Analysis.Refine())
            .Where(point => !contents.Counter.Contains(point.Id) && taken?.Contains(point.Id) != true);
        if (StudyCost.Of(unsolved, total - reused, Program.DefaultSilo) is { } cost)
            Print(cost);
    }
}
