namespace Towtank.Studies.Storage;

/// <summary>Another coordinator has taken the study's folder.</summary>
internal sealed class ReplacedOwnerException() : IOException("another coordinator has taken over the study");

/// <summary>Another program has a file open in a way that forbids the change, as is usual on Windows.</summary>
internal sealed class HeldFileException(string path)
    : IOException($"{path} is open in another program, such as Excel or DuckDB; close it there");

internal static class StoreFaults
{
    /// <summary>Whether an exception is the store's: a full disk, a lost mount, a missing permission.</summary>
    public static bool Includes(Exception error) => error is IOException or UnauthorizedAccessException;

    /// <summary>Does what may be left undone, such as tidying up. False if the store failed.</summary>
    public static bool Tolerate(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception error) when (Includes(error) && error is not ReplacedOwnerException)
        {
            return false;
        }
    }
}
