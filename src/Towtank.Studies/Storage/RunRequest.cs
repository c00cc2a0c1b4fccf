using System.Text.Json;

namespace Towtank.Studies.Storage;

/// <summary>
/// The run that a folder is meant for now. A silo that finds the id there knows that it sees the client's own folder,
/// and a coordinator that finds another knows that it has been superseded.
/// </summary>
/// <param name="ClusterId">Null for a run on one machine.</param>
internal sealed record RunRequest(string RunId, string? ClusterId, bool RetryFailed)
{
    public static RunRequest? Read(StudyFolder folder) =>
        StorageJson.Read(FileIn(folder), StorageJson.Default.RunRequest);

    public void Write(StudyFolder folder, Disk disk) =>
        disk.Write(
            FileIn(folder),
            JsonSerializer.SerializeToUtf8Bytes(this, StorageJson.Default.RunRequest),
            folder.Incoming
        );

    /// <summary>
    /// Whether failed rows are still to be dropped. That is done once a run, though coordinators may come and go.
    /// </summary>
    public bool IsRetryDue(StudyFolder folder) => RetryFailed && !File.Exists(Flag(folder, "retried"));

    public void MarkRetried(StudyFolder folder) => File.WriteAllBytes(Flag(folder, "retried"), []);

    public bool IsCancelled(StudyFolder folder) => File.Exists(Flag(folder, "cancelled"));

    /// <summary>Asks the coordinator, wherever it is, to stop. An empty file can be made even on a full disk.</summary>
    public void Cancel(StudyFolder folder) => File.WriteAllBytes(Flag(folder, "cancelled"), []);

    public static void ClearFlags(StudyFolder folder) =>
        Array.ForEach(Disk.FilesIn(folder.Work, "*.flag"), File.Delete);

    private static string FileIn(StudyFolder folder) => Path.Combine(folder.Work, "run.json");

    private string Flag(StudyFolder folder, string name) => Path.Combine(folder.Work, $"{name}-{RunId}.flag");
}
