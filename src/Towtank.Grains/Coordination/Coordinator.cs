using System.Diagnostics;
using System.Text;
using Towtank.Geometry;
using Towtank.Grains.Work;
using Towtank.Studies.Storage;

namespace Towtank.Grains.Coordination;

/// <summary>The life of a run within one activation of its grain, on whose turns all of this happens.</summary>
internal sealed class Coordinator(StudyWorker studyWorker, SiloSettings settings, Silos silos)
{
    private const int MaxFaultsInARow = 3;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan BetweenStatusFiles = TimeSpan.FromSeconds(1);

    private readonly StudyFolder folder = studyWorker.Folder;
    private readonly SiloRegistry siloRegistry = new(silos, studyWorker.Ticket);
    private readonly WakeSignal wakeSignal = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private StudyStatus status = new()
    {
        Name = studyWorker.Study.Name,
        State = StudyState.Running,
        RunId = studyWorker.Ticket.Run,
    };
    private Task life = Task.CompletedTask;
    private FolderOwner? owner;
    private ActiveStudy? activeStudy;
    private string? defect;
    private double earlierSeconds;
    private int faults;
    private int doneAtFault;
    private bool hasResigned;

    /// <summary>Whether another coordinator has taken the folder.</summary>
    public bool IsReplaced { get; private set; }

    public StudyStatus Status =>
        status.State != StudyState.Running
            ? status
            : (activeStudy?.Describe(status) ?? status) with
            {
                Silos = siloRegistry.Loads(),
                ElapsedSeconds = earlierSeconds + clock.Elapsed.TotalSeconds,
                UpdatedAt = DateTimeOffset.UtcNow,
            };

    public static Coordinator Start(StudyWorker studyWorker, SiloSettings settings, Silos silos)
    {
        var coordinator = new Coordinator(studyWorker, settings, silos);
        coordinator.life = coordinator.Live();
        return coordinator;
    }

    public WorkOrder Exchange(WorkReport report)
    {
        // Idle silos ask less often the more there are of them.
        var retryDelay = TimeSpan.FromMilliseconds(Math.Clamp(20 * siloRegistry.Count, 50, 1000));
        if (status.State != StudyState.Running)
            return new WorkOrder(Reply.Ended, [], retryDelay);
        try
        {
            siloRegistry.Hear(report, activeStudy?.Accept(report) ?? 0);
            if (activeStudy?.IsUrgent == true)
                wakeSignal.Wake();
            return new WorkOrder(
                activeStudy is null ? Reply.NotReady : Reply.Accepted,
                activeStudy?.Lend(report) ?? [],
                retryDelay
            );
        }
        catch (Exception error)
        {
            // The silo would only ask again, for ever.
            defect = Describe(error);
            return new WorkOrder(Reply.NotReady, [], retryDelay);
        }
    }

    /// <summary>
    /// Stops without ending the run. Rows not yet folded are in their incoming files, where a successor finds them.
    /// </summary>
    public Task Resign()
    {
        hasResigned = true;
        wakeSignal.Wake();
        return life;
    }

    private static string Describe(Exception error) =>
        Disk.IsFault(error) || error is InputException
            ? error.Message
            : $"unexpected {error.GetType().Name}: {error.Message}";

    private async Task Live()
    {
        while (status.State == StudyState.Running && !hasResigned && !IsReplaced)
        {
            try
            {
                await Serve();
            }
            catch (Exception error) when (Disk.IsFault(error) && (owner?.IsReplaced == true || MayRetry()))
            {
                // A write that failed may yet have happened, so nothing in memory is trusted: the folder is read again.
                IsReplaced = owner?.IsReplaced == true;
                Shelve();
                await Task.Delay(Tick * faults);
            }
            catch (Exception error)
            {
                await End(StudyState.Stopped, Describe(error));
            }
        }
    }

    /// <summary>Counts a fault. Those with no finished point between them are in a row.</summary>
    private bool MayRetry()
    {
        var done = Status.Done;
        faults = done > doneAtFault ? 1 : faults + 1;
        doneAtFault = Math.Max(done, doneAtFault);
        return faults < MaxFaultsInARow;
    }

