using Towtank.Geometry;

namespace Towtank.Studies.Storage;

/// <summary>Paths in either store: a file system's own, or <c>s3://bucket/key</c>.</summary>
internal static class StorePath
{
    public const string S3Scheme = "s3://";

    public static bool IsS3(string path) => path.StartsWith(S3Scheme, StringComparison.OrdinalIgnoreCase);

    /// <summary>A path as the user gave it, made full and without a separator at its end.</summary>
    public static string Full(string path)
    {
        if (IsS3(path))
            return S3Address.Parse(path).ToString();
        // One letter before the colon is a Windows drive.
        if (path.IndexOf("://", StringComparison.Ordinal) is > 1 and var end && path[..end].All(char.IsLetterOrDigit))
            throw new InputException($"{path[..end]}:// is not a kind of store; give a folder, or s3://BUCKET/PREFIX");
        return Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
    }

    public static string Join(string folder, params ReadOnlySpan<string> names) =>
        IsS3(folder) ? string.Join('/', [folder, .. names]) : Path.Join([folder, .. names]);

    /// <summary>The store that holds <paramref name="root"/>.</summary>
    /// <param name="scratch">Where a file system's temporary files go.</param>
    public static IStore Open(string root, string scratch) =>
        IsS3(root) ? new S3Store(S3Connection.FromEnvironment, S3Address.Parse(root)) : new FolderStore(scratch);
}
