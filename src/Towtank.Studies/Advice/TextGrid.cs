namespace Towtank.Studies.Advice;

/// <summary>A table in words with a row for each run, as the terminal and the page both show it.</summary>
/// <param name="Rows">A cell may have several lines.</param>
internal sealed record TextGrid(
    string Caption,
    IReadOnlyList<string> Headings,
    IReadOnlyList<IReadOnlyList<string>> Rows
)
{
    /// <summary>What stands beneath the table, a line each.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Builds a grid by its columns, and leaves out those with nothing in them.</summary>
    public static TextGrid Of<T>(string caption, IReadOnlyList<T> runs, IEnumerable<GridColumn<T>> columns)
    {
        var filled = columns.Where(column => runs.Any(run => column.Cell(run).Length > 0)).ToList();
        return new TextGrid(
            caption,
            filled.ConvertAll(column => column.Heading),
            [.. runs.Select(run => filled.ConvertAll(column => column.Cell(run)))]
        );
    }
}

internal sealed record GridColumn<T>(string Heading, Func<T, string> Cell);
