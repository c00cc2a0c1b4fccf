using System.Text;
using Towtank.Geometry;
using Towtank.Geometry.Import;
using Towtank.Geometry.Import.Formats;

namespace Towtank.Solvers.Tests.Geometry;

public class MeshFormatTests
{
    public static TheoryData<string> Meshes => [.. SampleFiles.Meshes.Keys];

    public static TheoryData<string> Offsets => [.. SampleFiles.Offsets.Keys];

    [Theory]
    [MemberData(nameof(Meshes))]
    public void Every_mesh_format_gives_the_same_ship(string name) => AssertIsSample(SampleFiles.Meshes[name], name);

    // Straight lines between six waterlines lose 1 % of a parabola's area.
    [Theory]
    [MemberData(nameof(Offsets))]
    public void Offsets_give_the_Wigley_hull_that_they_were_taken_from(string name)
    {
        var hull = ImportedShip
            .From(BodyImport.Read(SampleFiles.Offsets[name], name, new() { Draught = 0.25 }), null)
            .Hull;

        Assert.InRange(hull.Hydrostatics.Volume / (4.0 / 9 * 4 * 0.4 * 0.25), 0.987, 1.001);
        Assert.Equal(4, hull.Length, 0.005);
        Assert.Equal(0.15, hull.WaterlineHalfBreadth(1), 0.001);
    }

