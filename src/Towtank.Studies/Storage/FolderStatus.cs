using System.Diagnostics;

namespace Towtank.Studies.Storage;

/// <summary>How a study stands, as any process on any node can tell from its folder.</summary>
internal static class FolderStatus
{
    // A cluster's run outlives its coordinator, and has none for as long as it takes to notice a death.
    private static readonly TimeSpan LongestFailover = TimeSpan.FromSeconds(45);

    /// <summary>Counted from the rows, unless a coordinator is at work and has done so.</summary>
    public static StudyStatus Read(StudyFolder folder)
    {
        var request = RunRequest.Read(folder);
        var written = folder.ReadStatus() is { } last && last.RunId == request?.RunId ? last : null;
        if (written is { State: StudyState.Running } && IsAttended(folder, request!, written))
            return written;
        var contents = StudyContents.Read(folder);
        var counted = contents.Status() with { Message = contents.Outdated };
        if (written is null)
            return request is not null && FolderLock.HasClient(folder)
                ? counted with
                {
                    State = StudyState.Running,
                    RunId = request.RunId,
                }
                : counted;
        return counted with
        {
            State =
                counted.State != StudyState.Finished && request!.IsCancelled(folder)
                    ? StudyState.Cancelled
                    : counted.State,
            Message = written.Message ?? counted.Message,
            Reused = Math.Min(written.Reused, counted.Done),
            ElapsedSeconds = written.ElapsedSeconds,
            AnalysedAt = written.AnalysedAt,
            RunId = written.RunId,
        };
    }

    /// <summary>The status of a study for which a run would change nothing; otherwise null.</summary>
    public static StudyStatus? IfComplete(StudyFolder folder, Study study)
    {
        var clock = Stopwatch.StartNew();
        if (!AnalysisFiles.AreCurrent(folder) || folder.DamagedDetails().Count > 0)
            return null;
        var contents = StudyContents.Read(folder, study);
        return
            contents is { Outdated: null, Damaged: [] }
            && contents.Status() is { Pending: 0 } status
            && contents.Parts.Sum(part => part.Rows.Count) == status.Done
            ? status with
            {
                Reused = status.Done,
                Notices = contents.Analysis.Warnings,
                ElapsedSeconds = clock.Elapsed.TotalSeconds,
            }
            : null;
    }

    private static bool IsAttended(StudyFolder folder, RunRequest request, StudyStatus written) =>
        FolderLock.HasCoordinator(folder)
        || (
            !request.IsCancelled(folder)
            && (
                FolderLock.HasClient(folder)
                || (request.ClusterId is not null && DateTimeOffset.UtcNow - written.UpdatedAt < LongestFailover)
            )
        );
}
