using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Towtank.Geometry.Text;

/// <summary>A row that is not empty. Its cells are trimmed, and the empty ones at its end are left off.</summary>
internal sealed record CsvRow(int Line, IReadOnlyList<string> Cells)
{
    /// <summary>Empty beyond the row's end.</summary>
    public string this[int column] => column < Cells.Count ? Cells[column] : "";
}

/// <summary>
/// A table as people save it: separated by commas, semicolons, tabs, bars or spaces, with decimal points or commas.
/// Title rows are kept, for the caller to find its header among; empty rows and those that begin with # are dropped.
/// </summary>
internal sealed partial class CsvFile
{
    /// <summary>Null if neither a number nor the separator tells it.</summary>
    private readonly char? decimalMark;

    private CsvFile(IReadOnlyList<CsvRow> rows, char separator)
    {
        Rows = rows;
        decimalMark = DecimalMarkOf(rows, separator);
    }

    public IReadOnlyList<CsvRow> Rows { get; }

    /// <param name="text">As <see cref="TextDecoder"/> gives it.</param>
    public static CsvFile Parse(string text, string name)
    {
        var lines = Array.ConvertAll(text.Split('\n'), line => IsComment(line) ? "" : line);
        var separator = CsvSeparator.Of(lines);
        if (separator == ' ')
        {
            lines = Array.ConvertAll(lines, line => CsvSeparator.Spaces().Replace(line.Trim(), "\t"));
            separator = '\t';
        }

        // A stray quote, as in 12" model, would swallow the lines after it.
        var cleaned = string.Join('\n', lines.Select(line => HasInchMark(line) ? line.Replace('"', '″') : line));
        var rows = Split(cleaned, separator);
        if (cleaned.AsSpan().Count('"') % 2 == 1)
        {
            var lastLine = rows.LastOrDefault()?.Line ?? 1;
            throw new InputException($"{name}:{lastLine}: a quotation mark is never closed; close it or remove it");
        }

        return new CsvFile(rows, separator);
    }

    /// <summary>
    /// False for text, and for a number such as 1,234 whose mark is not the decimal mark of the rest of the file.
    /// </summary>
    public bool TryNumber(string cell, out double value)
    {
        if (!TypedNumber.TryParse(cell, out value))
            return false;
        return decimalMark is not { } mark
            || cell.Contains(mark, StringComparison.Ordinal)
            || !TypedNumber.MayGroupThousands(cell);
    }

    private static List<CsvRow> Split(string text, char separator)
    {
        var rows = new List<CsvRow>();
        using var reader = Sep.New(separator)
            .Reader(options =>
                options with
                {
                    HasHeader = false,
                    DisableColCountCheck = true,
                    Unescape = true,
                    Trim = SepTrim.All,
                }
            )
            .FromText(text);
        var lineNumber = 1;
        foreach (var row in reader)
        {
            var linesInRow = 1 + row.Span.Count('\n');
            var cells = new List<string>();
            for (var i = 0; i < row.ColCount; i++)
                cells.Add(row[i].ToString().Trim());
            while (cells is [.., ""])
                cells.RemoveAt(cells.Count - 1);
            if (cells.Count > 0 && cells[0] != "sep=" && cells[0] != "sep=" + separator)
                rows.Add(new CsvRow(lineNumber, cells));
            lineNumber += linesInRow;
        }

        return rows;
    }

    /// <summary>The first number whose mark cannot group thousands tells it.</summary>
    private static char? DecimalMarkOf(IReadOnlyList<CsvRow> rows, char separator)
    {
        if (rows.SelectMany(row => row.Cells).FirstOrDefault(ShowsDecimalMark) is { } number)
            return number.Contains(',', StringComparison.Ordinal) ? ',' : '.';
        return separator == ',' ? '.' : null;

        static bool ShowsDecimalMark(string cell) =>
            cell.AsSpan().ContainsAny('.', ',')
            && !TypedNumber.MayGroupThousands(cell)
            && TypedNumber.TryParse(cell, out _);
    }

    private static bool IsComment(string line) => line.TrimStart().StartsWith('#') && !IsData().IsMatch(line);

    private static bool HasInchMark(string line)
    {
        var quote = line.IndexOf('"', StringComparison.Ordinal);
        return quote > 0 && char.IsAsciiDigit(line[quote - 1]) && line.AsSpan().Count('"') == 1;
    }

    /// <summary>A column headed #, or a spreadsheet's error value, begins no comment.</summary>
    [GeneratedRegex(@"^\s*#([,;\t]|N/A|[A-Z/0]+[!?])")]
    private static partial Regex IsData();
}
