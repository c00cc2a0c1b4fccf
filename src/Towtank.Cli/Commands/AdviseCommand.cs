using System.CommandLine;
using Towtank.Grains;
using Towtank.Studies;
using Towtank.Studies.Storage;
using Towtank.Studies.Verdicts;

namespace Towtank.Cli.Commands;

internal sealed class AdviseCommand : TowtankCommand
{
    private readonly Argument<string> studyFile = Usage.StudyFile();
    private readonly OutOption output = new();
    private readonly Option<double?> limit = Usage.Number(
        "--limit",
        "The acceptable error in per cent, for quantities with no limit of their own [default: 5, and 1 for Ct]",
        VerdictRule.MinLimitPercent,
        VerdictRule.MaxLimitPercent
    );
    private readonly RunnerOptions runner;

    public AdviseCommand(SiloSettings defaults)
        : base(
            "advise",
            "Say which of a study's planned runs the tank will spoil, why, and what would mend them.",
            "towtank advise test-plan.toml",
            "towtank advise test-plan.toml --limit 2"
        )
    {
        Add(studyFile);
        Add(output);
        Add(limit);
        runner = new RunnerOptions(this);
        SetAction((parsed, _) => Run(parsed, defaults));
    }

    private async Task<int> Run(ParseResult parsed, SiloSettings defaults)
    {
        var file = parsed.GetRequiredValue(studyFile);
        var host = runner.Read(parsed, defaults);
        var folder = output.Folder(parsed, file);
        var study = Study.LoadForAdvice(file, parsed.GetValue(limit));
        var printer = new AdvicePrinter(study, folder);
        var status = await (host with { OnStatus = printer.PrintVerdictsIfKnown }).Run(study, folder);
        if (status.State == StudyState.Finished)
            printer.PrintRest(ResultPrinter.ToStandardOutput());
        Messages.Say(string.Join('\n', StatusText.Closing(status, folder)));
        return ExitCode.Of(status);
    }
}
