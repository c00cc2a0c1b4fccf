using Towtank.Geometry;
using Towtank.Geometry.Import;
using Towtank.Numerics;

namespace Towtank.Solvers.Tests.Geometry;

public class HullImportTests
{
    /// <summary>
    /// The sample's port side with a freeboard of 0.1 m, flared a little, as a CAD program would hold it.
    /// </summary>
    private static readonly List<Quad> Side =
    [
        .. SampleFiles.Half,
        .. SampleFiles
            .Half.Where(p => p.C.Z == 0 && p.D.Z == 0 && p.C != p.D)
            .Select(p => new Quad(p.D, p.C, Raised(p.C), Raised(p.D))),
    ];

    private static readonly List<Quad> BothSides = [.. Side, .. Side.Select(panel => panel.MirroredInY())];

    public static TheoryData<string, string, bool> Orientations()
    {
        TheoryData<string, string, bool> all = [];
        (string, string)[] lies =
        [
            ("+x", "+z"),
            ("-x", "+z"),
            ("+x", "-z"),
            ("-x", "+y"),
            ("+y", "+z"),
            ("-z", "+y"),
            ("+x", "-y"),
        ];
        foreach (var (bow, up) in lies)
        {
            all.Add(bow, up, true);
            all.Add(bow, up, false);
        }

        return all;
    }

    [Theory]
    [MemberData(nameof(Orientations))]
    public void A_hull_in_millimetres_is_set_upright_and_bow_first_however_it_lies(string bow, string up, bool half)
    {
        var x = UnitVectors.Find(bow).Value;
        var z = UnitVectors.Find(up).Value;
        var file = SampleFiles.Stl(half ? Side : BothSides, p =>
            1000 * ((p.X + 2) * x + p.Y * z.Cross(x) + (p.Z + 0.2) * z)
        );

        var ship = Import(file, new() { Draught = 0.2 });

        AssertIsSample(ship);
        Assert.Contains(ship.Notes, note => note.Contains($"point to {bow}"));
        Assert.Contains(ship.Notes, note => note.Contains($"to be {up}"));
        Assert.Contains(ship.Notes, note => note.Contains("millimetres"));
        Assert.Equal(half, ship.Notes.Any(note => note.Contains("mirrored")));
    }

    [Fact]
    public void The_keys_override_what_would_be_detected()
    {
        var options = new ImportOptions
        {
            Bow = -UnitVectors.X,
            Up = UnitVectors.Z,
            Units = LengthUnit.Foot,
            Scale = 10,
            Length = 12,
        };
        var hull = Import(SampleFiles.Stl(BothSides), options).Hull;

        Assert.Equal(12, hull.Length);
        Assert.Equal(6, hull.Bow, 0.01);
        Assert.Equal(0.2 * 3.048, hull.Draught, 1e-6);
        Assert.True(hull.Section(5, 4)[0].Z > hull.Section(-5, 4)[0].Z, "the cut-up end leads");
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(10)]
    public void A_draught_is_the_models_unless_only_the_ships_fits(double draught) =>
        AssertIsSample(Import(SampleFiles.Stl(BothSides, p => 50 * p), new() { Scale = 0.02, Draught = draught }));

    [Fact]
    public void Mixed_normals_doubled_facets_a_lid_and_open_seams_change_nothing()
    {
        var random = new Random(5);
        var lid = new Quad(new(-1, -0.1, 0), new(1, -0.1, 0), new(1, 0.1, 0), new(-1, 0.1, 0));
        var panels = SampleFiles
            .Whole.Concat(SampleFiles.Whole.Where(p => p.Normal.Z < -0.99))
            .Append(lid)
            .Select(p => random.Next(2) == 0 ? p : new Quad(p.A, p.D, p.C, p.B))
            .Select(p => p.Centroid.X > 0 ? p : new Quad(Aft(p.A), Aft(p.B), Aft(p.C), Aft(p.D)));

        var ship = Import(SampleFiles.Stl(panels), new());

        AssertIsSample(ship);
        Assert.Equal(0.3, ship.Hull.WaterlineHalfBreadth(0), 1e-3);
        Assert.Contains(ship.Notes, note => note.Contains("point inwards"));
        Assert.Contains(ship.Notes, note => note.Contains("stored twice"));

        static Point3 Aft(Point3 p) => p with { X = p.X - 1e-4 };
    }

