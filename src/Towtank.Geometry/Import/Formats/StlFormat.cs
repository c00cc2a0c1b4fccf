using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Formats;

/// <summary>STL, as text or binary. Its stored normals are ignored.</summary>
internal static class StlFormat
{
    /// <summary>A title of 80 bytes, and the count of facets.</summary>
    private const int HeaderBytes = 84;
    private const int PointBytes = 3 * sizeof(float);

    /// <summary>A normal, three corners and two spare bytes.</summary>
    private const int FacetBytes = 4 * PointBytes + 2;

    /// <summary>The first letters of the only keywords that matter: vertex, endloop and endsolid.</summary>
    private const string Initials = "vVeE";

    /// <summary>Many binary files begin with "solid" too, so only their length tells them from text.</summary>
    public static bool HasBinaryLength(byte[] content) =>
        content.Length >= HeaderBytes && content.Length == HeaderBytes + FacetBytes * Announced(content);

    public static MeshFile ReadBinary(byte[] content, string fileName)
    {
        var facets = new FacetList(fileName);
        if (content.Length < HeaderBytes || content.Length < HeaderBytes + FacetBytes * Announced(content))
        {
            throw new InputException(
                $"{fileName}: this is not text STL, and its {content.Length:N0} bytes are too few "
                    + "for the triangles that a binary STL's header announces; copy or export it again"
            );
        }

        facets.CheckCount(Announced(content));
        for (var i = 0; i < Announced(content); i++)
        {
            var start = HeaderBytes + FacetBytes * i;
            facets.Add(Corner(start + PointBytes), Corner(start + 2 * PointBytes), Corner(start + 3 * PointBytes));
        }

        return new MeshFile("binary STL", facets) { FixesAxes = false };

        Point3 Corner(int start) =>
            new(Single(start), Single(start + sizeof(float)), Single(start + 2 * sizeof(float)));

        float Single(int start) => BinaryPrimitives.ReadSingleLittleEndian(content.AsSpan(start));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static MeshFile ReadText(WordReader reader)
    {
        var facets = new FacetList(reader.FileName);
        List<Point3> corners = [];
        var ended = false;
        while (reader.TryNextLine(Initials))
        {
            ended = reader.StartsWith("endsolid") || reader.StartsWith("end");
            if (reader.StartsWith("vertex"))
            {
                corners.Add(reader.Point(1));
            }
            else if (reader.StartsWith("endloop"))
            {
                if (corners.Count < 3)
                    throw reader.Error($"this facet has {corners.Count} vertices, and needs three");
                facets.Add([.. corners]);
                corners.Clear();
            }
        }

        return ended
            ? new MeshFile("text STL", facets) { FixesAxes = false }
            : throw reader.Error("the file does not end with 'endsolid'; it was cut short, so copy or export it again");
    }

    private static long Announced(byte[] content) =>
        BinaryPrimitives.ReadUInt32LittleEndian(content.AsSpan(HeaderBytes - sizeof(uint)));
}
