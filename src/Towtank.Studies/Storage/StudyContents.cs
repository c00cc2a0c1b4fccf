using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Storage;

/// <summary>An intact file of rows.</summary>
internal sealed record RowFile(string Path, IReadOnlyList<Column> Columns, IReadOnlyList<RowSummary> Rows);

/// <summary>
/// What a folder holds for a study: every stored row, counted and fed to the analysis. Reading changes nothing.
/// </summary>
internal sealed class StudyContents
{
    private readonly List<RowFile> files = [];
    private readonly List<string> damaged = [];

    private StudyContents(StudyFolder folder, Study study) =>
        (Folder, Study, Analysis) = (folder, study, new StudyAnalysis(study));

    public StudyFolder Folder { get; }

    public Study Study { get; }

    public StudyAnalysis Analysis { get; }

    /// <summary>The stored points that the study asks for.</summary>
    public PointCounter Counter { get; } = new();

    /// <summary>How many stored points it does not ask for.</summary>
    public int Stale { get; private set; }

    /// <summary>Points that the analysis wants now, beyond the study's schedule.</summary>
    public IReadOnlyList<CasePoint> Refinements { get; private set; } = [];

    public IReadOnlyList<RowFile> Files => files;

    public IReadOnlyList<string> Damaged => damaged;

    /// <summary>The intact files of <c>results/</c>.</summary>
    public IEnumerable<RowFile> Parts => files.Where(file => Path.GetDirectoryName(file.Path) == Folder.Results);

    /// <summary>
    /// Says so if <c>results/</c> has points that the study does not ask for. With the folder's own copy of the study,
    /// that means that this release's solver is not the one that wrote them.
    /// </summary>
    public string? Outdated =>
        Parts.Sum(part => part.Rows.Count(row => !Counter.Contains(row.Id))) is > 0 and var count
            ? $"{count:N0} points in results/ come from another solver revision or before an edit; "
                + $"run the study again to renew them"
            : null;

    public static StudyContents Read(StudyFolder folder) => Read(folder, folder.LoadStudy());

    /// <param name="discard">Picks rows to be treated as if they were not there.</param>
    public static StudyContents Read(StudyFolder folder, Study study, Func<RowSummary, bool>? discard = null)
    {
        var contents = new StudyContents(folder, study);
        contents.Load(discard ?? (_ => false));
        return contents;
    }

    /// <summary>The status of a study that is not running.</summary>
    public StudyStatus Status() =>
        Counter.Fill(
            new StudyStatus
            {
                Name = Study.Name,
                State = Counter.Count == Analysis.PointCount ? StudyState.Finished : StudyState.Stopped,
                Total = Analysis.PointCount,
                Stale = Stale,
                Notices = damaged.ConvertAll(file =>
                    $"{Path.GetRelativePath(Folder.Root, file)} is damaged; run the study again to recompute its points"
                ),
                UpdatedAt = DateTimeOffset.UtcNow,
            }
        );

    /// <summary>The whole row of each stored point that the study asks for.</summary>
    public Dictionary<PointId, Row> ReadRows()
    {
        Dictionary<PointId, Row> rows = [];
        var paths = Folder.RowFiles(StudyFolder.TablesIn(Folder.Incoming));
        foreach (var row in paths.SelectMany(path => StudyFolder.ReadTable(path)?.Rows ?? []))
        {
            if (RowSummary.Of(row).Id is var id && Counter.Contains(id))
                rows[id] = row;
        }

        return rows;
    }

    /// <summary>
    /// The rows of <c>results/</c> as they were written, by whichever release, and the finished points that are not yet
    /// there.
    /// </summary>
    public Table ReadStored()
    {
        var rows = ReadRows();
        foreach (
            var row in Outdated is null ? [] : Parts.SelectMany(part => StudyFolder.ReadTable(part.Path)?.Rows ?? [])
        )
            rows[RowSummary.Of(row).Id] = row;
        return new Table(
            "results",
            Parts.FirstOrDefault()?.Columns ?? Study.Columns,
            rows.OrderBy(row => row.Key.Value).Select(row => row.Value)
        );
    }

    private void Load(Func<RowSummary, bool> discard)
    {
        Column[] needed = [.. RowSummary.Columns, .. Analysis.InputColumns];
        Dictionary<PointId, RowSummary> kept = [];
        foreach (var path in Folder.RowFiles(StudyFolder.TablesIn(Folder.Incoming)))
        {
            if (Disk.ReadIfThere(path) is not { } bytes)
                continue;
            if (!TableFile.IsIntact(bytes))
            {
                damaged.Add(path);
                continue;
            }

            var table = TableFile.Decode(bytes, needed);
            var file = new RowFile(path, table.Columns, [.. table.Rows.Select(RowSummary.Of)]);
            files.Add(file);
            // Of a point that was computed twice the later row counts: the one in results/ rather than an incoming one.
            foreach (var (row, mark) in table.Rows.Zip(file.Rows).Where(pair => !discard(pair.Second)))
            {
                kept[mark.Id] = mark;
                Analysis.Add(row);
            }
        }

        Refinements = [.. Analysis.Refine()];
        foreach (var mark in kept.Values.Where(mark => Analysis.Includes(mark.Id)))
            Counter.Add(mark);
        Stale = kept.Count - Counter.Count;
    }
}