    private async Task Serve()
    {
        var (request, earlier) = await Task.Run(() => (RunRequest.Read(folder), folder.ReadStatus()));
        if (earlier is not null && earlier.RunId == status.RunId && owner is null)
        {
            status = earlier;
            earlierSeconds = earlier.ElapsedSeconds;
        }
        if (status.State != StudyState.Running || await HasToStop(request))
            return;

        using var presence = await Task.Run(() => FolderLock.TakeForCoordinator(folder));
        await Open(request!, isFirst: earlier?.RunId != status.RunId);
        var sinceStatusFile = new Stopwatch();
        while (!activeStudy!.IsFinished)
        {
            if (hasResigned || await HasToStop(await Task.Run(() => RunRequest.Read(folder))))
                return;
            await activeStudy.TakeBack(siloRegistry.Review(), silos.Alive);
            await activeStudy.Advance();
            if (!sinceStatusFile.IsRunning || sinceStatusFile.Elapsed > BetweenStatusFiles)
            {
                await Publish(Status);
                sinceStatusFile.Restart();
            }

            if (!activeStudy.IsFinished)
                await wakeSignal.Pause(Tick);
        }

        await activeStudy.Flush();
        // A stale point may have turned out to be one that the refinement wants, and has to come back to results/.
        if (activeStudy is { Stale: > 0, HasSolved: true })
        {
            Shelve();
            return;
        }

        var warnings = await activeStudy.Close();
        status = status with { Notices = [.. status.Notices, .. warnings] };
        await End(StudyState.Finished, null);
    }

    private async Task Open(RunRequest request, bool isFirst)
    {
        var (opened, notices) = await Task.Run(() =>
        {
            owner = new FolderOwner(folder, settings.Disk);
            var recovery = new Recovery(owner, studyWorker.Study) { RetryFailed = request.IsRetryDue(folder) };
            var contents = recovery.Run();
            if (recovery.RetryFailed)
            {
                new CrashLog(owner).Clear();
                request.MarkRetried(folder);
            }

            return (new ActiveStudy(owner, contents, settings, [.. silos.Alive]), recovery.Notices);
        });
        activeStudy = opened;
        status = status with
        {
            Reused = isFirst ? Status.Done : status.Reused,
            Notices = [.. status.Notices, .. notices],
        };
        foreach (var report in siloRegistry.Reports)
            activeStudy.Accept(report);
        settings.Log($"coordinates {folder.Root}");
        await Publish(Status);
    }

    private async Task<bool> HasToStop(RunRequest? request)
    {
        if (request is null || request.RunId != status.RunId)
        {
            owner = null;
            await End(StudyState.Stopped, "its folder was removed, or taken over by another run");
        }
        else if (await Task.Run(() => request.IsCancelled(folder)))
        {
            owner ??= await Task.Run(() => new FolderOwner(folder, settings.Disk));
            await (activeStudy?.Flush() ?? Task.CompletedTask);
            await End(StudyState.Cancelled, null);
        }
        else if ((defect ?? siloRegistry.CommonFault) is { } fault)
        {
            await End(StudyState.Stopped, fault);
        }

        return status.State != StudyState.Running;
    }

    private async Task End(StudyState state, string? message)
    {
        var last = Status;
        last = last with
        {
            State = state,
            Message = message,
            SecondsLeft = null,
            Silos = [.. last.Silos.Select(silo => silo with { Busy = 0, Running = [] })],
        };
        try
        {
            await Publish(last);
        }
        catch (Exception error) when (Disk.IsFault(error))
        {
            // The client still hears it from the grain.
        }

        Shelve();
        status = last;
    }

    private void Shelve()
    {
        status = Status;
        activeStudy?.Dispose();
        activeStudy = null;
    }

    private Task Publish(StudyStatus current)
    {
        Metrics.PointsPending.Record(current.Pending, Metrics.Study(current.Name));
        return Task.Run(() => owner?.Write(folder.StatusFile, Encoding.UTF8.GetBytes(current.ToJson())));
    }
}
