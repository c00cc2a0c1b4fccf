using Towtank.Studies.Tables;

namespace Towtank.Grains;

/// <summary>
/// A row as bytes for a message, so that the coordinator need not read each point's file. Both ends know the columns.
/// </summary>
internal static class RowPacking
{
    public static byte[] Pack(Row row, IReadOnlyList<Column> columns)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        bool Announce(bool isThere)
        {
            writer.Write(isThere);
            return isThere;
        }

        foreach (var column in columns)
        {
            switch (column.Type)
            {
                case ColumnType.Number when row.Number(column) is var number && Announce(number.HasValue):
                    writer.Write(number!.Value);
                    break;
                case ColumnType.Integer when row.Integer(column) is var integer && Announce(integer.HasValue):
                    writer.Write(integer!.Value);
                    break;
                case ColumnType.Flag when row.Flag(column) is var flag && Announce(flag.HasValue):
                    writer.Write(flag!.Value);
                    break;
                case ColumnType.Text when row.Text(column) is var text && Announce(text is not null):
                    writer.Write(text!);
                    break;
            }
        }

        return stream.ToArray();
    }

    public static Row Unpack(byte[] packed, IReadOnlyList<Column> columns)
    {
        using var reader = new BinaryReader(new MemoryStream(packed));
        return columns
            .Where(_ => reader.ReadBoolean())
            .Aggregate(new Row(), (row, column) => column.Type switch
                {
                    ColumnType.Number => row.Set(column, reader.ReadDouble()),
                    ColumnType.Integer => row.SetInteger(column, reader.ReadInt64()),
                    ColumnType.Flag => row.Set(column, reader.ReadBoolean()),
                    _ => row.Set(column, reader.ReadString()),
                });
    }
}
