using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Parquet.Schema;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Storage;

/// <summary>
/// Columns in Parquet's terms: one nullable field each, and their units as a JSON object.
/// </summary>
internal sealed record TableLayout(ParquetSchema Schema, IReadOnlyList<DataField> Fields, string Units)
{
    // A study writes many small files, all with the same columns.
    private static readonly ConditionalWeakTable<IReadOnlyList<Column>, TableLayout> Known = [];

    public static TableLayout Of(IReadOnlyList<Column> columns) => Known.GetValue(columns, Build);

    /// <summary>
    /// Whether two lists of columns give the same Parquet schema, which files under one glob must have.
    /// </summary>
    public static bool Same(IReadOnlyList<Column> first, IReadOnlyList<Column> second) =>
        first
            .Select(column => (column.Name, column.Type))
            .SequenceEqual(second.Select(column => (column.Name, column.Type)));

    public static Column[] ColumnsOf(DataField[] fields, string units)
    {
        var unitOf = JsonNode.Parse(units)!;
        return Array.ConvertAll(fields, field => new Column(
            field.Name,
            TypeOf(field),
            (string?)unitOf[field.Name] ?? "",
            ""
        ));
    }

    private static TableLayout Build(IReadOnlyList<Column> columns)
    {
        var fields = columns.Select(FieldOf).ToArray();
        var units = new JsonObject();
        foreach (var column in columns.Where(column => column.Unit != ""))
            units[column.Name] = column.Unit;
        return new TableLayout(new ParquetSchema(fields), fields, units.ToJsonString());
    }

    private static DataField FieldOf(Column column) =>
        column.Type switch
        {
            ColumnType.Number => new DataField<double?>(column.Name),
            ColumnType.Integer => new DataField<long?>(column.Name),
            ColumnType.Flag => new DataField<bool?>(column.Name),
            _ => new DataField<string>(column.Name, nullable: true),
        };

    private static ColumnType TypeOf(DataField field) =>
        Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.Double => ColumnType.Number,
            TypeCode.Int64 => ColumnType.Integer,
            TypeCode.Boolean => ColumnType.Flag,
            _ => ColumnType.Text,
        };
}
