using Spectre.Console;
using Towtank.Studies.Advice;

namespace Towtank.Cli;

/// <summary>Prints a command's answer: tables of runs, and sentences.</summary>
internal sealed class ResultPrinter(IAnsiConsole console)
{
    private const int WidthOfAFile = 240;

    /// <summary>A column's padding and its rule.</summary>
    private const int ColumnMargin = 3;

    /// <summary>A column of sentences is wrapped, but is hard to read in less than this.</summary>
    private const int MinWrappedWidth = 24;

    private static readonly Style PastLimit = new(Color.Red);

    public static ResultPrinter ToStandardOutput()
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings());
        if (Console.IsOutputRedirected)
            console.Profile.Width = WidthOfAFile;
        return new ResultPrinter(console);
    }

    /// <summary>A file gets each sentence on one line, so that it can be searched.</summary>
    public void Print(IEnumerable<string> lines)
    {
        foreach (var line in lines.Select(Messages.Printable))
        {
            if (Console.IsOutputRedirected)
                Console.WriteLine(line);
            else
                console.WriteLine(line);
        }
    }

    public void Print(TextGrid grid)
    {
        if (grid.Rows.Count == 0)
            return;
        Print([grid.Caption]);
        var widths = grid.Headings.Select((_, column) => MinWidth(grid, column)).ToList();
        var fits = widths.Sum(width => width + ColumnMargin) < console.Profile.Width;
        console.Write(fits ? AsColumns(grid) : AsRecords(grid));
        Print([.. grid.Notes, ""]);
    }

    private static int WidestLine(TextGrid grid, int column) =>
        grid.Rows.SelectMany(row => row[column].Split('\n')).Max(line => line.Length);

    private static int MinWidth(TextGrid grid, int column) =>
        Math.Max(
            grid.Headings[column].Split(' ').Max(word => word.Length),
            Math.Min(WidestLine(grid, column), MinWrappedWidth)
        );

    private static Text Cell(string text) =>
        new(
            Messages.Printable(text),
            text.EndsWith(AdviceGrids.PastLimit, StringComparison.Ordinal) ? PastLimit : Style.Plain
        );

    private static Table AsColumns(TextGrid grid)
    {
        var table = new Table().Border(TableBorder.Square);
        table.ShowRowSeparators = grid.Rows.Any(row => row.Any(cell => cell.Contains('\n', StringComparison.Ordinal)));
        foreach (var (column, heading) in grid.Headings.Index())
        {
            var isShort = WidestLine(grid, column) <= MinWrappedWidth;
            table.AddColumn(new TableColumn(Cell(heading)) { Width = isShort ? MinWidth(grid, column) : null });
        }

        foreach (var row in grid.Rows)
            table.AddRow(row.Select(Cell));
        return table;
    }

    // A narrow terminal gets each run's name on the left, and its cells one beneath another.
    private static Table AsRecords(TextGrid grid)
    {
        var table = new Table().Border(TableBorder.Square).ShowRowSeparators().HideHeaders().AddColumns("", "");
        foreach (var row in grid.Rows)
        {
            var cells = new Grid().AddColumn(new GridColumn().NoWrap()).AddColumn();
            foreach (var (heading, cell) in grid.Headings.Zip(row).Skip(1).Where(pair => pair.Second != ""))
                cells.AddRow(Cell(heading), Cell(cell));
            table.AddRow(Cell(row[0]), cells);
        }

        return table;
    }
}
