using System.Diagnostics;
using Towtank.Geometry;
using Towtank.Studies;
using Towtank.Studies.Storage;

namespace Towtank.Grains.Hosting;

/// <summary>
/// A client's side of a run: it holds the folder, hands the study to a cluster, and watches it to the end.
/// </summary>
internal sealed class StudyRun : IDisposable
{
    private static readonly TimeSpan LongestFirstWait = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan LongestWaitToCancel = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan PauseBetweenAnswers = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan PauseWithoutAnswer = TimeSpan.FromSeconds(1);

    private readonly ICluster cluster;
    private readonly IDisposable folderLock;
    private readonly RunRequest request;
    private readonly Study study;
    private volatile StudyStatus status;

    private StudyRun(Study study, StudyFolder folder, ICluster cluster, IDisposable folderLock, RunRequest request)
    {
        this.study = study;
        Folder = folder;
        this.cluster = cluster;
        this.folderLock = folderLock;
        this.request = request;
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
    public static StudyRun Open(Study study, StudyFolder folder, ICluster cluster, bool retryFailed, Disk disk)
    {
        folder.Create(disk);
        var folderLock = FolderLock.TakeForClient(folder)
            ?? throw new InputException(
                $"{folder.Root} is in use by another `towtank run`; wait for it, stop it with `towtank cancel`, "
                    + $"or give --out another folder"
            );
        try
        {
            var (request, complete) = Prepare(
                study,
                folder,
                new RunRequest($"{Guid.NewGuid():N}", cluster.ClusterId, retryFailed),
                disk
            );
            var run = new StudyRun(study, folder, cluster, folderLock, request);
            run.status = complete ?? run.status;
            return run;
        }
        catch
        {
            folderLock.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Gives the last status. An interrupt cancels a run on this machine; a cluster's run goes on without its client,
    /// and its state is then still running.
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
        }

        return status;
    }

    public void Dispose() => folderLock.Dispose();

    private static (RunRequest Request, StudyStatus? Complete) Prepare(
        Study study,
        StudyFolder folder,
        RunRequest wanted,
        Disk disk
    )
    {
        var earlier = RunRequest.Read(folder);
        if (earlier?.ClusterId is { } other && other != wanted.ClusterId && FolderLock.HasCoordinator(folder))
            throw new InputException(
                $"{folder.Root} is in use by cluster {other}; wait for it, or stop it with `towtank cancel`"
            );
        var isSameStudy = Disk.ReadIfThere(folder.Snapshot)?.AsSpan().SequenceEqual(study.Snapshot) == true;
        if (earlier is not null && isSameStudy && !wanted.RetryFailed)
        {
            if (wanted.ClusterId is not null && wanted.ClusterId == earlier.ClusterId && IsUnderWay(earlier, folder))
                return (earlier, null);
            if (FolderStatus.IfComplete(folder, study) is { } complete)
                return (earlier, complete with { RunId = earlier.RunId });
        }

        // The request first: no silo may take the new study for that of the earlier run.
        wanted.Write(folder, disk);
        RunRequest.ClearFlags(folder);
        if (!isSameStudy)
            disk.Write(folder.Snapshot, study.Snapshot, folder.Incoming);
        return (wanted, null);
    }

    private static bool IsUnderWay(RunRequest run, StudyFolder folder) =>
        !run.IsCancelled(folder)
        && folder.ReadStatus() is { State: StudyState.Running } status
        && status.RunId == run.RunId;

    private async Task Cancel(Action<StudyStatus> show)
    {
        using var deadline = new CancellationTokenSource(LongestWaitToCancel);
        request.Cancel(Folder);
        await Watch(show, deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (status.State == StudyState.Running)
            status = status with { State = StudyState.Cancelled };
    }

    private async Task Watch(Action<StudyStatus> show, CancellationToken cancellation)
    {
        var ticket = new Lazy<StudyTicket>(() =>
            new StudyTicket(Folder.Root, Guid.Parse(request.RunId), StudyTicket.RevisionOf(study))
        );
        var waiting = Stopwatch.StartNew();
        var isAccepted = false;
        var pause = TimeSpan.Zero;
        for (show(status); status.State == StudyState.Running; show(status))
        {
            await Task.Delay(pause, cancellation);
            var submission = await cluster.Submit(ticket.Value, cancellation);
            if (submission?.Status is { } json)
            {
                status = StudyStatus.FromJson(json);
                isAccepted = true;
            }
            else if (submission is { Refusals.Length: > 0 } && !isAccepted)
                throw new InputException(
                    string.Join(Environment.NewLine + "  ", ["no silo takes the study:", .. submission.Refusals])
                );
            else
                status = WithoutAnswer(submission, giveUp: !isAccepted && waiting.Elapsed > LongestFirstWait);
            pause = submission?.Status is null ? PauseWithoutAnswer : PauseBetweenAnswers;
        }
    }

    private StudyStatus WithoutAnswer(SubmissionResult? submission, bool giveUp)
    {
        var known =
            Folder.ReadStatus() is { } written
            && written.RunId == request.RunId
            && written.UpdatedAt >= status.UpdatedAt
                ? written
                : status;
        if (known.State != StudyState.Running)
            return known;
        if (request.IsCancelled(Folder))
            return known with { State = StudyState.Cancelled };
        var cause = submission?.Refusals.FirstOrDefault() ?? $"no silo of cluster {cluster.ClusterId} answers";
        return giveUp
            ? known with
            {
                State = StudyState.Stopped,
                Message = $"{cause}; start one with `towtank silo`",
            }
            : known with
            {
                Message = $"waiting: {cause}",
            };
    }
}
