using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank;

/// <summary>One point's results, under the column names of the Parquet files.</summary>
public sealed class ResultRow
{
    private readonly Row row;
    private readonly IReadOnlyList<Column> columns;

    internal ResultRow(Row row, IReadOnlyList<Column> columns)
    {
        this.row = row;
        this.columns = columns;
    }

    /// <summary>
    /// Whether the values can be trusted. If not, the columns <c>status</c> and <c>message</c> say why, or in advice
    /// and corrections <c>caveats</c>.
    /// </summary>
    public bool IsOk => row.Text(PointColumns.Status) is PointColumns.Ok or null;

    /// <summary>The names of the row's columns.</summary>
    public IEnumerable<string> Columns => columns.Select(column => column.Name);

    /// <summary>A number such as <c>cw</c>, in SI units, or null where it does not apply. A flag is 0 or 1.</summary>
    /// <exception cref="KeyNotFoundException">There is no such column of numbers.</exception>
    public double? Number(string column) =>
        Find(column, "numbers", type => type != ColumnType.Text) switch
        {
            { Type: ColumnType.Integer } integer => row.Integer(integer),
            { Type: ColumnType.Flag } flag => row.Flag(flag) switch
            {
                true => 1,
                false => 0,
                null => null,
            },
            var number => row.Number(number),
        };

    /// <summary>A text such as <c>point_id</c> or <c>message</c>, or null.</summary>
    /// <exception cref="KeyNotFoundException">There is no such column of text.</exception>
    public string? Text(string column) => row.Text(Find(column, "text", type => type == ColumnType.Text));

    private Column Find(string name, string kind, Func<ColumnType, bool> fits)
    {
        var fitting = columns.Where(column => fits(column.Type));
        return fitting.FirstOrDefault(column => column.Name == name)
            ?? throw new KeyNotFoundException(
                $"{name} is not a column of {kind}; "
                    + $"choose from {string.Join(", ", fitting.Select(column => column.Name))}"
            );
    }
}
