using Towtank.Geometry;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Seakeeping;
using Towtank.Studies.Problems.Steady;

namespace Towtank.Studies.Tests.Studies;

/// <summary>Any number of the study file as an axis, and named hulls and tanks.</summary>
public sealed class SweptSettingTests : IDisposable
{
    private const string Ship = """
        [hull]
        kind = "ship"
        length = 4.0
        breadth = 0.7
        draught = 0.25
        block_coefficient = 0.8
        [tank]
        breadth = 7.0
        depth = 0.5

        """;

    private const string TwoHullsInTwoTanks = """
        solver = "thin-ship"
        [hull]
        kind = "wigley"
        length = 3.0
        breadth = 0.3
        [[hulls]]
        name = "Light"
        draught = 0.15
        [[hulls]]
        name = "Long"
        length = 4.0
        draught = 0.25
        [[tanks]]
        name = "Small"
        breadth = 2.0
        depth = 1.0
        [[tanks]]
        name = "Endless"

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("steady", "hull.draught", "0.2", "0.3")]
    [InlineData("steady", "hull.block_coefficient", "0.6", "0.85")]
    [InlineData("steady", "hull.form_factor", "0.1", "0.2")]
    [InlineData("steady", "tank.depth", "0.4", "inf")]
    [InlineData("steady", "tank.breadth", "inf", "3")]
    [InlineData("steady", "water.temperature_c", "10", "20")]
    [InlineData("steady", "grid.girth_panels", "6", "8")]
    [InlineData("seakeeping", "hull.kg", "0.15", "0.2")]
    [InlineData("transient", "transient.ramp_s", "2", "4")]
    [InlineData("bank", "bank.current", "-0.1", "0.1")]
    [InlineData("bank", "friction.manning", "0.01", "0.02")]
    public void A_swept_key_gives_the_points_of_separate_studies(string problem, string key, string low, string high)
    {
        var start = $"problem = \"{problem}\"\n{Ship}";
        var sweep = "[sweep]\nfn = [0.1, 0.12]\n" + (problem == "seakeeping" ? "period_s = 1.5\n" : "");
        var separate = new[] { low, high }
            .SelectMany(value => Ids(scratch.Load(WithKey(start, key, value) + sweep)))
            .ToHashSet();

        var swept = scratch.Load($"{start}{sweep}{key} = [{low}, {high}]");

        Assert.Equal(separate, Ids(swept));
        Assert.Equal(4, Specs(swept).Select(spec => swept.Resolve(spec).Id).Distinct().Count());
        Assert.Contains(swept.Columns, column => column.Name == key.Replace('.', '_'));
    }

    [Fact]
    public void Sweeping_the_scale_keeps_the_shape_and_the_loading()
    {
        string Study(string hull, string more = "") =>
            $"problem = \"seakeeping\"\n[hull]\nkind = \"wigley\"\n{hull}\n[sweep]\nfn = 0.2\ntau = 0.5\n{more}";
        var full = "scale = 0.04\nlength = 3\nbreadth = 0.3\ndraught = 0.18\nmass = 72\nkg = 0.1\nkyy = 0.8";
        var half = "length = 1.5\nbreadth = 0.15\ndraught = 0.09\nmass = 9\nkg = 0.05\nkyy = 0.4";
        var separate = Ids(scratch.Load(Study(full))).Union(Ids(scratch.Load(Study(half)))).ToHashSet();

        Assert.Equal(separate, Ids(scratch.Load(Study(full, "hull.scale = [0.02, 0.04]"))));
    }

    [Fact]
    public void Named_hulls_and_tanks_give_the_ids_and_errors_of_separate_studies()
    {
        const string Sweep = "[sweep]\nfn = [0.3, 0.4]";
        var swept = Scratch.Run(scratch.Load(TwoHullsInTwoTanks + Sweep)).Tables()[0];
        var alone = Scratch
            .Run(
                scratch.Load(
                    "solver = \"thin-ship\"\n[hull]\nkind = \"wigley\"\nlength = 4\nbreadth = 0.3\ndraught = 0.25\n"
                        + $"[tank]\nbreadth = 2\ndepth = 1\n{Sweep}"
                )
            )
            .Tables()[0];
        var error = Scratch.ColumnOf(swept, "wall_percent");
        (string, double?) Summary(Tables.Row row) => (row.Text(PointColumns.Id), row.Number(error));

        var rows = swept.Rows.ToLookup(row => $"{row.Text(LabelColumns.Hull)} {row.Text(LabelColumns.Tank)}");

        Assert.Equal(["Light Small", "Light Endless", "Long Small", "Long Endless"], rows.Select(same => same.Key));
        Assert.Equal(alone.Rows.Select(Summary), rows["Long Small"].Select(Summary));
        Assert.All(rows["Long Small"], row => Assert.NotNull(row.Number(error)));
        Assert.All(rows["Long Endless"], row => Assert.Null(row.Number(error)));
        Assert.All(rows["Light Small"], row =>
            Assert.Equal(4.0 / 9 * 3 * 0.3 * 0.15, row.Number(LabelColumns.Volume).Value, 4)
        );
    }

    [Fact]
    public void A_list_is_repeated_for_the_hulls_tanks_and_settings_that_its_points_leave_open()
    {
        var study = scratch.Load(
            TwoHullsInTwoTanks
                + "[sweep]\nwater.density = [1000, 1025]\n"
                + "[[points]]\nfn = 0.3\nhull = \"long\"\ntank = \"Small\"\nhull_draught = 0.2\n"
                + "[[points]]\nfn = 0.4\nwater_density = 998\nhull.breadth = 0.2"
        );
        var rows = Specs(study).Select(spec => study.Describe(spec)).ToList();

        Assert.Equal([1000, 1025, 998, 998, 998, 998], rows.Select(row => row.Number(LabelColumns.Density).Value));
        Assert.Equal([0.2, 0.2, 0.15, 0.15, 0.25, 0.25], rows.Select(row => row.Number(LabelColumns.Draught).Value));
    }

    [Fact]
    public void A_sample_varies_settings_and_survives_a_snapshot()
    {
        var study = scratch.Sweep("fn = 0.3\nhull.scale = { from = 0.5, to = 1 }\n[sample]\ncount = 8");
        var rebuilt = Study.FromSnapshot(study.Snapshot);

        Assert.Equal(8, Specs(study).Select(spec => study.FacilityAt(spec).Hull.Length).Distinct().Count());
        Assert.All(study.Schedule(), point =>
            Assert.Equal(point.Id, rebuilt.Resolve(PointSpec.Decode(point.Spec.Encode())).Id)
        );
    }

    [Fact]
    public void Contours_and_refinement_work_over_two_settings()
    {
        const string Grid = """
            [sweep]
            fn = [0.1, 0.2]
            hull.scale = [0.5, 0.75, 1]
            tank.breadth = [4, 6, 8]
            [analysis]
            map_axes = ["tank.breadth", "hull.scale"]

