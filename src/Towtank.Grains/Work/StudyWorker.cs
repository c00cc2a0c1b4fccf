using System.Collections.Concurrent;
using System.Diagnostics;
using Towtank.Grains.Coordination;
using Towtank.Studies;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;
using Towtank.Studies.Tables;

namespace Towtank.Grains.Work;

/// <summary>
/// One silo's work on one study. It asks the coordinator for as many points as its slots can use, hands each to its
/// case grain, and reports the rows. Its calls also bring a dead coordinator back to life.
/// </summary>
internal sealed class StudyWorker : IDisposable
{
    // While the store is away, no more points are taken than this many beyond those that the slots can use.
    private const int MaxUnreported = 4000;

    private static readonly TimeSpan BetweenReports = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan RestAfterFault = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan[] PausesBetweenWrites =
    [
        TimeSpan.FromSeconds(0.1),
        TimeSpan.FromSeconds(0.5),
        TimeSpan.FromSeconds(2),
    ];

    private readonly SiloWorker siloWorker;
    private readonly SlotLog slotLog;
    private readonly RowWriter rowWriter;
    private readonly ConcurrentDictionary<UInt128, PointJob> jobs = [];
    private readonly ConcurrentQueue<WrittenFile> unreported = [];
    private readonly CancellationTokenSource stopSolving = new();
    private readonly CancellationTokenSource abandoned = new();
    private readonly TaskCompletionSource done = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly WakeSignal wakeSignal = new();
    private volatile Fault? lastFault;
    private volatile string? refusal;
    private volatile bool isStarved;
    private int unsolved;
    private long writes;

    public StudyWorker(SiloWorker siloWorker, StudyTicket ticket, StudyFolder folder, Study study)
    {
        this.siloWorker = siloWorker;
        Ticket = ticket;
        Folder = folder;
        Study = study;
        PrefetchLimit = new PrefetchLimit(siloWorker.Slots);
        slotLog = new SlotLog(folder, Silos.FileNameOf(siloWorker.Address));
        rowWriter = new RowWriter(WriteRows, () => IsLeaving || (isStarved && Volatile.Read(ref unsolved) == 0));
    }

    public StudyTicket Ticket { get; }

    public Study Study { get; }

    public StudyFolder Folder { get; }

    public PrefetchLimit PrefetchLimit { get; }

    /// <summary>Fires when the points that are in a slot, or wait for one, are to be given up.</summary>
    public CancellationToken StopSolving => stopSolving.Token;

    public Task Done => done.Task;

    public long Solved { get; private set; }

    /// <summary>Whether this silo once coordinated the run, and another took the folder from it.</summary>
    public bool HasLostCoordination { get; set; }

    private bool IsLeaving => stopSolving.IsCancellationRequested || siloWorker.Draining.IsCancellationRequested;

    private bool IsDrained => siloWorker.Draining.IsCancellationRequested && jobs.IsEmpty;

    public PointJob? JobOf(PointId id) => jobs.GetValueOrDefault(id.Value);

    /// <summary>Works until the study ends, which is the reply then given, or until the silo leaves.</summary>
    public async Task<Reply> Run()
    {
        var coordinator = siloWorker.Grains.GetGrain<ICoordinatorGrain>(Ticket.RunId);
        var reply = Reply.NotReady;
        try
        {
            while (reply != Reply.Ended && !abandoned.IsCancellationRequested && !IsDrained)
                reply = await Exchange(coordinator);
            return reply;
        }
        finally
        {
            await stopSolving.CancelAsync();
            _ = rowWriter.Wake();
            siloWorker.Slots.Forget(Ticket.Run);
            slotLog.Dispose();
            done.SetResult();
        }
    }

    /// <summary>Gives up every unsolved point at once, and writes the rows that wait.</summary>
    public async Task Abandon()
    {
        await stopSolving.CancelAsync();
        await abandoned.CancelAsync();
        wakeSignal.Wake();
        await Task.WhenAll(rowWriter.Wake(), Task.Run(slotLog.Dispose));
    }

