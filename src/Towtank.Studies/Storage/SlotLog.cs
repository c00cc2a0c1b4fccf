using System.Text;
using Microsoft.Win32.SafeHandles;
using Towtank.Studies.Points;

namespace Towtank.Studies.Storage;

/// <summary>
/// A file with one line for each of a silo's slots, naming the point in it. A silo that stops in good order removes it;
/// one that is killed leaves it, and so tells which points may have killed it.
/// </summary>
internal sealed class SlotLog(StudyFolder folder, string silo) : IDisposable
{
    private const int LineLength = 33;

    private readonly Lock gate = new();
    private SafeFileHandle? file;
    private bool disposed;

    private string LogFile => Path.Combine(FolderIn(folder), silo);

    public static string FolderIn(StudyFolder folder) => Path.Combine(folder.Work, "slots");

    public static IEnumerable<PointId> Read(string path) =>
        Encoding
            .ASCII.GetString(Disk.ReadIfThere(path) ?? [])
            .Split(['\n', ' ', '\0'], StringSplitOptions.RemoveEmptyEntries)
            .Where(line => PointId.TryParse(line, out _))
            .Select(PointId.Parse);

    /// <param name="point">Null when the slot falls free.</param>
    public void Set(int slot, PointId? point)
    {
        var line = Encoding.ASCII.GetBytes($"{point,-32}\n");
        lock (gate)
        {
            if (disposed)
                return;
            if (file is null)
                Directory.CreateDirectory(FolderIn(folder));
            file ??= File.OpenHandle(
                LogFile,
                FileMode.Create,
                FileAccess.Write,
                FileShare.ReadWrite | FileShare.Delete
            );
            RandomAccess.Write(file, line, slot * LineLength);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            file?.Dispose();
            if (file is not null && File.Exists(LogFile))
                File.Delete(LogFile);
            file = null;
            disposed = true;
        }
    }
}
