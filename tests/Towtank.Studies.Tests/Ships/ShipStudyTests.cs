using Towtank.Geometry;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.StudyFile;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Ships;

public sealed class ShipStudyTests : IDisposable
{
    private const string Offsets = """
        x\z,0,0.1,0.2,0.3
        0,0,0,0.02,0.05
        1,0.1,0.2,0.23,0.24
        2,0.2,0.29,0.3,0.3
        3,0.1,0.2,0.23,0.24
        4,0,0,0,0
        """;

    private readonly Scratch scratch = new();

    public ShipStudyTests() => scratch.Write("lines.csv", Offsets);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_study_takes_its_hull_from_a_file_says_what_it_assumed_and_keeps_a_copy()
    {
        var study = Load("draught = 0.1\nscale = 0.5");
        File.Delete(Path.Combine(scratch.Folder, "lines.csv"));

        Assert.Equal(0.3, study.Facility.Hull.Breadth, 1e-4);
        Assert.Equal(0.1, study.Facility.Hull.Draught, 1e-9);
        Assert.Contains(study.Warnings, warning => warning.Contains("taken as metres"));
        Assert.Equal(study.Schedule().Single().Id, Study.FromSnapshot(study.Snapshot).Schedule().Single().Id);
    }

    [Theory]
    [InlineData("draught = 0.05\nscale = 0.25", "draught = 0.025\nscale = 0.125")]
    [InlineData("draught = 0.2\nscale = 0.25", "draught = 0.2\nscale = 0.125")]
    [InlineData("draught = 0.2", "draught = 0.025\nscale = 0.125")]
    public void A_swept_scale_keeps_the_loading_whether_the_draught_is_the_models_or_the_ships(
        string keys,
        string alone
    )
    {
        var swept = scratch.Load(
            $"[hull]\nkind = \"file\"\nfile = \"lines.csv\"\n{keys}\n[sweep]\nfn = 0.3\nhull.scale = [0.125, 0.25]"
        );

        Assert.Equal(0.025, swept.FacilityAt(swept.Design[0]).Hull.Draught, 1e-9);
        Assert.Equal(0.05, swept.FacilityAt(swept.Design[1]).Hull.Draught, 1e-9);
        Assert.Equal(Load(alone).Schedule().Single().Id, swept.Resolve(swept.Design[0]).Id);
        Assert.Single(swept.Warnings, warning => warning.Contains("was read as"));
    }

    [Fact]
    public void Named_hulls_keep_one_copy_of_each_file_and_share_it_with_the_silo()
    {
        scratch.Write("wide.csv", Offsets.Replace("0.29,0.3,0.3", "0.3,0.32,0.32"));
        var study = scratch.Load(
            """
            hull = { kind = "file", draught = 0.2 }
            hulls = [
              { name = "Laden", file = "lines.csv" },
              { name = "Light", file = "lines.csv", draught = 0.15 },
              { name = "Wide", file = "wide.csv" },
            ]
            sweep = { fn = 0.3 }
            """
        );
        using var archive = new System.IO.Compression.ZipArchive(new MemoryStream(study.Snapshot));
        var rebuilt = Study.FromSnapshot(study.Snapshot);

        Assert.Equal(["lines.csv", "study.toml", "wide.csv"], archive.Entries.Select(entry => entry.Name).Order());
        Assert.Equal(3, study.Schedule().Count());
        Assert.All(study.Schedule(), point =>
            Assert.Same(study.FacilityAt(point.Spec).Hull, rebuilt.FacilityAt(point.Spec).Hull)
        );
    }

    [Theory]
    [InlineData("", "study.toml:3: lines.csv cannot be a study's hull: next to nothing lies below")]
    [InlineData("draught = 0.2\nunits = \"cubits\"", "study.toml:5: units = \"cubits\" is unknown; give m, cm")]
    [InlineData("draught = 0.2\nbow = \"north\"", "give +x, -x")]
    [InlineData("draught = 0.2\nlength = 2", "does not resize the hull")]
    [InlineData("draught = 0.2\n[steady]\nscheme = \"paper\"\nsurface = \"double-body\"", "uses neumann-kelvin")]
    public void A_wrong_key_is_refused_with_its_remedy(string keys, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Load(keys)).Message);

    [Fact]
    public void A_stored_study_opens_with_a_warning_where_a_new_one_would_be_asked_for_a_key()
    {
        const string Text = "[hull]\nkind = \"file\"\nfile = \"lines.csv\"\ndraught = 0.2\n[sweep]\nfn = 0.3";
        var asDistances = scratch.Load(Text);
        scratch.Write("lines.csv", Offsets.Replace("x\\z", "Station No."));
        var source = StudySource.FromDisk(Path.Combine(scratch.Folder, "study.toml"));
        source.Open("hull.file", "lines.csv", reason => new InputException(reason));

        var stored = Study.FromSnapshot(source.ToSnapshot());

        Assert.Contains("set length", Assert.Throws<InputException>(() => scratch.Load(Text)).Message);
        Assert.Contains(stored.Warnings, warning => warning.Contains("set length"));
        Assert.Equal(asDistances.Schedule().Single().Id, stored.Schedule().Single().Id);
    }

    [Fact]
    public void Thin_ship_theory_cannot_free_a_hull()
    {
        var refusal = Assert.Throws<InputException>(() => scratch.Sweep("fn = 0.3\n[steady]\nattitude = \"free\""));
        Assert.Contains("does not give", refusal.Message);
    }

    [Fact]
    public void Each_option_gives_a_point_of_its_own_and_naming_a_default_does_not()
    {
        string[] options =
        [
            "",
            "surface = \"second-order\"",
            "surface = \"neumann-kelvin\"",
            "attitude = \"free\"",
            "transom = \"wetted\"",
            "waves = false",
        ];
        PointId Id(string option) => Load($"draught = 0.2\n[steady]\n{option}").Schedule().Single().Id;

        Assert.Equal(options.Length, options.Select(Id).Distinct().Count());
        Assert.Equal(Id(""), Id("surface = \"double-body\"\nattitude = \"fixed\""));
    }

    [Fact]
    public void Without_waves_a_point_is_sound_and_has_sinkage_but_no_resistance()
    {
        var study = Load("draught = 0.2\n[steady]\nwaves = false\n[grid]\ncolumns_per_length = 20");
        var row = Scratch.Solve(study.Schedule().Single());

        Assert.Equal(PointColumns.Ok, row.Text(PointColumns.Status));
        Assert.Null(row.Number(SteadyColumns.Cw));
        Assert.True(row.Number(SteadyColumns.Sinkage) > 0);
        Assert.All(study.Model.Comparisons, comparison =>
            Assert.Equal(SteadyColumns.Sinkage, comparison.Measures[0].Quantity)
        );
    }

    private Study Load(string keys) =>
        scratch.Load($"[hull]\nkind = \"file\"\nfile = \"lines.csv\"\n{keys}\n[sweep]\nfn = 0.3");
}
