using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Towtank.Studies.Points;

/// <summary>
/// A hash of all that decides a point's result, and of nothing else. As text it is 32 hexadecimal digits.
/// </summary>
/// <remarks>Packed, since a 128-bit number's own alignment would pad everything that holds an id.</remarks>
[StructLayout(LayoutKind.Sequential, Pack = sizeof(long))]
internal readonly record struct PointId(UInt128 Value)
{
    // Setting up a hash costs more than using it.
    [ThreadStatic]
    private static IncrementalHash? hasher;

    /// <param name="kind">The problem, the solver and its revision, the hull's identity and the options.</param>
    /// <param name="inputs">The resolved physical inputs, in a fixed order.</param>
    public static PointId Of(string kind, params ReadOnlySpan<double> inputs)
    {
        var size = sizeof(double) * inputs.Length + Encoding.UTF8.GetByteCount(kind);
        var bytes = size <= 1024 ? stackalloc byte[size] : new byte[size];
        for (var i = 0; i < inputs.Length; i++)
            BinaryPrimitives.WriteDoubleLittleEndian(bytes[(sizeof(double) * i)..], Rounding.Input(inputs[i]));
        Encoding.UTF8.GetBytes(kind, bytes[(sizeof(double) * inputs.Length)..]);
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        hasher ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hasher.AppendData(bytes);
        hasher.GetHashAndReset(hash);
        return new PointId(BinaryPrimitives.ReadUInt128BigEndian(hash));
    }

    public static PointId Parse(string text) =>
        TryParse(text, out var id) ? id : throw new FormatException($"'{text}' is not a point id.");

    public static bool TryParse(string? text, out PointId id)
    {
        var valid = UInt128.TryParse(text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var value);
        id = new PointId(value);
        return valid && text!.Length == 32;
    }

    public override string ToString() => Value.ToString("x32", CultureInfo.InvariantCulture);
}
