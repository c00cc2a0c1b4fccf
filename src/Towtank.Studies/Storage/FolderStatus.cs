using System.Diagnostics;

namespace Towtank.Studies.Storage;

/// <summary>How a study stands, as any process on any node can tell from its folder.</summary>
internal static class FolderStatus
{
    public static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(200);

    // Counting more rows than this, and checking their files, would keep `status` for over a second.
    private const int MaxPointsToCount = 20_000;

    // A coordinator writes its status every second.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(15);

    // A cluster's run outlives its coordinator, and has none for as long as it takes to notice a death.
    private static readonly TimeSpan LongestFailover = TimeSpan.FromSeconds(45);

    /// <summary>What the coordinator last wrote, if that still holds; otherwise counted from the rows.</summary>
    public static StudyStatus Read(StudyFolder folder)
    {
        var request = RunRequest.Read(folder);
        if (request is null)
            return Count(folder, folder.LoadStudy());
        if (folder.ReadStatus() is not { } written || written.RunId != request.RunId)
            return BeforeFirstCount(folder, request, FolderLock.IsHeld(folder));
        if (written.State == StudyState.Running && IsAttended(folder, request, written))
            return written.Total > 0 ? AsOfNow(written) : BeforeFirstCount(folder, request, isRunning: true);

        var isCancelled = request.IsCancelled(folder);
        var status = IsTrusted(folder, written) ? WithoutSilos(written) : Recount(folder, written);
        var unfinished = isCancelled ? StudyState.Cancelled : StudyState.Stopped;
        var hasLostSilos = written.State == StudyState.Running && request.ClusterId is not null && !isCancelled;
        return status with
        {
            State = status.State == StudyState.Finished ? StudyState.Finished : unfinished,
            Message = hasLostSilos && status.Pending > 0 ? NoSilo(written) : status.Message,
        };
    }

    /// <summary>A running study's status, without any claim that its silos work if they have fallen silent.</summary>
    private static StudyStatus AsOfNow(StudyStatus status) =>
        status.State == StudyState.Running && Age(status) > LongestSilence
            ? WithoutSilos(status) with
            {
                Message = NoSilo(status),
            }
            : status;

    /// <summary>Watches for up to <paramref name="patience"/> whether a coordinator is writing its status.</summary>
    public static bool HasCoordinator(StudyFolder folder, TimeSpan patience)
    {
        if (folder.ReadStatus() is not { State: StudyState.Running } first || Age(first) > LongestFailover)
            return false;
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < patience)
        {
            Thread.Sleep(BetweenLooks);
            if (folder.ReadStatus() is { } now && now.UpdatedAt != first.UpdatedAt)
                return now.State == StudyState.Running;
        }

        return false;
    }

    /// <summary>The status of a study for which a run would change nothing; otherwise null.</summary>
    public static StudyStatus? IfComplete(StudyFolder folder, Study study)
    {
        var clock = Stopwatch.StartNew();
        if (!FolderStamps.IsDerivedCurrent(folder) || folder.DamagedDetails().Count > 0)
            return null;
        var contents = StudyContents.Read(folder, study);
        var status = contents.Status();
        var isInOrder = contents is { Outdated: null, Damaged: [], IsFolded: true, HasTodaysColumns: true };
        if (!isInOrder || status.Pending > 0)
            return null;
        return status with
        {
            Reused = status.Done,
            Notices = contents.Analysis.Warnings,
            ElapsedSeconds = clock.Elapsed.TotalSeconds,
        };
    }

    private static TimeSpan Age(StudyStatus status) => DateTimeOffset.UtcNow - status.UpdatedAt;

    private static string NoSilo(StudyStatus last) =>
        $"no silo is working on it: the last was heard from at {last.UpdatedAt:yyyy-MM-dd HH:mm:ss} UTC";

    private static StudyStatus WithoutSilos(StudyStatus status) => status with { Silos = [], SecondsLeft = null };

    private static bool IsAttended(StudyFolder folder, RunRequest request, StudyStatus written)
    {
        if (request.ClusterId is null)
            return FolderLock.IsHeld(folder);
        if (Age(written) < LongestSilence)
            return true;
        return !request.IsCancelled(folder) && (Age(written) < LongestFailover || FolderLock.IsHeld(folder));
    }

    /// <summary>
    /// A large study is not counted again. If it was killed, its last status is about a second behind its rows.
    /// </summary>
    private static bool IsTrusted(StudyFolder folder, StudyStatus written) =>
        written.Total > MaxPointsToCount
        && (written.State == StudyState.Running || FolderStamps.IsCountCurrent(folder, written));

    private static StudyStatus BeforeFirstCount(StudyFolder folder, RunRequest request, bool isRunning)
    {
        var study = folder.LoadStudy();
        if (!isRunning)
            return Count(folder, study);
        var status =
            study.Design.Count <= MaxPointsToCount
                ? Count(folder, study)
                : new StudyStatus
                {
                    Name = study.Name,
                    State = StudyState.Running,
                    Total = study.Design.Count,
                    Message = "starting: the stored points have not been counted yet",
                    UpdatedAt = DateTimeOffset.UtcNow,
                };
        return status with { State = StudyState.Running, RunId = request.RunId };
    }

    private static StudyStatus Count(StudyFolder folder, Study study)
    {
        var contents = StudyContents.Read(folder, study);
        return contents.Status() with { Message = contents.Outdated };
    }

    private static StudyStatus Recount(StudyFolder folder, StudyStatus written)
    {
        var counted = Count(folder, folder.LoadStudy());
        return counted with
        {
            Message = written.Message ?? counted.Message,
            Reused = Math.Min(written.Reused, counted.Done),
            ElapsedSeconds = written.ElapsedSeconds,
            AnalysedAt = written.AnalysedAt,
            RunId = written.RunId,
        };
    }
}
