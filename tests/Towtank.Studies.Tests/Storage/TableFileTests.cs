using CsCheck;
using DuckDB.NET.Data;
using Towtank.Studies.Storage;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Tests.Storage;

public sealed class TableFileTests
{
    private static readonly Column Depth = new("depth_m", ColumnType.Number, "m", "");
    private static readonly Column Count = new("count", ColumnType.Integer, "", "");
    private static readonly Column Label = new("label", ColumnType.Text, "", "");
    private static readonly Column Flag = new("flag", ColumnType.Flag, "", "");
    private static readonly Column[] Columns = [Depth, Count, Label, Flag];

    // The name is the one text that could be taken for the checksum's key.
    private static readonly Provenance Provenance = new(
        TableFile.ChecksumKey,
        "steady",
        "0.1.0",
        "",
        DateTimeOffset.UnixEpoch
    );

    [Fact]
    public void Any_table_reads_back_as_it_was_written()
    {
        var text = Gen.Int[0, 4].Select(i => new[] { null, "", "ok", "Ø 水\n\"", TableFile.ChecksumKey }[i]);
        Gen.Select(Gen.Double.Special.Nullable(), Gen.Long.Nullable(), text, Gen.Bool.Nullable(), MakeRow)
            .List[0, 40]
            .Sample(
                rows =>
                {
                    var bytes = TableFile.Encode(new Table("t", Columns, rows), Provenance);
                    Assert.True(TableFile.IsIntact(bytes));
                    var table = TableFile.Decode(bytes);
                    Assert.Equal(Columns, table.Columns);
                    Assert.Equal(rows.Select(Cells), table.Rows.Select(Cells));
                },
                seed: "0N0XIzNsQ0O2",
                iter: 50,
                threads: 1
            );
    }

    [Fact]
    public void A_flipped_bit_or_a_cut_anywhere_is_noticed()
    {
        var bytes = TableFile.Encode(new Table("t", Columns, [MakeRow(1.5, 2, "a", true)]), Provenance);
        for (var i = 0; i < bytes.Length; i++)
        {
            byte[] flipped = [.. bytes];
            flipped[i] ^= (byte)(1 << (i % 8));
            Assert.False(TableFile.IsIntact(flipped));
            Assert.False(TableFile.IsIntact(bytes[..i]));
        }
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    [InlineData(100, 3)]
    public void DuckDB_reads_the_values_the_nulls_and_the_metadata(int full, int empty)
    {
        var file = Path.GetTempFileName();
        Row[] rows =
        [
            .. Enumerable.Repeat(MakeRow(double.PositiveInfinity, 7, "Ø", true), full),
            .. Enumerable.Repeat(MakeRow(double.NaN, null, null, null), empty),
        ];
        var table = new Table(
            "t",
            [.. Columns, .. Enumerable.Range(0, 20).Select(i => Count with { Name = $"spare_{i}" })],
            rows
        );
        File.WriteAllBytes(file, TableFile.Encode(table, Provenance));
        using var duck = new DuckDBConnection("DataSource=:memory:");
        duck.Open();
        object Ask(string sql)
        {
            using var command = duck.CreateCommand();
            command.CommandText = sql;
            return command.ExecuteScalar();
        }

        Assert.Equal(
            (long)full,
            Ask(
                $"SELECT count(*) FROM read_parquet('{file}') WHERE isinf(depth_m) AND count = 7 AND label = "
                    + $"'Ø' AND flag"
            )
        );
        Assert.Equal((long)empty, Ask($"SELECT count(*) FROM read_parquet('{file}') WHERE COLUMNS(*) IS NULL"));
        object Metadata(string key) =>
            Ask($"SELECT decode(value) FROM parquet_kv_metadata('{file}') WHERE key = 'towtank.{key}'");
        Assert.Equal("1", Metadata("format_version"));
        Assert.Equal("""{"depth_m":"m"}""", Metadata("units"));
        Assert.Contains("\"towtank\":\"0.1.0\"", (string)Metadata("provenance"));
        File.Delete(file);
    }

    private static Row MakeRow(double? depth, long? count, string? label, bool? flag) =>
        new Row().Set(Depth, depth).SetInteger(Count, count).Set(Label, label).Set(Flag, flag);

    private static object Cells(Row row) => (row.Number(Depth), row.Integer(Count), row.Text(Label), row.Flag(Flag));
}
