using System.Diagnostics;
using Towtank.Grains.Work;
using Towtank.Studies;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;
using Towtank.Studies.Tables;

namespace Towtank.Grains.Coordination;

/// <summary>
/// A study in progress, as rebuilt from its folder. It is used on the coordinator's turns only, and sends whatever
/// blocks to the thread pool. After any fault it is thrown away and rebuilt.
/// </summary>
internal sealed class ActiveStudy : IDisposable
{
    // On one machine each death is more likely the user's doing than the point's.
    private const int DeathsToFailOnACluster = 4;
    private const int DeathsToFailOnOneMachine = 10;

    // Nothing is lent while more rows than this wait to be stored, or they would pile up in memory without bound.
    private const int MaxWaitingRows = 2 * ResultStore.FullPart;

    private readonly Study study;
    private readonly PointCounter counter;
    private readonly ScheduleReader schedule;
    private readonly Dispatcher dispatcher;
    private readonly ResultCollector collector;
    private readonly AnalysisKeeper analysis;
    private readonly CrashLog crashLog;
    private readonly int deathsToFail;
    private readonly int inherited;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly TimeLeft timeLeft = new();
    private HashSet<string> lastAlive;
    private bool isRefined;

    /// <summary>Blocks while it reads what the silos are solving.</summary>
    public ActiveStudy(
        FolderOwner owner,
        StudyContents contents,
        SiloSettings settings,
        IReadOnlyList<SiloAddress> alive
    )
    {
        study = contents.Study;
        counter = contents.Counter;
        inherited = counter.Count;
        Stale = contents.Stale;
        deathsToFail = settings.Data is null ? DeathsToFailOnOneMachine : DeathsToFailOnACluster;
        collector = new ResultCollector(owner, contents.Analysis, inherited);
        analysis = new AnalysisKeeper(contents, settings);
        crashLog = new CrashLog(owner);
        lastAlive = [.. alive.Select(Silos.FileNameOf)];
        crashLog.Record(lastAlive.Contains);
        var deaths = crashLog.Count();
        var held = alive.ToDictionary(silo => silo, silo => SlotLog.Read(owner.Folder, Silos.FileNameOf(silo)));

        var unsolved = study.Schedule().Where(point => !counter.Contains(point.Id));
        schedule = new ScheduleReader(inherited == analysis.Total ? [] : unsolved);
        dispatcher = new Dispatcher(schedule.Points(), counter.Contains) { DeathsToFail = deathsToFail };
        dispatcher.NoteDeaths(deaths);
        // What silos are solving for an earlier coordinator is theirs until they report, or are found dead.
        foreach (var (silo, points) in held)
            dispatcher.Hold(silo, points);
    }

    public int Stale { get; }

    /// <summary>Whether it has finished any point itself.</summary>
    public bool HasSolved => counter.Count > inherited;

    public bool IsFinished => dispatcher.IsFinished && isRefined;

    /// <summary>Whether any silo holds a point.</summary>
    public bool HasLoans => dispatcher.HasLoans;

    /// <summary>Whether <see cref="Advance"/> has work that should not wait for the next tick.</summary>
    public bool IsUrgent => MayRefine || collector.Waiting >= ResultStore.FullPart;

    /// <summary>Whether rows have come that may let the analysis ask for more points, or end the study.</summary>
    private bool MayRefine => dispatcher.IsDry && !isRefined && !analysis.IsRebuilding;

    /// <summary>Gives how many of the report's rows were new.</summary>
    public int Accept(WorkReport report)
    {
        var before = counter.Count;
        foreach (var file in report.Finished)
        {
            foreach (var packed in file.Rows)
                Accept(RowPacking.Unpack(packed, study.Columns), packed);
            collector.Cover(file.Name);
        }

        dispatcher.Hold(report.Silo, report.Held.Select(point => new PointId(point.PointId)));
        return counter.Count - before;
    }

