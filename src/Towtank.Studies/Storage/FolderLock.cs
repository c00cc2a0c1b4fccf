namespace Towtank.Studies.Storage;

/// <summary>
/// Held by the one command that may change a study's folder. It is always a <see cref="Lease"/>, since buckets and some
/// file systems have no locks, and others have locks that one machine alone can see. Where the operating system's lock
/// does work it is held too: it goes with its process, so nobody on that machine need wait for the lease to run out.
/// </summary>
internal sealed class FolderLock : IDisposable
{
    // Another process that only looks at a lock holds it for an instant, so a refusal is believed at the last try only.
    private const int Tries = 5;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(40);

    private readonly IDisposable? systemLock;
    private readonly Lease lease;

    private FolderLock(IDisposable? systemLock, Lease lease)
    {
        this.systemLock = systemLock;
        this.lease = lease;
    }

    /// <summary>Null if another command has the folder.</summary>
    public static FolderLock? TryTake(StudyFolder folder)
    {
        IDisposable? systemLock = null;
        if (!StorePath.IsS3(folder.Root))
        {
            systemLock = FileAccessErrors.Guard("write in", folder.Root, () =>
            {
                Directory.CreateDirectory(folder.Work);
                return TakeSystemLock(folder, FileAccess.ReadWrite);
            });
            if (systemLock is null)
                return null;
        }

        Lease? lease = null;
        try
        {
            var lockingHost = systemLock is not null && ExcludesOthers(folder) ? Environment.MachineName : null;
            lease = Lease.TryTake(folder, lockingHost);
            return lease is null ? null : new FolderLock(systemLock, lease);
        }
        finally
        {
            if (lease is null)
                systemLock?.Dispose();
        }
    }

    public static bool IsHeld(StudyFolder folder)
    {
        // A lease taken on this machine under the system's lock is as alive as that lock.
        var isLeased = Lease.Current(folder).Any(record => record.LockingHost != Environment.MachineName);
        return isLeased || (!StorePath.IsS3(folder.Root) && HasSystemLock(folder));
    }

    public void Dispose()
    {
        lease.Dispose();
        systemLock?.Dispose();
    }

    private static string LockFile(StudyFolder folder) => folder.WorkPath("client.lock");

    /// <summary>.NET takes any error of <c>flock</c> but "would block" for success, so the lock is tried out.</summary>
    private static bool ExcludesOthers(StudyFolder folder)
    {
        using var second = TryOpenAlone(folder, FileAccess.ReadWrite);
        return second is null;
    }

    private static bool HasSystemLock(StudyFolder folder)
    {
        if (!File.Exists(LockFile(folder)))
            return false;
        try
        {
            using var held = TakeSystemLock(folder, FileAccess.ReadWrite);
            return held is null;
        }
        catch (Exception error) when (StoreFaults.Includes(error))
        {
            // The folder is read-only to us. NFS would want write access for this lock; other file systems do not.
            using var held = TakeSystemLock(folder, FileAccess.Read);
            return held is null;
        }
    }

    private static IDisposable? TakeSystemLock(StudyFolder folder, FileAccess access)
    {
        for (var attempt = 0; attempt < Tries; attempt++)
        {
            if (TryOpenAlone(folder, access) is { } held)
                return held;
            Thread.Sleep(Pause);
        }

        return null;
    }

    private static IDisposable? TryOpenAlone(StudyFolder folder, FileAccess access)
    {
        try
        {
            return File.OpenHandle(LockFile(folder), FileMode.OpenOrCreate, access, FileShare.None);
        }
        catch (IOException error) when (FileAccessErrors.IsSharingViolation(error))
        {
            return null;
        }
    }
}
