using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Parquet;
using Parquet.Schema;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Storage;

/// <summary>
/// A table as the bytes of one Parquet file. The file carries its own SHA-256, taken with the checksum's digits set to
/// zero, because Parquet itself does not notice a flipped bit in a number.
/// </summary>
internal static class TableFile
{
    public const string ChecksumKey = "towtank.sha256";

    private const int RowsPerGroup = 5000;
    private const int ChecksumDigits = 64;

    // After the checksum, the footer has only the writer's name and a few bytes for each column.
    private const int TailBytes = 16 << 10;

    // Between a key and its value the footer has one byte of field header and one of length.
    private const int KeyToValue = 2;

    private static readonly byte[] ChecksumKeyBytes = Encoding.ASCII.GetBytes(ChecksumKey);
    private static readonly string BlankChecksum = new('0', ChecksumDigits);

    // A Parquet file starts and ends with these bytes.
    private static ReadOnlySpan<byte> Magic => "PAR1"u8;

    public static byte[] Encode(Table table, Provenance provenance)
    {
        using var stream = new MemoryStream();
        Encode(table, provenance, stream);
        return stream.ToArray();
    }

    /// <param name="stream">Is empty, and can be read and sought in.</param>
    public static void Encode(Table table, Provenance provenance, Stream stream)
    {
        WriteAsync(table, provenance, stream).GetAwaiter().GetResult();
        Seal(stream);
    }

    /// <summary>Whether the bytes are, or before some damage were, a file that <see cref="Encode"/> made.</summary>
    public static bool IsOursOrCutShort(byte[] bytes) =>
        !ChecksumIn(bytes).IsEmpty || (bytes.AsSpan().StartsWith(Magic) && !bytes.AsSpan().EndsWith(Magic));

    /// <summary>Whether the bytes are exactly as <see cref="Encode"/> made them.</summary>
    public static bool IsIntact(byte[] bytes)
    {
        var place = ChecksumIn(bytes);
        if (place.IsEmpty)
            return false;
        var stored = place.ToArray();
        place.Fill((byte)'0');
        var actual = Checksum(bytes);
        stored.CopyTo(place);
        return Ascii.Equals(stored, actual);
    }

    /// <summary>
    /// Reads an intact file. The table lists all its columns; its rows hold only those in <paramref name="only"/>, if
    /// given. The rows are decoded a group at a time, each time that they are enumerated.
    /// </summary>
    public static Table Decode(byte[] bytes, IReadOnlyList<Column>? only = null)
    {
        // The reader holds nothing but the bytes, so it need not be disposed of.
        var reader = ParquetReader.CreateAsync(new MemoryStream(bytes)).GetAwaiter().GetResult();
        StudyFolder.RefuseNewer(
            int.Parse(reader.CustomMetadata["towtank.format_version"], CultureInfo.InvariantCulture),
            "a result file"
        );
        var columns = TableLayout.ColumnsOf(reader.Schema.GetDataFields(), reader.CustomMetadata["towtank.units"]);
        var rows = Enumerable
            .Range(0, reader.RowGroupCount)
            .SelectMany(group => ReadGroup(reader, group, columns, only).GetAwaiter().GetResult());
        return new Table(reader.CustomMetadata["towtank.table"], columns, rows);
    }

