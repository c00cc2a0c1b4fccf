using System.Text.Json;
using Towtank.Geometry;
using Towtank.Studies.Storage;

namespace Towtank.Grains.Work;

/// <summary>
/// The one folder or bucket prefix that a cluster's silo may touch. It also lists the runs under way, so that silos
/// take them up again by themselves.
/// </summary>
internal sealed class DataRoot
{
    private readonly string tickets;
    private readonly IStore store;

    public DataRoot(string path, string clusterId)
    {
        Root = RealPath.Of(StorePath.Full(path));
        tickets = StorePath.Join(Root, ".towtank-runs", clusterId);
        store = StorePath.Open(Root, scratch: tickets);
    }

    public string Root { get; }

    /// <summary>Refuses a root that cannot serve.</summary>
    public void Check()
    {
        if (store is S3Store bucket)
            bucket.CheckConditionalWrites(tickets);
        else if (!Directory.Exists(Root))
            throw new InputException($"--data {Root} is not a folder; make it, or mount the shared file system there");
    }

    /// <summary>
    /// The places under the root where a client's folder may be. Machines may mount the root at different paths, so
    /// each ending of the client's path is a candidate, the longest first. The run's id tells which is the right one.
    /// </summary>
    public IEnumerable<string> Candidates(string clientPath)
    {
        if (StorePath.IsS3(Root) || StorePath.IsS3(clientPath))
            return Contains(clientPath) ? [clientPath] : [];
        var names = clientPath.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);
        var endings = Enumerable.Range(0, names.Length).Select(first => Path.Join([Root, .. names[first..]]));
        return endings.Prepend(clientPath).Where(path => Directory.Exists(path) && Contains(path)).Distinct();
    }

    /// <summary>Whether a path lies under the root, wherever its links lead.</summary>
    public bool Contains(string path)
    {
        if (StorePath.IsS3(Root) || StorePath.IsS3(path))
            return StorePath.IsS3(Root) && S3Address.Parse(Root).Contains(path);
        var inside = Path.EndsInDirectorySeparator(Root) ? Root : Root + Path.DirectorySeparatorChar;
        return Path.IsPathFullyQualified(path)
            && RealPath.Of(Path.GetFullPath(path)).StartsWith(inside, StringComparison.Ordinal);
    }

    /// <summary>A symbolic link in a folder, which could lead outside the root; null if it has none.</summary>
    public static string? LinkIn(string folder)
    {
        if (StorePath.IsS3(folder))
            return null;
        var everything = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 };
        return new DirectoryInfo(folder)
            .EnumerateFileSystemInfos("*", everything)
            .FirstOrDefault(entry => entry.LinkTarget is not null)
            ?.FullName;
    }

    public void Remember(StudyTicket ticket) =>
        store.Write(FileOf(ticket), JsonSerializer.SerializeToUtf8Bytes(ticket));

    public void Forget(StudyTicket ticket) => store.Delete(FileOf(ticket));

    public List<StudyTicket> Remembered() =>
        [
            .. store
                .List(tickets)
                .Where(file => Path.GetExtension(file.Name) == ".json")
                .Select(file => ReadTicket(file.Path))
                .OfType<StudyTicket>(),
        ];

    private StudyTicket? ReadTicket(string file)
    {
        try
        {
            var ticket = store.Read(file) is { } bytes ? JsonSerializer.Deserialize<StudyTicket>(bytes) : null;
            return ticket?.Folder is null ? null : ticket;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private string FileOf(StudyTicket ticket) => StorePath.Join(tickets, $"{ticket.Run}.json");
}
