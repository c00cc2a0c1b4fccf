using System.Diagnostics;
using Towtank.Geometry;
using Towtank.Grains.Work;
using Towtank.Studies;
using Towtank.Studies.Storage;

namespace Towtank.Grains.Hosting;

/// <summary>
/// A client's side of a run: it holds the folder, hands the study to a cluster, and watches it to the end.
/// </summary>
internal sealed class StudyRun : IDisposable
{
    // Silos that were started along with the client may take this long to join.
    private static readonly TimeSpan LongestFirstWait = TimeSpan.FromMinutes(2);

    // Where Redis knows other clusters and not this one, the id is most likely mistyped.
    private static readonly TimeSpan LongestWaitForAnUnknownCluster = TimeSpan.FromSeconds(20);

    // Several of a coordinator's status files, even on a busy machine.
    private static readonly TimeSpan CoordinatorPatience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestWaitToCancel = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan PauseBetweenAnswers = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan PauseWithoutAnswer = TimeSpan.FromSeconds(1);

    private readonly ICluster cluster;
    private readonly FolderLock folderLock;
    private readonly Study study;
    private RunRequest request;
    private volatile StudyStatus status;
    private bool isAccepted;
    private bool wasUnderWay;

    private StudyRun(Study study, StudyFolder folder, ICluster cluster, FolderLock folderLock, bool retryFailed)
    {
        this.study = study;
        this.cluster = cluster;
        this.folderLock = folderLock;
        Folder = folder;
        request = new RunRequest($"{Guid.NewGuid():N}", cluster.ClusterId, retryFailed);
        status = new StudyStatus
        {
            Name = study.Name,
            State = StudyState.Running,
            RunId = request.RunId,
        };
    }

    public StudyFolder Folder { get; }

    /// <summary>The latest that is known.</summary>
    public StudyStatus Status => status;

    /// <summary>
    /// Takes the folder. If the same study is under way there on the same cluster, the run is that one; if it is
    /// complete, the run needs no silo.
    /// </summary>
    public static StudyRun Open(Study study, StudyFolder folder, ICluster cluster, bool retryFailed)
    {
        FolderLock? folderLock = null;
        try
        {
            folder.Create();
            folderLock = FolderLock.TryTake(folder)
                ?? throw new InputException(
                    $"{folder.Root} is in use by another `towtank run`; wait for it, stop it with `towtank cancel`, "
                        + "or give --out another folder"
                );
            var run = new StudyRun(study, folder, cluster, folderLock, retryFailed);
            run.Prepare();
            return run;
        }
        catch (Exception error)
        {
            folderLock?.Dispose();
            // The other faults' messages have their own remedies.
            if (error is IOException and not HeldFileException && !StorePath.IsS3(folder.Root))
                throw new IOException($"{error.Message}; mend that, or give --out another folder", error);
            throw;
        }
    }

    /// <summary>
    /// Takes the points that other studies have solved, and gives their number. Call it before <see cref="Follow"/>.
    /// </summary>
    public int Reuse(IReadOnlyList<StudyFolder> others) =>
        new ReusedPoints(StudyContents.Read(Folder, study), others).Copy();

    /// <summary>
    /// Gives the last status. An interrupt cancels a run on this machine, or one that no silo has taken. A cluster's
    /// run goes on without its client, and its state is then still running.
    /// </summary>
    public async Task<StudyStatus> Follow(Action<StudyStatus> show, CancellationToken interrupt)
    {
        try
        {
            await Watch(show, interrupt);
        }
        catch (OperationCanceledException) when (interrupt.IsCancellationRequested)
        {
            if (cluster.ClusterId is null)
                await Cancel(show);
            else if (!isAccepted && !wasUnderWay)
                Withdraw();
        }

        return status;
    }

    public void Dispose() => folderLock.Dispose();

