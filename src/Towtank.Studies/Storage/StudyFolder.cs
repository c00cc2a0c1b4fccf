using System.Text.RegularExpressions;
using Towtank.Geometry;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Storage;

/// <summary>A file and what it held when it was read.</summary>
internal sealed record FileContent(string Path, byte[] Bytes);

/// <summary>
/// Where everything lies in a study's folder, on a file system or in a bucket, and the reads that any process may make
/// at any time. Only files with the names that Towtank gives count as the study's: any others are the user's.
/// </summary>
internal sealed partial class StudyFolder
{
    public const int FormatVersion = 1;
    public const string Parquet = ".parquet";

    /// <param name="openStore">Gives the store, in place of the one that the path names.</param>
    public StudyFolder(string path, Func<StudyFolder, IStore>? openStore = null)
    {
        Root = StorePath.Full(path);
        Store = openStore?.Invoke(this) ?? StorePath.Open(Root, Incoming);
    }

    /// <summary>The tables that have a file for each point, in a folder of the table's name.</summary>
    public static IReadOnlyList<string> DetailTableNames { get; } = ["fields", "gauges", "series"];

    public string Root { get; }

    public IStore Store { get; }

    /// <summary>
    /// Rows of the study's points. A file here is never changed, and is removed only as a run starts or finishes.
    /// </summary>
    public string Results => PathOf("results");

    /// <summary>Rows and details of points that the study asked for before it was edited.</summary>
    public string Stale => PathOf("stale");

    public string Damaged => PathOf("damaged");

    public string Analysis => PathOf("analysis");

    public string Report => PathOf("report");

    public string Page => PathOf("report", "index.html");

    public string Snapshot => PathOf(Study.SnapshotFileName);

    public string MarkFile => PathOf("towtank.json");

    /// <summary>The state of a run in progress.</summary>
    public string Work => PathOf(".towtank");

    /// <summary>The rows that silos have written and are not yet in <see cref="Results"/>; temporary files.</summary>
    public string Incoming => WorkPath("incoming");

    public string Checkpoints => WorkPath("checkpoints");

    public string StatusFile => WorkPath("status.json");

    /// <summary>An existing folder, in a format that this release reads.</summary>
    public static StudyFolder Open(string path)
    {
        var folder = new StudyFolder(path);
        if (!FolderMark.IsStudy(folder))
            throw new InputException(
                $"{path} is not a study folder; give the folder that `towtank run` wrote, such as out/NAME"
            );
        folder.CheckFormat();
        return folder;
    }

    public static void RefuseNewer(int version, string what)
    {
        if (version > FormatVersion)
        {
            throw new InputException(
                $"{what} has format version {version}, and this towtank reads up to {FormatVersion}; "
                    + "install a newer towtank"
            );
        }
    }

    /// <summary>The point after which a file is named, if any.</summary>
    public static PointId? PointOf(string file) =>
        PointId.TryParse(Path.GetFileNameWithoutExtension(file), out var id) ? id : null;

    /// <summary>A name that no file of rows has had.</summary>
    public static string NewPartName() => $"part-{Guid.CreateVersion7():N}{Parquet}";

    public static bool IsPartName(string name) => PartName().IsMatch(name);

    public string PathOf(params ReadOnlySpan<string> names) => StorePath.Join(Root, names);

    public string WorkPath(params ReadOnlySpan<string> names) => StorePath.Join(Work, names);

    /// <summary>A point's part of a table such as <c>fields</c> or <c>series</c>.</summary>
    public string DetailFile(string table, PointId id) => PathOf(table, id + Parquet);

    public string AnalysisFile(string table) => StorePath.Join(Analysis, table + Parquet);

    public void CheckFormat() => RefuseNewer(FolderMark.VersionOf(this) ?? FormatVersion, Root);

    /// <summary>Makes the folder if need be, and refuses one whose content a run would disturb.</summary>
    public void Create() => FolderMark.Create(this);

    /// <summary>The study as it was last run here.</summary>
    public Study LoadStudy() =>
        Study.FromSnapshot(
            Store.Read(Snapshot)
                ?? throw new InputException($"{Root} has no {Study.SnapshotFileName}; run its study file again")
        );

