using System.Text;
using Towtank.Studies.Points;

namespace Towtank.Studies.Storage;

/// <summary>
/// Which points were being solved when a silo died. It is kept in the folder, as the coordinator may have died too.
/// </summary>
internal sealed class CrashLog(FolderOwner owner)
{
    private readonly StudyFolder folder = owner.Folder;

    private string Deaths => Path.Combine(folder.Work, "deaths");

    /// <summary>
    /// Turns the slot logs that dead silos left into records of their deaths. False if there were none.
    /// </summary>
    public bool Record(Func<string, bool> isAlive)
    {
        var logs = Disk.FilesIn(SlotLog.FolderIn(folder)).Where(log => !isAlive(Path.GetFileName(log))).ToList();
        foreach (var log in logs)
        {
            var lines = string.Concat(SlotLog.Read(log).Select(id => $"{Entry(id)}\n"));
            owner.Write(Path.Combine(Deaths, Path.GetFileName(log)), Encoding.ASCII.GetBytes(lines));
            File.Delete(log);
        }

        return logs.Count > 0;
    }

    /// <summary>How many silos have died under each point since it last saved a checkpoint.</summary>
    public Dictionary<PointId, int> Count() =>
        Disk.FilesIn(Deaths)
            .SelectMany(File.ReadLines)
            .Select(line => PointId.TryParse(line.Split(' ')[0], out var id) && line == Entry(id) ? id : (PointId?)null)
            .OfType<PointId>()
            .CountBy(id => id)
            .ToDictionary();

    public void Clear()
    {
        foreach (var file in Disk.FilesIn(Deaths))
            owner.Remove(file);
    }

    private string Entry(PointId id) => $"{id} {Checkpoint.Stamp(folder, id)}";
}
