using System.Diagnostics;
using Towtank.Studies;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;
using Towtank.Studies.Tables;

namespace Towtank.Grains.Coordination;

/// <summary>
/// The slow half of a coordinator: it takes finished rows into <c>results/</c> and the analysis. Its methods block, so
/// they are called off the grain's turn, and one at a time.
/// </summary>
internal sealed class ResultCollector
{
    // Rebuilding the analysis takes at most a twentieth of the time, however large the study.
    private const int WorkPerRebuild = 20;
    private static readonly TimeSpan ShortestInterval = TimeSpan.FromSeconds(2);

    private readonly FolderOwner owner;
    private readonly StudyContents contents;
    private readonly SiloSettings settings;
    private readonly ResultStore store;
    private readonly StudyAnalysis analysis;
    private readonly List<Row> unfolded = [];
    private readonly List<PointId> repeats = [];
    private readonly Stopwatch sinceFold = Stopwatch.StartNew();
    private readonly Stopwatch sinceRebuild = Stopwatch.StartNew();
    private TimeSpan rebuildInterval = ShortestInterval;
    private bool isAnalysisBehind;
    private int stored;

    public ResultCollector(FolderOwner owner, StudyContents contents, SiloSettings settings)
    {
        (this.owner, this.contents, this.settings, analysis) = (owner, contents, settings, contents.Analysis);
        store = new ResultStore(owner, Study);
        stored = contents.Counter.Count;
        Total = analysis.PointCount;
    }

    public int Total { get; private set; }

    public DateTimeOffset? AnalysedAt { get; private set; }

    public IReadOnlyList<string> Warnings => analysis.Warnings;

    private Study Study => analysis.Study;

    private StudyFolder Folder => owner.Folder;

    /// <param name="repeated">
    /// Points that were reported again; their incoming files are removed after the next fold.
    /// </param>
    public void Enter(List<Row> rows, List<PointId> repeated)
    {
        rows.ForEach(analysis.Add);
        unfolded.AddRange(rows);
        repeats.AddRange(repeated);
        isAnalysisBehind |= rows.Count > 0;
        if (
            ResultStore.IsWorthFolding(unfolded.Count, stored)
            && (sinceFold.Elapsed > ShortestInterval || unfolded.Count >= ResultStore.FullPart)
        )
            Fold();
    }

    /// <summary>The points that the analysis wants next.</summary>
    public List<CasePoint> Refine()
    {
        List<CasePoint> points = [.. analysis.Refine()];
        Total = analysis.PointCount;
        return points;
    }

    public void RebuildIfDue()
    {
        if (isAnalysisBehind && sinceRebuild.Elapsed > rebuildInterval)
            Rebuild();
    }

    public void Fold()
    {
        if (unfolded.Count > 0)
            store.Fold(unfolded);
        store.DropIncoming(repeats);
        stored += unfolded.Count;
        unfolded.Clear();
        repeats.Clear();
        sinceFold.Restart();
    }

    /// <summary>Leaves a finished study with its analysis and page, and without what only a run needs.</summary>
    public void Close()
    {
        Fold();
        if (!AnalysisFiles.AreCurrent(Folder))
        {
            Rebuild();
            settings.WritePage(contents, settings.Disk);
            AnalysisFiles.MarkCurrent(Folder);
        }

        new CrashLog(owner).Clear();
        var leftovers = Disk.FilesIn(Folder.Incoming, "*.tmp")
            .Concat(Disk.FilesIn(Folder.Checkpoints).Where(IsOfThisStudy))
            .Concat(StudyFolder.TablesIn(Folder.Incoming).Where(IsOfThisStudy));
        foreach (var file in leftovers)
            File.Delete(file);
    }

    private bool IsOfThisStudy(string file) => StudyFolder.PointOf(file) is { } id && analysis.Includes(id);

    private void Rebuild()
    {
        sinceRebuild.Restart();
        AnalysisFiles.Write(Folder, analysis, settings.Disk);
        var next = sinceRebuild.Elapsed * WorkPerRebuild;
        rebuildInterval = next > ShortestInterval ? next : ShortestInterval;
        AnalysedAt = DateTimeOffset.UtcNow;
        isAnalysisBehind = false;
        sinceRebuild.Restart();
    }
}
