using System.CommandLine;
using System.Diagnostics;
using Towtank.Studies.Storage;

namespace Towtank.Cli.Commands;

internal sealed class CancelCommand : TowtankCommand
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(200);

    private readonly Argument<string> folder = Usage.Folder();

    public CancelCommand()
        : base(
            "cancel",
            "Stop a running study, wherever it runs. Its finished points are kept.",
            "towtank cancel /data/study"
        )
    {
        Add(folder);
        SetAction((parsed, _) => Cancel(parsed));
    }

    private async Task<int> Cancel(ParseResult parsed)
    {
        var study = StudyFolder.Open(parsed.GetRequiredValue(folder));
        var before = FolderStatus.Read(study);
        // Even if it is not running: silos that start later would take it up again.
        RunRequest.Read(study)?.Cancel(study);
        if (before.State != StudyState.Running)
        {
            Messages.Say($"{before.Name} is not running; it has {StatusText.Counts(before)}");
            return ExitCode.Done;
        }

        for (var clock = Stopwatch.StartNew(); clock.Elapsed < LongestWait; await Task.Delay(BetweenLooks))
        {
            if (FolderStatus.Read(study) is { State: not StudyState.Running } after)
            {
                Messages.Say($"{after.Name} has stopped at {StatusText.Counts(after)}; running it again resumes it");
                return ExitCode.Done;
            }
        }

        Messages.Error(
            $"{before.Name} has been told to stop, but its coordinator has not answered; "
                + $"`towtank status` shows when it does"
        );
        return ExitCode.Stopped;
    }
}
