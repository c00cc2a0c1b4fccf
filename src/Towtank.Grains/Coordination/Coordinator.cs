using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Towtank.Geometry;
using Towtank.Grains.Work;
using Towtank.Studies.Storage;

namespace Towtank.Grains.Coordination;

/// <summary>The life of a run within one activation of its grain, on whose turns all of this happens.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The token source's timer ends by itself.")]
internal sealed class Coordinator(StudyWorker studyWorker, SiloSettings settings, Silos silos)
{
    private const int MaxFaultsInARow = 3;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    // When a run halts, silos have this long to hand in their rows, and a long read or write this long to end.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.5);

    private readonly StudyFolder folder = studyWorker.Folder;
    private readonly SiloRegistry siloRegistry = new(silos, studyWorker.Ticket);
    private readonly WakeSignal wakeSignal = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly CancellationTokenSource graceOver = new();
    private StudyStatus status = new()
    {
        Name = studyWorker.Study.Name,
        State = StudyState.Running,
        RunId = studyWorker.Ticket.Run,
    };
    private Task life = Task.CompletedTask;
    private FolderOwner? owner;
    private Heartbeat? heartbeat;
    private ActiveStudy? activeStudy;
    private Halt? halt;
    private string? fault;
    private volatile string? waitingFor;
    private double earlierSeconds;
    private int faults;
    private int doneAtFault;
    private bool hasOwned;
    private bool hasTriedMerging;

    /// <summary>Whether another coordinator has taken the folder.</summary>
    public bool IsReplaced => halt == Halt.Replaced;

    public StudyStatus Status =>
        status.State != StudyState.Running
            ? status
            : (activeStudy?.Describe(status) ?? status) with
            {
                Message = waitingFor,
                Silos = siloRegistry.Loads(),
                ElapsedSeconds = earlierSeconds + clock.Elapsed.TotalSeconds,
                UpdatedAt = DateTimeOffset.UtcNow,
            };

    private bool IsEnding => halt is Halt.Cancelled or Halt.Faulted;

