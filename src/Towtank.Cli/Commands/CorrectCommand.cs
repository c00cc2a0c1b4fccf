using System.CommandLine;
using Towtank.Grains;
using Towtank.Studies;
using Towtank.Studies.Corrections;
using Towtank.Studies.Storage;

namespace Towtank.Cli.Commands;

internal sealed class CorrectCommand : TowtankCommand
{
    private readonly Argument<string> studyFile = Usage.StudyFile();
    private readonly OutOption output = new();
    private readonly RunnerOptions runner;

    public CorrectCommand(SiloSettings defaults)
        : base(
            "correct",
            "Correct measured resistance, sinkage and trim for the tank's walls and false bottom.",
            "towtank correct measured-runs.toml"
        )
    {
        Add(studyFile);
        Add(output);
        runner = new RunnerOptions(this);
        SetAction((parsed, _) => Run(parsed, defaults));
    }

    private static void Print(Study study, IReadOnlyList<RunCorrection> runs)
    {
        var printer = ResultPrinter.ToStandardOutput();
        foreach (var grid in CorrectionText.Grids(study, runs))
            printer.Print(grid);
        printer.Print(CorrectionText.Summary(runs));
    }

    private async Task<int> Run(ParseResult parsed, SiloSettings defaults)
    {
        var file = parsed.GetRequiredValue(studyFile);
        var host = runner.Read(parsed, defaults);
        var folder = output.Folder(parsed, file);
        var study = Study.LoadForCorrections(file);
        var status = await host.Run(study, folder);
        if (status.State == StudyState.Finished)
            Print(study, StudyContents.Read(folder, study).Analysis.Corrections);
        Messages.Say(string.Join('\n', StatusText.Closing(status, folder)));
        return ExitCode.Of(status);
    }
}
