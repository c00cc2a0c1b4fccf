using System.Text;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Storage;

/// <summary>
/// The one process that may change a study's <c>results/</c> and its status. Making one takes that right from whoever
/// had it: see <see cref="IOwnership"/>.
/// </summary>
internal sealed class FolderOwner
{
    public FolderOwner(StudyFolder folder, Study study)
    {
        Folder = folder;
        Study = study;
        Files = folder.Store.Own(folder.Work, () => Encode(study.Columns, []));
    }

    public StudyFolder Folder { get; }

    public Study Study { get; }

    public IOwnership Files { get; }

    /// <summary>Adds a flushed file of rows to <c>results/</c> or <c>stale/</c>, and gives its path.</summary>
    public string AddPart(string folder, IReadOnlyList<Column> columns, IEnumerable<Row> rows) =>
        AddPart(folder, Encode(columns, rows));

    public string AddPart(string folder, byte[] content)
    {
        var path = StorePath.Join(folder, StudyFolder.NewPartName());
        Files.Add(path, content);
        return path;
    }

    public byte[] Encode(IReadOnlyList<Column> columns, IEnumerable<Row> rows) =>
        TableFile.Encode(new Table("results", columns, rows), Provenance.Of(Study));

    public void WriteStatus(StudyStatus status) =>
        Files.Replace(Folder.StatusFile, Encoding.UTF8.GetBytes(status.ToJson()));
}
