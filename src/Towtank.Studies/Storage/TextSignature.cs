using System.Security.Cryptography;
using System.Text;

namespace Towtank.Studies.Storage;

/// <summary>
/// Ends a page or a figure with a comment that holds the SHA-256 of its name and its text. A file without a true one is
/// somebody else's, or has been edited or copied by the user, and so is never replaced or removed.
/// </summary>
internal static class TextSignature
{
    private static readonly int Length = Comment("", []).Length;

    public static byte[] Sign(string path, string text)
    {
        var content = Encoding.UTF8.GetBytes(text);
        return [.. content, .. Comment(path, content)];
    }

    public static bool IsTrue(string path, byte[] file) =>
        file.Length >= Length && file.AsSpan().EndsWith(Comment(path, file.AsSpan()[..^Length]));

    /// <summary>Whether the file was ever signed, even if it has been changed since.</summary>
    public static bool IsPresent(byte[] file) => file.AsSpan().IndexOf("<!-- towtank.sha256 "u8) >= 0;

    private static byte[] Comment(string path, ReadOnlySpan<byte> content)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(Path.GetFileName(path)));
        hash.AppendData(content);
        return Encoding.ASCII.GetBytes($"<!-- towtank.sha256 {Convert.ToHexStringLower(hash.GetHashAndReset())} -->\n");
    }
}
