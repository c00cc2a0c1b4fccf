using Towtank.Studies.Storage;

namespace Towtank.Grains.Work;

internal static class RealPath
{
    // Linux's own limit.
    private const int MaxLinks = 40;

    /// <summary>A full path with every symbolic link in it followed.</summary>
    public static string Of(string path) => StorePath.IsS3(path) ? path : Resolve(path, MaxLinks);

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
        var reached = root.Length > 0 ? root : parent;
        foreach (var step in target[root.Length..].Split(Path.DirectorySeparatorChar))
            reached = Resolve(Path.GetFullPath(Join(reached, step)), linksLeft - 1);
        return reached;
    }

    private static string Join(string folder, string name) =>
        Path.TrimEndingDirectorySeparator(Path.Join(folder, name));
}
