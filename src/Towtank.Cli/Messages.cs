using Towtank.Studies.Storage;

namespace Towtank.Cli;

/// <summary>Words for the user, on standard error.</summary>
internal static class Messages
{
    public static void Say(string text) => Console.Error.WriteLine(Printable(text));

    public static void Warn(string text) => Say($"warning: {text}");

    public static void Error(string text) => Say($"error: {text}");

    /// <summary>Text from a file cannot steer the terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(
            text.ReplaceLineEndings("\n")
                .Select(letter => char.IsControl(letter) && letter is not ('\n' or '\t') ? '?' : letter)
        );

    /// <summary>A path as short as it can be from the working folder.</summary>
    public static string Short(string path) =>
        !StorePath.IsS3(path)
        && Path.GetRelativePath(".", path) is var relative
        && !relative.StartsWith("..", StringComparison.Ordinal)
            ? relative
            : path;

    /// <summary>A path as it must be typed in a shell.</summary>
    public static string Typed(string path) =>
        Short(path) is var text && text.All(letter => char.IsLetterOrDigit(letter) || @"/\._-:".Contains(letter)) ? text
        : OperatingSystem.IsWindows() ? $"\"{text}\""
        : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public static string Duration(double seconds) =>
        seconds switch
        {
            < 9.95 => $"{seconds:0.0} s",
            < 119.5 => $"{seconds:0} s",
            < 7200 => $"{seconds / 60:0} min",
            _ => $"{seconds / 3600:0.0} h",
        };

    public static string Size(long bytes) =>
        bytes < 1e9 ? $"{Math.Ceiling(bytes / 1e6):0} MB" : $"{bytes / 1e9:0.0} GB";
}
