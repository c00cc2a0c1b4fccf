using System.Text.Json;

namespace Towtank.Studies.Storage;

/// <summary>
/// The run that a folder is meant for now. A silo that finds the id there knows that it sees the client's own folder,
/// and a coordinator that finds another knows that it has been superseded.
/// </summary>
/// <param name="ClusterId">Null for a run on one machine.</param>
internal sealed record RunRequest(string RunId, string? ClusterId, bool RetryFailed)
{
    private const string FlagExtension = ".flag";

    public static RunRequest? Read(StudyFolder folder) =>
        StorageJson.Parse(folder.Store.Read(FileIn(folder)), StorageJson.Default.RunRequest) is { } request
        && Guid.TryParse(request.RunId, out _)
            ? request
            : null;

    public void ClearOthersFlags(StudyFolder folder)
    {
        var flags = folder.Store.List(folder.Work).Where(file => Path.GetExtension(file.Name) == FlagExtension);
        var others = flags.Where(flag => !flag.Name.Contains(RunId, StringComparison.Ordinal));
        folder.Store.Delete([.. others.Select(flag => flag.Path)]);
    }

    public void Write(StudyFolder folder) =>
        folder.Store.Write(FileIn(folder), JsonSerializer.SerializeToUtf8Bytes(this, StorageJson.Default.RunRequest));

    /// <summary>
    /// Whether failed rows are still to be dropped. That is done once a run, though coordinators may come and go.
    /// </summary>
    public bool IsRetryDue(StudyFolder folder) => RetryFailed && folder.Store.Read(Flag(folder, "retried")) is null;

    public void MarkRetried(StudyFolder folder) => folder.Store.TryCreate(Flag(folder, "retried"), []);

    public bool IsCancelled(StudyFolder folder) => folder.Store.Read(Flag(folder, "cancelled")) is not null;

    /// <summary>Asks the coordinator, wherever it is, to stop. An empty file can be made even on a full disk.</summary>
    public void Cancel(StudyFolder folder) => folder.Store.TryCreate(Flag(folder, "cancelled"), []);

    private static string FileIn(StudyFolder folder) => folder.WorkPath("run.json");

    private string Flag(StudyFolder folder, string name) => folder.WorkPath($"{name}-{RunId}{FlagExtension}");
}