    public Assignment[] Lend(WorkReport report)
    {
        FailKillers();
        return dispatcher.Lend(report.Silo, collector.Waiting < MaxWaitingRows ? report.Wanted : 0);
    }

    /// <summary>
    /// Frees the points of all but the working silos. It first counts the deaths, and takes in what those silos wrote
    /// but never reported, so that no point is lent again as if nothing had happened.
    /// </summary>
    public async Task TakeBack(HashSet<SiloAddress> working, IEnumerable<SiloAddress> alive)
    {
        var gone = dispatcher.Borrowers.Except(working).ToList();
        var names = alive.Select(Silos.FileNameOf).ToHashSet();
        var hasAnyDied = !names.IsSupersetOf(lastAlive);
        lastAlive = names;
        if (gone.Count == 0 && !hasAnyDied)
            return;
        if (await Task.Run(() => crashLog.Record(names.Contains) ? crashLog.Count() : null) is { } deaths)
            dispatcher.NoteDeaths(deaths);
        await AcceptUnreported();
        Metrics.SilosLost.Add(gone.Count(dispatcher.Drop), Metrics.Study(study.Name));
        FailKillers();
    }

    /// <summary>Stores and analyses what has arrived, and queues what the analysis then asks for.</summary>
    public async Task Advance()
    {
        dispatcher.Fill();
        await collector.FoldIfDue();
        if (MayRefine)
        {
            var counted = counter.Count;
            foreach (var point in await analysis.Refine())
                dispatcher.Add(point);
            isRefined = counter.Count == counted;
        }

        if (!dispatcher.IsFinished)
            await analysis.Advance();
    }

    /// <summary>Takes every finished point into <c>results/</c>, whether its silo has reported it or not.</summary>
    public async Task Flush()
    {
        await AcceptUnreported();
        await collector.Fold();
    }

    public Task Merge(CancellationToken cancellation) => collector.Merge(cancellation);

    /// <summary>Completes a finished study's folder, and gives what the user should know about it.</summary>
    public async Task<IReadOnlyList<string>> Finish(CancellationToken cancellation)
    {
        await collector.RemoveLeftovers(counter.Contains);
        return await analysis.Finish(cancellation);
    }

    /// <summary>The same for a study that is stopped before its end.</summary>
    public Task<IReadOnlyList<string>> Stop() => analysis.Stop();

    public StudyStatus Describe(StudyStatus status)
    {
        var total = Math.Max(analysis.Total, counter.Count);
        var solved = counter.Count - inherited;
        return counter.Fill(status) with
        {
            Total = total,
            Stale = Stale,
            AnalysedAt = analysis.AnalysedAt,
            SecondsLeft = timeLeft.Estimate(clock.Elapsed.TotalSeconds, solved, total - counter.Count),
        };
    }

    public void Dispose()
    {
        schedule.Dispose();
        dispatcher.Dispose();
        analysis.Dispose();
    }

    /// <summary>A silo that still works for an earlier run may have left rows that this study does not want.</summary>
    private async Task AcceptUnreported()
    {
        foreach (var (name, rows) in await collector.ReadUnreported())
        {
            foreach (var row in rows.Where(row => dispatcher.IsOpen(RowSummary.Of(row).Id)))
                Accept(row);
            if (rows.TrueForAll(row => counter.Contains(RowSummary.Of(row).Id)))
                collector.Cover(name);
        }
    }

    private void Accept(Row row, byte[]? packed = null)
    {
        var summary = RowSummary.Of(row);
        if (!counter.Add(summary))
            return;
        dispatcher.Finish(summary.Id);
        collector.Add(row);
        analysis.Add(packed ?? RowPacking.Pack(row, study.Columns));
        isRefined = false;
    }

    private void FailKillers()
    {
        var reason = $"its silo died {deathsToFail} times while solving it, perhaps for want of memory";
        foreach (var point in dispatcher.Killers(deathsToFail))
            Accept(point.Failed(reason).Row);
    }
}
