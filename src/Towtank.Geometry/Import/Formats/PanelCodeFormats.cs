using Towtank.Numerics;

namespace Towtank.Geometry.Import.Formats;

/// <summary>
/// The meshes of other panel codes. All have z up. Nemoh and HAMS count their nodes, and ignore the numbers given.
/// </summary>
internal static class PanelCodeFormats
{
    /// <summary>In m/s².</summary>
    private const double Gravity = 9.81;

    /// <summary>GRAV tells a unit if it gives gravity to within this, in m/s². It may be rounded to 10 or 32.</summary>
    private const double GravityRounding = 0.2;

    /// <summary>WAMIT's low-order GDF. ULEN does not scale the coordinates, but GRAV tells their unit.</summary>
    public static MeshFile ReadGdf(WordReader reader)
    {
        reader.SkipLine();
        var gravity = reader.NextLine("ULEN and GRAV").Number(1);
        var mirrorsX = reader.NextLine("ISX and ISY").Flag(0);
        var mirrorsY = reader.Flag(1);
        var panels = reader.NextLine("the number of panels").Count(0);
        var isHigherOrder = reader.Words.Length > 1 && WordReader.IsNumber(reader.Words[1]) && reader.Number(1) != 0;
        if (isHigherOrder)
        {
            throw reader.Error(
                $"this is a higher-order WAMIT file (IGDEF = {reader.Number(1)}), which holds no panels; "
                    + "have WAMIT write its low-order form (ILOWGDF)"
            );
        }

        var facets = new FacetList(reader.FileName);
        facets.CheckCount(panels);
        while (facets.Panels < panels)
        {
            facets.Add(Corner(), Corner(), Corner(), Corner());
            reader.SkipRestOfLine();
        }

        var unit = LengthUnit.All.FirstOrDefault(unit => Math.Abs(gravity * unit.Metres - Gravity) < GravityRounding);
        return new MeshFile("WAMIT GDF", facets)
        {
            MirrorsX = mirrorsX,
            MirrorsY = mirrorsY,
            Unit = unit,
        };

        Point3 Corner() => new(Coordinate(), Coordinate(), Coordinate());

        double Coordinate() => reader.NextNumber("the corners of more panels");
    }

    /// <summary>The mesh that Nemoh's solver reads, or the plainer one that its mesh tool starts from.</summary>
    public static MeshFile ReadNemoh(WordReader reader)
    {
        var facets = new FacetList(reader.FileName);
        Dictionary<int, Point3> nodes = [];
        if (reader.NextLine("the header").Words.Length == 1)
        {
            var nodeCount = reader.Count(0);
            var panels = reader.NextLine("the number of panels").Count(0);
            while (nodes.Count < nodeCount)
                nodes[nodes.Count + 1] = reader.NextLine("more nodes").Point(0);
            while (facets.Panels < panels)
                facets.Add(reader.NextLine("more panels").Corners(nodes, 0, 4));
            return new MeshFile("Nemoh", facets);
        }

        // The solver's mesh ends each of its two lists with a line of zeros.
        var mirrorsY = reader.Flag(1);
        while (reader.NextLine("more nodes").Integer(0) != 0)
            nodes[nodes.Count + 1] = reader.Point(1);
        while (reader.NextLine("more panels, or a line of zeros").Integer(0) != 0)
            facets.Add(reader.Corners(nodes, 0, 4));
        return new MeshFile("Nemoh", facets) { MirrorsY = mirrorsY };
    }

    public static MeshFile ReadHams(WordReader reader)
    {
        var panels = NextData("the numbers of panels and nodes").Count(0);
        var nodeCount = reader.Count(1);
        var mirrorsX = reader.Flag(2);
        var mirrorsY = reader.Flag(3);
        Dictionary<int, Point3> nodes = [];
        while (nodes.Count < nodeCount)
            nodes[nodes.Count + 1] = NextData("more nodes").Point(1);
        var facets = new FacetList(reader.FileName);
        while (facets.Panels < panels)
        {
            // The panel's number, the count of its corners, and the corners.
            var corners = NextData("more panels").Count(1);
            facets.Add(reader.Corners(nodes, 2, corners));
        }

        return new MeshFile("HAMS", facets) { MirrorsX = mirrorsX, MirrorsY = mirrorsY };

        WordReader NextData(string expected)
        {
            while (!WordReader.IsNumber(reader.NextLine(expected).Words[0]))
                continue;
            return reader;
        }
    }
}
