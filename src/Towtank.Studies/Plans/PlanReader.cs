using System.Text.RegularExpressions;
using Towtank.Geometry;
using Towtank.Geometry.Text;
using Towtank.Studies.Designs;
using Towtank.Studies.Points;

namespace Towtank.Studies.Plans;

/// <summary>Reads a list of runs as a spreadsheet holds it: title rows, a header, and a row for each run.</summary>
internal sealed partial class PlanReader
{
    private const int MaxTitleRows = 100;
    private const int MaxLinesNamed = 5;

    private readonly PlanSheet sheet;
    private readonly PlanOptions options;
    private readonly HeadingReader headings;

    public PlanReader(PlanSheet sheet, PlanOptions options)
    {
        this.sheet = sheet;
        this.options = options.ReadsOwnNamesOnly
            ? options
            : options with
            {
                Known = WithSettings(options.Known, sheet),
            };
        headings = new HeadingReader(this.options.Known, options.ReadsOwnNamesOnly);
        Header = sheet.Rows.Take(MaxTitleRows).Where(row => row.Cells.Any(IsAxis)).MaxBy(Likeness);
    }

    /// <summary>Null where no row names an axis.</summary>
    public CsvRow? Header { get; }

    /// <summary>Whether the header is that of a table, and not a word in a sheet of particulars.</summary>
    public bool HasTable => Header is not null && Header.Cells.All(cell => sheet.Number(cell) is null);

    public ListDesign Read()
    {
        if (Header is null)
        {
            var examples = options.Known.Where(axis => axis.Setting is null).Select(axis => axis.Name);
            throw Error(
                sheet.Rows.Count > 0 ? sheet.Rows[0].Line : 1,
                $"no row names the columns; begin with a header of axes, from {string.Join(", ", examples)}"
            );
        }

        WarnOfConditionsInTitle(Header);
        var beneath = sheet.Rows.Where(row => row.Line > Header.Line).ToList();
        var units = beneath is [var first, ..] && IsUnits(first, Header) ? first : null;
        var rows = RunsAmong(beneath.FindAll(row => !IsRepeated(row, Header) && !IsRepeated(row, units)), Header);
        var header = new PlanHeader(sheet, Header, units, rows, options);
        var carried = new CarriedReader(sheet, Header, header.Carried, rows);
        var runs = new PlanRowReader(sheet, header, options.Known);
        WarnOfBlanks(header, rows);
        var points = rows.ConvertAll(row => runs.Read(row) with { Carried = carried.Read(row) });
        return new ListDesign(sheet.Name, points, options.Known) { CarriedColumns = carried.Columns };
    }

    // Any key of the study file may head a column, as transient.ramp_s does.
    private static List<Axis> WithSettings(IReadOnlyList<Axis> known, PlanSheet sheet)
    {
        var settings =
            from cell in sheet.Rows.Take(MaxTitleRows).SelectMany(row => row.Cells)
            let key = DottedKey().Match(cell.ToLowerInvariant())
            where key.Success
            select SettingAxes.Of(key.Groups[1].Value, key.Groups[2].Value);
        return [.. known.UnionBy(settings, axis => axis.Name)];
    }

    [GeneratedRegex(@"^(hull|tank|water|grid|transient|bank)\.([a-z][a-z0-9_]*)$")]
    private static partial Regex DottedKey();

    private static bool IsRepeated(CsvRow row, CsvRow? other) =>
        other is not null && row.Cells.SequenceEqual(other.Cells);

    private static string Lines(List<CsvRow> rows) =>
        (rows.Count == 1 ? "line " : "lines ")
        + string.Join(", ", rows.Take(MaxLinesNamed).Select(row => row.Line))
        + (rows.Count > MaxLinesNamed ? $" and {rows.Count - MaxLinesNamed} more" : "");

