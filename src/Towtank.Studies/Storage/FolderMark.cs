using System.IO.Compression;
using System.Text.Json;
using Towtank.Geometry;
using Towtank.Studies.StudyFile;

namespace Towtank.Studies.Storage;

/// <summary>Tells a study's folder from any other, by its <c>towtank.json</c>, and makes new ones.</summary>
internal static class FolderMark
{
    private static readonly DateTime SnapshotDate = new(2000, 1, 1);

    /// <summary>Null if the mark is missing or damaged, or is some other program's file.</summary>
    public static int? VersionOf(StudyFolder folder) =>
        StorageJson.Parse(folder.Store.Read(folder.MarkFile), StorageJson.Default.FolderVersion)
            is { FormatVersion: > 0 } mark
            ? mark.FormatVersion
            : null;

    /// <summary>A folder that has lost its mark is still known by its run's record or its copy of the study.</summary>
    public static bool IsStudy(StudyFolder folder) =>
        VersionOf(folder) is not null || RunRequest.Read(folder) is not null || HasSnapshot(folder);

    public static void Create(StudyFolder folder)
    {
        var version = VersionOf(folder);
        StudyFolder.RefuseNewer(version ?? StudyFolder.FormatVersion, folder.Root);
        if (version is null && !IsStudy(folder))
            RefuseOthersFiles(folder);
        (folder.Store as S3Store)?.CheckConditionalWrites(folder.Work);
        if (version is not null)
            return;
        var mark = new FolderVersion(StudyFolder.FormatVersion);
        folder.Store.Write(
            folder.MarkFile,
            JsonSerializer.SerializeToUtf8Bytes(mark, StorageJson.Default.FolderVersion)
        );
    }

    private static bool HasSnapshot(StudyFolder folder)
    {
        var file = folder.Store.List(folder.Root).FirstOrDefault(entry => entry.Path == folder.Snapshot);
        return file is { Bytes: <= StudySource.MaxBytes }
            && folder.Store.Read(file.Path) is { } bytes
            && IsSnapshot(bytes);
    }

    /// <summary>A snapshot has its study file in <c>study/</c>, and gives every entry the same fixed date.</summary>
    private static bool IsSnapshot(byte[] bytes)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            return archive.Entries.All(entry => entry.LastWriteTime.DateTime == SnapshotDate)
                && archive.Entries.Any(entry => entry.FullName.StartsWith("study/", StringComparison.Ordinal));
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static void RefuseOthersFiles(StudyFolder folder)
    {
        string[] paths =
        [
            folder.MarkFile,
            folder.Snapshot,
            folder.Results,
            folder.Stale,
            folder.Damaged,
            folder.Analysis,
            folder.Report,
        ];
        // Windows and macOS do not tell Results from results.
        var needed = paths
            .Select(folder.NameOf)
            .Concat(StudyFolder.DetailTableNames)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var files = folder.Store.List(folder.Root).Select(file => file.Name).Where(needed.Contains);
        var folders = folder.Store.ListFolders(folder.Root).Where(needed.Contains).Select(name => $"{name}/");
        if (files.Concat(folders).Order(StringComparer.Ordinal).ToList() is [_, ..] taken)
        {
            throw new InputException(
                $"{folder.Root} is not a study folder but has {string.Join(" and ", taken)} of its own, which a study "
                    + "would write to; nothing was changed. Give --out a new folder"
            );
        }
    }
}
