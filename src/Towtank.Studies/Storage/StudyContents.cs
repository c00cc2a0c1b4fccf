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

    private StudyContents(StudyFolder folder, Study study)
    {
        Folder = folder;
        Study = study;
        Analysis = new StudyAnalysis(study);
        Counter = new PointCounter(Analysis.PointCount);
    }

    public StudyFolder Folder { get; }

    public Study Study { get; }

    public StudyAnalysis Analysis { get; }

    /// <summary>The stored points that the study asks for.</summary>
    public PointCounter Counter { get; }

    /// <summary>How many stored points it does not ask for.</summary>
    public int Stale { get; private set; }

    /// <summary>Points that the analysis wants now, beyond the study's schedule.</summary>
    public IReadOnlyList<CasePoint> Refinements { get; private set; } = [];

    public IReadOnlyList<RowFile> Files => files;

    public IReadOnlyList<string> Damaged => damaged;

    /// <summary>The intact files of <c>results/</c>.</summary>
    public IEnumerable<RowFile> Parts => files.Where(file => StudyFolder.IsIn(Folder.Results, file.Path));

    /// <summary>Whether <c>results/</c> has as many rows as the study has stored points.</summary>
    public bool IsFolded => Parts.Sum(part => part.Rows.Count) == Counter.Count;

    /// <summary>False where an earlier release wrote <c>results/</c> with fewer columns.</summary>
    public bool HasTodaysColumns => Parts.All(part => TableLayout.Same(part.Columns, Study.Columns));

    /// <summary>
    /// Says so if <c>results/</c> has points that the study does not ask for. With the folder's own copy of the study,
    /// that means that this release's solver is not the one that wrote them.
    /// </summary>
    public string? Outdated =>
        Parts.Sum(part => part.Rows.Count(row => !Counter.Contains(row.Id))) is > 0 and var count
            ? $"{count:N0} points in results/ come from another solver revision or before an edit; "
                + "run the study again to renew them"
            : null;

    public static StudyContents Read(StudyFolder folder) => Read(folder, folder.LoadStudy());

    /// <param name="discard">Picks rows to be treated as if they were not there.</param>
    public static StudyContents Read(StudyFolder folder, Study study, Func<RowSummary, bool>? discard = null)
    {
        var contents = new StudyContents(folder, study);
        contents.Load(discard ?? (_ => false));
        return contents;
    }

    /// <summary>Drops what is known of the files, once they have been rearranged.</summary>
    public void ForgetFiles()
    {
        files.Clear();
        damaged.Clear();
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
                    $"{Folder.NameOf(file)} is damaged; run the study again to recompute its points"
                ),
                UpdatedAt = DateTimeOffset.UtcNow,
            }
        );

    /// <summary>The whole row of each stored point that the study asks for.</summary>
    public Dictionary<PointId, Row> ReadRows()
    {
        Dictionary<PointId, Row> rows = [];
        foreach (var row in Folder.ReadAllRows())
        {
            if (RowSummary.Of(row).Id is var id && Counter.Contains(id))
                rows[id] = Analysis.Labelled(row);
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
        foreach (var row in Outdated is null ? [] : Parts.SelectMany(part => Folder.ReadTable(part.Path)?.Rows ?? []))
            rows[RowSummary.Of(row).Id] = row;
        return new Table(
            "results",
            Outdated is null ? Study.Columns : Parts.First().Columns,
            rows.OrderBy(row => row.Key.Value).Select(row => row.Value)
        );
    }

    private void Load(Func<RowSummary, bool> discard)
    {
        Column[] needed = [.. RowSummary.Columns, .. Analysis.InputColumns];
        foreach (var file in Folder.ReadRowFiles(damaged.Add))
        {
            var table = TableFile.Decode(file.Bytes, needed);
            List<RowSummary> summaries = [];
            foreach (var row in table.Rows)
            {
                summaries.Add(RowSummary.Of(row));
                if (!discard(summaries[^1]))
                    Analysis.Add(row);
            }

            summaries.TrimExcess();
            files.Add(new RowFile(file.Path, table.Columns, summaries));
        }

        Refinements = [.. Analysis.Refine()];
        HashSet<PointId> stale = [];
        // Of a point that was computed twice the later row counts: the one in results/ rather than an incoming one.
        foreach (var row in Enumerable.Reverse(files).SelectMany(file => file.Rows).Where(row => !discard(row)))
        {
            if (Analysis.Includes(row.Id))
                Counter.Add(row);
            else
                stale.Add(row.Id);
        }

        Stale = stale.Count;
    }
}
