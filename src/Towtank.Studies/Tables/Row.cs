namespace Towtank.Studies.Tables;

/// <summary>One row of a table. A column that was never set is null, and so is one set to NaN.</summary>
internal sealed class Row
{
    private readonly Dictionary<string, object> cells;

    public Row()
        : this([]) { }

    private Row(Dictionary<string, object> cells) => this.cells = cells;

    public double? Number(Column column) => (double?)cells.GetValueOrDefault(column.Name);

    public long? Integer(Column column) => (long?)cells.GetValueOrDefault(column.Name);

    public string? Text(Column column) => (string?)cells.GetValueOrDefault(column.Name);

    public bool? Flag(Column column) => (bool?)cells.GetValueOrDefault(column.Name);

    public Row Set(Column column, double? value) => Put(column, ColumnType.Number, value is double.NaN ? null : value);

    public Row SetInteger(Column column, long? value) => Put(column, ColumnType.Integer, value);

    public Row Set(Column column, string? value) => Put(column, ColumnType.Text, value);

    public Row Set(Column column, bool? value) => Put(column, ColumnType.Flag, value);

    /// <summary>A new row with this one's cells, overlaid with those of <paramref name="other"/>.</summary>
    public Row With(Row other) => Copy().Take(other);

    /// <summary>Sets the cells that <paramref name="other"/> has.</summary>
    public Row Take(Row other)
    {
        foreach (var (name, value) in other.cells)
            cells[name] = value;
        return this;
    }

    /// <summary>A new row with this one's cells, but for those of some columns.</summary>
    public Row Without(IEnumerable<Column> columns)
    {
        var rest = Copy();
        foreach (var column in columns)
            rest.cells.Remove(column.Name);
        return rest;
    }

    private Row Copy() => new(new Dictionary<string, object>(cells));

    private Row Put(Column column, ColumnType type, object? value)
    {
        if (column.Type != type)
            throw new ArgumentException($"Column {column.Name} holds {column.Type}, not {type}.", nameof(column));
        if (value is null)
            cells.Remove(column.Name);
        else
            cells[column.Name] = value;
        return this;
    }
}
