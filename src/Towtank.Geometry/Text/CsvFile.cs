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
    private const int LinesSampled = 200;
    private readonly char decimalMark;

    private CsvFile(IReadOnlyList<CsvRow> rows, char separator)
    {
        Rows = rows;
        var telling = rows.SelectMany(row => row.Cells)
            .FirstOrDefault(cell =>
                cell.AsSpan().ContainsAny('.', ',')
                && !TypedNumber.MayGroupThousands(cell)
                && TypedNumber.TryParse(cell, out _)
            );
        decimalMark = telling is not null
            ? telling.Contains(',', StringComparison.Ordinal)
                ? ','
                : '.'
            : separator == ','
                ? '.'
                : '\0';
    }

    public IReadOnlyList<CsvRow> Rows { get; }

    /// <param name="text">As <see cref="TextDecoder"/> gives it.</param>
    public static CsvFile Parse(string text, string name)
    {
        var lines = Array.ConvertAll(text.Split('\n'), line =>
            line.TrimStart().StartsWith('#') && !IsData().IsMatch(line) ? "" : line
        );
        var separator = SeparatorOf(lines);
        if (separator == ' ')
        {
            lines = Array.ConvertAll(lines, line => Spaces().Replace(line.Trim(), "\t"));
            separator = '\t';
        }

        // A stray quote, as in 12" model, would swallow the lines after it.
        var cleaned = string.Join('\n', lines.Select(line => HasInchMark(line) ? line.Replace('"', '″') : line));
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
            .FromText(cleaned);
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

        if (cleaned.AsSpan().Count('"') % 2 == 1)
            throw new InputException(
                $"{name}:{rows.LastOrDefault()?.Line ?? 1}: a quotation mark is never closed; close it or remove it"
            );
        return new CsvFile(rows, separator);
    }

    /// <summary>
    /// False for text, and for a number such as 1,234 whose mark is not the decimal mark of the rest of the file.
    /// </summary>
    public bool TryNumber(string cell, out double value) =>
        TypedNumber.TryParse(cell, out value)
        && (
            decimalMark == '\0'
            || cell.Contains(decimalMark, StringComparison.Ordinal)
            || !TypedNumber.MayGroupThousands(cell)
        );

    private static bool HasInchMark(string line) =>
        line.AsSpan().Count('"') == 1
        && line.IndexOf('"', StringComparison.Ordinal) is > 0 and var i
        && char.IsAsciiDigit(line[i - 1]);

    private static char SeparatorOf(string[] lines)
    {
        if (lines[0].Trim('"') is ['s', 'e', 'p', '=', var declared and (',' or ';' or '\t' or '|')])
            return declared;
        var sample = lines
            .Take(LinesSampled)
            .Select(line => Quoted().Replace(line, "0").Trim(' '))
            .Where(line => line.Length > 0)
            .ToList();
        var data = sample.FindAll(line => line.Any(char.IsAsciiDigit));
        bool Common(char mark) =>
            2 * data.Count(line => line.Contains(mark, StringComparison.Ordinal)) >= Math.Max(1, data.Count);
        foreach (var mark in ";\t|")
        {
            if (Common(mark))
                return mark;
        }

        // One column of numbers with decimal commas shows itself by a header with no comma.
        var first = sample.FindIndex(line => TypedNumber.TryParse(line, out _));
        var hasPlainHeader = first > 0 && !sample[first - 1].AsSpan().ContainsAny(',', ' ');
        if (hasPlainHeader && sample.Skip(first).All(line => TypedNumber.TryParse(line, out _)))
            return ';';
        static bool IsSpaced(string line) =>
            Spaces().Split(line) is { Length: > 1 } words
            && words.All(word => !word.EndsWith(',') && TypedNumber.TryParse(word, out _));
        return 2 * data.Count(IsSpaced) >= Math.Max(1, data.Count) ? ' ' : ',';
    }

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    /// <summary>A column headed #, or a spreadsheet's error value, begins no comment.</summary>
    [GeneratedRegex(@"^\s*#([,;\t]|N/A|[A-Z/0]+[!?])")]
    private static partial Regex IsData();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
