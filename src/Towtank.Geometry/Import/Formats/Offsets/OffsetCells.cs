using Towtank.Geometry.Text;

namespace Towtank.Geometry.Import.Formats.Offsets;

/// <summary>Reads the cells of a file of offsets, and gathers the notes on what was assumed or skipped.</summary>
internal sealed class OffsetCells(CsvFile csv, string fileName)
{
    /// <summary>A note names this many skipped lines or columns, and counts the rest.</summary>
    private const int MaxListed = 4;

    public List<string> Notes { get; } = [];

    public static string Quoted(string cell) => $"'{Excerpt.Of(cell)}'";

    /// <summary>An empty cell or a dash means that there is no hull there.</summary>
    public static bool IsEmpty(string cell) => cell is "" or "-" or "--" or "–" or "—";

    public bool IsNumber(string cell) => csv.TryNumber(cell, out _);

    public OffsetLabel? Label(string cell) => OffsetLabel.Parse(cell, csv);

    public double Length(CsvRow row, int column) =>
        Rounded(csv.TryNumber(row[column], out var value) ? value : null, row, column);

    /// <summary>The value of a station's or a waterline's label.</summary>
    public double Place(CsvRow row, int column) => Rounded(Label(row[column])?.Value, row, column);

    /// <summary>
    /// The values of successive labels. AP or FP stands for the next whole number beyond the station next to it.
    /// </summary>
    public List<double> Places(IReadOnlyList<(CsvRow Row, int Column)> labels)
    {
        var texts = labels.Select(label => label.Row[label.Column]).ToList();
        var values = labels
            .Select((label, i) => OffsetLabel.IsPerpendicular(texts[i]) ? double.NaN : Place(label.Row, label.Column))
            .ToList();
        var known = values.FindAll(double.IsFinite);
        var areNumbers = StationNumbers.LookLikeNumbers(known);
        return [.. values.Select((value, i) => double.IsFinite(value) ? value : Perpendicular(i))];

        double Perpendicular(int index)
        {
            var isEarly = 2 * index < values.Count;
            var inwards = isEarly ? values.Skip(index) : values.Take(index).Reverse();
            var neighbour = inwards.FirstOrDefault(double.IsFinite, double.NaN);
            if (!areNumbers || double.IsNaN(neighbour))
                return Place(labels[index].Row, labels[index].Column);
            var isLow = isEarly == known[0] < known[^1];
            return isLow ? Math.Ceiling(neighbour) - 1 : Math.Floor(neighbour) + 1;
        }
    }

    /// <summary>Rows with no number in them are remarks. They are skipped, with a note.</summary>
    public List<CsvRow> WithoutRemarks(List<CsvRow> rows)
    {
        var isRemark = rows.ToLookup(row =>
            !row.Cells.Any(cell => Label(cell) is not null || IsSpreadsheetError(cell))
        );
        NoteSkipped([.. isRemark[true]]);
        return [.. isRemark[false]];

        static bool IsSpreadsheetError(string cell) => cell.StartsWith('#');
    }

    public void NoteSkipped(List<CsvRow> rows)
    {
        var isLoneNumber = rows.ToLookup(row => row.Cells is [var only] && IsNumber(only));
        foreach (var row in isLoneNumber[true].Take(MaxListed))
        {
            Notes.Add(
                $"Line {row.Line} holds only the number {row[0]}, and was skipped. "
                    + "If it is a flag for the file's unit, set units."
            );
        }

        var others = isLoneNumber[false].Select(row => $"line {row.Line} ({Quoted(string.Join(' ', row.Cells))})");
        NoteList("Skipped, as holding no offsets", [.. others]);
    }

    public void NoteUnused(CsvRow headings, IEnumerable<int> columns) =>
        NoteList(
            "Columns that were not used",
            [.. columns.Select(i => headings[i] == "" ? $"{i + 1}" : Quoted(headings[i]))]
        );

    public InputException Error(CsvRow row, string message) => new($"{fileName}:{row.Line}: {message}");

    private void NoteList(string subject, List<string> items)
    {
        var rest = items.Count > MaxListed ? $" and {items.Count - MaxListed} more" : "";
        if (items.Count > 0)
            Notes.Add($"{subject}: {string.Join(", ", items.Take(MaxListed))}{rest}.");
    }

    private double Rounded(double? value, CsvRow row, int column) =>
        value is { } length && Math.Abs(length) < FacetList.MaxCoordinate
            ? Math.Round(length, SectionSurface.Decimals)
            : throw Error(row, $"column {column + 1} holds {Quoted(row[column])}, and should hold a length");
}
