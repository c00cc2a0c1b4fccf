using Towtank.Numerics;

namespace Towtank.Geometry.Import.Formats;

/// <summary>Gmsh's text MSH 2 and 4.1. Of its elements, the corners of triangles and quadrilaterals are kept.</summary>
internal sealed class GmshFormat(WordReader reader)
{
    private readonly FacetList facets = new(reader.FileName);
    private readonly Dictionary<int, Point3> nodes = [];

    public MeshFile Read()
    {
        var version = 2.0;
        while (reader.TryNextLine())
        {
            if (reader.StartsWith("$MeshFormat"))
            {
                version = reader.NextLine("the version").Number(0);
                if (reader.Integer(1) != 0 || version is not ((>= 2 and < 3) or 4.1))
                    throw reader.Error(
                        "this MSH file is binary or of a rare version; save it as ASCII, version 2 or 4.1"
                    );
            }
            else if (reader.StartsWith("$Nodes") || reader.StartsWith("$ParametricNodes"))
            {
                Repeat(reader.NextLine("the number of nodes").Count(0), version < 3 ? ReadNode : ReadNodeBlock);
            }
            else if (reader.StartsWith("$Elements"))
            {
                Repeat(
                    reader.NextLine("the number of elements").Count(0),
                    version < 3 ? ReadElement : ReadElementBlock
                );
            }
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

    private void ReadNode() => nodes[reader.NextLine("more nodes").Integer(0)] = reader.Point(1);

    private void ReadNodeBlock()
    {
        List<int> numbers = [];
        Repeat(reader.NextLine("more nodes").Count(3), () => numbers.Add(reader.NextLine("more nodes").Integer(0)));
        foreach (var number in numbers)
            nodes[number] = reader.NextLine("more nodes").Point(0);
    }

    private void ReadElement() => Keep(reader.NextLine("more elements").Integer(1), 3 + reader.Count(2));

    private void ReadElementBlock()
    {
        var type = reader.NextLine("more elements").Integer(2);
        Repeat(reader.Count(3), () =>
        {
            reader.NextLine("more elements");
            Keep(type, 1);
        });
    }

    private void Keep(int type, int firstCorner)
    {
        if (CornersOf(type) is { } count)
            facets.Add(reader.Corners(nodes, firstCorner, count));
    }
}
