using static Towtank.Studies.Storage.FileAccessErrors;

namespace Towtank.Studies.Storage;

/// <summary>A store on a file system. A file is written under a temporary name and then renamed into place.</summary>
/// <param name="scratch">The folder for temporary files, on the same file system.</param>
internal sealed class FolderStore(string scratch) : IStore
{
    public const string TemporaryExtension = ".tmp";

    // ESTALE: on NFS, another machine removed the file after it was opened here.
    private const int StaleHandle = 116;

    public byte[]? Read(string path) => Guard("read", path, () => ReadIfThere(path));

    public IReadOnlyList<StoredFile> List(string folder) =>
        Entries(folder, () =>
            new DirectoryInfo(folder)
                .EnumerateFiles()
                .Where(file => file.Exists)
                .Select(file => new StoredFile(Path.Combine(folder, file.Name), file.Length, file.LastWriteTimeUtc))
                .OrderBy(file => file.Path, StringComparer.Ordinal)
        );

    public IReadOnlyList<string> ListFolders(string folder) =>
        Entries(folder, () => new DirectoryInfo(folder).EnumerateDirectories().Select(entry => entry.Name));

    public void Write(string path, byte[] content, Durability durability = Durability.Flushed)
    {
        Guard("write in", scratch, () => MakeFolder(scratch));
        WriteThrough(scratch, path, file => file.Write(content), durability);
    }

    public void Write(string path, Action<Stream> fill)
    {
        Guard("write in", scratch, () => MakeFolder(scratch));
        WriteThrough(scratch, path, fill, Durability.Flushed);
    }

    public bool TryCreate(string path, byte[] content) => Guard("write", path, () =>
        {
            MakeFolder(Path.GetDirectoryName(path)!);
            try
            {
                // A rename without overwriting is not exclusive on Linux, but this is.
                using var file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
                RandomAccess.Write(file, content, 0);
                return true;
            }
            catch (IOException) when (File.Exists(path))
            {
                return false;
            }
        });

    public void Move(string from, string to) => Guard("move", from, () =>
        {
            MakeFolder(Path.GetDirectoryName(to)!);
            File.Move(from, to, overwrite: true);
        });

    public void Delete(params IReadOnlyList<string> paths)
    {
        foreach (var path in paths.Where(File.Exists))
            Guard("remove", path, () => File.Delete(path));
    }

    public IOwnership Own(string work, Func<byte[]> emptyPart) =>
        Guard("write in", work, () => new FolderOwnership(Path.Combine(work, "owners")));

    /// <summary>Fails if the folder <paramref name="through"/> is missing.</summary>
    public static void WriteThrough(string through, string path, Action<Stream> fill, Durability durability)
    {
        var folder = Path.GetDirectoryName(path)!;
        var temporary = Path.Combine(through, $"{Guid.NewGuid():N}{TemporaryExtension}");
        try
        {
            Guard("write", path, () => Fill(temporary, fill, durability));
            Guard("write", path, () =>
            {
                MakeFolder(folder);
                File.Move(temporary, path, overwrite: true);
                if (durability == Durability.Flushed)
                    DeviceFlush.Folder(folder);
            });
        }
        catch
        {
            StoreFaults.Tolerate(() => File.Delete(temporary));
            throw;
        }
    }

    private static void Fill(string path, Action<Stream> fill, Durability durability)
    {
        using var file = new FileStream(path, FileMode.Create, FileAccess.ReadWrite);
        fill(file);
        file.Flush();
        if (durability == Durability.Flushed)
            DeviceFlush.File(file.SafeFileHandle);
    }

    /// <summary>Each new folder's name is flushed, or a power cut could take it away with all that it holds.</summary>
    private static void MakeFolder(string folder)
    {
        if (Directory.Exists(folder) || Path.GetDirectoryName(folder) is not { } parent)
            return;
        MakeFolder(parent);
        Directory.CreateDirectory(folder);
        DeviceFlush.Folder(parent);
    }

    private static byte[]? ReadIfThere(string path)
    {
        try
        {
            // On Windows, sharing everything lets us read what Excel has open, and lets others remove what we read.
            using var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
            if (file.Length > Array.MaxLength)
                throw new IOException("it is larger than 2 GB");
            var content = new byte[file.Length];
            file.ReadExactly(content);
            return content;
        }
        catch (IOException error)
            when (error is FileNotFoundException or DirectoryNotFoundException || error.HResult == StaleHandle)
        {
            return null;
        }
    }

    private static List<T> Entries<T>(string folder, Func<IEnumerable<T>> enumerate) => Guard("list", folder, () =>
        {
            try
            {
                return enumerate().ToList();
            }
            catch (DirectoryNotFoundException)
            {
                return [];
            }
        });
}
