using System.Text;
using Towtank.Studies.Points;

namespace Towtank.Studies.Storage;

/// <summary>
/// A file that names the points that a silo has taken to solve. A silo that stops in good order removes it; one that is
/// killed leaves it, and so tells which points may have killed it. It is only a clue, so a failed write is passed over.
/// </summary>
internal sealed class SlotLog(StudyFolder folder, string silo) : IDisposable
{
    private readonly Lock gate = new();
    private bool isWritten;
    private bool isDisposed;

    public static string FolderIn(StudyFolder folder) => folder.WorkPath("slots");

    public static IEnumerable<PointId> Read(StudyFolder folder, string silo) =>
        Encoding
            .ASCII.GetString(folder.Store.Read(FileOf(folder, silo)) ?? [])
            .Split(['\n', ' ', '\0'], StringSplitOptions.RemoveEmptyEntries)
            .Where(line => PointId.TryParse(line, out _))
            .Select(PointId.Parse);

    public void Write(IEnumerable<PointId> unsolved)
    {
        var lines = Encoding.ASCII.GetBytes(string.Join('\n', unsolved));
        lock (gate)
        {
            if (isDisposed)
                return;
            isWritten = true;
            StoreFaults.Tolerate(() => folder.Store.Write(FileOf(folder, silo), lines, Durability.Unflushed));
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            if (isWritten && !isDisposed)
                StoreFaults.Tolerate(() => folder.Store.Delete(FileOf(folder, silo)));
            isDisposed = true;
        }
    }

    private static string FileOf(StudyFolder folder, string silo) => StorePath.Join(FolderIn(folder), silo);
}
