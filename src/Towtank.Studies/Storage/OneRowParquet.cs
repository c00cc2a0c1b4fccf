using System.Text;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Storage;

/// <summary>
/// Writes a Parquet file of one row. Parquet.Net sets up buffers and statistics for each column, which for the file
/// that every point writes costs more than a thin-ship solve. The numbers of the fields are those of parquet.thrift.
/// </summary>
internal sealed class OneRowParquet
{
    // Types of Thrift's compact protocol.
    private const int Int32 = 5,
        Int64 = 6,
        Binary = 8,
        List = 9,
        Struct = 12;

    // Values of Parquet's enumerations.
    private const int DataPage = 0,
        Plain = 0,
        RunLength = 3,
        Optional = 1,
        Utf8 = 0,
        Uncompressed = 0;

    private readonly List<byte> bytes = new(4096);
    private int lastField;

    public static byte[] Write(IReadOnlyList<Column> columns, Row row, IReadOnlyDictionary<string, string> metadata)
    {
        var file = new OneRowParquet();
        file.bytes.AddRange("PAR1"u8);
        var chunks = columns.Select(column => file.Chunk(column, Value(column, row))).ToList();
        var footer = file.bytes.Count;
        file.Within(() => file.Footer(chunks, metadata));
        file.bytes.AddRange(BitConverter.GetBytes(file.bytes.Count - footer));
        file.bytes.AddRange("PAR1"u8);
        return [.. file.bytes];
    }

    private static byte[]? Value(Column column, Row row) =>
        column.Type switch
        {
            ColumnType.Number => row.Number(column) is { } number ? BitConverter.GetBytes(number) : null,
            ColumnType.Integer => row.Integer(column) is { } integer ? BitConverter.GetBytes(integer) : null,
            ColumnType.Flag => row.Flag(column) is { } flag ? BitConverter.GetBytes(flag) : null,
            _ => row.Text(column) is { } text
                ? [.. BitConverter.GetBytes(Encoding.UTF8.GetByteCount(text)), .. Encoding.UTF8.GetBytes(text)]
                : null,
        };

    private static int PhysicalType(Column column) =>
        column.Type switch
        {
            ColumnType.Flag => 0,
            ColumnType.Integer => 2,
            ColumnType.Number => 5,
            _ => 6,
        };

    private ColumnChunk Chunk(Column column, byte[]? value)
    {
        // Two bytes of definition levels: a run of one, whose level says whether there is a value.
        byte[] page = [2, 0, 0, 0, 1 << 1, (byte)(value is null ? 0 : 1), .. value ?? []];
        var start = bytes.Count;
        Within(() =>
            Number(1, DataPage)
                .Number(2, page.Length)
                .Number(3, page.Length)
                .Field(5, Struct)
                .Within(() => Number(1, 1).Number(2, Plain).Number(3, RunLength).Number(4, RunLength))
        );
        bytes.AddRange(page);
        return new ColumnChunk(column, start, bytes.Count - start);
    }

    private void Footer(List<ColumnChunk> chunks, IReadOnlyDictionary<string, string> metadata)
    {
        Number(1, 1)
            .Items(2, Struct, chunks.Count + 1)
            .Within(() => Field(4, Binary).Text("root").Number(5, chunks.Count));
        chunks.ForEach(chunk => Within(() => SchemaElement(chunk.Column)));
        Number(3, 1, Int64)
            .Items(4, Struct, 1)
            .Within(() =>
            {
                Items(1, Struct, chunks.Count);
                chunks.ForEach(chunk =>
                    Within(() => Number(2, chunk.Start, Int64).Field(3, Struct).Within(() => ColumnMetadata(chunk)))
                );
                Number(2, chunks.Sum(chunk => chunk.Length), Int64).Number(3, 1, Int64);
            });
        Items(5, Struct, metadata.Count);
        foreach (var (key, value) in metadata)
            Within(() => Field(1, Binary).Text(key).Field(2, Binary).Text(value));
    }

    private void SchemaElement(Column column)
    {
        Number(1, PhysicalType(column)).Number(3, Optional).Field(4, Binary).Text(column.Name);
        if (column.Type == ColumnType.Text)
            Number(6, Utf8);
    }

    private void ColumnMetadata(ColumnChunk chunk) =>
        Number(1, PhysicalType(chunk.Column))
            .Items(2, Int32, 2)
            .Varint(2 * Plain)
            .Varint(2 * RunLength)
            .Items(3, Binary, 1)
            .Text(chunk.Column.Name)
            .Number(4, Uncompressed)
            .Number(5, 1, Int64)
            .Number(6, chunk.Length, Int64)
            .Number(7, chunk.Length, Int64)
            .Number(9, chunk.Start, Int64);

    /// <summary>A struct: its fields, each numbered from the one before, and a stop byte.</summary>
    private void Within(Action fields)
    {
        var outer = lastField;
        lastField = 0;
        fields();
        bytes.Add(0);
        lastField = outer;
    }

    private OneRowParquet Field(int field, int type)
    {
        bytes.Add((byte)((field - lastField) << 4 | type));
        lastField = field;
        return this;
    }

    // Zigzag coding doubles a number that is not negative.
    private OneRowParquet Number(int field, int value, int type = Int32) => Field(field, type).Varint(2 * value);

    private OneRowParquet Items(int field, int type, int count)
    {
        Field(field, List).bytes.Add((byte)(Math.Min(count, 15) << 4 | type));
        return count < 15 ? this : Varint(count);
    }

    private OneRowParquet Text(string text)
    {
        var encoded = Encoding.UTF8.GetBytes(text);
        Varint(encoded.Length).bytes.AddRange(encoded);
        return this;
    }

    private OneRowParquet Varint(int value)
    {
        for (; value >= 0x80; value >>= 7)
            bytes.Add((byte)(value | 0x80));
        bytes.Add((byte)value);
        return this;
    }

    private sealed record ColumnChunk(Column Column, int Start, int Length);
}
