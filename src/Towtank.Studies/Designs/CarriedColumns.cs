using Towtank.Studies.Tables;

namespace Towtank.Studies.Designs;

/// <summary>The columns that a list of runs hands on, under names that a table does not have already.</summary>
internal sealed class CarriedColumns
{
    private const string Prefix = "plan_";

    private readonly Design design;
    private readonly List<Column> renamed = [];

    public CarriedColumns(Design design, IEnumerable<Column> taken)
    {
        this.design = design;
        var names = taken.Select(column => column.Name).ToHashSet();
        foreach (var column in design.CarriedColumns)
        {
            var name = column.Name;
            while (!names.Add(name))
                name = Prefix + name;
            renamed.Add(column with { Name = name });
        }
    }

    public IReadOnlyList<Column> Columns => renamed;

    /// <param name="index">Of the point in the design. One beyond its end has nothing to hand on.</param>
    public Row Write(Row row, int index)
    {
        if (index >= design.Count || design.CarriedOf(index) is not { } cells)
            return row;
        foreach (var (given, column) in design.CarriedColumns.Zip(renamed))
        {
            if (column.Type == ColumnType.Number)
                row.Set(column, cells.Number(given));
            else
                row.Set(column, cells.Text(given));
        }

        return row;
    }
}
