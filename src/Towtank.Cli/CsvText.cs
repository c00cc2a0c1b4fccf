using System.Buffers;
using System.Globalization;
using Towtank.Studies.Tables;

namespace Towtank.Cli;

/// <summary>Tables as CSV (RFC 4180). Numbers read back exactly, and a null is an empty cell.</summary>
internal static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    public static void Write(Table table, TextWriter output)
    {
        output.Write(string.Join(',', table.Columns.Select(column => Text(column.Name))) + "\n");
        foreach (var row in table.Rows)
            output.Write(string.Join(',', table.Columns.Select(column => Cell(row, column))) + "\n");
    }

    private static string? Cell(Row row, Column column) =>
        column.Type switch
        {
            ColumnType.Number => row.Number(column) switch
            {
                double.PositiveInfinity => "inf",
                double.NegativeInfinity => "-inf",
                var number => number?.ToString("R", CultureInfo.InvariantCulture),
            },
            ColumnType.Integer => row.Integer(column)?.ToString(CultureInfo.InvariantCulture),
            ColumnType.Flag => row.Flag(column) switch
            {
                true => "true",
                false => "false",
                null => null,
            },
            _ => row.Text(column) is { } text ? Text(text) : null,
        };

    private static string Text(string text)
    {
        // A spreadsheet would run such a cell as a formula.
        if (text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..])
            text = $"'{text}";
        return text.AsSpan().ContainsAny(NeedQuotes)
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}