    private static string Checksum(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    private static Span<byte> ChecksumIn(byte[] bytes)
    {
        var key = bytes.AsSpan().LastIndexOf(ChecksumKeyBytes);
        var start = key + ChecksumKeyBytes.Length + KeyToValue;
        return key < 0 || start + ChecksumDigits > bytes.Length ? [] : bytes.AsSpan(start, ChecksumDigits);
    }

    private static void Seal(Stream stream)
    {
        stream.Position = 0;
        var checksum = Convert.ToHexStringLower(SHA256.HashData(stream));
        var tail = new byte[Math.Min(stream.Length, TailBytes)];
        stream.Seek(-tail.Length, SeekOrigin.End);
        stream.ReadExactly(tail);
        Encoding.ASCII.GetBytes(checksum, ChecksumIn(tail));
        stream.Seek(-tail.Length, SeekOrigin.End);
        stream.Write(tail);
    }

    // The checksum goes last, so that no text of the user's can be taken for its key.
    private static Dictionary<string, string> Metadata(Table table, Provenance provenance)
    {
        var metadata = new Dictionary<string, string>
        {
            ["towtank.format_version"] = StudyFolder.FormatVersion.ToString(CultureInfo.InvariantCulture),
            ["towtank.table"] = table.Name,
            ["towtank.units"] = TableLayout.Of(table.Columns).Units,
            ["towtank.provenance"] = provenance.ToJson(),
        };
        metadata[ArrowSchema.Key] = ArrowSchema.Encode(table.Columns, metadata);
        metadata[ChecksumKey] = BlankChecksum;
        return metadata;
    }

    private static async Task WriteAsync(Table table, Provenance provenance, Stream stream)
    {
        var layout = TableLayout.Of(table.Columns);
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        await using (var writer = await ParquetWriter.CreateAsync(layout.Schema, stream, options).ConfigureAwait(false))
        {
            writer.CustomMetadata = Metadata(table, provenance);
            foreach (var rows in table.Rows.Chunk(RowsPerGroup))
            {
                using var group = writer.CreateRowGroup();
                foreach (var (column, field) in table.Columns.Zip(layout.Fields))
                    await WriteColumn(group, field, column, rows).ConfigureAwait(false);
            }
        }
    }

    private static Task WriteColumn(ParquetRowGroupWriter group, DataField field, Column column, Row[] rows) =>
        column.Type switch
        {
            ColumnType.Number => group.WriteAsync<double>(field, Array.ConvertAll(rows, row => row.Number(column))),
            ColumnType.Integer => group.WriteAsync<long>(field, Array.ConvertAll(rows, row => row.Integer(column))),
            ColumnType.Flag => group.WriteAsync<bool>(field, Array.ConvertAll(rows, row => row.Flag(column))),
            _ => group.WriteAsync(field, Array.ConvertAll(rows, row => row.Text(column))),
        };

    private static async Task<Row[]> ReadGroup(
        ParquetReader reader,
        int index,
        Column[] columns,
        IReadOnlyList<Column>? only
    )
    {
        using var group = reader.OpenRowGroupReader(index);
        var rows = Enumerable.Range(0, (int)group.RowCount).Select(_ => new Row()).ToArray();
        foreach (var (column, field) in columns.Zip(reader.Schema.GetDataFields()))
        {
            if (only is null || only.Any(wanted => wanted.Name == column.Name))
                await ReadColumn(group, field, column, rows).ConfigureAwait(false);
        }

        return rows;
    }

    private static Task ReadColumn(ParquetRowGroupReader group, DataField field, Column column, Row[] rows) =>
        column.Type switch
        {
            ColumnType.Number => Fill<double?>(
                rows,
                cells => group.ReadAsync<double>(field, cells),
                (row, cell) => row.Set(column, cell)
            ),
            ColumnType.Integer => Fill<long?>(
                rows,
                cells => group.ReadAsync<long>(field, cells),
                (row, cell) => row.SetInteger(column, cell)
            ),
            ColumnType.Flag => Fill<bool?>(
                rows,
                cells => group.ReadAsync<bool>(field, cells),
                (row, cell) => row.Set(column, cell)
            ),
            _ => Fill<string?>(rows, cells => group.ReadAsync(field, cells), (row, cell) => row.Set(column, cell)),
        };

    private static async Task Fill<T>(Row[] rows, Func<Memory<T>, ValueTask> read, Action<Row, T> set)
    {
        var cells = new T[rows.Length];
        await read(cells).ConfigureAwait(false);
        for (var i = 0; i < rows.Length; i++)
            set(rows[i], cells[i]);
    }
}
