using System.Text;
using Towtank.Studies.Points;

namespace Towtank.Studies.Storage;

/// <summary>
/// Which points a silo had taken when it died. It is kept in the folder, as the coordinator may have died too.
/// </summary>
internal sealed class CrashLog(FolderOwner owner)
{
    private readonly StudyFolder folder = owner.Folder;

    private string Deaths => folder.WorkPath("deaths");

    /// <summary>
    /// Turns the slot logs that dead silos left into records of their deaths. False if there were none.
    /// </summary>
    public bool Record(Func<string, bool> isAlive)
    {
        var logs = folder.Store.List(SlotLog.FolderIn(folder)).Where(log => !isAlive(log.Name)).ToList();
        if (logs.Count == 0)
            return false;
        var stamps = Checkpoint.Stamps(folder);
        foreach (var log in logs)
        {
            var lines = string.Join('\n', SlotLog.Read(folder, log.Name).Select(id => Entry(id, stamps)));
            owner.Files.Replace(StorePath.Join(Deaths, log.Name), Encoding.ASCII.GetBytes(lines));
            folder.Store.Delete(log.Path);
        }

        return true;
    }

    /// <summary>How many silos have died under each point since it last saved a checkpoint.</summary>
    public Dictionary<PointId, int> Count()
    {
        var stamps = Checkpoint.Stamps(folder);
        Dictionary<PointId, int> counts = [];
        var lines = folder
            .Store.List(Deaths)
            .SelectMany(file => Encoding.ASCII.GetString(folder.Store.Read(file.Path) ?? []).Split('\n'));
        foreach (var line in lines)
        {
            if (PointId.TryParse(line.Split(' ')[0], out var id) && line == Entry(id, stamps))
                counts[id] = counts.GetValueOrDefault(id) + 1;
        }

        return counts;
    }

    public void Clear() => folder.Store.Delete([.. folder.Store.List(Deaths).Select(file => file.Path)]);

    private static string Entry(PointId id, Dictionary<PointId, long> stamps) => $"{id} {stamps.GetValueOrDefault(id)}";
}
