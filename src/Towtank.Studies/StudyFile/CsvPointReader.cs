using System.Text.RegularExpressions;
using Towtank.Geometry;
using Towtank.Geometry.Text;
using Towtank.Studies.Designs;
using Towtank.Studies.Points;

namespace Towtank.Studies.StudyFile;

/// <summary>
/// Reads a list of points as a spreadsheet saves it: title rows, a header of axis names, and a row for each point.
/// </summary>
internal sealed partial class CsvPointReader(InputFile file, IReadOnlyList<Axis> known, Action<string> warn)
{
    private static readonly string[] LabelNames =
    [
        "label",
        "run",
        "name",
        "id",
        "test",
        "case",
        "no",
        "run_no",
        "run_id",
        "test_no",
    ];
    private static readonly string[] SummaryNames = ["total", "totals", "grand_total", "sum", "mean", "average"];
    private static readonly string[] RemarkNames =
    [
        "note",
        "notes",
        "comment",
        "comments",
        "remark",
        "remarks",
        "date",
        "description",
    ];

    private readonly CsvFile csv = CsvFile.Parse(TextDecoder.Decode(file.Bytes, file.Name), file.Name);

    public ListDesign Read()
    {
        var header = csv
            .Rows.TakeWhile((_, i) => i < 100)
            .MaxBy(row => row.Cells.Count(cell => AxisNamed(cell) is not null));
        if (header is null || header.Cells.All(cell => AxisNamed(cell) is null))
        {
            throw Error(
                header?.Line ?? 1,
                $"no row names the columns; begin with a header of axes, "
                    + $"from {string.Join(", ", known.Select(axis => axis.Name))}"
            );
        }

        if (TextDecoder.Doubt(file.Bytes) is { } doubt)
            warn(doubt);
        var columns = ReadHeader(header);
        var label = header.Cells.Select(NameOf).ToList().FindIndex(LabelNames.Contains);
        var rows = csv
            .Rows.Where(row =>
                row.Line > header.Line && !row.Cells.SequenceEqual(header.Cells) && !IsUnits(row, columns)
            )
            .ToList();
        while (
            rows is [.., var last]
            && last.Cells.Take(Math.Max(label, 0) + 1).Any(cell => SummaryNames.Contains(NameOf(cell)))
        )
        {
            warn($"has a summary on line {last.Line}, which is not taken as a point");
            rows.RemoveAt(rows.Count - 1);
        }

        if (rows.Count == 0)
            throw Error(header.Line, "there are no points beneath the header; give one on each line");
        if (rows.Count > Design.MaxPoints)
        {
            throw Error(
                rows[Design.MaxPoints].Line,
                FormattableString.Invariant($"the list goes past the limit of {Design.MaxPoints:N0} points; split it")
            );
        }

        string? LabelOf(CsvRow row) => label < 0 ? null : row.Cells.ElementAtOrDefault(label);
        var points = rows.ConvertAll(row => new ListedPoint(
            ReadPoint(row, columns, header.Cells.Count),
            row.Line,
            LabelOf(row)
        ));
        return new ListDesign(file.Name, points, known);
    }

    // "Speed (m/s)" is speed, and "H/D" is h_over_d.
    private static string NameOf(string cell) =>
        Separators()
            .Replace(
                Unit().Replace(cell, "").Trim().ToLowerInvariant().Replace("/", "_over_", StringComparison.Ordinal),
                "_"
            )
            .Trim('_');

    // A row of units may stand beneath the header.
    private bool IsUnits(CsvRow row, List<(Axis Axis, int Index)> columns) =>
        columns.TrueForAll(column => IsUnitOf(column.Axis, row[column.Index]))
        && row.Cells.All(cell => !csv.TryNumber(cell, out _));

    private static bool IsUnitOf(Axis axis, string text) =>
        text.Trim('(', ')', '[', ']', ' ').ToLowerInvariant() is var unit
        && (
            unit is "" or "-" or "–"
            || unit == axis.Column.Unit
            || (unit is "°" or "degrees" && axis.Column.Unit == "deg")
        );

    private Axis? AxisNamed(string cell) =>
        NameOf(cell) is var name ? known.FirstOrDefault(axis => axis.Name == name || NameOf(axis.Label) == name) : null;

    private List<(Axis Axis, int Index)> ReadHeader(CsvRow header)
    {
        var columns = new List<(Axis Axis, int Index)>();
        foreach (var (index, cell) in header.Cells.Index())
        {
            var name = NameOf(cell);
            if (AxisNamed(cell) is { } axis)
            {
                if (columns.Exists(column => column.Axis == axis))
                    throw Error(header.Line, $"the column {axis.Name} is given twice; remove one");
                if (!IsUnitOf(axis, Unit().Match(cell).Value))
                {
                    throw Error(
                        header.Line,
                        $"the column \"{cell}\" has another unit than {axis.Name} takes; give it "
                            + (axis.Column.Unit is "" ? "as a pure number" : $"in {axis.Column.Unit}")
                    );
                }

                columns.Add((axis, index));
            }
            else if (name.Length > 0 && !LabelNames.Contains(name) && !RemarkNames.Contains(name))
            {
                if (Spelling.Nearest(name, known.Select(other => other.Name)) is { } meant)
                    throw Error(
                        header.Line,
                        $"unknown column \"{cell}\"; did you mean {meant}? If not, name it \"note\""
                    );
                warn($"has a column \"{cell}\", which is not an axis and is ignored");
            }
        }

        return [.. columns.OrderBy(column => known.ToList().IndexOf(column.Axis))];
    }

    private PointSpec ReadPoint(CsvRow row, List<(Axis Axis, int Index)> columns, int width)
    {
        if (row.Cells.Skip(width).Any(cell => csv.TryNumber(cell, out _)))
        {
            throw Error(
                row.Line,
                $"the row has {row.Cells.Count} cells and the header {width}; "
                    + "if its commas are decimal marks, separate the columns with semicolons"
            );
        }

        var given = columns.FindAll(column => row[column.Index] != "");
        if (given.Count == 0)
            throw Error(row.Line, "the row gives no axis; give at least its speed, or remove the row");
        if (SweepReader.Clash(given.Select(column => column.Axis)) is var (repeated, complaint))
            throw Error(row.Line, $"{repeated.Name} {complaint}");
        return new PointSpec(
            [.. given.Select(column => column.Axis.Name)],
            [.. given.Select(column => ReadValue(row, column.Axis, row.Cells[column.Index]))]
        );
    }

    private double ReadValue(CsvRow row, Axis axis, string cell)
    {
        var isNumber = csv.TryNumber(cell, out var value);
        if (!isNumber && TypedNumber.MayGroupThousands(cell))
        {
            throw Error(
                row.Line,
                $"{axis.Name} = {cell} could have a decimal mark or a thousands mark; "
                    + $"use one decimal mark throughout the file"
            );
        }

        return SweepReader.Fault(axis, isNumber ? value : null) is { } fault
            ? throw Error(row.Line, $"{axis.Name} = {cell} {fault}")
            : Rounding.Input(value);
    }

    private InputException Error(int line, string message) => new($"{file.Name}:{line}: {message}");

    [GeneratedRegex(@"(?<=\S\s*)[(\[][^)\]]*[)\]]\s*$")]
    private static partial Regex Unit();

    [GeneratedRegex(@"[\s\-_.]+")]
    private static partial Regex Separators();
}
