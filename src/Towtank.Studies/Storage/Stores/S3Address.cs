using System.Text;
using System.Text.RegularExpressions;
using Towtank.Geometry;

namespace Towtank.Studies.Storage;

/// <summary>A place in a bucket. The prefix has no slash at either end, and is empty for the whole bucket.</summary>
internal sealed partial record S3Address(string Bucket, string Prefix)
{
    // S3 allows a key 1,024 bytes, and a study's own names take up to about 100.
    private const int MaxPrefixBytes = 900;

    public static S3Address Parse(string text)
    {
        var parts = text[StorePath.S3Scheme.Length..].TrimEnd('/').Split('/');
        // The text is not echoed, because what is wrong with it may be that it holds a key.
        if (parts[0].Contains('@') || parts[0].Contains(':'))
        {
            throw new InputException(
                "an s3:// address takes only a bucket and a prefix; give the server in AWS_ENDPOINT_URL, and the keys "
                    + "in AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY"
            );
        }

        if (!BucketName().IsMatch(parts[0]))
        {
            throw new InputException(
                $"{text} does not start with a bucket's name, which has 3 to 63 small letters, digits, dots and "
                    + "dashes; write it as s3://BUCKET/PREFIX"
            );
        }

        if (parts.Any(part => part is "" or "." or ".." || part.Contains('\\') || part.Any(char.IsControl)))
            throw new InputException($"{text} has an empty name, a dot or a backslash in its prefix; spell it out");
        var prefix = string.Join('/', parts[1..]);
        return Encoding.UTF8.GetByteCount(prefix) <= MaxPrefixBytes
            ? new S3Address(parts[0], prefix)
            : throw new InputException($"the prefix of {text} is past the limit of {MaxPrefixBytes} bytes; shorten it");
    }

    /// <summary>Whether a path lies beneath this address.</summary>
    public bool Contains(string path) =>
        path.StartsWith($"{this}/", StringComparison.Ordinal) && !path.Split('/').Any(part => part is "." or "..");

    public override string ToString() => $"{StorePath.S3Scheme}{Bucket}/{Prefix}".TrimEnd('/');

    [GeneratedRegex(@"^[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]\z")]
    private static partial Regex BucketName();
}