            """;

        // An error of 10 L/Bt per cent is 5 % where the scale is Bt/6.
        static Tables.Row Solve(CasePoint point) =>
            Scratch.Blank(point).Set(SteadyColumns.Sinkage, 1 + 0.05 / point.Inputs().Number(Axes.DOverL.Column));
        double WorstMiss(string more) =>
            Scratch
                .Run(scratch.Load(Scratch.SquatAlone + Grid + more), solve: Solve)
                .Maps.SelectMany(map => map.Contours)
                .Where(line => line.Level == 5)
                .SelectMany(line => line.Points)
                .Max(vertex => Math.Abs(vertex.X / 6 - vertex.Y));

        // Each halving quarters the error of linear interpolation, and this tolerance needs two.
        Assert.InRange(WorstMiss("[refine]\ntolerance = 0.002\nbudget = 2000"), 0, WorstMiss("") / 8);
    }

    [Fact]
    public void Refinement_passes_over_values_that_a_setting_cannot_take()
    {
        var study = scratch.Load(
            $"refine = true\n{Scratch.SquatAlone}[sweep]\nfn = 0.1\nd_over_l = [0.5, 2]\ngrid.girth_panels = [4, 5]"
        );

        var analysis = Scratch.Run(study, solve: point =>
            Scratch.Blank(point).Set(SteadyColumns.Sinkage, 1 + 0.05 / point.Inputs().Number(Axes.DOverL.Column))
        );

        var girth = SettingAxes.Of("grid", "girth_panels");
        var added = analysis.Positions.Where(position => position.Role == Role.Refinement);
        Assert.Equal([4, 5], added.Select(position => position.Spec[girth].Value).Distinct().Order());
    }

    [Fact]
    public void Each_scale_has_its_own_critical_line_over_the_wave_period()
    {
        var study = scratch.Load(
            """
            problem = "seakeeping"
            hull = { kind = "wigley", length = 3.0, breadth = 0.3, draught = 0.1875 }
            tank = { breadth = 6.0 }
            refine = { tolerance = 0.005 }
            sweep = { fn = 0.2, period_s = [0.6, 1, 1.5, 2.5], hull.scale = [0.5, 1] }
            """
        );

        // The walls' error is 5 % where τ is 0.5 over d/L.
        Tables.Row Solve(CasePoint point)
        {
            var inputs = point.Inputs();
            var error = 0.025 / (inputs.Number(Axes.DOverL.Column) * inputs.Number(Axes.Tau.Column));
            return Scratch.Blank(point).Set(SeakeepingColumns.Force(3), 1e6 * (1 + error));
        }

        var table = Scratch.Run(study, solve: Solve).Tables().Single(each => each.Name == "critical_lines");

        var computed = table.Rows.Where(row => row.Text(Scratch.ColumnOf(table, "source")) == "computed").ToList();
        Assert.Equal([0.5, 1], computed.Select(row => row.Number(SettingAxes.HullScale.Column).Value));
        Assert.All(computed, row =>
            Assert.Equal(
                1,
                2 * row.Number(Axes.Tau.Column).Value / row.Number(SettingAxes.HullScale.Column).Value,
                0.005
            )
        );
    }

    [Fact]
    public void A_scale_beside_the_full_size_ships_dimensions_is_refused()
    {
        const string Study = "[hull]\nkind = 'wigley'\nscale = 0.02\nlength = 230\nbreadth = 32\ndraught = 11";
        var error = Assert.Throws<InputException>(() => scratch.Load($"{Study}\n[sweep]\nfn = 0.2"));
        Assert.Contains(
            "study.toml:3: scale = 0.02 would make the ship 11500 m",
            error.Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_size_that_is_swept_beside_the_scale_is_taken_as_it_stands_with_a_warning()
    {
        var study = scratch.Sweep("fn = 0.3\nhull.scale = [0.5, 1]\nhull.draught = [0.1, 0.2]");

        Assert.Equal([0.1, 0.2, 0.1, 0.2], Specs(study).Select(spec => study.FacilityAt(spec).Hull.Draught));
        Assert.Contains(study.Warnings, warning => warning.Contains("keeps its values", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("hull.draught = [0.1, -1]", "study.toml:12: hull.draught = -1 must be greater than 0")]
    [InlineData("hull.scale = [1, 0]", "study.toml:12: hull.scale = 0 must be between")]
    [InlineData("tank.depth = [7, 0.1]", "study.toml:12: tank.depth = 0.1 puts the keel below the bottom")]
    [InlineData("hull.scale = [1, 40]", "the draught, 7.5 m (with hull.scale = 40 from study.toml:12)")]
    [InlineData("hull.draft = [0.1]", "study.toml:12: unknown key draft in [hull]; did you mean draught?")]
    [InlineData("hul.draught = [0.1]", "study.toml:12: unknown table hul; did you mean hull?")]
    [InlineData("hull.kg = [0.1]", "study.toml:12: unknown key kg in [hull]")]
    [InlineData("hull.kind = [\"ship\"]", "study.toml:12: hull.kind = \"ship\" is not a number")]
    [InlineData("hull.kind = [1]", "study.toml:12: hull.kind = 1 must be text in quotes")]
    [InlineData("grid.girth_panels = [4, 4.5]", "study.toml:12: grid.girth_panels = 4.5 must be a whole number")]
    [InlineData("analysis.threshold_percent = [1, 2]", "study.toml:12: analysis.threshold_percent = 1 cannot be swept")]
    [InlineData("hull.scale = 1\nhull_scale = 2", "hull.scale = 1 is given twice")]
    [InlineData("hull.scale = { from = 0.5, to = 1, count = 10001 }", "past the limit of 10,000")]
    [InlineData(
        "hull.scale = [1, 2]\ndepth_m = 0.3",
        "study.toml:13: depth_m = 0.3 puts the keel below the bottom; it must exceed 0.375 (with hull.scale = 2"
    )]
    [InlineData("[[tanks]]\ndepth = 1", "study.toml:12: name is missing in [tanks]")]
    [InlineData(
        "[[tanks]]\nname = \"A\"\n[[tanks]]\nname = \"a\"",
        "study.toml:15: name = \"a\" is that of an earlier tank"
    )]
    [InlineData(
        "[[tanks]]\nname = \"A\"\n[[tanks]]\nname = \"B\"\ndpeth = 1",
        "study.toml:16: unknown key dpeth in [tanks]"
    )]
    [InlineData("[hulls]\nname = \"A\"", "must be tables that each begin with [[hulls]]")]
    public void A_bad_value_is_refused_with_its_line(string more, string expected)
    {
        var error = Assert.Throws<InputException>(() => scratch.Sweep($"fn = 0.3\n{more}"));
        Assert.Contains(expected, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("h_over_d = 2", true)]
    [InlineData("h_over_d = 2\nbd_over_bt = 0.5", false)]
    public void A_setting_that_changes_nothing_is_pointed_out(string more, bool isIdle) =>
        Assert.Equal(
            isIdle,
            scratch
                .Sweep($"fn = 0.3\ntank.depth = [2, 3]\n{more}")
                .Warnings.Any(warning =>
                    warning.StartsWith("study.toml:12: tank.depth makes no", StringComparison.Ordinal)
                )
        );

    [Fact]
    public void A_row_has_the_role_of_its_point_and_the_name_of_its_study()
    {
        var study = scratch.Load(
            $"name = \"Plates\"\n{Scratch.Tank}[sweep]\nfn = 0.3\nh_over_d = 2\nbd_over_bt = [0.1, 1]\nd_over_l = 1"
        );
        var analysis = new StudyAnalysis(study);

        var rows = study.Schedule().Select(point => analysis.Labelled(Scratch.Blank(point))).ToList();

        Assert.Equal(["planned", "reference", "planned"], rows.Select(row => row.Text(LabelColumns.Role)));
        Assert.All(rows, row => Assert.Equal("Plates", row.Text(LabelColumns.Study)));
        Assert.All(rows, row => Assert.Equal("wigley3", row.Text(LabelColumns.Hull)));
    }

    private static IEnumerable<PointSpec> Specs(Study study) =>
        Enumerable.Range(0, study.Design.Count).Select(index => study.Design[index]);

    private static HashSet<PointId> Ids(Study study) => [.. study.Schedule().Select(point => point.Id)];

    /// <summary>The study file with a key set in its own table, as one would write a separate study.</summary>
    private static string WithKey(string study, string dottedKey, string value)
    {
        var parts = dottedKey.Split('.');
        var lines = study.Split('\n').ToList();
        if (!lines.Contains($"[{parts[0]}]"))
            return $"{study}[{parts[0]}]\n{parts[1]} = {value}\n";
        var table = lines.IndexOf($"[{parts[0]}]");
        var old = lines.FindIndex(table, line => line.StartsWith($"{parts[1]} =", StringComparison.Ordinal));
        if (old >= 0)
            lines.RemoveAt(old);
        lines.Insert(table + 1, $"{parts[1]} = {value}");
        return string.Join('\n', lines);
    }
}
