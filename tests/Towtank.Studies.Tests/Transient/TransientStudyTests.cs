using System.Text.RegularExpressions;
using Towtank.Geometry;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Transient;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Transient;
using Towtank.Studies.Storage;
using Towtank.Studies.Tests.Reports;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Transient;

public sealed partial class TransientStudyTests : IDisposable
{
    private const string Model = """
        problem = "transient"
        [hull]
        kind = "wigley3"
        length = 3.0
        breadth = 0.3
        draught = 0.1875
        [tank]
        breadth = 6.0
        depth = 3.0
        [grid]
        columns_per_length = 12
        girth_panels = 3
        strip_growth = 1.6

        """;

    private const string Shallow = "fn = 0.4\nh_over_d = 5.0";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Shallow, "ramp_s = 5.0\nduration_s = 4.0", "duration_s = 4")]
    [InlineData(Shallow, "duration_s = 1e6", "the limit is 200,000")]
    [InlineData(Shallow, "step_at_m = 1.0", "give at least 4.5, or start from rest")]
    [InlineData(Shallow, "step_at_m = 6.0\nfalse_bottom_length_m = 9.0", "cannot go with step_at_m")]
    [InlineData(Shallow, "false_bottom_breadth_m = 7.0", "wider than the tank")]
    [InlineData(Shallow, "body = \"source\"", "needs a submerged body")]
    [InlineData(Shallow, "ramp = 2.0", "ramp_s")]
    [InlineData("fn = 0.4", "step_at_m = 6.0", "give it as h_over_d")]
    [InlineData("fn = 0.0", "", "leaves the hull at rest")]
    [InlineData("fn = 0.4\nh_over_d = 20.0", "false_bottom_length_m = 9.0", "deeper than the tank")]
    [InlineData("fn = 0.4\nh_over_d = inf", "slope_length_m = 3.0", "beside deep water")]
    [InlineData(Shallow + "\nd_over_l = inf", "false_bottom_length_m = 9.0", "false_bottom_breadth_m is missing")]
    [InlineData(Shallow + "\nbd_over_bt = 0.5", "step_at_m = 6.0", "from wall to wall")]
    public void A_run_that_cannot_be_is_refused_with_its_place_and_a_remedy(string sweep, string run, string complaint)
    {
        var message = Assert.Throws<InputException>(() => Load(sweep, run)).Message;
        Assert.Matches(@"study\.toml:\d+", message);
        Assert.Contains(complaint, message, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_key_that_changes_a_row_changes_its_id_and_the_snapshots_do_not()
    {
        string[] runs =
        [
            "",
            "duration_s = 9.0",
            "ramp_s = 2.0",
            "time_step_s = 0.1",
            "free_surface = \"nonlinear\"",
            "signal = \"cz\"",
            "ringing_threshold_percent = 2",
            "step_at_m = 6.0",
            "step_at_m = 7.0",
            "slope_length_m = 1.0",
            "false_bottom_at_m = 6.0",
            "false_bottom_length_m = 9.0",
            "false_bottom_breadth_m = 2.0",
        ];
        PointId IdOf(string run) => Load(Shallow, run).Schedule().Single().Id;
        Assert.Distinct(runs.Select(IdOf));
        Assert.Equal(IdOf(""), IdOf("snapshots = 3"));
    }

    [Fact]
    public void A_false_bottom_from_wall_to_wall_keeps_the_water_beneath_it_and_one_of_no_breadth_is_none()
    {
        var study = Load(Shallow + "\nbd_over_bt = [0.0, 1.0]", "false_bottom_length_m = 9.0");
        var runs = study
            .Schedule()
            .Select(point => TransientModel.CaseAt(study, point.Spec))
            .OrderBy(run => run.Tow.Tank.Depth)
            .ToList();
        Assert.Equal(
            new Tank(6, 3, new FalseBottom(6, 0.9375)),
            Assert.IsType<FinitePlate>(runs[0].Bottom).Section(runs[0].Tow.Tank)
        );
        Assert.Null(runs[1].Bottom);
    }

    [Fact]
    public void A_run_over_a_step_gives_a_row_that_agrees_with_its_series_and_a_page_with_a_film()
    {
        PointResult result = null;
        using var stored = new StoredStudy(
            Text(Shallow, "step_at_m = 6.0\nsnapshots = 3\nringing_threshold_percent = 15"),
            point => (result = point.Solve(SolveContext.None)).Row
        );
        var row = result.Row;
        var series = result.Details.Single(table => table.Name == "series").Rows.ToList();
        var cw = Signal.Cw;

        Assert.Equal(PointColumns.Ok, row.Text(PointColumns.Status));
        Assert.All(series, step =>
            Assert.Equal(
                step.Number(cw.Total).Value,
                step.Number(cw.Steady).Value + step.Number(cw.Unsteady).Value,
                1e-12
            )
        );
        Assert.Equal(0, series[0].Number(cw.Unsteady).Value, 0.01 * row.Number(cw.Steady).Value);
        var lastOutside = series
            .Last(step => Math.Abs(step.Number(cw.Unsteady).Value) > 0.15 * step.Number(cw.Steady))
            .Number(SeriesTable.Distance)
            .Value;
        Assert.True(row.Flag(TransientColumns.Settled));
        Assert.Equal(lastOutside - 6, row.Number(TransientColumns.NeededLength).Value, 0.3);
        Assert.Equal(
            series[^1].Number(SeriesTable.Distance).Value - lastOutside,
            row.Number(TransientColumns.UsableLength).Value,
            1e-6
        );
        Assert.Equal(
            1,
            row.Number(TransientColumns.Period).Value / row.Number(TransientColumns.TheoryPeriod).Value,
            0.05
        );

        foreach (var table in result.Details)
        {
            var file = stored.Folder.DetailFile(table.Name, stored.Study.Schedule().Single().Id);
            Directory.CreateDirectory(Path.GetDirectoryName(file));
            File.WriteAllBytes(file, TableFile.Encode(table, Provenance.Of(stored.Study)));
        }

        var figures = stored.Report.Chapters.SelectMany(chapter => chapter.Figures).ToList();
        Assert.Equal(
            ["cw-in-time", "cz-in-time", "cm-in-time", "waves-in-time"],
            figures.Select(figure => figure.Name)
        );
        Assert.Equal(3, figures.Single(figure => figure.IsAnimation).Panels.Count);
        Assert.Contains("Cw settles to within 15", stored.WritePage().Value, StringComparison.Ordinal);
    }

    [Fact]
    public void The_needed_length_is_mapped_over_two_axes_while_points_are_pending()
    {
        using var stored = new StoredStudy(
            Text("fh = [0.6, 0.7, 0.8]\nh_over_d = [4.0, 5.0]", "step_at_m = 6.0"),
            point =>
                point.Spec[Axes.Fh] > 0.75
                    ? null
                    : Scratch
                        .Blank(point)
                        .Set(TransientColumns.NeededOverL, 100 * point.Spec[Axes.Fh])
                        .Set(TransientColumns.NeededLength, 300 * point.Spec[Axes.Fh])
        );
        var map = Assert.IsType<Towtank.Reports.Figures.ContourMap>(
            stored.Report.Chapters.SelectMany(chapter => chapter.Figures).Single().Panels.Single()
        );
        Assert.Equal(70, map.Nodes[1, 0].Value, 1e-9);
        Assert.False(map.Nodes[2, 1].IsSound);
        Assert.Contains("by extrapolation", stored.WritePage().Value, StringComparison.Ordinal);
    }

    [Fact]
    public void The_manual_has_every_column_and_its_example_loads()
    {
        var page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "transient.md"));
        Assert.All(TransientColumns.All.Concat(SeriesTable.Columns).Concat(SnapshotTable.Columns), column =>
            Assert.Contains($"`{column.Name}`", page, StringComparison.Ordinal)
        );
        Assert.Single(scratch.Load(TomlBlock().Match(page).Groups[1].Value).Schedule());
    }

    private static string Text(string sweep, string run) => $"{Model}[sweep]\n{sweep}\n[transient]\n{run}\n";

    private Study Load(string sweep, string run) => scratch.Load(Text(sweep, run));

    [GeneratedRegex("```toml(.*?)```", RegexOptions.Singleline)]
    private static partial Regex TomlBlock();
}
