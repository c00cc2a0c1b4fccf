using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Towtank.Studies.Storage;

/// <summary>
/// Flushes files and folders to the device, and throws if that fails. On Unix <see cref="RandomAccess.FlushToDisk"/>
/// hides a failure, which is how a network file system reports a full quota.
/// </summary>
internal static class DeviceFlush
{
    private const int ReadOnly = 0;

    // Values of errno. ENOTSUP is 45 on macOS.
    private const int Interrupted = 4;
    private const int InvalidArgument = 22;
    private static readonly int NotSupported = OperatingSystem.IsMacOS() ? 45 : 95;

    // Looked up as the process's own symbol, so that a file system that works by preloading a library is flushed too.
    private static readonly Lazy<SyncFunction> Sync = new(() =>
        Marshal.GetDelegateForFunctionPointer<SyncFunction>(
            NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "fsync")
        )
    );

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, SetLastError = true)]
    private delegate int SyncFunction(int descriptor);

    public static void File(SafeFileHandle file)
    {
        if (!OperatingSystem.IsWindows())
            Flush(file);
        // Only this call empties the drive's own cache on macOS. On Windows it does report a failure.
        if (!OperatingSystem.IsLinux())
            RandomAccess.FlushToDisk(file);
    }

    /// <summary>Makes the changes to a folder's names outlast a power cut. Windows has no such call.</summary>
    public static void Folder(string path)
    {
        if (OperatingSystem.IsWindows())
            return;
        // .NET will not open a folder.
        var descriptor = Open(Encoding.UTF8.GetBytes(path + '\0'), ReadOnly);
        if (descriptor < 0)
            throw Failure(Marshal.GetLastPInvokeError());
        using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
        Flush(folder);
    }

    private static void Flush(SafeFileHandle handle)
    {
        while (Sync.Value((int)handle.DangerousGetHandle()) != 0)
        {
            var errno = Marshal.GetLastPInvokeError();
            // Some network file systems have no flush for a folder, because their renames are durable already.
            if (errno == InvalidArgument || errno == NotSupported)
                return;
            if (errno != Interrupted)
                throw Failure(errno);
        }
    }

    private static IOException Failure(int errno) => new(Marshal.GetPInvokeErrorMessage(errno), errno);

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);
}
