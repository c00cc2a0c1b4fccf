using System.IO.Compression;
using System.Text.Json;

namespace Towtank.Reports.Explorer;

/// <summary>Packs the page's data as gzip in base 64, which <c>data.js</c> unpacks.</summary>
internal static class Packing
{
    private const int BytesInFloat = 4;

    /// <summary>Leaves 15 bits of a number's fraction, which is four to five digits.</summary>
    private const int DroppedBits = 0xFF;

    /// <summary>
    /// Single-precision numbers, with all their lowest bytes first and all their highest last, since like bytes
    /// compress better together.
    /// </summary>
    public static string Numbers(IReadOnlyList<float> values)
    {
        var planes = new byte[BytesInFloat * values.Count];
        for (var i = 0; i < values.Count; i++)
        {
            var bits = BitConverter.SingleToInt32Bits(values[i]);
            for (var plane = 0; plane < BytesInFloat; plane++)
                planes[plane * values.Count + i] = (byte)(bits >> (8 * plane));
        }

        return Bytes(planes);
    }

    /// <summary>Rounds away from zero, so that an error past its limit stays past it.</summary>
    public static float Shortened(float value) =>
        float.IsFinite(value)
            ? BitConverter.Int32BitsToSingle((BitConverter.SingleToInt32Bits(value) + DroppedBits) & ~DroppedBits)
            : value;

    public static string Texts(IEnumerable<string> texts) => Bytes(JsonSerializer.SerializeToUtf8Bytes(texts));

    private static string Bytes(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
            gzip.Write(bytes);
        return Convert.ToBase64String(packed.GetBuffer(), 0, (int)packed.Length);
    }
}
