namespace Towtank.Studies.Storage;

/// <summary>What <c>report</c> and <c>cancel</c> do for a study whose run ended without putting it in order.</summary>
internal static class StoppedStudy
{
    // Three of a coordinator's status files. If it is only slow, no harm is done: it takes the folder back.
    public static readonly TimeSpan CoordinatorPatience = TimeSpan.FromSeconds(3);

    /// <summary>
    /// Takes every finished point into <c>results/</c>, in today's columns, and gives what the user should know of
    /// that. It does nothing while the study is running, or if its rows are another release's.
    /// </summary>
    public static IReadOnlyList<string> Fold(StudyContents contents)
    {
        var folder = contents.Folder;
        if (contents is { IsFolded: true, HasTodaysColumns: true } || contents.Outdated is not null)
            return [];
        // A cluster's client that waits for silos holds the lock, but changes nothing.
        var isOnACluster = RunRequest.Read(folder)?.ClusterId is not null;
        using var folderLock = FolderLock.IsHeld(folder) ? null : FolderLock.TryTake(folder);
        if (isOnACluster ? FolderStatus.HasCoordinator(folder, CoordinatorPatience) : folderLock is null)
            return [];
        return Recover(folder, contents.Study);
    }

    /// <summary>The same where the caller knows that no coordinator is at work.</summary>
    public static IReadOnlyList<string> Recover(StudyFolder folder, Study study)
    {
        var owner = new FolderOwner(folder, study);
        var recovery = new Recovery(owner);
        var counted = recovery.Run().Status();
        // A cluster's run that was not cancelled stays as it is, for silos to take up again.
        if (RunRequest.Read(folder) is { } request && (request.ClusterId is null || request.IsCancelled(folder)))
        {
            var isCancelled = counted.Pending > 0 && request.IsCancelled(folder);
            var status = counted with
            {
                RunId = request.RunId,
                State = isCancelled ? StudyState.Cancelled : counted.State,
            };
            FolderStamps.MarkCounted(folder, status);
            owner.WriteStatus(status);
        }

        return recovery.Notices;
    }
}