    private bool IsAxis(string cell) =>
        headings.Read(cell) is { } heading
        && heading.Meanings.Any(meaning => options.Known.Any(axis => axis.Name == meaning.Target));

    // A title row may name a condition too, but has its value beside it.
    private (bool HasNoNumbers, int Known) Likeness(CsvRow row) =>
        (
            row.Cells.Count(cell => sheet.Number(cell) is not null) < row.Cells.Count(IsAxis),
            row.Cells.Count(cell => headings.Read(cell) is not null) + (PlanHeader.LabelIn(row) < 0 ? 0 : 1)
        );

    // A heading that is merged down over the row of units stands in both.
    private bool IsUnits(CsvRow row, CsvRow header) =>
        row.Cells.All(cell => sheet.Number(cell) is null)
        && header
            .Cells.Index()
            .All(column =>
                !IsAxis(column.Item) || row[column.Index] == column.Item || Heading.IsUnit(row[column.Index])
            );

    private List<CsvRow> RunsAmong(List<CsvRow> rows, CsvRow header)
    {
        var label = PlanHeader.LabelIn(header);
        bool IsSummary(CsvRow row) =>
            row.Cells.Take(Math.Max(label, 0) + 1).Any(cell => Vocabulary.Summaries.Contains(Heading.NameOf(cell)));
        while (rows is [.., var last] && IsSummary(last))
        {
            options.Warn($"has a summary on line {last.Line}, which is not taken as a point");
            rows.RemoveAt(rows.Count - 1);
        }

        if (header.Cells.Count > 1 && rows.FindAll(row => IsRemark(row, label)) is [_, ..] remarks)
        {
            options.Warn($"has no run on {Lines(remarks)}, but only a name or a remark");
            rows.RemoveAll(row => IsRemark(row, label));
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

        var width = header.Cells.Count;
        if (rows.Find(row => row.Cells.Skip(width).Any(cell => sheet.Number(cell) is not null)) is { } wide)
        {
            var remedy = sheet.Tab is null
                ? "if its commas are decimal marks, separate the columns with semicolons"
                : "give every column of numbers a heading";
            throw Error(wide.Line, $"the row has {wide.Cells.Count} cells and the header {width}; {remedy}");
        }

        return rows;
    }

    // A subheading, a signature, or a numbered row that was never filled in.
    private bool IsRemark(CsvRow row, int label)
    {
        if (row.Cells.Count(cell => cell != "") > 1)
            return false;
        var isWords = row[0] is [var first, ..] && char.IsLetter(first) && sheet.Number(row[0]) is null;
        return (label >= 0 && row[label] != "") || (isWords && !PlanCell.IsUnbounded(row[0]));
    }

    private void WarnOfConditionsInTitle(CsvRow header)
    {
        bool GivesCondition(CsvRow row) =>
            row.Cells.Where(cell => cell != "").ToList() is var cells
            && cells
                .Zip(cells.Skip(1))
                .Any(pair => IsAxis(pair.First) && sheet.Number(PlanCell.Split(pair.Second).Number) is not null);
        if (sheet.Rows.Where(row => row.Line < header.Line && GivesCondition(row)).ToList() is [_, ..] rows)
            options.Warn(
                $"gives conditions above its header, on {Lines(rows)}, which are not read; the study file sets them"
            );
    }

    // A spreadsheet saves a merged cell's value on its first row alone.
    private void WarnOfBlanks(PlanHeader header, List<CsvRow> rows)
    {
        foreach (
            var same in header.Used.Where(column => column.Axis is not null).GroupBy(column => column.Axis!.Quantity)
        )
        {
            if (rows.FindAll(row => same.All(column => PlanCell.IsBlank(row[column.Index]))) is [_, ..] blank)
                options.Warn($"has no \"{same.First().Text}\" on {Lines(blank)}, where the study file's value is used");
        }
    }

    private InputException Error(int line, string message) => new($"{sheet.Name}:{line}: {message}");
}
