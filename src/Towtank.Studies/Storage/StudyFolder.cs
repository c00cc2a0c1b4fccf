using System.Text.Json;
using Towtank.Geometry;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Storage;

/// <summary>Where everything lies in a study's folder, and the reads that any process may make at any time.</summary>
internal sealed class StudyFolder(string path)
{
    public const int FormatVersion = 1;

    private const string Parquet = ".parquet";
    private static readonly string[] OwnFolders = ["results", "stale", "damaged", "analysis", "report", ".towtank"];

    public string Root { get; } = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    /// <summary>
    /// Rows of the study's points. A file here is never changed, and is removed only as a run starts.
    /// </summary>
    public string Results => Path.Combine(Root, "results");

    /// <summary>Rows and details of points that the study asked for before it was edited.</summary>
    public string Stale => Path.Combine(Root, "stale");

    public string Damaged => Path.Combine(Root, "damaged");

    public string Analysis => Path.Combine(Root, "analysis");

    public string Report => Path.Combine(Root, "report");

    public string Page => Path.Combine(Report, "index.html");

    public string Snapshot => Path.Combine(Root, Study.SnapshotFileName);

    /// <summary>The state of a run in progress.</summary>
    public string Work => Path.Combine(Root, ".towtank");

    /// <summary>
    /// One file for each point that has finished and is not yet in <see cref="Results"/>, and all temporary files.
    /// </summary>
    public string Incoming => Path.Combine(Work, "incoming");

    public string Checkpoints => Path.Combine(Work, "checkpoints");

    public string StatusFile => Path.Combine(Work, "status.json");

    public bool Exists => File.Exists(MarkFile) || File.Exists(Snapshot);

    private string MarkFile => Path.Combine(Root, "towtank.json");

    /// <summary>An existing folder, in a format that this release reads.</summary>
    public static StudyFolder Open(string path)
    {
        var folder = new StudyFolder(path);
        if (!folder.Exists)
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
                    + $"install a newer towtank"
            );
        }
    }

    public static string[] TablesIn(string folder) => Disk.FilesIn(folder, "*" + Parquet);

    /// <summary>The point after which a file is named, if any.</summary>
    public static PointId? PointOf(string file) =>
        PointId.TryParse(Path.GetFileNameWithoutExtension(file), out var id) ? id : null;

    /// <summary>Null if the file is missing or damaged.</summary>
    public static Table? ReadTable(string file) =>
        Disk.ReadIfThere(file) is { } bytes && TableFile.IsIntact(bytes) ? TableFile.Decode(bytes) : null;

    public void CheckFormat() =>
        RefuseNewer(
            StorageJson.Read(MarkFile, StorageJson.Default.FolderVersion)?.FormatVersion ?? FormatVersion,
            Root
        );

    /// <summary>Makes the folder if need be, and refuses one whose content a run would disturb.</summary>
    public void Create(Disk disk)
    {
        CheckFormat();
        if (
            !Exists
            && !Directory.Exists(Work)
            && OwnFolders.FirstOrDefault(name => Path.Exists(Path.Combine(Root, name))) is { } taken
        )
            throw new InputException(
                $"{Root} is not a study folder but has a {taken}/ of its own; give --out a new folder"
            );
        Directory.CreateDirectory(Incoming);
        if (StorageJson.Read(MarkFile, StorageJson.Default.FolderVersion) is null)
            disk.Write(
                MarkFile,
                JsonSerializer.SerializeToUtf8Bytes(
                    new FolderVersion(FormatVersion),
                    StorageJson.Default.FolderVersion
                ),
                Incoming
            );
    }

    /// <summary>The study as it was last run here.</summary>
    public Study LoadStudy() =>
        Study.FromSnapshot(
            Disk.ReadIfThere(Snapshot)
                ?? throw new InputException($"{Root} has no {Study.SnapshotFileName}; run its study file again")
        );

    /// <summary>What a coordinator last wrote, which may be long ago.</summary>
    public StudyStatus? ReadStatus() => StorageJson.Read(StatusFile, StorageJson.Default.StudyStatus);

    public string IncomingFile(PointId id) => Path.Combine(Incoming, id + Parquet);

    /// <summary>A point's part of a table such as <c>fields</c> or <c>series</c>.</summary>
    public string DetailFile(string table, PointId id) => Path.Combine(Root, table, id + Parquet);

    public string AnalysisFile(string table) => Path.Combine(Analysis, table + Parquet);

    /// <summary>The names of the tables that have a file for each point.</summary>
    public IEnumerable<string> DetailTables() =>
        new[] { Root, Stale }
            .Where(Directory.Exists)
            .SelectMany(Directory.GetDirectories)
            .Where(folder => Directory.EnumerateFiles(folder, "*" + Parquet).Any(file => PointOf(file) is not null))
            .Select(folder => Path.GetFileName(folder))
            .Except(OwnFolders)
            .Order(StringComparer.Ordinal);

    /// <summary>The files of all those tables, stale ones too.</summary>
    public IEnumerable<string> DetailFiles() =>
        DetailTables()
            .SelectMany(table => TablesIn(Path.Combine(Root, table)).Concat(TablesIn(Path.Combine(Stale, table))))
            .Where(file => PointOf(file) is not null);

    public List<string> DamagedDetails() =>
        [.. DetailFiles().Where(file => !TableFile.IsIntact(File.ReadAllBytes(file)))];

    /// <summary>The rows of one point in <c>fields</c> or <c>series</c>; none if it has no such file.</summary>
    public IEnumerable<Row> ReadDetails(string table, PointId id) => ReadTable(DetailFile(table, id))?.Rows ?? [];

    /// <summary>One point's row, or null if it has not finished.</summary>
    public Row? ReadRow(PointId id)
    {
        var key = id.ToString();
        bool IsWanted(Row row) => row.Text(PointColumns.Id) == key;
        return RowFiles(IncomingFile(id))
            .Select(Disk.ReadIfThere)
            .OfType<byte[]>()
            .Where(bytes => TableFile.IsIntact(bytes) && TableFile.Decode(bytes, [PointColumns.Id]).Rows.Any(IsWanted))
            .Select(bytes => TableFile.Decode(bytes).Rows.First(IsWanted))
            .FirstOrDefault();
    }

    /// <summary>
    /// The given incoming files, then the other files of rows. Each folder is listed only when its turn comes, so a row
    /// that a coordinator moves meanwhile is met at least once.
    /// </summary>
    public IEnumerable<string> RowFiles(params string[] incoming) =>
        incoming.Concat(new[] { Results, Stale }.SelectMany(TablesIn));
}
