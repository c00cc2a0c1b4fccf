using System.Collections.Concurrent;
using System.Diagnostics;
using Towtank.Grains.Coordination;
using Towtank.Studies;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;

namespace Towtank.Grains.Work;

/// <summary>
/// One silo's work on one study. It asks the coordinator for as many points as its slots can use, hands each to its
/// case grain, and reports the rows. Its calls also bring a dead coordinator back to life.
/// </summary>
internal sealed class StudyWorker(SiloWorker siloWorker, StudyTicket ticket, Study study) : IDisposable
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan RestAfterFault = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<UInt128, PointJob> jobs = [];
    private readonly CancellationTokenSource abandoned = new();
    private readonly TaskCompletionSource done = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly WakeSignal wakeSignal = new();
    private volatile Fault? lastFault;
    private volatile string? refusal;
    private volatile bool isStarved;
    private int unsolved;
    private long written;

    public StudyTicket Ticket => ticket;

    public Study Study => study;

    public StudyFolder Folder { get; } = new(ticket.Folder);

    public SlotLog Log { get; } = new(new StudyFolder(ticket.Folder), Silos.FileNameOf(siloWorker.Address));

    public PrefetchLimit PrefetchLimit { get; } = new(siloWorker.Slots);

    public CancellationToken Abandoned => abandoned.Token;

    public Task Done => done.Task;

    public long Solved { get; private set; }

    /// <summary>The points that this silo has put on disk.</summary>
    public long Written => Interlocked.Read(ref written);

    public void NoteWritten() => Interlocked.Increment(ref written);

    public PointJob? JobOf(PointId id) => jobs.GetValueOrDefault(id.Value);

    /// <summary>Works until the study ends, which is the reply then given, or until the silo leaves.</summary>
    public async Task<Reply> Run()
    {
        var coordinator = siloWorker.Grains.GetGrain<ICoordinatorGrain>(ticket.RunId);
        var reply = Reply.NotReady;
        try
        {
            while (
                reply != Reply.Ended
                && !abandoned.IsCancellationRequested
                && !(siloWorker.Draining.IsCancellationRequested && jobs.IsEmpty)
            )
                reply = await Exchange(coordinator);
            return reply;
        }
        finally
        {
            await abandoned.CancelAsync();
            siloWorker.Slots.Forget(ticket.Run);
            done.SetResult();
            Log.Dispose();
        }
    }

    public async Task Abandon()
    {
        Log.Dispose();
        if (!Done.IsCompleted)
            await abandoned.CancelAsync();
        wakeSignal.Wake();
    }

    /// <summary>The job has left its slot, or will never enter one.</summary>
    public void Release(PointJob job)
    {
        if (job.TryRelease() && Interlocked.Decrement(ref unsolved) <= PrefetchLimit.Low(siloWorker.IsShared))
            wakeSignal.Wake();
    }

    public void NoteSize(long bytes)
    {
        var wasBlind = PrefetchLimit.IsBlind;
        PrefetchLimit.NoteSize(bytes);
        if (wasBlind)
            wakeSignal.Wake();
    }

    public void Dispose() => Log.Dispose();

    private async Task<Reply> Exchange(ICoordinatorGrain coordinator)
    {
        var held = jobs.Values.ToLookup(job => job.Row is not null);
        var fault =
            lastFault is var (message, time) && Stopwatch.GetElapsedTime(time) < RestAfterFault ? message : null;
        var reason = refusal ?? (siloWorker.Draining.IsCancellationRequested ? SiloWorker.ShuttingDown : null);
        var wanted = (fault ?? reason) is null
            ? Math.Max(0, PrefetchLimit.Full(siloWorker.IsShared) - Volatile.Read(ref unsolved))
            : 0;
        var report = new WorkReport(
            siloWorker.Address,
            siloWorker.Slots.Count,
            siloWorker.Slots.Busy,
            [.. held[false].Select(job => new HeldPoint(job.Assignment.PointId, job.Progress))],
            [.. held[true].Select(job => job.Row!)],
            wanted,
            fault,
            reason
        );
        WorkOrder order;
        try
        {
            order = await coordinator.Exchange(report).WaitAsync(Abandoned);
        }
        catch (Exception error) when (GrainCalls.IsLost(error))
        {
            await Task.Delay(Heartbeat, Abandoned).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return Reply.NotReady;
        }

        if (order.Reply == Reply.Accepted)
            Solved += held[true].Count(job => jobs.TryRemove(job.Assignment.PointId, out _));
        foreach (
            var job in order
                .Points.Select(assignment => new PointJob(assignment))
                .Where(job => jobs.TryAdd(job.Assignment.PointId, job))
        )
            _ = Work(job);
        isStarved = order.Points.Length < wanted;
        if (order.Reply != Reply.Ended)
            await wakeSignal.Pause(isStarved ? order.RetryDelay : Heartbeat);
        return order.Reply;
    }

    private async Task Work(PointJob job)
    {
        Interlocked.Increment(ref unsolved);
        try
        {
            if (job.Resolve(study))
                job.Row = await siloWorker.Grains.GetGrain<ICaseGrain>(ticket.RunId, job.Id.ToString()).Solve();
            else
                refusal = SiloWorker.OtherRevision;
        }
        catch (Exception error) when (GrainCalls.IsLost(error))
        {
            // The silo is leaving. The point drops out of the next report, and goes to another.
        }
        catch (Exception error)
        {
            lastFault = new Fault(error.Message, Stopwatch.GetTimestamp());
        }
        finally
        {
            if (job.Row is null)
                jobs.TryRemove(job.Assignment.PointId, out _);
            Release(job);
            // While work flows, rows go with the next request for more.
            if (isStarved || Volatile.Read(ref unsolved) == 0)
                wakeSignal.Wake();
        }
    }

    private sealed record Fault(string Message, long Timestamp);
}
