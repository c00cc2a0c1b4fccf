using System.CommandLine;
using System.Diagnostics;
using Towtank.Studies.Storage;

namespace Towtank.Cli.Commands;

internal sealed class CancelCommand : TowtankCommand
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    private readonly Argument<string> folder = Usage.Folder();

    public CancelCommand()
        : base(
            "cancel",
            "Stop a running study, wherever it runs. Its finished points are kept.",
            "towtank cancel /data/study"
        )
    {
        Add(folder);
        SetAction(Cancel);
    }

    /// <summary>False if the run's process is still at it when the time is up.</summary>
    private static bool WaitForStop(StudyFolder study, RunRequest request)
    {
        bool HasEnded() => study.ReadStatus() is { State: not StudyState.Running } last && last.RunId == request.RunId;
        var clock = Stopwatch.StartNew();
        while (!HasEnded())
        {
            if (clock.Elapsed > LongestWait)
                return false;
            var isAlive = request.ClusterId is null
                ? FolderLock.IsHeld(study)
                : FolderStatus.HasCoordinator(study, StoppedStudy.CoordinatorPatience);
            if (!isAlive && !HasEnded())
            {
                // Nobody is left to take the last points into results/.
                StoppedStudy.Recover(study, study.LoadStudy());
                return true;
            }

            Thread.Sleep(FolderStatus.BetweenLooks);
        }

        return true;
    }

    private int Cancel(ParseResult parsed)
    {
        var study = StudyFolder.Open(parsed.GetRequiredValue(folder));
        var before = FolderStatus.Read(study);
        var request = RunRequest.Read(study);
        // Even if it is not running: silos that start later would take it up again.
        request?.Cancel(study);
        if (request is null || before.State != StudyState.Running)
        {
            Messages.Say($"{before.Name} is not running; it has {StatusText.Counts(before)}");
            return ExitCode.Done;
        }

        if (!WaitForStop(study, request))
        {
            Messages.Error(
                $"{before.Name} has been told to stop, but its coordinator has not answered; "
                    + "`towtank status` shows when it does"
            );
            return ExitCode.Stopped;
        }

        var after = FolderStatus.Read(study);
        Messages.Say($"{after.Name} has stopped at {StatusText.Counts(after)}; running it again resumes it");
        return ExitCode.Done;
    }
}
