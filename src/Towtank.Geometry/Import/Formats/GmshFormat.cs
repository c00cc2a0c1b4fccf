using Towtank.Numerics;

namespace Towtank.Geometry.Import.Formats;

/// <summary>Gmsh's text MSH 2 and 4.1. Of its elements, the corners of triangles and quadrilaterals are kept.</summary>
internal sealed class GmshFormat(WordReader reader)
{
    /// <summary>From this version on, nodes and elements come in blocks.</summary>
    private const double BlockVersion = 4.1;

    private readonly FacetList facets = new(reader.FileName);
    private readonly Dictionary<int, Point3> nodes = [];

    public MeshFile Read()
    {
        var hasBlocks = false;
        while (reader.TryNextLine())
        {
            if (reader.StartsWith("$MeshFormat"))
                hasBlocks = ReadVersion() == BlockVersion;
            else if (reader.StartsWith("$Nodes") || reader.StartsWith("$ParametricNodes"))
                Repeat(reader.NextLine("the number of nodes").Count(0), hasBlocks ? ReadNodeBlock : ReadNode);
            else if (reader.StartsWith("$Elements"))
                Repeat(reader.NextLine("the number of elements").Count(0), hasBlocks ? ReadElementBlock : ReadElement);
        }

        return new MeshFile("Gmsh", facets) { FixesAxes = false };
    }

    private static void Repeat(int count, Action read)
    {
        for (var i = 0; i < count; i++)
            read();
    }

    /// <summary>
    /// Triangles and quadrilaterals up to the tenth order, whose corners come before their other nodes.
    /// </summary>
    private static int? CornersOf(int type) =>
        type switch
        {
            2 or 9 or (>= 20 and <= 25) or (>= 42 and <= 46) or (>= 52 and <= 56) => 3,
            3 or 10 or 16 or (>= 36 and <= 41) or (>= 47 and <= 51) or (>= 57 and <= 61) => 4,
            _ => null,
        };

    private double ReadVersion()
    {
        var version = reader.NextLine("the version").Number(0);
        var isBinary = reader.Integer(1) != 0;
        if (isBinary || (Math.Floor(version) != 2 && version != BlockVersion))
            throw reader.Error("this MSH file is binary or of a rare version; save it as ASCII, version 2 or 4.1");
        return version;
    }

    private void ReadNode()
    {
        var number = reader.NextLine("more nodes").Integer(0);
        nodes[number] = reader.Point(1);
    }

    /// <summary>A line that ends with the count, then the nodes' numbers, and then their coordinates.</summary>
    private void ReadNodeBlock()
    {
        var count = reader.NextLine("more nodes").Count(3);
        List<int> numbers = [];
        Repeat(count, () => numbers.Add(reader.NextLine("more nodes").Integer(0)));
        foreach (var number in numbers)
            nodes[number] = reader.NextLine("more nodes").Point(0);
    }

    /// <summary>The element's number, its type, the count of its tags, the tags, and its nodes.</summary>
    private void ReadElement()
    {
        var type = reader.NextLine("more elements").Integer(1);
        var tags = reader.Count(2);
        Keep(type, firstCorner: 3 + tags);
    }

    /// <summary>A line that ends with the type and the count, and then each element's number and nodes.</summary>
    private void ReadElementBlock()
    {
        var type = reader.NextLine("more elements").Integer(2);
        for (var left = reader.Count(3); left > 0; left--)
        {
            reader.NextLine("more elements");
            Keep(type, firstCorner: 1);
        }
    }

    private void Keep(int type, int firstCorner)
    {
        if (CornersOf(type) is { } count)
            facets.Add(reader.Corners(nodes, firstCorner, count));
    }
}
