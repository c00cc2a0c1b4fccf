using Towtank.Studies.Tables;

namespace Towtank.Studies.Storage;

/// <summary>
/// Folds finished points into <c>results/</c>. A reader lists the folder first and opens the files later, so while
/// points are being solved files are only ever added: rows wait in their incoming files until there are enough for a
/// part of their own. The parts are merged once, when the study is finished.
/// </summary>
internal sealed class ResultStore(FolderOwner owner)
{
    /// <summary>The most rows that wait, and so the size of a part in a large study.</summary>
    public const int FullPart = 2000;

    // Each part adds a sixteenth to what is there, so 100,000 points make at most 175 parts however slowly they come.
    private const int Growth = 16;

    // About 100,000 steady points: large enough for any reader, and small enough to hold in memory.
    private const long MergedBytes = 16 << 20;

    // Merging would make so few parts no easier to read.
    private const int FewParts = 2;

    private StudyFolder Folder => owner.Folder;

    public static bool IsWorthFolding(int waiting, int stored) => waiting >= Math.Clamp(stored / Growth, 1, FullPart);

    /// <summary>
    /// The rows must be new to <c>results/</c>. If this throws they may or may not be there: open the folder afresh.
    /// </summary>
    public void Fold(IEnumerable<Row> rows) => owner.AddPart(Folder.Results, owner.Study.Columns, rows);

    /// <summary>Merges the small parts of <c>results/</c> into large ones.</summary>
    public void Merge(CancellationToken cancellation = default)
    {
        var parts = Folder.PartsIn(Folder.Results).ExceptBy(owner.Files.Blockers, part => part.Path).ToList();
        if (parts.Count <= FewParts)
            return;
        // The largest stays, so that the folder is never empty: DuckDB takes a glob that matches nothing for an error.
        var largest = parts.MaxBy(part => part.Bytes);
        List<string> group = [];
        long bytes = 0;
        foreach (var part in parts.Where(part => part != largest && part.Bytes < MergedBytes / 2))
        {
            group.Add(part.Path);
            bytes += part.Bytes;
            if (bytes < MergedBytes)
                continue;
            Merge(group, cancellation);
            group = [];
            bytes = 0;
        }

        Merge(group, cancellation);
    }

    /// <summary>
    /// The rows wait in <c>stale/</c> while their parts are removed, so none is ever shown twice, and none is lost if
    /// the process dies.
    /// </summary>
    private void Merge(List<string> parts, CancellationToken cancellation)
    {
        if (parts.Count < 2)
            return;
        IEnumerable<Row> RowsOf(string part)
        {
            cancellation.ThrowIfCancellationRequested();
            return Folder.ReadTable(part)?.Rows ?? throw new IOException($"{part} is damaged or has been removed");
        }

        var merged = owner.Encode(owner.Study.Columns, parts.SelectMany(RowsOf));
        var waiting = owner.AddPart(Folder.Stale, merged);
        if (RemoveUnlessHeld(parts) is [_, ..] held)
        {
            var staying = held.SelectMany(RowsOf).Select(row => RowSummary.Of(row).Id).ToHashSet();
            var removed = TableFile.Decode(merged).Rows.Where(row => !staying.Contains(RowSummary.Of(row).Id));
            merged = owner.Encode(owner.Study.Columns, removed);
        }

        owner.AddPart(Folder.Results, merged);
        RemoveUnlessHeld([waiting]);
    }

    /// <summary>Stops at the first file that another program has open, and gives the files that remain.</summary>
    private List<string> RemoveUnlessHeld(List<string> parts)
    {
        try
        {
            owner.Files.Remove(parts);
            return [];
        }
        catch (HeldFileException)
        {
            return [.. Folder.PartsIn(Folder.Results).Select(part => part.Path).Intersect(parts)];
        }
    }
}
