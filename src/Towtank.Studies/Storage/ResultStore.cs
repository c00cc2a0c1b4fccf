using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Storage;

/// <summary>
/// Folds finished points into <c>results/</c>. A reader lists the folder first and opens the files later, so during a
/// run files are only ever added: rows wait in their incoming files until there are enough for a part of their own.
/// </summary>
internal sealed class ResultStore(FolderOwner owner, Study study)
{
    /// <summary>The most rows that wait, and so the size of a part in a large study.</summary>
    public const int FullPart = 2000;

    // Each part adds a sixteenth to what is there, so 100,000 points make at most 175 parts however slowly they come.
    private const int Growth = 16;

    public static bool IsWorthFolding(int waiting, int stored) => waiting >= Math.Clamp(stored / Growth, 1, FullPart);

    /// <summary>
    /// The rows must be new to <c>results/</c>. If this throws they may or may not be there: open the folder afresh.
    /// </summary>
    public void Fold(IReadOnlyCollection<Row> rows)
    {
        AddPart(owner.Folder.Results, study.Columns, rows);
        DropIncoming(rows.Select(row => RowSummary.Of(row).Id));
    }

    public void DropIncoming(IEnumerable<PointId> folded)
    {
        foreach (var id in folded)
            File.Delete(owner.Folder.IncomingFile(id));
    }

    /// <summary>Adds a durable file under a name that was never used, and gives its path.</summary>
    public string AddPart(string folder, IReadOnlyList<Column> columns, IEnumerable<Row> rows)
    {
        var path = Path.Combine(folder, $"part-{Guid.CreateVersion7():N}.parquet");
        owner.Write(path, TableFile.Encode(new Table("results", columns, rows), Provenance.Of(study)));
        Disk.FlushFolder(folder);
        return path;
    }
}
