using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using Towtank.Studies.Tables;
using Column = Towtank.Studies.Tables.Column;

namespace Towtank.Studies.Storage;

/// <summary>
/// Parquet has no metadata for a column. Arrow's readers take it from a schema that is stored under <see cref="Key"/>.
/// </summary>
internal static class ArrowSchema
{
    public const string Key = "ARROW:schema";

    /// <summary>The columns with each one's <c>unit</c> and <c>description</c>: an IPC message, in Base64.</summary>
    /// <param name="metadata">
    /// The file's own. Where there is a schema, Arrow shows its metadata in place of those.
    /// </param>
    public static string Encode(IReadOnlyList<Column> columns, IReadOnlyDictionary<string, string> metadata)
    {
        using var stream = new MemoryStream();
        using var writer = new ArrowStreamWriter(
            stream,
            new Schema(columns.Select(FieldOf), metadata),
            leaveOpen: true
        );
        writer.WriteStart();
        return Convert.ToBase64String(stream.ToArray());
    }

    private static Field FieldOf(Column column)
    {
        IArrowType type = column.Type switch
        {
            ColumnType.Number => DoubleType.Default,
            ColumnType.Integer => Int64Type.Default,
            ColumnType.Flag => BooleanType.Default,
            _ => StringType.Default,
        };
        var metadata = new Dictionary<string, string> { ["unit"] = column.Unit, ["description"] = column.Meaning };
        return new Field(column.Name, type, nullable: true, metadata.Where(entry => entry.Value != ""));
    }
}
