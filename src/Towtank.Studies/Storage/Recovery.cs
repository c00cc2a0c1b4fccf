using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Storage;

/// <summary>
/// Puts a folder in order as a run starts: <c>results/</c> ends with one row for each stored point of the study, in the
/// study's columns, and <c>stale/</c> with the rest. A row is always copied before it is removed, and leaves
/// <c>results/</c> before it comes in again, so the process may die at any step.
/// </summary>
internal sealed class Recovery(FolderOwner owner)
{
    // More small parts than one run makes: they have gathered over many runs, and are merged.
    private const int MaxSmallParts = 140;

    private static readonly TimeSpan BetweenTriesOfAHeldFile = TimeSpan.FromSeconds(0.5);

    private readonly StudyFolder folder = owner.Folder;
    private readonly Study study = owner.Study;
    private readonly HashSet<PointId> placed = [];
    private readonly HashSet<PointId> spoiled = [];
    private readonly List<string> notices = [];
    private bool isLabelled;

    /// <summary>Whether failed rows are dropped, so that their points are solved again.</summary>
    public bool RetryFailed { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>
    /// Is told why the recovery waits for a file that another program has open, and then null. Without it, such a file
    /// ends the recovery with a <see cref="HeldFileException"/>.
    /// </summary>
    public Action<string?>? Waiting { get; init; }

    public IReadOnlyList<string> Notices => notices;

    public StudyContents Run()
    {
        var damagedDetails = folder.DamagedDetails();
        spoiled.UnionWith(damagedDetails.Select(file => StudyFolder.PointOf(file)!.Value));

        var contents = StudyContents.Read(folder, study, IsDiscarded);
        Cancellation.ThrowIfCancellationRequested();
        foreach (var file in contents.Damaged)
            SetAside(file);
        isLabelled = FolderStamps.IsLabelled(folder, study);
        if (!isLabelled)
            FolderStamps.ClearLabelled(folder);
        var withdrawn = WithdrawUnfit(contents);
        Sort([.. withdrawn, .. contents.Files.Except(contents.Parts)], contents);
        if (!isLabelled)
            FolderStamps.MarkLabelled(folder, study);

        // DuckDB takes a glob that matches nothing for an error.
        if (folder.PartsIn(folder.Results).Count == 0)
            owner.AddPart(folder.Results, study.Columns, []);
        NoteOthersTables();

        // Only now that their rows are gone: a point with a row and no details would never be solved again.
        foreach (var file in damagedDetails)
            SetAside(file);
        foreach (var table in StudyFolder.DetailTableNames)
            PlaceDetails(table, contents);
        contents.ForgetFiles();
        return contents;
    }

    private bool IsDiscarded(RowSummary row) => spoiled.Contains(row.Id) || (RetryFailed && row.Failure is not null);

    /// <summary>Moves to <c>stale/</c> each part that cannot stay as it is.</summary>
    private List<RowFile> WithdrawUnfit(StudyContents contents)
    {
        var parts = contents.Parts.ToList();
        var wanted = contents.Counter;
        static bool IsSmall(RowFile part) => part.Rows.Count is > 0 and < ResultStore.FullPart;
        var merge = parts.Count(IsSmall) > MaxSmallParts;
        List<RowFile> withdrawn = [];
        foreach (var part in parts)
        {
            var isFit =
                TableLayout.Same(part.Columns, study.Columns)
                && !(merge && IsSmall(part))
                && part.Rows.All(row => wanted.Contains(row.Id) && !IsDiscarded(row) && !placed.Contains(row.Id))
                && (isLabelled || HasTodaysLabels(part, contents.Analysis));
            if (isFit)
            {
                placed.UnionWith(part.Rows.Select(row => row.Id));
                continue;
            }

            withdrawn.Add(part with { Path = owner.AddPart(folder.Stale, BytesOf(part)) });
            WhenFree(() => owner.Files.Remove(part.Path));
        }

        return withdrawn;
    }

    /// <summary>An edit that changes no point, such as a new name, may still change what its rows say.</summary>
    private bool HasTodaysLabels(RowFile part, StudyAnalysis analysis) =>
        TableFile.Decode(BytesOf(part)).Rows.All(row => study.Columns.All(HaveSameCell(row, analysis.Labelled(row))));

    private static Func<Column, bool> HaveSameCell(Row first, Row second) =>
        column =>
            column.Type switch
            {
                ColumnType.Number => first.Number(column) == second.Number(column),
                ColumnType.Integer => first.Integer(column) == second.Integer(column),
                ColumnType.Flag => first.Flag(column) == second.Flag(column),
                _ => first.Text(column) == second.Text(column),
            };

    /// <summary>
    /// Takes the wanted rows of stale and incoming files into <c>results/</c>, and keeps one copy of the others.
    /// </summary>
    private void Sort(List<RowFile> files, StudyContents contents)
    {
        var wanted = contents.Counter;
        List<Row> admitted = [];
        List<string> emptied = [];
        foreach (var file in files)
        {
            var isNew = file.Rows.Select(row => !IsDiscarded(row) && placed.Add(row.Id)).ToList();
            var allStay = isNew.Count > 0 && !isNew.Contains(false) && !file.Rows.Any(row => wanted.Contains(row.Id));
            if (allStay && StudyFolder.IsIn(folder.Stale, file.Path))
                continue;

            var rows = TableFile.Decode(BytesOf(file)).Rows.Where((_, index) => isNew[index]);
            var isWanted = file.Rows.Where((_, index) => isNew[index]).Select(row => wanted.Contains(row.Id)).ToList();
            if (isWanted.Contains(false))
                owner.AddPart(folder.Stale, file.Columns, rows.Where((_, index) => !isWanted[index]));
            foreach (var row in rows.Where((_, index) => isWanted[index]))
            {
                if (admitted.Count >= ResultStore.FullPart)
                    Admit(admitted, emptied);
                admitted.Add(contents.Analysis.Labelled(row));
            }

            emptied.Add(file.Path);
        }

        Admit(admitted, emptied);
    }

    /// <param name="sources">Files whose rows are all in place once <paramref name="rows"/> are.</param>
    private void Admit(List<Row> rows, List<string> sources)
    {
        if (rows.Count > 0)
            new ResultStore(owner).Fold(rows);
        WhenFree(() => owner.Files.Remove(sources));
        rows.Clear();
        sources.Clear();
    }

    private byte[] BytesOf(RowFile file)
    {
        Cancellation.ThrowIfCancellationRequested();
        return folder.Store.Read(file.Path) is { } bytes && TableFile.IsIntact(bytes)
            ? bytes
            : throw new IOException($"{file.Path} changed while it was being read");
    }

    private void NoteOthersTables()
    {
        var others = folder.TablesIn(folder.Results).Where(file => !StudyFolder.IsPartName(Path.GetFileName(file)));
        foreach (var file in others)
        {
            notices.Add(
                $"{folder.NameOf(file)} was not written by towtank and is left as it is, but a query of "
                    + "results/*.parquet will read it too"
            );
        }
    }

    private void PlaceDetails(string table, StudyContents contents)
    {
        var current = folder.PathOf(table);
        var stale = StorePath.Join(folder.Stale, table);
        foreach (var file in folder.DetailFilesIn(current).Concat(folder.DetailFilesIn(stale)))
        {
            var home = contents.Analysis.Includes(StudyFolder.PointOf(file)!.Value) ? current : stale;
            if (!StudyFolder.IsIn(home, file))
                WhenFree(() => folder.Store.Move(file, StorePath.Join(home, Path.GetFileName(file))));
        }
    }

    private void SetAside(string file)
    {
        var name = folder.NameOf(file);
        var parent = Path.GetFileName(Path.GetDirectoryName(name));
        var aside = StorePath.Join(folder.Damaged, $"{parent}-{Path.GetFileName(name)}.damaged");
        WhenFree(() => folder.Store.Move(file, aside));
        notices.Add($"{name} is damaged: it was moved to damaged/, and its points are solved again");
    }

    /// <summary>Left in place, the file would show rows that the study no longer has, or show them twice.</summary>
    private void WhenFree(Action change)
    {
        for (var hasWaited = false; ; hasWaited = true)
        {
            Cancellation.ThrowIfCancellationRequested();
            try
            {
                change();
                if (hasWaited)
                    Waiting!(null);
                return;
            }
            catch (HeldFileException held) when (Waiting is not null)
            {
                Waiting($"waiting: {held.Message}");
                Cancellation.WaitHandle.WaitOne(BetweenTriesOfAHeldFile);
            }
        }
    }
}
