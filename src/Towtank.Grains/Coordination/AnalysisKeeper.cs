using System.Diagnostics;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;

namespace Towtank.Grains.Coordination;

/// <summary>
/// Keeps a study's analysis up as rows arrive, and writes its tables and page. The tables are rebuilt in the
/// background, while new rows wait, so that points are lent and stored meanwhile. It is used on the coordinator's
/// turns.
/// </summary>
internal sealed class AnalysisKeeper : IDisposable
{
    // Rebuilding takes at most a twentieth of the time, however large the study.
    private const int WorkPerRebuild = 20;
    private static readonly TimeSpan ShortestInterval = TimeSpan.FromSeconds(2);

    // What a rebuild is taken to cost until one has been timed.
    private static readonly TimeSpan RebuildPerPoint = TimeSpan.FromMicroseconds(30);

    // The tables of a larger study would hold up a stop for seconds.
    private const int MaxPointsToRebuildOnStop = 50_000;

    private readonly StudyContents contents;
    private readonly SiloSettings settings;
    private readonly Stopwatch sinceRebuild = Stopwatch.StartNew();
    private readonly CancellationTokenSource noMoreRebuilds = new();
    private List<byte[]> waiting = [];
    private Task rebuilding = Task.CompletedTask;
    private TimeSpan rebuildTime;
    private bool isBehind;

    public AnalysisKeeper(StudyContents contents, SiloSettings settings)
    {
        this.contents = contents;
        this.settings = settings;
        Total = Analysis.PointCount;
        rebuildTime = RebuildPerPoint * Total;
    }

    /// <summary>The points that the study wants so far.</summary>
    public int Total { get; private set; }

    public DateTimeOffset? AnalysedAt { get; private set; }

    public bool IsRebuilding => !rebuilding.IsCompleted;

    private StudyAnalysis Analysis => contents.Analysis;

    /// <param name="row">Packed, which takes a tenth of the memory while it waits.</param>
    public void Add(byte[] row) => waiting.Add(row);

    /// <summary>Analyses the waiting rows, and starts a rebuild if one is due. It does nothing during one.</summary>
    public async Task Advance()
    {
        if (IsRebuilding)
            return;
        await CatchUp();
        var idle = sinceRebuild.Elapsed;
        if (isBehind && idle > ShortestInterval && idle > rebuildTime * WorkPerRebuild)
            rebuilding = Rebuild(noMoreRebuilds.Token, isWhole: Total <= MaxPointsToRebuildOnStop);
    }

    /// <summary>The points that the analysis wants next.</summary>
    public async Task<IReadOnlyList<CasePoint>> Refine()
    {
        await CatchUp();
        var points = await Task.Run(Analysis.Refine);
        Total = Analysis.PointCount;
        return points;
    }

    /// <summary>Writes a finished study's tables and page, and gives what the user should know about them.</summary>
    public async Task<IReadOnlyList<string>> Finish(CancellationToken cancellation)
    {
        await EndRebuilds();
        if (await Task.Run(() => FolderStamps.IsDerivedCurrent(contents.Folder)))
            return Analysis.Warnings;
        var files = await Rebuild(cancellation);
        await Task.Run(() => settings.WritePage(contents, files), cancellation).WaitAsync(cancellation);
        if (files.Warnings.Count == 0)
            await Task.Run(() => StoreFaults.Tolerate(() => FolderStamps.MarkDerived(contents.Folder)), cancellation);
        return [.. Analysis.Warnings, .. files.Warnings];
    }

    /// <summary>Writes a stopped study's tables, and gives what the user should know about them.</summary>
    public async Task<IReadOnlyList<string>> Stop()
    {
        if (Total > MaxPointsToRebuildOnStop)
            return ["the tables in analysis/ are behind results/; `towtank report` brings them up to date"];
        await EndRebuilds();
        return (await Rebuild(CancellationToken.None)).Warnings;
    }

    public void Dispose() => noMoreRebuilds.Cancel();

    private async Task EndRebuilds()
    {
        await noMoreRebuilds.CancelAsync();
        await CatchUp();
    }

    private async Task CatchUp()
    {
        try
        {
            await rebuilding;
        }
        catch (OperationCanceledException)
        {
            // The last rebuild takes its place.
        }

        var rows = waiting;
        if (rows.Count == 0)
            return;
        waiting = [];
        isBehind = true;
        await Task.Run(() => rows.ForEach(row => Analysis.Add(RowPacking.Unpack(row, contents.Study.Columns))));
    }

    private async Task<DerivedFiles> Rebuild(CancellationToken cancellation, bool isWhole = true)
    {
        var files = new DerivedFiles(contents.Folder);
        sinceRebuild.Restart();
        Action<StudyAnalysis, CancellationToken> write = isWhole ? files.WriteAnalysis : files.WriteQuickAnalysis;
        await Task.Run(() => write(Analysis, cancellation), cancellation);
        rebuildTime = sinceRebuild.Elapsed;
        AnalysedAt = DateTimeOffset.UtcNow;
        isBehind = false;
        sinceRebuild.Restart();
        return files;
    }
}
