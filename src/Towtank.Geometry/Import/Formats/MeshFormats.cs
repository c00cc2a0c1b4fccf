using System.IO.Compression;
using System.Text.RegularExpressions;
using Towtank.Geometry.Import.Formats.Iges;
using Towtank.Geometry.Import.Formats.Offsets;
using Towtank.Geometry.Text;

namespace Towtank.Geometry.Import.Formats;

/// <summary>
/// Reads a hull file of any format. The format is told by the content where that is plain, or else by the extension.
/// </summary>
internal static partial class MeshFormats
{
    /// <summary>The greatest size of a hull file, after unpacking.</summary>
    public const int MaxBytes = 256 << 20;

    /// <summary>A binary STL has a zero byte by the end of its first facets.</summary>
    private const int BytesTestedForBinary = 200;

    /// <summary>How many characters at the start of a file are searched for a sign of its format.</summary>
    private const int SignatureLength = 4000;

    /// <summary>Deflate cannot pack by more than about 1,030 to 1.</summary>
    private const long MaxPackingRatio = 1100;

    private const string Known =
        "IGES, STL, OBJ, WAMIT GDF, Nemoh, HAMS, HydroStar, Gmsh, PDStrip sections and offsets as CSV";

    public static MeshFile Read(byte[] content, string fileName)
    {
        CheckSize(content.Length, fileName);
        var name = fileName.ToLowerInvariant();
        var extension = Path.GetExtension(name.EndsWith(".gz", StringComparison.Ordinal) ? name[..^3] : name);
        var unpacked = content is [0x1f, 0x8b, ..] ? Unpack(content, fileName) : content;
        CadFormats.Refuse(unpacked, extension, fileName);
        var file = Parse(unpacked, extension, fileName);
        return file.Facets.Triangles.Exists(facet => facet.VectorArea.Length > 0)
            ? file
            : throw new InputException($"{fileName}: it was read as {file.Format}, but holds no panels");
    }

    private static void CheckSize(long bytes, string fileName)
    {
        if (bytes > MaxBytes)
        {
            throw new InputException(
                $"{fileName}: it holds over {MaxBytes >> 20} MB, which is the limit for a hull file; "
                    + "export it more coarsely, or as binary STL"
            );
        }
    }

    private static MeshFile Parse(byte[] content, string extension, string fileName)
    {
        if (content.Length == 0)
            throw new InputException($"{fileName}: the file is empty");

        // Text has no zero bytes, unless it is UTF-16 and begins as such.
        var isWide = content is [0xff, 0xfe, ..] or [0xfe, 0xff, ..] or [> 0, 0, > 0, 0, ..] or [0, > 0, 0, > 0, ..];
        var isBinary = !isWide && content.AsSpan(0, Math.Min(content.Length, BytesTestedForBinary)).Contains((byte)0);
        if (StlFormat.HasBinaryLength(content) || (extension == ".stl" && isBinary))
            return StlFormat.ReadBinary(content, fileName);

        var text = TextDecoder.Decode(content, fileName);
        var reader = new WordReader(text, fileName);
        return (Signature(text[..Math.Min(text.Length, SignatureLength)], extension) ?? extension) switch
        {
            ".igs" or ".iges" => IgesFormat.Read(text, fileName),
            ".stl" => StlFormat.ReadText(reader),
            ".obj" => ObjFormat.Read(text, fileName),
            ".gdf" => PanelCodeFormats.ReadGdf(reader),
            ".mar" => PanelCodeFormats.ReadNemoh(reader),
            ".pnl" => PanelCodeFormats.ReadHams(reader),
            ".hst" => new HydroStarFormat(reader).Read(),
            ".msh" => new GmshFormat(reader).Read(),
            ".out" => PdStripFormat.Read(reader),
            ".csv" or ".tsv" or ".txt" or ".xyz" => OffsetsFormat.Read(text, fileName),
            _ => throw new InputException(
                $"{fileName}: its format is not one of those that can be read, which are {Known}"
            ),
        };
    }

    /// <summary>
    /// The usual extension of the format that the start of a file shows, or null. A file with a format's own extension
    /// is believed.
    /// </summary>
    private static string? Signature(string start, string extension)
    {
        if (extension is ".obj" or ".gdf" or ".pnl" or ".hst" or ".msh" or ".csv" or ".stl" or ".igs" or ".iges")
            return null;
        var found = Signatures().Match(start).Groups.Values.Skip(1).FirstOrDefault(group => group.Success);
        return found is null ? null : "." + found.Name;
    }

    [GeneratedRegex(
        """
            (?<igs>\A.{72}[SG][\ 0]{6}1)
            | (?<stl>\A\s*solid\b)
            | (?<msh>\$MeshFormat)
            | (?<pnl>Mesh\ File--)
            | (?<hst>^[\ \t]*COORDINATES\s*$)
            | (?<gdf>\bULEN\b)
            | (?<obj>^v\ +-?\d)
            | (?<out>\A\s*\d+[\ \t,]+\.?(?:t|f|true|false)\.?[\ \t,])
            | (?<mar>\A\s*(?:2[\ \t]+[01]|\d+\s*\n\s*\d+)[\ \t]*[\r\n])
            """,
        RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Signatures();

    private static byte[] Unpack(byte[] packed, string fileName)
    {
        using var source = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);

        // A whole gzip file ends with its unpacked length.
        var announced = packed.Length < 4 ? 0 : BitConverter.ToUInt32(packed, packed.Length - 4);
        if (announced > MaxPackingRatio * packed.Length)
            throw Damaged();
        CheckSize(announced, fileName);
        var unpacked = new byte[announced];
        try
        {
            source.ReadExactly(unpacked);
            return source.ReadByte() < 0 ? unpacked : throw Damaged();
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw Damaged();
        }

        InputException Damaged() =>
            new($"{fileName}: the gzip file is damaged or cut short; copy it again, or unpack it");
    }
}
