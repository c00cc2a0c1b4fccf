using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Towtank.Studies.Storage;

/// <summary>Waits out other programs' hold on a file, and puts the file system's errors in plain words.</summary>
internal static class FileAccessErrors
{
    // Windows' ERROR_SHARING_VIOLATION, ERROR_LOCK_VIOLATION and ERROR_USER_MAPPED_FILE.
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);
    private const int MappedFile = unchecked((int)0x800704C8);

    // On Unix an IOException carries errno, which is never larger than this.
    private const int MaxErrno = 200;
    private static readonly int WouldBlock = OperatingSystem.IsMacOS() ? 35 : 11;

    // A virus scanner or one of our own readers lets go sooner than this; a spreadsheet does not.
    private static readonly TimeSpan LongestHold = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan BetweenTries = TimeSpan.FromMilliseconds(25);

    public static bool IsSharingViolation(Exception error) =>
        error is IOException
        && (error.HResult is SharingViolation or LockViolation or MappedFile || error.HResult == WouldBlock);

    /// <param name="verb">What is being done to <paramref name="path"/>, for the message.</param>
    public static T Guard<T>(string verb, string path, Func<T> action)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                return action();
            }
            catch (Exception error) when (IsHeld(error, path))
            {
                if (clock.Elapsed > LongestHold)
                    throw new HeldFileException(path);
                Thread.Sleep(BetweenTries);
            }
            catch (Exception error) when (StoreFaults.Includes(error))
            {
                throw new IOException($"cannot {verb} {path}: {Reason(error)}", error);
            }
        }
    }

    public static void Guard(string verb, string path, Action action) => Guard(verb, path, () =>
        {
            action();
            return true;
        });

    // Windows says "access denied" to a rename onto a file that is open.
    private static bool IsHeld(Exception error, string path) =>
        IsSharingViolation(error)
        || (OperatingSystem.IsWindows() && error is UnauthorizedAccessException && IsOpenElsewhere(path));

    private static bool IsOpenElsewhere(string path)
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
            // Whoever had it open has just let go.
            return true;
        }
        catch (Exception error) when (StoreFaults.Includes(error))
        {
            return IsSharingViolation(error);
        }
    }

    private static string Reason(Exception error) =>
        error switch
        {
            UnauthorizedAccessException => "Permission denied",
            { HResult: > 0 and <= MaxErrno } => Marshal.GetPInvokeErrorMessage(error.HResult),
            _ => error.Message.TrimEnd('.'),
        };
}
