using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Storage;

/// <summary>A finished point, with its details encoded and ready to be written.</summary>
internal sealed class PointFiles
{
    private readonly StudyFolder folder;
    private readonly List<FileContent> details = [];

    public PointFiles(StudyFolder folder, Study study, PointResult result)
    {
        this.folder = folder;
        Row = result.Row;
        foreach (var table in result.Details)
        {
            if (!StudyFolder.DetailTableNames.Contains(table.Name))
                throw new InvalidOperationException($"Add {table.Name} to {nameof(StudyFolder.DetailTableNames)}.");
            var path = folder.DetailFile(table.Name, RowSummary.Of(Row).Id);
            details.Add(new FileContent(path, TableFile.Encode(table, Provenance.Of(study))));
        }
    }

    public Row Row { get; }

    public bool HasDetails => details.Count > 0;

    /// <summary>
    /// Writes the rows of one or more points as one incoming file. Write their details first, so that a point that has
    /// a row has its details. Writing twice does no harm.
    /// </summary>
    /// <param name="name">From <see cref="StudyFolder.NewPartName"/>.</param>
    public static void WriteRows(StudyFolder folder, Study study, string name, IEnumerable<Row> rows) =>
        folder.Store.Write(
            StorePath.Join(folder.Incoming, name),
            TableFile.Encode(new Table("results", study.Columns, rows), Provenance.Of(study))
        );

    public void WriteDetails()
    {
        foreach (var file in details)
            folder.Store.Write(file.Path, file.Bytes);
    }
}