    private void Prepare()
    {
        var earlier = RunRequest.Read(Folder);
        var isOtherCluster = earlier?.ClusterId is not null && earlier.ClusterId != request.ClusterId;
        if (isOtherCluster && FolderStatus.HasCoordinator(Folder, CoordinatorPatience))
        {
            throw new InputException(
                $"{Folder.Root} is in use by cluster {earlier!.ClusterId}; wait for it, or stop it with "
                    + "`towtank cancel`"
            );
        }

        var isSameStudy = Folder.Store.Read(Folder.Snapshot)?.AsSpan().SequenceEqual(study.Snapshot) == true;
        if (earlier is not null && isSameStudy && !request.RetryFailed)
        {
            wasUnderWay = request.ClusterId is not null && !isOtherCluster && IsUnderWay(earlier);
            if ((wasUnderWay ? status : FolderStatus.IfComplete(Folder, study)) is { } known)
            {
                request = earlier;
                status = known with { RunId = earlier.RunId };
                return;
            }
        }

        // The request first: no silo may take the new study for that of the earlier run.
        request.Write(Folder);
        request.ClearOthersFlags(Folder);
        if (!isSameStudy)
            Folder.Store.Write(Folder.Snapshot, study.Snapshot);
    }

    private bool IsUnderWay(RunRequest run) =>
        run.ClusterId is not null
        && !run.IsCancelled(Folder)
        && Folder.ReadStatus() is { State: StudyState.Running } written
        && written.RunId == run.RunId;

    private async Task Cancel(Action<StudyStatus> show)
    {
        using var deadline = new CancellationTokenSource(LongestWaitToCancel);
        request.Cancel(Folder);
        await Watch(show, deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (status.State == StudyState.Running)
            status = status with { State = StudyState.Cancelled };
    }

    /// <summary>Cancels the run, in case a silo is taking it at this very moment.</summary>
    private void Withdraw()
    {
        request.Cancel(Folder);
        status = status with { State = StudyState.Cancelled, Message = "no silo had taken the study" };
    }

    private async Task Watch(Action<StudyStatus> show, CancellationToken cancellation)
    {
        show(status);
        if (status.State != StudyState.Running)
            return;
        var ticket = new StudyTicket(
            RealPath.Of(Folder.Root),
            Guid.Parse(request.RunId),
            StudyTicket.RevisionOf(study)
        );
        var waiting = Stopwatch.StartNew();
        while (true)
        {
            var submission = await cluster.Submit(ticket, cancellation);
            isAccepted |= submission?.Status is not null;
            if (submission is { Refusals.Length: > 0 } && !isAccepted)
            {
                var lines = submission.Refusals.Prepend("no silo takes the study:");
                throw new InputException(string.Join(Environment.NewLine + "  ", lines));
            }

            status = submission?.Status is { } json
                ? StudyStatus.FromJson(json)
                : WithoutAnswer(submission, waiting.Elapsed);
            show(status);
            if (status.State != StudyState.Running)
                return;
            await Task.Delay(submission?.Status is null ? PauseWithoutAnswer : PauseBetweenAnswers, cancellation);
        }
    }

    private StudyStatus WithoutAnswer(SubmissionResult? submission, TimeSpan waited)
    {
        var known = status;
        StoreFaults.Tolerate(() => known = AsTheFolderHasIt());
        if (known.State != StudyState.Running)
            return known;
        known = known with { Silos = [], SecondsLeft = null };

        var cause = submission?.Refusals.FirstOrDefault() ?? $"no silo of cluster {cluster.ClusterId} answers";
        var remedy = "start one with `towtank silo`";
        var limit = LongestFirstWait;
        if (cluster.OtherClusters is [_, ..] others)
        {
            cause = $"Redis knows no cluster {cluster.ClusterId}, only {string.Join(", ", others)}";
            remedy = "check --cluster-id, or start a silo with `towtank silo`";
            limit = LongestWaitForAnUnknownCluster;
        }

        if (isAccepted)
            return known with { Message = $"waiting: {cause}" };
        return waited > limit
            ? known with
            {
                State = StudyState.Stopped,
                Message = $"{cause}; {remedy}",
            }
            : known with
            {
                Message = $"waiting for up to {limit.TotalSeconds:0} s: {cause}",
            };
    }

    private StudyStatus AsTheFolderHasIt()
    {
        var written = Folder.ReadStatus();
        var known = written?.RunId == request.RunId && written.UpdatedAt >= status.UpdatedAt ? written : status;
        return known.State == StudyState.Running && request.IsCancelled(Folder)
            ? known with
            {
                State = StudyState.Cancelled,
            }
            : known;
    }
}