    /// <summary>What a coordinator last wrote, which may be long ago.</summary>
    public StudyStatus? ReadStatus() => StorageJson.Parse(Store.Read(StatusFile), StorageJson.Default.StudyStatus);

    /// <summary>Every Parquet file in a folder, whoever wrote it.</summary>
    public string[] TablesIn(string folder) =>
        [.. Store.List(folder).Select(file => file.Path).Where(path => Path.GetExtension(path) == Parquet)];

    /// <summary>The study's files of rows in a folder. Release 0.1.0 named an incoming file after its point.</summary>
    public List<StoredFile> PartsIn(string folder) =>
        [.. Store.List(folder).Where(file => IsPartName(file.Name) || (folder == Incoming && IsPointFile(file.Name)))];

    /// <summary>The files in a folder that each hold one point's details.</summary>
    public string[] DetailFilesIn(string folder) => Array.FindAll(TablesIn(folder), IsPointFile);

    /// <summary>Null if the file is missing or damaged.</summary>
    public Table? ReadTable(string file) =>
        Store.Read(file) is { } bytes && TableFile.IsIntact(bytes) ? TableFile.Decode(bytes) : null;

    /// <summary>The names of the tables for which the study's points have files.</summary>
    public IEnumerable<string> DetailTables() =>
        DetailTableNames.Where(table => DetailFilesIn(PathOf(table)).Length > 0);

    /// <summary>The files of all those tables, stale ones too.</summary>
    public IEnumerable<string> DetailFiles() =>
        DetailTableNames
            .SelectMany(table => new[] { PathOf(table), StorePath.Join(Stale, table) })
            .SelectMany(DetailFilesIn);

    public List<string> DamagedDetails() =>
        [.. DetailFiles().Where(file => Store.Read(file) is { } bytes && !TableFile.IsIntact(bytes))];

    /// <summary>The rows of one point in <c>fields</c> or <c>series</c>; none if it has no such file.</summary>
    public IEnumerable<Row> ReadDetails(string table, PointId id) => ReadTable(DetailFile(table, id))?.Rows ?? [];

    /// <summary>One point's row, or null if it has not finished.</summary>
    public Row? ReadRow(PointId id)
    {
        var key = id.ToString();
        bool IsWanted(Row row) => row.Text(PointColumns.Id) == key;
        return ReadRowFiles()
            .Where(file => TableFile.Decode(file.Bytes, [PointColumns.Id]).Rows.Any(IsWanted))
            .Select(file => TableFile.Decode(file.Bytes).Rows.First(IsWanted))
            .FirstOrDefault();
    }

    /// <summary>
    /// Each intact file of rows, one at a time. Rows move from <c>incoming/</c> to <c>results/</c>, and by way of
    /// <c>stale/</c> back to <c>results/</c>. The folders are listed in that order, each when its turn comes, so a row
    /// that a coordinator moves meanwhile is met at least once.
    /// </summary>
    /// <param name="damaged">Is given the path of each file that fails its checksum.</param>
    public IEnumerable<FileContent> ReadRowFiles(Action<string>? damaged = null)
    {
        var paths = new[] { Incoming, Results, Stale, Results }.SelectMany(PartsIn).Select(file => file.Path);
        foreach (var path in paths.Distinct())
        {
            if (Store.Read(path) is not { } bytes)
                continue;
            if (TableFile.IsIntact(bytes))
                yield return new FileContent(path, bytes);
            else
                damaged?.Invoke(path);
        }
    }

    /// <summary>The rows of all of those files, one file at a time. A point may occur more than once.</summary>
    public IEnumerable<Row> ReadAllRows() => ReadRowFiles().SelectMany(file => TableFile.Decode(file.Bytes).Rows);

    /// <summary>Whether a file lies directly in a folder.</summary>
    public static bool IsIn(string folder, string file) => StorePath.Join(folder, Path.GetFileName(file)) == file;

    /// <summary>A file's path from the study's folder, for a message.</summary>
    public string NameOf(string file) => file[(Root.Length + 1)..];

    private static bool IsPointFile(string file) => PointOf(file) is not null && Path.GetExtension(file) == Parquet;

    [GeneratedRegex(@"^part-[0-9a-f]{32}\.parquet\z")]
    private static partial Regex PartName();
}
