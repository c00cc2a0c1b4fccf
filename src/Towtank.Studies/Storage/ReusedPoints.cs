using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Storage;

/// <summary>
/// The points that a study lacks and other studies have solved. An id stands for the physics and the solver's revision,
/// so a row with the same id is the same result. The other folders are only read.
/// </summary>
internal sealed class ReusedPoints
{
    private readonly StudyContents contents;
    private readonly IReadOnlyList<StudyFolder> sources;
    private readonly HashSet<PointId> wanted = [];
    private readonly HashSet<PointId> mayBeWanted = [];

    /// <param name="contents">The study's own folder. Its analysis takes in the other folders' rows.</param>
    public ReusedPoints(StudyContents contents, IReadOnlyList<StudyFolder> sources)
    {
        this.contents = contents;
        this.sources = sources;
        Find();
    }

    /// <summary>How many of the points that the study wants so far are among them.</summary>
    public int Count => wanted.Count;

    private Study Study => contents.Study;

    public bool Contains(PointId id) => wanted.Contains(id);

    /// <summary>
    /// Copies the points into the study's incoming files, as if a silo had solved them. A point whose details are
    /// damaged is left to be solved.
    /// </summary>
    /// <returns>How many points that the study wants so far were copied.</returns>
    public int Copy()
    {
        HashSet<PointId> copied = [];
        foreach (var source in sources)
        {
            var details = DetailsIn(source);
            var rows = RowsIn(source)
                .Where(row => IdOf(row) is var id && (wanted.Contains(id) || mayBeWanted.Contains(id)))
                .Where(row => !copied.Contains(IdOf(row)) && TryCopy(source, details[IdOf(row)]))
                .Where(row => copied.Add(IdOf(row)));
            foreach (var part in rows.Chunk(ResultStore.FullPart))
                PointFiles.WriteRows(contents.Folder, Study, StudyFolder.NewPartName(), part);
        }

        return copied.Count(wanted.Contains);
    }

    private static PointId IdOf(Row row) => RowSummary.Of(row).Id;

    private static (double? Length, double? Draught) SizeOf(Row row) =>
        (row.Number(LabelColumns.Length), row.Number(LabelColumns.Draught));

    // A point that failed elsewhere deserves its own try here.
    private static IEnumerable<Row> RowsIn(StudyFolder source, IReadOnlyList<Column>? only = null) =>
        source
            .ReadRowFiles()
            .SelectMany(file => TableFile.Decode(file.Bytes, only).Rows)
            .Where(row => RowSummary.Of(row).Failure is null);

    private void Find()
    {
        var analysis = contents.Analysis;
        var known = contents.Files.SelectMany(file => file.Rows).Select(row => row.Id).ToHashSet();
        var sizes = analysis
            .Positions.Select(position => SizeOf(Study.ConfigurationAt(position.Spec).Labels))
            .ToHashSet();
        Column[] needed = [.. RowSummary.Columns, .. analysis.InputColumns, LabelColumns.Length, LabelColumns.Draught];
        List<PointId> found = [];
        foreach (var row in sources.SelectMany(source => RowsIn(source, needed)).Where(row => known.Add(IdOf(row))))
        {
            analysis.Add(row);
            found.Add(IdOf(row));
            if (analysis.AddsPoints && sizes.Contains(SizeOf(row)))
                mayBeWanted.Add(IdOf(row));
        }

        // Refinement and remedies are chosen from results. While some are missing, any row of these hulls may serve.
        analysis.Refine();
        wanted.UnionWith(found.Where(analysis.Includes));
        if (contents.Counter.Count + wanted.Count >= analysis.PointCount)
            mayBeWanted.Clear();
    }

    private ILookup<PointId, (string Table, string Path)> DetailsIn(StudyFolder source) =>
        (
            from table in StudyFolder.DetailTableNames
            where table != FieldTable.Name || Study.Settings.StoresFields
            from folder in new[] { source.PathOf(table), StorePath.Join(source.Stale, table) }
            from path in source.DetailFilesIn(folder)
            select (table, path)
        ).ToLookup(file => StudyFolder.PointOf(file.path)!.Value);

    private bool TryCopy(StudyFolder source, IEnumerable<(string Table, string Path)> details)
    {
        foreach (var (table, path) in details)
        {
            if (source.Store.Read(path) is not { } bytes || !TableFile.IsIntact(bytes))
                return false;
            contents.Folder.Store.Write(contents.Folder.DetailFile(table, StudyFolder.PointOf(path)!.Value), bytes);
        }

        return true;
    }
}
