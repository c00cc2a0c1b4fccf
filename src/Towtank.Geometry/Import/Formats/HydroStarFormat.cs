using Towtank.Numerics;

namespace Towtank.Geometry.Import.Formats;

/// <summary>
/// HydroStar's mesh of one body. Its list of panels may also hold tanks, plates and free surfaces, which are left out.
/// </summary>
internal sealed class HydroStarFormat(WordReader reader)
{
    /// <summary>Each is followed by the part's number, its first panel and its last.</summary>
    private static readonly string[] OtherParts = ["NUMFTANK", "NUMFPLATE", "NUMFSWATER", "NFREESURFACE"];

    private readonly FacetList facets = new(reader.FileName);
    private readonly Dictionary<int, Point3> nodes = [];
    private readonly List<(int Number, Point3[] Corners)> panels = [];
    private readonly List<(int First, int Last)> leftOut = [];

    public MeshFile Read()
    {
        // One plane of symmetry is y = 0, and a second is x = 0.
        var planes = 0;
        var waterline = 0.0;
        while (reader.TryNextLine())
        {
            if (reader.StartsWith("SYMMETRY") || reader.StartsWith("SYMMETRY_BODY"))
                planes = reader.Count(reader.Words.Length - 1);
            else if (reader.StartsWith("NBBODY") && reader.Count(1) > 1)
                throw reader.Error($"the file holds {reader.Count(1)} bodies; save the hull alone");
            else if (reader.StartsWith("ZFSURFACE"))
                waterline = reader.AsLength(reader.Number(1));
            else if (Array.Exists(OtherParts, reader.StartsWith) && reader.Words.Length > 3)
                leftOut.Add((reader.Count(2), reader.Count(3)));
            else if (reader.StartsWith("COORDINATES"))
                ReadNodes();
            else if (reader.StartsWith("PANEL") || reader.StartsWith("PANELS"))
                ReadPanels();
        }

        foreach (var (_, corners) in panels.Where(panel => IsOfHull(panel.Number)))
            facets.Add(corners);
        return nodes.Count > 0
            ? new MeshFile("HydroStar", facets)
            {
                MirrorsX = planes == 2,
                MirrorsY = planes >= 1,
                Waterline = waterline,
            }
            : throw new InputException(
                $"{reader.FileName}: there is no COORDINATES block, so this is not a HydroStar mesh. "
                    + "WAMIT writes its hydrostatic matrix with the same extension; its mesh is the .gdf file"
            );
    }

    private bool IsOfHull(int panel) => !leftOut.Exists(part => panel >= part.First && panel <= part.Last);

    private void ReadNodes()
    {
        while (WordReader.IsNumber(reader.NextLine("ENDCOORDINATES").Words[0]))
            nodes[reader.Integer(0)] = reader.Point(1);
    }

    private void ReadPanels()
    {
        // The lines of TYPE 1 begin with the panel's own number.
        var isNumbered = reader.Words[^1] == "1";
        var firstCorner = isNumbered ? 1 : 0;
        while (WordReader.IsNumber(reader.NextLine("ENDPANEL").Words[0]))
        {
            var number = isNumbered ? reader.Integer(0) : panels.Count + 1;
            var corners = Math.Min(4, reader.Words.Length - firstCorner);
            panels.Add((number, reader.Corners(nodes, firstCorner, corners)));
            facets.CheckCount(panels.Count);
        }
    }
}