    /// <summary>Completes when the point's details, and then its row, are stored.</summary>
    public async Task Store(PointFiles files, TimeSpan solveTime)
    {
        if (files.HasDetails)
            await WritePatiently(files.WriteDetails);
        await rowWriter.Add(files.Row, solveTime);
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

    public void Dispose() => slotLog.Dispose();

    private async Task<Reply> Exchange(ICoordinatorGrain coordinator)
    {
        var finished = unreported.ToArray();
        var report = Report(finished);
        WorkOrder order;
        try
        {
            order = await coordinator.Exchange(report).WaitAsync(abandoned.Token);
        }
        catch (Exception error) when (GrainCalls.IsLost(error))
        {
            await Task.Delay(BetweenReports, abandoned.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return Reply.NotReady;
        }

        if (order.Reply is Reply.Accepted or Reply.Stopping)
            Forget(finished);
        if (order.Reply == Reply.Stopping)
            await stopSolving.CancelAsync();
        Start(order.Points);
        isStarved = order.Points.Length < report.Wanted;
        _ = rowWriter.Wake();
        if (order.Reply != Reply.Ended)
            await wakeSignal.Pause(isStarved ? order.RetryDelay : BetweenReports);
        return order.Reply;
    }

    private WorkReport Report(WrittenFile[] finished)
    {
        var fault =
            lastFault is var (message, time) && Stopwatch.GetElapsedTime(time) < RestAfterFault ? message : null;
        var reason = refusal ?? (siloWorker.Draining.IsCancellationRequested ? SiloWorker.ShuttingDown : null);
        var reported = finished.SelectMany(file => file.Points).ToHashSet();
        var held = jobs.Values.Where(job => !reported.Contains(job.Assignment.PointId)).ToList();
        var taken = Volatile.Read(ref unsolved);
        var takesMore = fault is null && reason is null && held.Count - taken < MaxUnreported;
        return new WorkReport(
            siloWorker.Address,
            siloWorker.Slots.Count,
            siloWorker.Slots.Busy,
            [.. held.Select(job => new HeldPoint(job.Assignment.PointId, job.Progress))],
            [.. finished.Select(file => file.Rows)],
            takesMore ? Math.Max(0, PrefetchLimit.Full(siloWorker.IsShared) - taken) : 0,
            fault,
            reason
        );
    }

    private void Forget(WrittenFile[] reported)
    {
        foreach (var file in reported)
        {
            unreported.TryDequeue(out _);
            Solved += file.Points.Count(point => jobs.TryRemove(point, out _));
        }
    }

    /// <summary>The slot log names the points before any of them can kill the silo.</summary>
    private void Start(Assignment[] points)
    {
        var added = points.Select(point => new PointJob(point)).Where(job => jobs.TryAdd(job.Id.Value, job)).ToList();
        if (added.Count == 0)
            return;
        Interlocked.Add(ref unsolved, added.Count);
        slotLog.Write(jobs.Values.Where(job => !job.IsReleased).Select(job => job.Id));
        foreach (var job in added)
            _ = Work(job);
    }

    private async Task Work(PointJob job)
    {
        var isStored = false;
        try
        {
            if (!job.Resolve(Study))
            {
                refusal = SiloWorker.OtherRevision;
                return;
            }

            await siloWorker.Grains.GetGrain<ICaseGrain>(Ticket.RunId, job.Id.ToString()).Solve();
            isStored = true;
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
            Release(job);
            if (!isStored && jobs.TryRemove(job.Id.Value, out _))
                wakeSignal.Wake();
        }
    }

    private async Task WriteRows(string name, IReadOnlyList<Row> rows)
    {
        await WritePatiently(() => PointFiles.WriteRows(Folder, Study, name, rows));
        var packed = new WrittenRows(name, [.. rows.Select(row => RowPacking.Pack(row, Study.Columns))]);
        unreported.Enqueue(new WrittenFile(packed, [.. rows.Select(row => RowSummary.Of(row).Id.Value)]));
        // While work flows, rows go with the next request for more.
        if (isStarved || Volatile.Read(ref unsolved) == 0)
            wakeSignal.Wake();
    }

    /// <summary>
    /// Failures are counted only while no other write succeeds, so that a fitful disk does not cost a finished point.
    /// </summary>
    private async Task WritePatiently(Action write)
    {
        var failures = 0;
        while (true)
        {
            var writesBefore = Interlocked.Read(ref writes);
            try
            {
                await siloWorker.Writers.StartNew(write);
                Interlocked.Increment(ref writes);
                return;
            }
            catch (Exception error) when (StoreFaults.Includes(error) && failures < PausesBetweenWrites.Length)
            {
                await Task.Delay(PausesBetweenWrites[failures]);
                failures = Interlocked.Read(ref writes) > writesBefore ? 0 : failures + 1;
            }
        }
    }

    private sealed record Fault(string Message, long Timestamp);

    private sealed record WrittenFile(WrittenRows Rows, UInt128[] Points);
}
