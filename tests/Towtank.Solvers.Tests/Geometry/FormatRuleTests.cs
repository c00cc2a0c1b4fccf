using Towtank.Geometry;
using Towtank.Geometry.Import;
using Towtank.Geometry.Import.Formats;

namespace Towtank.Solvers.Tests.Geometry;

/// <summary>What each format allows beyond the plain form of the sample files.</summary>
public class FormatRuleTests
{
    private const string Square = "1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0";
    private const string MisnumberedSquare = "1 0 0 0\n2 1 0 0\n1 1 1 0\n2 0 1 0";
    private const string Msh2 = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n";

    [Theory]
    [InlineData("tight.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2\\\r\n3\\\n4")]
    [InlineData("vertex.obj", "v 0 0 0\nv 1 \\\n0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4")]
    [InlineData("comment.obj", "# from D:\\hulls\\\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4")]
    [InlineData(
        "labelled.gdf",
        "title\n1 9.81\n0 0\n2\n0 0 0 1 0 0 1 1 0 1 1 0  1 keel\n0 0 0 1 1 0\n0 1 0 0 1 0  2 bilge"
    )]
    [InlineData("counted.mar", $"2 0\n{MisnumberedSquare}\n0 0. 0. 0.\n1 2 3 4\n0 0 0 0")]
    [InlineData("counted.pnl", $"1 4 0 0\n{MisnumberedSquare}\n1 4 1 2 3 4")]
    [InlineData("plural.hst", $"COORDINATES\n{Square}\nENDCOORDINATES\nPANELS TYPE 0\n1 2 3 4\nENDPANELS")]
    [InlineData(
        "tank.hst",
        $"NUMFTANK 1 2 2\nCOORDINATES\n{Square}\nENDCOORDINATES\nPANEL TYPE 0\n1 2 3 4\n1 2 3\nENDPANEL"
    )]
    [InlineData(
        "plate.hst",
        $"COORDINATES\n{Square}\nENDCOORDINATES\nPANEL TYPE 1\n7 1 2 3 3 0.2\n1 1 2 3 4\nENDPANEL\nNUMFPLATE 1 7 7"
    )]
    [InlineData(
        "parametric.msh",
        $"{Msh2}$ParametricNodes\n4\n{Square} 2 1 0 1\n$EndParametricNodes\n$Elements\n1\n1 3 0 1 2 3 4"
    )]
    [InlineData("cubic.msh", $"{Msh2}$Nodes\n4\n{Square}\n$EndNodes\n$Elements\n1\n1 39 0 1 2 3 4 1 2 2 3 3 4 4 1")]
    public void A_unit_square_is_read_however_its_format_lets_it_be_written(string name, string text) =>
        Assert.Equal(
            1,
            MeshFormats.Read(SampleFiles.Text(text), name).Facets.Triangles.Sum(facet => facet.VectorArea.Length),
            1e-12
        );

    [Theory]
    [InlineData("a.obj", "v 0 \\\n0 \\\n0\nv 1 0 zero", "a.obj:4: 'zero'")]
    [InlineData("a.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nf 1 2 3 \\", "a.obj:4:")]
    [InlineData("a.hst", "ZFSURFACE 1e300", "too great")]
    [InlineData("a.out", "3 T 1\n0 4 1 1\n0 1 2 3\n1 1 0 1", "catamaran")]
    [InlineData("a.out", "3 T 1\n0 2 1 9\n0 1\n0 1", "gap")]
    public void A_breach_is_refused_with_its_place_or_cause(string name, string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => MeshFormats.Read(SampleFiles.Text(text), name)).Message
        );

    [Fact]
    public void A_HydroStar_mesh_floats_at_its_own_free_surface()
    {
        var corners = SampleFiles.Box(new(0, 0, 3), new(10, 2, 3)).SelectMany(p => new[] { p.A, p.B, p.C, p.D });
        var file = SampleFiles.Text([
            "ZFSURFACE 2\nCOORDINATES",
            .. corners.Select((p, i) => $"{i} {p.X} {p.Y} {p.Z}"),
            "ENDCOORDINATES\nPANEL TYPE 0",
            .. Enumerable.Range(0, 5).Select(i => string.Join(' ', Enumerable.Range(4 * i, 4))),
            "ENDPANEL",
        ]);

        var body = BodyImport.Read(file, "box.hst", new());

        Assert.Equal(10 * 2 * 2, body.Displacement.Volume, 1e-9);
        Assert.Contains(body.Notes, note => note.Contains("z = 2;"));
        Assert.Equal(10 * 2 * 1, BodyImport.Read(file, "box.hst", new() { Draught = 1 }).Displacement.Volume, 1e-9);
    }

    // Each section has an area of 2: a vee, or a diamond for a bulb with a smaller vee above.
    [Theory]
    [InlineData("T 2", "2 0\n0 1\n-2 0")]
    [InlineData("T 1.5", "2 0\n0 1\n0 2")]
    [InlineData("T 4", "5 1 3\n0 0.5 0 0 1\n0 1 2 3 4")]
    [InlineData("F 4", "9 2 2 7\n-1 0 0 -0.5 0 0.5 0 0 1\n4 3 2 1 0 1 2 3 4")]
    public void PDStrip_sections_are_wet_up_to_their_last_point(string header, string section)
    {
        var file = SampleFiles.Text($"3 {header}", $"0 {section}", $"10 {section}", $"20 {section}");
        Assert.Equal(20 * 2, BodyImport.Read(file, "prism.out", new()).Displacement.Volume, 0.4);
    }
}
