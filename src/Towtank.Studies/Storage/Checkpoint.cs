using System.Diagnostics;
using System.Security.Cryptography;
using Towtank.Hydrodynamics;
using Towtank.Studies.Points;

namespace Towtank.Studies.Storage;

/// <summary>
/// One point's saved state, after its SHA-256. A state that cannot be saved or read back only costs time.
/// </summary>
internal sealed class Checkpoint(StudyFolder folder, PointId id) : ICheckpoint
{
    // Saving takes at most a twentieth of a solve.
    private const int WorkPerSave = 20;
    private static readonly TimeSpan ShortestInterval = TimeSpan.FromSeconds(5);

    private long lastSave = Stopwatch.GetTimestamp();
    private TimeSpan interval = ShortestInterval;
    private bool isOnDisk;

    public bool IsDue => Stopwatch.GetElapsedTime(lastSave) >= interval;

    private string StateFile => FileOf(folder, id);

    /// <summary>For each point that has saved a state, a number that changes whenever it does so.</summary>
    public static Dictionary<PointId, long> Stamps(StudyFolder folder) =>
        folder
            .Store.List(folder.Checkpoints)
            .Where(file => StudyFolder.PointOf(file.Path) is { } point && file.Path == FileOf(folder, point))
            .ToDictionary(file => StudyFolder.PointOf(file.Path)!.Value, file => file.ModifiedUtc.Ticks);

    public byte[]? Load()
    {
        byte[]? bytes = null;
        StoreFaults.Tolerate(() => bytes = folder.Store.Read(StateFile));
        if (bytes is not { Length: >= SHA256.HashSizeInBytes })
            return null;
        isOnDisk = true;
        var state = bytes[SHA256.HashSizeInBytes..];
        return bytes.AsSpan().StartsWith(SHA256.HashData(state)) ? state : null;
    }

    public void Save(byte[] state)
    {
        var start = Stopwatch.GetTimestamp();
        isOnDisk = true;
        // The solve goes on after a fault. One that lasts is reported when the point's row cannot be written.
        StoreFaults.Tolerate(() => folder.Store.Write(StateFile, [.. SHA256.HashData(state), .. state]));

        var spent = Stopwatch.GetElapsedTime(start) * WorkPerSave;
        interval = spent > ShortestInterval ? spent : ShortestInterval;
        lastSave = Stopwatch.GetTimestamp();
    }

    public void Discard()
    {
        if (isOnDisk)
            StoreFaults.Tolerate(() => folder.Store.Delete(StateFile));
    }

    public static string FileOf(StudyFolder folder, PointId id) => StorePath.Join(folder.Checkpoints, $"{id}.state");
}
