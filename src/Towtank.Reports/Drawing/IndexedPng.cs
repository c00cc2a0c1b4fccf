using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using Towtank.Reports.Figures;

namespace Towtank.Reports.Drawing;

/// <summary>Writes a PNG of up to 256 colours.</summary>
internal static class IndexedPng
{
    /// <param name="picture">Indices into <paramref name="colours"/>, by [row, column] from the top left.</param>
    public static byte[] Encode(byte[,] picture, IReadOnlyList<string> colours)
    {
        var height = picture.GetLength(0);
        var width = picture.GetLength(1);
        using var rows = new MemoryStream();
        using (var deflate = new ZLibStream(rows, CompressionLevel.Optimal, leaveOpen: true))
        {
            for (var row = 0; row < height; row++)
            {
                deflate.WriteByte(0);
                deflate.Write(MemoryMarshal.CreateReadOnlySpan(ref picture[row, 0], width));
            }
        }

        return
        [
            0x89,
            .. "PNG\r\n\u001a\n"u8,
            .. Chunk("IHDR"u8, [.. BigEndian((uint)width), .. BigEndian((uint)height), 8, 3, 0, 0, 0]),
            .. Chunk("PLTE"u8, [.. colours.SelectMany(Palette.Channels)]),
            .. Chunk("IDAT"u8, rows.ToArray()),
            .. Chunk("IEND"u8, []),
        ];
    }

    private static byte[] Chunk(ReadOnlySpan<byte> type, byte[] data)
    {
        byte[] body = [.. type, .. data];
        return [.. BigEndian((uint)data.Length), .. body, .. BigEndian(Crc32.HashToUInt32(body))];
    }

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
