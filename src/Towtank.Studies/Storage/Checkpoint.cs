using System.Diagnostics;
using System.Security.Cryptography;
using Towtank.Hydrodynamics;
using Towtank.Studies.Points;

namespace Towtank.Studies.Storage;

/// <summary>
/// One point's saved state, after its SHA-256. A state that cannot be saved or read back only costs time.
/// </summary>
internal sealed class Checkpoint(StudyFolder folder, PointId id, Disk disk) : ICheckpoint
{
    // Saving takes at most a twentieth of a solve.
    private const int WorkPerSave = 20;
    private static readonly TimeSpan ShortestInterval = TimeSpan.FromSeconds(5);

    private long lastSave = Stopwatch.GetTimestamp();
    private TimeSpan interval = ShortestInterval;
    private bool isOnDisk;

    public bool IsDue => Stopwatch.GetElapsedTime(lastSave) >= interval;

    private string StateFile => FileOf(folder, id);

    /// <summary>A number that changes whenever the point saves a state.</summary>
    public static long Stamp(StudyFolder folder, PointId id) => File.GetLastWriteTimeUtc(FileOf(folder, id)).Ticks;

    public byte[]? Load()
    {
        if (Disk.ReadIfThere(StateFile) is not { Length: >= SHA256.HashSizeInBytes } bytes)
            return null;
        isOnDisk = true;
        var state = bytes[SHA256.HashSizeInBytes..];
        return bytes.AsSpan().StartsWith(SHA256.HashData(state)) ? state : null;
    }

    public void Save(byte[] state)
    {
        var start = Stopwatch.GetTimestamp();
        try
        {
            isOnDisk = true;
            Directory.CreateDirectory(folder.Checkpoints);
            disk.Write(StateFile, [.. SHA256.HashData(state), .. state], folder.Incoming);
        }
        catch (Exception error) when (Disk.IsFault(error))
        {
            // The solve goes on. If the fault lasts, it is reported when the point's row cannot be written.
        }

        var spent = Stopwatch.GetElapsedTime(start) * WorkPerSave;
        interval = spent > ShortestInterval ? spent : ShortestInterval;
        lastSave = Stopwatch.GetTimestamp();
    }

    public void Discard()
    {
        if (isOnDisk && File.Exists(StateFile))
            File.Delete(StateFile);
    }

    private static string FileOf(StudyFolder folder, PointId id) => Path.Combine(folder.Checkpoints, $"{id}.state");
}
