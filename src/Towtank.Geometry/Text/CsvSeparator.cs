using System.Text.RegularExpressions;

namespace Towtank.Geometry.Text;

/// <summary>Tells which character parts the columns of a table.</summary>
internal static partial class CsvSeparator
{
    /// <summary>The separator is told from this many lines at the top.</summary>
    private const int LinesSampled = 200;

    /// <summary>A comma, a semicolon, a tab, a bar, or a space for any run of white space.</summary>
    public static char Of(string[] lines)
    {
        // Excel reads and writes a first line such as sep=;
        if (lines[0].Trim('"') is ['s', 'e', 'p', '=', var declared and (',' or ';' or '\t' or '|')])
            return declared;

        // Quoted text may hold any mark, so it is replaced by a plain number.
        var sample = lines
            .Take(LinesSampled)
            .Select(line => Quoted().Replace(line, "0").Trim(' '))
            .Where(line => line.Length > 0)
            .ToList();
        var data = sample.FindAll(line => line.Any(char.IsAsciiDigit));
        foreach (var mark in ";\t|")
        {
            if (HoldsForMost(data, line => line.Contains(mark, StringComparison.Ordinal)))
                return mark;
        }

        // A single column needs a separator that it does not hold, so that its decimal commas part nothing.
        if (IsOneColumn(sample))
            return ';';
        return HoldsForMost(data, IsNumbersBetweenSpaces) ? ' ' : ',';
    }

    [GeneratedRegex(@"\s+")]
    public static partial Regex Spaces();

    private static bool HoldsForMost(List<string> lines, Func<string, bool> test) =>
        2 * lines.Count(test) >= Math.Max(1, lines.Count);

    /// <summary>Whether a heading of one word is followed by nothing but single numbers.</summary>
    private static bool IsOneColumn(List<string> lines)
    {
        var first = lines.FindIndex(IsNumber);
        var hasOneHeading = first > 0 && !lines[first - 1].AsSpan().ContainsAny(',', ' ');
        return hasOneHeading && lines.Skip(first).All(IsNumber);
    }

    private static bool IsNumbersBetweenSpaces(string line)
    {
        var words = Spaces().Split(line);
        return words.Length > 1 && words.All(word => !word.EndsWith(',') && IsNumber(word));
    }

    private static bool IsNumber(string text) => TypedNumber.TryParse(text, out _);

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();
}
