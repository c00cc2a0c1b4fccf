using System.Runtime.InteropServices;
using System.Text;

namespace Towtank.Studies.Storage;

/// <summary>
/// Writes files so that a reader sees the old content or the new, never a part, whenever the writer dies.
/// </summary>
internal class Disk
{
    public static Disk Local { get; } = new();

    /// <summary>
    /// Writes a file in <paramref name="scratch"/>, flushes it to the device and renames it into place.
    /// </summary>
    public virtual void Write(string path, byte[] content, string scratch)
    {
        var temporary = Path.Combine(scratch, $"{Guid.NewGuid():N}.tmp");
        try
        {
            using (var file = File.OpenHandle(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                Fill(file, content);
                RandomAccess.FlushToDisk(file);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch (IOException) when (File.Exists(temporary))
        {
            File.Delete(temporary);
            throw;
        }
    }

    /// <summary>
    /// Makes the renames into a folder outlast a power cut. Call it before deleting the only other copy.
    /// </summary>
    public static void FlushFolder(string path)
    {
        if (OperatingSystem.IsWindows())
            return;
        // .NET will not open a folder. Some network file systems refuse to flush one, and their renames are durable
        // already.
        var descriptor = Open(Encoding.UTF8.GetBytes(path + '\0'), 0);
        if (descriptor < 0)
            return;
        _ = Sync(descriptor);
        _ = Close(descriptor);
    }

    /// <summary>Whether an exception is the file system's: a full disk, a lost mount, a missing permission.</summary>
    public static bool IsFault(Exception error) => error is IOException or UnauthorizedAccessException;

    /// <summary>The content of a file that another process may remove at any time, or null if it is gone.</summary>
    public static byte[]? ReadIfThere(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllBytes(path) : null;
        }
        catch (IOException) when (!File.Exists(path))
        {
            return null;
        }
    }

    public static string[] FilesIn(string folder, string pattern = "*") =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(folder, pattern).Order(StringComparer.Ordinal)] : [];

    protected virtual void Fill(Microsoft.Win32.SafeHandles.SafeFileHandle file, byte[] content) =>
        RandomAccess.Write(file, content, 0);

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "fsync")]
    private static extern int Sync(int descriptor);

    [DllImport("libc", EntryPoint = "close")]
    private static extern int Close(int descriptor);
}
