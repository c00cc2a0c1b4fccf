using System.Text;

namespace Towtank.Geometry.Text;

/// <summary>The one place where a user's bytes become text.</summary>
internal static class TextDecoder
{
    private const int WindowsWestern = 1252;
    private const char ByteOrderMark = '\uFEFF';

    /// <summary>Old DOS programs end a text file with this.</summary>
    private const char EndOfFile = '\u001A';

    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    private static ReadOnlySpan<byte> OldOfficeSignature => [0xD0, 0xCF, 0x11, 0xE0];

    /// <summary>
    /// Reads UTF-8, UTF-16 and UTF-32 by their byte-order marks, UTF-16 without one, and otherwise UTF-8 or, failing
    /// that, Windows-1252. Every line of the result ends in a line feed alone.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string name)
    {
        if (bytes.StartsWith(ZipSignature) || bytes.StartsWith(OldOfficeSignature))
            throw new InputException(
                $"{name}: this is a workbook or an archive, not text; save it as CSV or plain text"
            );
        var text = EncodingOf(bytes).GetString(bytes).TrimStart(ByteOrderMark).TrimEnd(EndOfFile, '\0');
        if (text.Contains('\0', StringComparison.Ordinal))
            throw new InputException($"{name}: this is a binary file, not text; save it as plain text in UTF-8");
        return text.Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');
    }

    /// <summary>
    /// What to tell the user where the encoding had to be guessed, which can garble names but never numbers; otherwise
    /// null.
    /// </summary>
    public static string? Doubt(ReadOnlySpan<byte> bytes) =>
        EncodingOf(bytes).IsSingleByte
            ? "is not in UTF-8 and was read as Windows-1252; if its names look wrong, save it as UTF-8"
            : null;

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(WindowsWestern) ?? Encoding.Latin1,
        };
}
