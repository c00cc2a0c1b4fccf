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

    private readonly Study study;
    private readonly PointCounter counter;
    private readonly Dispatcher dispatcher;
    private readonly ResultCollector books;
    private readonly CrashLog deathLog;
    private readonly int deathsToFail;
    private readonly int inherited;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private List<Row> arrived = [];
    private List<PointId> repeated = [];
    private bool isRefined;

    /// <summary>Blocks while it passes over the points that are done.</summary>
    public ActiveStudy(
        FolderOwner owner,
        StudyContents contents,
        SiloSettings settings,
        IReadOnlyList<SiloAddress> alive
    )
    {
        study = contents.Study;
        counter = contents.Counter;
        inherited = contents.Counter.Count;
        Stale = contents.Stale;
        deathsToFail = settings.Data is null ? DeathsToFailOnOneMachine : DeathsToFailOnACluster;
        deathLog = new CrashLog(owner);
        books = new ResultCollector(owner, contents, settings);
        dispatcher = new Dispatcher(inherited == books.Total ? [] : study.Schedule(), counter.Contains);
        deathLog.Record(alive.Select(Silos.FileNameOf).ToHashSet().Contains);
        dispatcher.NoteDeaths(deathLog.Count());
        // What silos are solving for an earlier coordinator is theirs until they report, or are found dead.
        foreach (var silo in alive)
            dispatcher.Hold(silo, SlotLog.Read(Path.Combine(SlotLog.FolderIn(owner.Folder), Silos.FileNameOf(silo))));
        dispatcher.Fill();
    }

    public int Stale { get; }

    /// <summary>Whether it has finished any point itself.</summary>
    public bool HasSolved => counter.Count > inherited;

    public bool IsFinished => dispatcher.IsFinished && isRefined;

    /// <summary>Whether rows have come that may let the analysis ask for more points, or end the study.</summary>
    public bool IsUrgent => dispatcher.IsDry && !isRefined;

    /// <summary>Gives how many of the report's rows were new.</summary>
    public int Accept(WorkReport report)
    {
        var added = report.Finished.Count(packed => Accept(RowPacking.Unpack(packed, study.Columns)));
        dispatcher.Hold(report.Silo, report.Held.Select(point => new PointId(point.PointId)));
        return added;
    }

    /// <summary>Lends nothing while the books are behind, or rows would pile up in memory without bound.</summary>
    public Assignment[] Lend(WorkReport report)
    {
        FailKillers();
        return dispatcher.Lend(report.Silo, arrived.Count < ResultStore.FullPart ? report.Wanted : 0);
    }

    /// <summary>
    /// Frees the points of all but the working silos. It counts the deaths first, so that none is lent again as if
    /// nothing had happened.
    /// </summary>
    public async Task TakeBack(HashSet<SiloAddress> working, IEnumerable<SiloAddress> alive)
    {
        var gone = dispatcher.Borrowers.Except(working).ToList();
        var names = alive.Select(Silos.FileNameOf).ToHashSet();
        if (await Task.Run(() => deathLog.Record(names.Contains) ? deathLog.Count() : null) is { } deaths)
            dispatcher.NoteDeaths(deaths);
        Metrics.SilosLost.Add(gone.Count(dispatcher.Drop), Metrics.Study(study.Name));
        FailKillers();
    }

    /// <summary>Stores and analyses what has arrived, and queues what the analysis then asks for.</summary>
    public async Task Advance()
    {
        var refine = IsUrgent;
        await Enter();
        if (refine)
        {
            (await Task.Run(books.Refine)).ForEach(dispatcher.Add);
            isRefined = arrived.Count == 0;
        }

        if (!dispatcher.IsFinished)
            await Task.Run(books.RebuildIfDue);
    }

    public async Task Flush()
    {
        await Enter();
        await Task.Run(books.Fold);
    }

    /// <summary>Gives what the user should know about the finished analysis.</summary>
    public async Task<IReadOnlyList<string>> Close()
    {
        await Task.Run(books.Close);
        return books.Warnings;
    }

    public StudyStatus Describe(StudyStatus status)
    {
        var total = Math.Max(books.Total, counter.Count);
        return counter.Fill(status) with
        {
            Total = total,
            Stale = Stale,
            AnalysedAt = books.AnalysedAt,
            SecondsLeft = HasSolved
                ? clock.Elapsed.TotalSeconds * (total - counter.Count) / (counter.Count - inherited)
                : null,
        };
    }

    public void Dispose() => dispatcher.Dispose();

    private Task Enter()
    {
        var rows = arrived;
        var repeats = repeated;
        arrived = [];
        repeated = [];
        return Task.Run(() => books.Enter(rows, repeats));
    }

    private bool Accept(Row row)
    {
        var mark = RowSummary.Of(row);
        if (!counter.Add(mark))
        {
            repeated.Add(mark.Id);
            return false;
        }

        dispatcher.Finish(mark.Id);
        arrived.Add(row);
        isRefined = false;
        return true;
    }

    private void FailKillers()
    {
        foreach (var point in dispatcher.Killers(deathsToFail))
            Accept(
                point.Failed($"its silo died {deathsToFail} times while solving it, perhaps for want of memory").Row
            );
    }
}
