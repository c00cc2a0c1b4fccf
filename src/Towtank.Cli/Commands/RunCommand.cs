using System.CommandLine;
using Towtank.Grains;
using Towtank.Studies;

namespace Towtank.Cli.Commands;

internal sealed class RunCommand : TowtankCommand
{
    private readonly Argument<string> studyFile = Usage.StudyFile();
    private readonly OutOption output = new();
    private readonly RunnerOptions options;

    public RunCommand(SiloSettings defaults)
        : base(
            "run",
            "Solve a study's points and draw its page. Running it again resumes it.",
            "towtank run study.toml",
            "towtank run study.toml --out /data/study --redis 127.0.0.1:6379 --cluster-id tank --serve"
        )
    {
        Add(studyFile);
        Add(output);
        options = new RunnerOptions(this);
        SetAction((parsed, _) => Run(parsed, defaults));
    }

    private async Task<int> Run(ParseResult parsed, SiloSettings defaults)
    {
        var runner = options.Read(parsed, defaults);
        var file = parsed.GetRequiredValue(studyFile);
        var folder = output.Folder(parsed, file);
        var status = await runner.Run(Study.Load(file), folder);
        Messages.Say(string.Join('\n', StatusText.Closing(status, folder)));
        return ExitCode.Of(status);
    }
}
