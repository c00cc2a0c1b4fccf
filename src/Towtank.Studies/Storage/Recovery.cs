using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Storage;

/// <summary>
/// Puts a folder in order as a run starts: <c>results/</c> ends with one row for each stored point of the study, in the
/// study's columns, and <c>stale/</c> with the rest. A row is always copied before it is removed, and leaves
/// <c>results/</c> before it comes in again, so the process may die at any step.
/// </summary>
internal sealed class Recovery(FolderOwner owner, Study study)
{
    // More small parts than one run makes: they have gathered over many runs, and are merged.
    private const int MaxSmallParts = 140;

    private readonly StudyFolder folder = owner.Folder;
    private readonly ResultStore store = new(owner, study);
    private readonly HashSet<PointId> placed = [];
    private readonly HashSet<PointId> spoiled = [];
    private readonly List<string> notices = [];

    /// <summary>Whether failed rows are dropped, so that their points are solved again.</summary>
    public bool RetryFailed { get; init; }

    public IReadOnlyList<string> Notices => notices;

    public StudyContents Run()
    {
        var damagedDetails = folder.DamagedDetails();
        spoiled.UnionWith(damagedDetails.Select(file => StudyFolder.PointOf(file)!.Value));

        var contents = StudyContents.Read(folder, study, IsDiscarded);
        foreach (var file in contents.Damaged)
            SetAside(file);
        var withdrawn = WithdrawUnfit([.. contents.Parts], contents.Counter);
        Sort([.. withdrawn, .. contents.Files.Except(contents.Parts)], contents.Counter);

        // DuckDB takes a glob that matches nothing for an error.
        if (StudyFolder.TablesIn(folder.Results).Length == 0)
            store.AddPart(folder.Results, study.Columns, []);

        // Only now that their rows are gone: a point with a row and no details would never be solved again.
        foreach (var file in damagedDetails)
            SetAside(file);
        foreach (var file in folder.DetailFiles().ToList())
            PlaceDetails(file, contents);
        return contents;
    }

    private bool IsDiscarded(RowSummary row) => spoiled.Contains(row.Id) || (RetryFailed && row.Failure is not null);

    /// <summary>Moves to <c>stale/</c> each part that cannot stay as it is.</summary>
    private List<RowFile> WithdrawUnfit(List<RowFile> parts, PointCounter wanted)
    {
        var merge = parts.Count(part => part.Rows.Count < ResultStore.FullPart) > MaxSmallParts;
        List<RowFile> withdrawn = [];
        foreach (var part in parts)
        {
            if (
                TableLayout.Same(part.Columns, study.Columns)
                && !(merge && part.Rows.Count < ResultStore.FullPart)
                && part.Rows.All(row => wanted.Contains(row.Id) && !IsDiscarded(row) && !placed.Contains(row.Id))
            )
            {
                placed.UnionWith(part.Rows.Select(row => row.Id));
                continue;
            }

            withdrawn.Add(part with { Path = store.AddPart(folder.Stale, part.Columns, RowsOf(part)) });
            owner.Remove(part.Path);
        }

        Disk.FlushFolder(folder.Results);
        return withdrawn;
    }

    /// <summary>
    /// Takes the wanted rows of stale and incoming files into <c>results/</c>, and keeps one copy of the others.
    /// </summary>
    private void Sort(List<RowFile> files, PointCounter wanted)
    {
        List<Row> admitted = [];
        List<string> emptied = [];
        foreach (var file in files)
        {
            var isNew = file.Rows.Select(row => !IsDiscarded(row) && placed.Add(row.Id)).ToList();
            var allStay = isNew.Count > 0 && !isNew.Contains(false) && !file.Rows.Any(row => wanted.Contains(row.Id));
            if (allStay && Path.GetDirectoryName(file.Path) == folder.Stale)
                continue;

            var rows = RowsOf(file).Where((_, i) => isNew[i]).ToLookup(row => wanted.Contains(RowSummary.Of(row).Id));
            if (rows.Contains(false))
                store.AddPart(folder.Stale, file.Columns, rows[false]);
            admitted.AddRange(rows[true]);
            emptied.Add(file.Path);
            if (admitted.Count >= ResultStore.FullPart)
                Admit(admitted, emptied);
        }

        Admit(admitted, emptied);
    }

    private void Admit(List<Row> rows, List<string> sources)
    {
        if (rows.Count > 0)
            store.AddPart(folder.Results, study.Columns, rows);
        sources.ForEach(owner.Remove);
        rows.Clear();
        sources.Clear();
    }

    private static IEnumerable<Row> RowsOf(RowFile file) =>
        StudyFolder.ReadTable(file.Path)?.Rows ?? throw new IOException($"{file.Path} changed while it was being read");

    private void PlaceDetails(string file, StudyContents contents)
    {
        var parent = contents.Analysis.Includes(StudyFolder.PointOf(file)!.Value) ? folder.Root : folder.Stale;
        Move(file, Path.Combine(parent, Path.GetFileName(Path.GetDirectoryName(file))!, Path.GetFileName(file)));
    }

    private void SetAside(string file)
    {
        var name = Path.GetRelativePath(folder.Root, file);
        Move(
            file,
            Path.Combine(
                folder.Damaged,
                $"{Path.GetFileName(Path.GetDirectoryName(file))}-{Path.GetFileName(file)}.damaged"
            )
        );
        notices.Add($"{name} is damaged: it was moved to damaged/, and its points are solved again");
    }

    private static void Move(string from, string to)
    {
        if (from == to)
            return;
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        File.Move(from, to, overwrite: true);
    }
}
