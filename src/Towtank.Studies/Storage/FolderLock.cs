namespace Towtank.Studies.Storage;

/// <summary>The operating system's locks on a study folder. They go with their process, however it ends.</summary>
internal static class FolderLock
{
    // Another process that only looks at a lock holds it for an instant, so a refusal is believed at the last try only.
    private const int Tries = 5;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(40);

    /// <summary>Held by the one <c>run</c> that uses the folder. Null if there is another.</summary>
    public static IDisposable? TakeForClient(StudyFolder folder) =>
        Take(ClientFile(folder), FileAccess.ReadWrite, FileShare.None);

    /// <summary>
    /// Shows that a coordinator is at work. It is shared, so that a frozen one does not shut out its successor.
    /// </summary>
    public static IDisposable? TakeForCoordinator(StudyFolder folder) =>
        Take(CoordinatorFile(folder), FileAccess.Read, FileShare.Read);

    public static bool HasClient(StudyFolder folder) => IsHeld(ClientFile(folder));

    public static bool HasCoordinator(StudyFolder folder) => IsHeld(CoordinatorFile(folder));

    private static string ClientFile(StudyFolder folder) => Path.Combine(folder.Work, "client.lock");

    private static string CoordinatorFile(StudyFolder folder) => Path.Combine(folder.Work, "coordinator.lock");

    private static bool IsHeld(string path)
    {
        try
        {
            if (!File.Exists(path))
                return false;
            using var held = Take(path, FileAccess.ReadWrite, FileShare.None);
            return held is null;
        }
        catch (Exception error) when (Disk.IsFault(error))
        {
            // The folder is read-only to us. NFS would want write access for this lock; other file systems do not.
            using var held = Take(path, FileAccess.Read, FileShare.None);
            return held is null;
        }
    }

    private static IDisposable? Take(string path, FileAccess access, FileShare share)
    {
        for (var attempt = 0; attempt < Tries; attempt++)
        {
            try
            {
                return File.OpenHandle(path, FileMode.OpenOrCreate, access, share);
            }
            catch (IOException error) when (IsSharingViolation(error))
            {
                Thread.Sleep(Pause);
            }
        }

        return null;
    }

    // EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION.
    private static bool IsSharingViolation(IOException error) =>
        error.HResult is 11 or 35 or unchecked((int)0x80070020);
}
