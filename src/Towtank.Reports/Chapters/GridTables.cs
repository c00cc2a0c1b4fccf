using Towtank.Reports.Page;
using Towtank.Studies.Advice;

namespace Towtank.Reports.Chapters;

/// <summary>Puts a table of runs on the page.</summary>
internal static class GridTables
{
    /// <summary>A line no longer than this is not wrapped.</summary>
    private const int ShortLine = 27;

    /// <summary>The table and its notes; nothing where it has no rows.</summary>
    /// <param name="levels">Tints each row; or none.</param>
    public static IEnumerable<TextTable> Of(TextGrid grid, IReadOnlyList<FindingLevel> levels)
    {
        if (grid.Rows.Count == 0)
            yield break;
        yield return new TextTable(grid.Caption, grid.Headings, [.. grid.Rows.Select(row => row.Select(Cell).ToList())])
        {
            Shown = grid.Rows.Count,
            IsOpen = true,
            Verdicts = levels,
            Notes = grid.Notes,
        };
    }

    private static string Cell(string text) => string.Join('\n', text.Split('\n').Select(Unbroken));

    // A short line stays whole, and a long one keeps each number with its per cent sign.
    private static string Unbroken(string line) =>
        line.Length <= ShortLine
            ? line.Replace(' ', '\u00a0')
            : line.Replace(" %", "\u00a0%", StringComparison.Ordinal);
}