    [Fact]
    public void A_rudder_is_left_off()
    {
        var ship = Import(
            SampleFiles.Stl([.. SampleFiles.Whole, .. SampleFiles.Box(new(-1.9, 0, -0.01), new(0.1, 0.015, 0.18))]),
            new()
        );

        AssertIsSample(ship);
        Assert.Contains("The rudder was left off.", ship.Notes);
        Assert.InRange(ship.Hull.Section(-1.9, 8)[0].Z, -0.06, 0);
    }

    [Fact]
    public void A_barge_keeps_its_chines_and_both_flat_ends()
    {
        var hull = Import(SampleFiles.Stl(SampleFiles.Box(default, new(10, 2, 0.7))), new()).Hull;
        var mesh = hull.Panel(HullChecks.EvenStations(hull, 30), 8);

        Assert.Equal(14, Hydrostatics.Of(mesh).Volume, 0.01);
        Assert.Equal(20 + 24 * 0.7, Hydrostatics.Of(mesh).WettedArea, 0.01);
        HullChecks.AssertClosed(mesh);
    }

    [Fact]
    public void A_hulls_identity_follows_its_shape_and_not_its_files_name()
    {
        var file = SampleFiles.Stl(BothSides);
        string Identity(string name, ImportOptions options) =>
            ImportedShip.From(BodyImport.Read(file, name, options), null).Hull.Identity;

        Assert.Equal(Identity("a.stl", new()), Identity("b.stl", new() { Units = LengthUnit.Metre }));
        Assert.NotEqual(Identity("a.stl", new()), Identity("a.stl", new() { Draught = 0.19 }));
    }

    [Fact]
    public void What_is_no_ship_is_refused_with_the_reason()
    {
        AssertRefused("at least 2 breadths", SampleFiles.Box(default, new(3, 2, 1)));
        AssertRefused("a ship floats", SampleFiles.Box(new(0, 0, -1), new(20, 2, 1)));
        AssertRefused("give draught", SampleFiles.Box(new(0, 0, 1), new(20, 2, 1)));
        AssertRefused("set units", SampleFiles.Box(default, new(750, 100, 35)));
        AssertRefused(
            "several hulls",
            [.. SampleFiles.Box(new(0, 3, 0), new(20, 1, 1)), .. SampleFiles.Box(new(0, -3, 0), new(20, 1, 1))]
        );
        AssertRefused(
            "several pieces",
            [.. SampleFiles.Box(new(7, 0, 0), new(6, 2, 1)), .. SampleFiles.Box(new(-7, 0, 0), new(6, 2, 1))]
        );
        AssertRefused(
            "sides differ",
            [.. SampleFiles.Box(default, new(20, 3, 1)), .. SampleFiles.Box(new(0, 4, 0), new(5, 1, 1))]
        );

        static void AssertRefused(string reason, IEnumerable<Quad> panels)
        {
            var refusal = Assert.Throws<InputException>(() =>
                Import(SampleFiles.Stl(panels), new() { Up = UnitVectors.Z })
            );
            Assert.Contains(reason, refusal.Message);
        }
    }

    [Fact]
    public void A_waterline_in_pieces_is_refused_though_its_length_is_given()
    {
        var floats = SampleFiles.Stl([
            .. SampleFiles.Box(new(7, 0, 0), new(6, 2, 1)),
            .. SampleFiles.Box(new(-7, 0, 0), new(6, 2, 1)),
        ]);
        var refusal = Assert.Throws<InputException>(() => Import(floats, new() { Up = UnitVectors.Z, Length = 19 }));
        Assert.Contains("several pieces", refusal.Message);
    }

    private static Point3 Raised(Point3 p) => new(p.X, 1.02 * p.Y, 0.1);

    private static ImportedShip Import(byte[] file, ImportOptions options) =>
        ImportedShip.From(BodyImport.Read(file, "hull.stl", options), options.Length);

    private static void AssertIsSample(ImportedShip ship)
    {
        var found = ship.Hull.Hydrostatics;
        var expected = SampleFiles.Expected;
        Assert.InRange(found.Volume / expected.Volume, 0.995, 1.005);
        Assert.InRange(found.WettedArea / expected.WettedArea, 0.995, 1.005);
        Assert.Equal(expected.CentreOfBuoyancy.X, found.CentreOfBuoyancy.X, 0.005);
        Assert.Empty(ship.Warnings);
    }
}
