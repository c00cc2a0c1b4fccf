using System.Text.RegularExpressions;
using Towtank.Geometry.Text;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Plans;

/// <summary>
/// Reads the columns that a list of runs hands on to the output: as numbers if all are, else as text.
/// </summary>
internal sealed partial class CarriedReader
{
    private readonly PlanSheet sheet;
    private readonly IReadOnlyList<int> indices;
    private readonly List<Column> columns = [];

    public CarriedReader(PlanSheet sheet, CsvRow header, IReadOnlyList<int> indices, IReadOnlyList<CsvRow> rows)
    {
        this.sheet = sheet;
        this.indices = indices;
        foreach (var index in indices)
        {
            var stem = Heading.NameOf(header[index]) is { Length: > 0 } spelt ? spelt : "column";
            var name = stem;
            for (var count = 2; columns.Exists(column => column.Name == name); count++)
                name = $"{stem}_{count}";
            var cells = rows.Select(row => row[index]).Where(cell => cell != "");
            var type = cells.Any() && cells.All(IsNumber) ? ColumnType.Number : ColumnType.Text;
            columns.Add(new Column(name, type, "", header[index].ReplaceLineEndings(" ")));
        }
    }

    /// <summary>Each has its heading for a meaning.</summary>
    public IReadOnlyList<Column> Columns => columns;

    public Row? Read(CsvRow row)
    {
        if (columns.Count == 0)
            return null;
        var carried = new Row();
        foreach (var (column, index) in columns.Zip(indices).Where(pair => row[pair.Second] != ""))
        {
            if (column.Type == ColumnType.Number)
                carried.Set(column, sheet.Number(row[index]));
            else
                carried.Set(column, row[index]);
        }

        return carried;
    }

    private bool IsNumber(string cell) => sheet.Number(cell) is not null && !Code().IsMatch(cell);

    /// <summary>Digits that a number would not keep: those with a leading zero, or too many for a double.</summary>
    [GeneratedRegex(@"^(0\d+|\d{16,})$")]
    private static partial Regex Code();
}
