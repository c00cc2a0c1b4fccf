using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Storage;

/// <summary>A finished point, encoded and ready to be written.</summary>
internal sealed class PointFiles
{
    private readonly StudyFolder folder;
    private readonly PointId id;
    private readonly byte[] row;
    private readonly List<(string Path, byte[] Content)> details;

    public PointFiles(StudyFolder folder, Study study, PointResult result)
    {
        var provenance = Provenance.Of(study);
        (this.folder, Row, id) = (folder, result.Row, RowSummary.Of(result.Row).Id);
        row = TableFile.EncodeOneRow(new Table("results", study.Columns, [result.Row]), provenance);
        details =
        [
            .. result.Details.Select(table => (folder.DetailFile(table.Name, id), TableFile.Encode(table, provenance))),
        ];
    }

    public Row Row { get; }

    /// <summary>The row of a point that was written but perhaps never reported.</summary>
    public static Row? FindIncoming(StudyFolder folder, PointId id) =>
        StudyFolder.ReadTable(folder.IncomingFile(id))?.Rows.Single();

    /// <summary>The row goes last, so a point that has a row has its details. Writing twice does no harm.</summary>
    public void Write(Disk disk)
    {
        foreach (var (path, content) in details)
        {
            var table = Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName;
            disk.Write(path, content, folder.Incoming);
            Disk.FlushFolder(table);
        }

        disk.Write(folder.IncomingFile(id), row, folder.Incoming);
    }
}
