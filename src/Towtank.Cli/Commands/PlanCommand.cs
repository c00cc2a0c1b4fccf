using System.CommandLine;
using Towtank.Reports;
using Towtank.Studies;
using Towtank.Studies.Storage;
using static Towtank.Cli.Messages;

namespace Towtank.Cli.Commands;

internal sealed class PlanCommand : TowtankCommand
{
    // Estimating a point means laying out its grid, so a large study is estimated from a sample.
    private const int MaxEstimated = 300;

    private readonly Argument<string> studyFile = Usage.StudyFile();
    private readonly OutOption output = new();

    public PlanCommand()
        : base(
            "plan",
            "Count a study's new, reused and stale points, and estimate time and memory. Solves nothing.",
            "towtank plan study.toml"
        )
    {
        Add(studyFile);
        Add(output);
        SetAction(Plan);
    }

    private void Plan(ParseResult parsed)
    {
        var file = parsed.GetRequiredValue(studyFile);
        var study = Study.Load(file);
        var folder = output.Folder(parsed, file);
        folder.CheckFormat();
        var contents = StudyContents.Read(folder, study);
        var status = contents.Status();
        foreach (var warning in study.Warnings.Concat(status.Notices))
            Warn(warning);

        Console.WriteLine(
            Printable(
                $"{study.Name}: {NumberText.Count(status.Total, "point")}, references included, in {Short(folder.Root)}"
            )
        );
        var more = study.Settings.Analysis.Refinement is { } refine
            ? $", and refinement may add up to {refine.Budget}"
            : "";
        Console.WriteLine($"  new     {status.Pending}{more}");
        Console.WriteLine($"  reused  {status.Done}{(status.Failed > 0 ? $", of which {status.Failed} failed" : "")}");
        Console.WriteLine($"  stale   {status.Stale}");
        var random = new Random(0);
        var costs = study
            .Schedule()
            .Concat(contents.Refinements)
            .Where(point => !contents.Counter.Contains(point.Id) && random.Next(status.Pending) < MaxEstimated)
            .AsParallel()
            .Select(point => point.Estimate())
            .ToList();
        if (costs.Count == 0)
            return;
        var cores = Math.Min(Environment.ProcessorCount, status.Pending);
        var seconds = costs.Average(cost => cost.Seconds) * status.Pending;
        Console.WriteLine(
            $"  time    about {Duration(seconds / cores)} on {NumberText.Count(cores, "core")} here "
                + $"({Duration(seconds)} on one)"
        );
        Console.WriteLine($"  memory  about {Size(costs.Max(cost => cost.Bytes))} for the largest point");
    }
}