    private bool HasLetGo => halt is Halt.Replaced or Halt.Resigned;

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
            if (activeStudy is null)
                return new WorkOrder(Reply.NotReady, [], retryDelay);
            var points = halt is null ? activeStudy.Lend(report) : [];
            if (activeStudy.IsUrgent || IsEnding)
                wakeSignal.Wake();
            return new WorkOrder(IsEnding ? Reply.Stopping : Reply.Accepted, points, retryDelay);
        }
        catch (Exception error)
        {
            // The silo would only ask again, for ever.
            Fail(Describe(error));
            return new WorkOrder(Reply.NotReady, [], retryDelay);
        }
    }

    /// <summary>Folds the finished points in and stops, without ending the run.</summary>
    public Task Resign()
    {
        RequestHalt(Halt.Resigned);
        return life;
    }

    private static string Describe(Exception error) =>
        StoreFaults.Includes(error) || error is InputException
            ? error.Message
            : $"unexpected {error.GetType().Name}: {error.Message}";

    private async Task Live()
    {
        while (status.State == StudyState.Running && !HasLetGo)
        {
            try
            {
                await Serve();
            }
            catch (ReplacedOwnerException)
            {
                RequestHalt(Halt.Replaced);
            }
            catch (OperationCanceledException) when (halt is not null)
            {
                await EndAsHalted(isCounted: false);
            }
            catch (Exception error) when (StoreFaults.Includes(error) && MayRetry())
            {
                // A write that failed may yet have happened, so nothing in memory is trusted: the folder is read again.
                await Shelve();
                await Task.Delay(Tick * faults);
            }
            catch (Exception error)
            {
                await End(StudyState.Stopped, fault ?? Describe(error), isCounted: false);
            }
        }

        await Shelve();
    }

    /// <summary>Counts a fault. Those with no finished point between them are in a row.</summary>
    private bool MayRetry()
    {
        var done = Status.Done;
        faults = done > doneAtFault ? 1 : faults + 1;
        doneAtFault = Math.Max(done, doneAtFault);
        return faults < MaxFaultsInARow;
    }

    private void Fail(string reason)
    {
        fault ??= reason;
        RequestHalt(Halt.Faulted);
    }

    private void RequestHalt(Halt reason)
    {
        if (halt is null)
            graceOver.CancelAfter(Grace);
        // The loss of the folder outranks any other reason, since nothing more may be written there.
        if (halt is null || reason is Halt.Replaced or Halt.Superseded)
            halt = reason;
        studyWorker.HasLostCoordination |= reason == Halt.Replaced;
        wakeSignal.Wake();
    }

    private async Task Serve()
    {
        if (await TakeFolder() is not { } request)
            return;
        var study = await Open(request);
        while (halt is null && !study.IsFinished)
        {
            await study.TakeBack(siloRegistry.Review(), silos.Alive);
            await study.Advance();
            if (siloRegistry.CommonFault is { } common)
                Fail(common);
            else if (!study.IsFinished)
                await wakeSignal.Pause(Tick);
        }

        await (halt is null ? Finish(study) : Stop(study));
    }

    /// <summary>Gives the run's request, or null if the run is over.</summary>
    private async Task<RunRequest?> TakeFolder()
    {
        // A silo that is cut off from the others may still reach the store, and must not wrest the folder back.
        while (studyWorker.HasLostCoordination && !await silos.IsConfirmedMember())
            await Task.Delay(Grace, graceOver.Token);

        var request = await Task.Run(() => RunRequest.Read(folder));
        if (request?.RunId != status.RunId)
        {
            RequestHalt(Halt.Superseded);
            await EndAsHalted(isCounted: false);
            return null;
        }

        if (!hasOwned && await Task.Run(folder.ReadStatus) is { } earlier && earlier.RunId == status.RunId)
        {
            status = earlier;
            earlierSeconds = earlier.ElapsedSeconds;
            if (status.State != StudyState.Running)
                return null;
        }

        // After a fault the folder is taken afresh, which fences off any write of our own that is still on its way.
        if (owner is not null)
            await Task.Run(owner.Files.Confirm);
        owner = null;
        owner = await Task.Run(() => new FolderOwner(folder, studyWorker.Study));
        hasOwned = true;
        heartbeat = new Heartbeat(owner, request!, () => Status, RequestHalt);
        return request;
    }

    private async Task<ActiveStudy> Open(RunRequest request)
    {
        var isFirst = status.Total == 0;
        var taken = owner!;
        var recovery = new Recovery(taken)
        {
            RetryFailed = await Task.Run(() => request.IsRetryDue(folder)),
            Cancellation = graceOver.Token,
            Waiting = reason => waitingFor = reason,
        };
        var contents = await Task.Run(recovery.Run).WaitAsync(graceOver.Token);
        activeStudy = await Task.Run(() =>
        {
            if (recovery.RetryFailed)
            {
                new CrashLog(taken).Clear();
                request.MarkRetried(folder);
            }

            return new ActiveStudy(taken, contents, settings, [.. silos.Alive]);
        });
        status = status with { Reused = isFirst ? Status.Done : status.Reused };
        Note(recovery.Notices);
        foreach (var report in siloRegistry.Reports)
            activeStudy.Accept(report);
        settings.Log($"coordinates {folder.Root}");
        return activeStudy;
    }

    private async Task Finish(ActiveStudy study)
    {
        await study.Flush();
        // A stale point may have turned out to be one that the refinement wants, and has to come back to results/.
        if (study is { Stale: > 0, HasSolved: true })
        {
            await Shelve();
            return;
        }

        // Merging needs room for a second copy. If it fails, the folder is put in order and the small parts stay.
        if (!hasTriedMerging)
        {
            hasTriedMerging = true;
            await study.Merge(graceOver.Token);
        }

        Note(await study.Finish(graceOver.Token));
        await End(StudyState.Finished, null, isCounted: true);
    }

    private async Task Stop(ActiveStudy study)
    {
        while (IsEnding && study.HasLoans && !graceOver.IsCancellationRequested)
            await wakeSignal.Pause(Tick);

        // Rows that are reported from here on are not counted, since they might come too late for the last fold.
        status = Status;
        activeStudy = null;
        using (study)
        {
            if (IsEnding || halt == Halt.Resigned)
                await study.Flush();
            status = study.Describe(status);
            if (IsEnding)
                Note(await study.Stop());
        }

        await EndAsHalted(isCounted: true);
    }

    private void Note(IEnumerable<string> notices) =>
        status = status with { Notices = [.. status.Notices.Union(notices)] };

    private Task EndAsHalted(bool isCounted) =>
        halt switch
        {
            Halt.Cancelled => End(StudyState.Cancelled, null, isCounted),
            Halt.Faulted => End(StudyState.Stopped, fault, isCounted),
            Halt.Superseded => End(StudyState.Stopped, "its folder was removed, or taken over by another run", false),
            _ => Task.CompletedTask,
        };

    /// <param name="isCounted">Whether the status counts exactly the rows in the folder.</param>
    private async Task End(StudyState state, string? message, bool isCounted)
    {
        await Shelve();
        var last = Status with
        {
            State = state,
            Message = message,
            SecondsLeft = null,
            Silos = [.. siloRegistry.Loads().Select(silo => silo with { Busy = 0, Running = [] })],
        };
        Metrics.PointsPending.Record(last.Pending, Metrics.Study(last.Name));
        if (halt != Halt.Superseded && owner is { } taken)
            await Task.Run(() => WriteLastStatus(taken, last, isCounted));
        status = last;
    }

    /// <summary>If it cannot be written, the client still hears it from the grain.</summary>
    private void WriteLastStatus(FolderOwner taken, StudyStatus last, bool isCounted)
    {
        try
        {
            if (isCounted)
                StoreFaults.Tolerate(() => FolderStamps.MarkCounted(folder, last));
            if (!StoreFaults.Tolerate(() => taken.WriteStatus(last)))
                taken.WriteStatus(last);
        }
        catch (Exception error) when (StoreFaults.Includes(error))
        {
            settings.Log($"cannot write the last status of {folder.Root}: {error.Message}");
        }
    }

    private async Task Shelve()
    {
        status = Status;
        activeStudy?.Dispose();
        activeStudy = null;
        await (heartbeat?.Stop() ?? Task.CompletedTask);
        heartbeat = null;
    }
}
