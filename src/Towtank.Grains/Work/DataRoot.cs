using System.Text.Json;
using Towtank.Studies.Storage;

namespace Towtank.Grains.Work;

/// <summary>
/// The one folder that a cluster's silo may touch. It also lists the runs under way, so that silos take them up again
/// by themselves.
/// </summary>
internal sealed class DataRoot(string path, string clusterId)
{
    private const int MaxLinks = 40;

    public string Root { get; } = Resolve(Path.GetFullPath(path), MaxLinks);

    private string Tickets => Join(Root, ".towtank-runs", clusterId);

    /// <summary>Why a study in this folder would reach outside the root, or null.</summary>
    public string? Objection(StudyFolder folder)
    {
        var inside = Path.EndsInDirectorySeparator(Root) ? Root : Root + Path.DirectorySeparatorChar;
        if (!Resolve(folder.Root, MaxLinks).StartsWith(inside, StringComparison.Ordinal))
            return $"may not use {folder.Root}, which is not under its data root {Root}; give --out a folder there";
        var everything = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 };
        var link = Directory.Exists(folder.Root)
            ? new DirectoryInfo(folder.Root)
                .EnumerateFileSystemInfos("*", everything)
                .FirstOrDefault(entry => entry.Attributes.HasFlag(FileAttributes.ReparsePoint))
            : null;
        return link is null
            ? null
            : $"may not follow the symbolic link {link.FullName}; remove it from the study's folder";
    }

    public void Remember(StudyTicket ticket)
    {
        if (!File.Exists(FileOf(ticket)))
            Disk.Local.Write(
                FileOf(ticket),
                JsonSerializer.SerializeToUtf8Bytes(ticket),
                Directory.CreateDirectory(Tickets).FullName
            );
    }

    public void Forget(StudyTicket ticket)
    {
        if (File.Exists(FileOf(ticket)))
            File.Delete(FileOf(ticket));
    }

    public IEnumerable<StudyTicket> Remembered() =>
        Disk.FilesIn(Tickets, "*.json").Select(ReadTicket).OfType<StudyTicket>();

    private static StudyTicket? ReadTicket(string file)
    {
        try
        {
            return Disk.ReadIfThere(file) is { } bytes ? JsonSerializer.Deserialize<StudyTicket>(bytes) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>A full path with every symbolic link in it followed.</summary>
    private static string Resolve(string path, int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        parent = Resolve(parent, linksLeft);
        var entry = Join(parent, Path.GetFileName(path));
        if (new FileInfo(entry).LinkTarget is not { } target)
            return entry;
        if (linksLeft == 0)
            throw new IOException($"{path} has a loop of symbolic links");
        // Step by step, because ".." after a link leads to the parent of the link's target.
        var root = Path.GetPathRoot(target) ?? "";
        return target[root.Length..]
            .Split(Path.DirectorySeparatorChar)
            .Aggregate(root.Length > 0 ? root : parent, (reached, step) =>
                Resolve(Path.GetFullPath(Join(reached, step)), linksLeft - 1)
            );
    }

    private static string Join(params string[] parts) => Path.TrimEndingDirectorySeparator(Path.Join(parts));

    private string FileOf(StudyTicket ticket) => Join(Tickets, $"{ticket.Run}.json");
}