    [Theory]
    [InlineData("text.stl")]
    [InlineData("ship.obj")]
    [InlineData("nemoh.dat")]
    public void Text_reads_the_same_in_UTF16_with_decimal_commas_capitals_and_Windows_line_ends(string name)
    {
        var text = Encoding
            .UTF8.GetString(SampleFiles.Meshes[name])
            .Replace("0. ", "0 ")
            .Replace('.', ',')
            .ToUpperInvariant()
            .ReplaceLineEndings("\r\n");
        AssertIsSample([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)], name);
    }

    [Fact]
    public void A_concave_face_keeps_its_own_area()
    {
        var face = SampleFiles.Text(
            "v 2 0 0",
            "v 2 1 0",
            "v 1 1 0",
            "v 1 2 0",
            "v 0 2 0",
            "v 0 0 0",
            "f -5 -4 -3 \\",
            "-2 -1 -6"
        );
        Assert.Equal(
            3,
            MeshFormats.Read(face, "ell.obj").Facets.Triangles.Sum(facet => facet.VectorArea.Length),
            1e-12
        );
    }

    [Theory]
    [InlineData("a.stl", "", "a.stl: the file is empty")]
    [InlineData("a.stl", "solid\nfacet\nouter loop\nvertex 0 0 zero", "a.stl:4: 'zero' should be a number")]
    [InlineData("a.stl", "solid\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop", "cut short")]
    [InlineData("a.obj", "v 0 0 0\nf 1 2 3", "a.obj:2: this face names a vertex")]
    [InlineData("a.gdf", "title\n1 9.81\n0 1\n6 -11", "higher-order")]
    [InlineData("a.gdf", "title\n1 9.81\n0 1\n3000000", "2,000,000 triangles")]
    [InlineData("a.hst", "1 1 0.0\n1 2 0.0", "hydrostatic matrix")]
    [InlineData("a.msh", "$MeshFormat\n4.1 1 8", "save it as ASCII")]
    [InlineData("a.step", "ISO-10303-21;", "as IGES or STL")]
    [InlineData("renamed.igs", "ISO-10303-21;", "STEP cannot be read")]
    [InlineData("a.3dm", "3D Geometry File Format", "File > Export Selected")]
    [InlineData("a.csv", "x,y,z\n0,1,2\n1,wide,2", "a.csv:3: column 2 holds 'wide'")]
    [InlineData("a.csv", "x,y,z\n0,1,2\n#DIV/0!,1,2", "a.csv:3: column 1 holds '#DIV/0!'")]
    [InlineData("a.csv", "x,,0.1,0.2,0.3\n0,1,1,1,1\n5,1,1,1,1", "a.csv:1: column 2 holds ''")]
    [InlineData("a.csv", "x,y,z\n0,0,0\n0,0,25,0,1", "a.csv:3: the row has 5 cells, and should have 3")]
    [InlineData("notes.doc", "Dear all", "STL, OBJ, WAMIT GDF")]
    public void A_bad_file_is_refused_with_the_cause(string name, string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => MeshFormats.Read(Encoding.UTF8.GetBytes(text), name)).Message
        );

    [Theory]
    [InlineData("binary.STL")]
    [InlineData("packed.stl.gz")]
    [InlineData("ship.gdf")]
    [InlineData("nemoh.dat")]
    [InlineData("ship.hst")]
    public void A_file_that_was_cut_short_is_never_read_as_a_smaller_hull(string name) =>
        Assert.Throws<InputException>(() => MeshFormats.Read(SampleFiles.Meshes[name][..^200], name));

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void A_small_gzip_file_that_unpacks_beyond_the_limit_is_refused()
    {
        var packed = SampleFiles.Gzip(new byte[MeshFormats.MaxBytes + 1]);
        Assert.Contains("256 MB", Assert.Throws<InputException>(() => MeshFormats.Read(packed, "a.stl.gz")).Message);
    }

    [Fact]
    public void Damaged_files_give_a_hull_or_a_refusal() => Fuzz(seed: 1, rounds: 2);

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void Many_more_damaged_files_give_a_hull_or_a_refusal() => Fuzz(seed: 2, rounds: 20);

    private static void Fuzz(int seed, int rounds)
    {
        var random = new Random(seed);
        string[] words =
        [
            "0",
            "-1",
            "1e308",
            "NaN",
            "2147483648",
            "7999999",
            "1e-300",
            "1e8",
            "\n",
            "",
            ",",
            "\"",
            "#",
            "\0",
            "\\",
        ];
        foreach (var (name, clean) in SampleFiles.Meshes.Concat(SampleFiles.Offsets))
        {
            for (var round = 0; round < rounds; round++)
            {
                // Half of the damage falls on the header, where it matters most.
                var start = random.Next(Math.Min(clean.Length, random.Next(2) == 0 ? 100 : clean.Length));
                var end = Math.Min(clean.Length, start + random.Next(random.Next(4) == 0 ? clean.Length : 8));
                byte[] patch =
                    random.Next(4) == 0
                        ? [(byte)random.Next(256)]
                        : Encoding.UTF8.GetBytes(words[random.Next(words.Length)]);
                var failure = Record.Exception(() =>
                {
                    var body = BodyImport.Read(
                        [.. clean[..start], .. patch, .. clean[end..]],
                        name,
                        new() { Draught = 0.2 }
                    );
                    Assert.True(double.IsFinite(body.Displacement.Volume + body.Displacement.WettedArea));
                    Assert.InRange(
                        ImportedShip.From(body, null).Hull.Hydrostatics.Volume / body.Displacement.Volume,
                        0.96,
                        1.04
                    );
                });
                var isRefusal = failure is InputException && failure.Message.StartsWith(name, StringComparison.Ordinal);
                Assert.True(failure is null || isRefusal, $"{name}, round {round}: {failure}");
            }
        }
    }

    // Splitting the twisted panels of so coarse a mesh into triangles changes it by a few parts in a thousand.
    private static void AssertIsSample(byte[] content, string name)
    {
        var body = BodyImport.Read(content, name, new());
        Assert.InRange(body.Displacement.Volume / SampleFiles.Expected.Volume, 0.995, 1.005);
        Assert.InRange(body.Displacement.WettedArea / SampleFiles.Expected.WettedArea, 0.995, 1.005);
        Assert.Empty(body.Warnings.Concat(body.Repairs()));
    }
}
