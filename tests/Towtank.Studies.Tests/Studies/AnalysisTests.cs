using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Tests.Studies;

public sealed class AnalysisTests : IDisposable
{
    private const string Grid =
        "fn = 0.3\nh_over_d = { from = 2, to = 4, count = 21 }\nbd_over_bt = { from = 0.1, to = 0.9, count = 21 }";
    private const string Coarse =
        "fn = 0.3\nh_over_d = { from = 2, to = 4, count = 5 }\nbd_over_bt = { from = 0.1, to = 0.9, count = 5 }";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_export_gives_every_position_the_exact_Crw()
    {
        Dictionary<PointId, Row> stored = [];
        var export = Scratch
            .Run(scratch.Sweep("fn = 0.2\nh_over_d = [1.2, 2]\nbd_over_bt = [0, 0.025]"), stored)
            .Export(stored.GetValueOrDefault);
        var crw = export.Rows.ToDictionary(
            row => (row.Number(Axes.HOverD.Column), row.Number(Axes.BdOverBt.Column)),
            row => row.Number(Scratch.ColumnOf(export, "crw_percent")).Value
        );

        var exact = ReferenceRow
            .Read("thin_ship_false_bottom.csv")
            .Where(row => row["fn"] == 0.2 && crw.ContainsKey((row["h_over_d"], row["bd_over_bt"])))
            .ToList();
        Assert.Equal((5, 6, 6), (stored.Count, crw.Count, exact.Count));

        // The solver is good to 0.2 % in each of the two resistances.
        Assert.All(exact, row => Assert.Equal(row["crw_percent"], crw[(row["h_over_d"], row["bd_over_bt"])], 0.4));
        Assert.Equal(0, crw[(1.2, 1)]);
    }

    [Fact]
    public void The_wall_error_is_against_open_water_of_the_same_depth()
    {
        var errors = Scratch.Run(scratch.Sweep("fn = 0.3\nh_over_d = 2\nd_over_l = 0.2")).Tables()[0];
        double Exact(double wall) =>
            ReferenceRow
                .Read("thin_ship_tank.csv")
                .Single(row => (row["fn"], row["h_over_d"], row["d_over_l"]) == (0.3, 2, wall))["cw"];
        var expected = 100 * (Exact(0.2) / Exact(double.PositiveInfinity) - 1);
        Assert.Equal(
            expected,
            Assert.Single(errors.Rows).Number(Scratch.ColumnOf(errors, "wall_percent")).Value,
            0.004 * (100 + expected)
        );
    }

    [Fact]
    public void The_contours_of_a_bowl_are_closed_circles()
    {
        var map = Assert.Single(Scratch.Run(scratch.Sweep(Grid), solve: Bowl).Maps);
        Assert.Equal(
            [1, 2, 5, 10],
            map.Contours.Where(line => line.Points[0] == line.Points[^1]).Select(line => line.Level)
        );

        // Linear interpolation of 60 r² over steps of 0.05 is out by at most 60 × 0.05²/4.
        Assert.All(map.Contours, line =>
            Assert.All(line.Points, point => Assert.Equal(line.Level, BowlAt(point.X, point.Y), 0.04))
        );
    }

    [Theory]
    [InlineData(PointColumns.Unresolved)]
    [InlineData(PointColumns.Failed)]
    public void No_contour_passes_a_point_that_is_not_sound_or_whose_reference_is_not(string status)
    {
        Row Solve(CasePoint point) =>
            point.Spec[Axes.HOverD] == 3 && point.Spec[Axes.BdOverBt] == 1
                ? Bowl(point).Set(PointColumns.Status, status)
                : Bowl(point);
        var map = Scratch.Run(scratch.Sweep(Grid), solve: Solve).Maps[0];
        var state = Enum.Parse<NodeState>(status, ignoreCase: true);
        Assert.Equal(21, map.Nodes.Cast<ErrorNode>().Count(node => node.Percent is null && node.State == state));
        Assert.NotEmpty(map.Contours);
        Assert.All(map.Contours, line =>
            Assert.True(line.Points.All(point => point.Y <= 2.9) || line.Points.All(point => point.Y >= 3.1))
        );
    }

    [Fact]
    public void A_reference_of_zero_gives_no_error_and_says_so()
    {
        Row Solve(CasePoint point) =>
            Scratch.Blank(point).Set(SteadyColumns.Cw, point.Spec[Axes.BdOverBt] == 1 ? 0 : 1e-3);
        var errors = Scratch.Run(scratch.Sweep("fn = 0.3\nh_over_d = 2\nbd_over_bt = 0.1"), solve: Solve).Tables()[0];
        Assert.Null(errors.Rows.Single().Number(Scratch.ColumnOf(errors, "crw_percent")));
        Assert.Equal("unresolved", errors.Rows.Single().Text(Scratch.ColumnOf(errors, "error_status")));
    }

    [Fact]
    public void Trim_that_passes_through_zero_is_measured_against_the_sinkage()
    {
        Row Solve(CasePoint point) =>
            Bowl(point)
                .Set(SteadyColumns.Sinkage, 0.015)
                .Set(SteadyColumns.Trim, point.Spec[Axes.BdOverBt] == 1 ? 0 : 1e-4);
        var trim = Scratch
            .Run(scratch.Sweep(Coarse), solve: Solve)
            .Maps.Single(map => map.Measure.Column.Name == "trim_percent");

        // The ends move by 0.15 mm, against a tenth of 15 mm.
        Assert.Equal(10, trim.Nodes[0, 0].Percent.Value, 1e-9);
    }

    [Fact]
    public void A_finished_point_rebuilds_only_the_maps_that_it_is_in()
    {
        var study = scratch.Sweep(Coarse.Replace("0.3", "[0.3, 0.4]", StringComparison.Ordinal));
        var analysis = new StudyAnalysis(study);
        var points = study.Schedule().ToList();
        points[..^1].ForEach(point => analysis.Add(Bowl(point)));
        var before = analysis.Maps;
        Assert.Single(before[1].Nodes.Cast<ErrorNode>(), node => node.State == NodeState.Pending);

        analysis.Add(Bowl(points[^1]));

        Assert.Same(before[0], analysis.Maps[0]);
        Assert.All(analysis.Maps[1].Nodes.Cast<ErrorNode>(), node => Assert.Equal(NodeState.Ok, node.State));
    }

    [Fact]
    public void Refinement_brings_contours_within_its_tolerance_and_leaves_the_rest_of_the_map_coarse()
    {
        // A ridge that falls off over a tenth of the range, as the error does with a plate's breadth.
        static double Error(double cover, double depth) => 70 * Math.Exp(-10 * (cover - 0.1)) * 2 / depth;
        static Row Solve(CasePoint point) => WithError(point, Error);
        static double Miss(ErrorMap map) =>
            map
                .Contours.SelectMany(line =>
                    line.Points.Select(point => Math.Abs(Math.Log(Error(point.X, point.Y) / line.Level)) / 10 / 0.8)
                )
                .Max();

        var refined = Scratch.Run(scratch.Sweep($"{Coarse}\n[refine]\ntolerance = 0.005\nbudget = 1000"), solve: Solve);

        Assert.True(Miss(Scratch.Run(scratch.Sweep(Coarse), solve: Solve).Maps[0]) > 0.04);
        Assert.InRange(Miss(refined.Maps[0]), 0, 0.005);
        Assert.InRange(refined.PointCount, 31, refined.Maps[0].Nodes.Length - 1);
        Assert.Empty(refined.Warnings);
    }

    [Fact]
    public void Refinement_keeps_to_its_budget_and_resumes_to_the_same_points()
    {
        var study = scratch.Sweep($"{Coarse}\n[refine]\ntolerance = 0.001\nbudget = 120");
        Dictionary<PointId, Row> unbroken = [];
        var analysis = Scratch.Run(study, unbroken, Bowl);
        Assert.InRange(unbroken.Count, 30 + 119, 30 + 120);
        Assert.Contains("budget", Assert.Single(analysis.Warnings), StringComparison.Ordinal);

        var resumed = unbroken.Reverse().Where((_, i) => i % 3 > 0).ToDictionary();
        Assert.Equal(unbroken.Count, Scratch.Run(study, resumed, Bowl).PointCount);
        Assert.Equal(unbroken.Keys.ToHashSet(), resumed.Keys.ToHashSet());
    }

    [Fact]
    public void Refinement_follows_the_sinkage_where_there_are_no_waves()
    {
        var study = scratch.Load($"{Scratch.SquatAlone}[sweep]\n{Coarse}\n[refine]\nbudget = 50");

        var refined = Scratch.Run(study, solve: point => Scratch.Sunk(point, BowlAt));

        Assert.Equal("sinkage_percent", refined.Maps[0].Measure.Column.Name);
        Assert.True(refined.Positions.Count > study.Design.Count);
    }

    [Fact]
    public void Three_grids_give_the_order_and_a_band_that_holds_the_limit()
    {
        static double On(double step) => 2 + 0.1 * Math.Pow(step, 1.7);
        var smooth = GridConvergence.Of(On(1), On(1.5), On(1), On(1 / 1.5));
        Assert.Equal(1.7, smooth.Order.Value, 1e-9);
        Assert.Equal(1.25 * 0.1, smooth.Uncertainty, 1e-9);
        Assert.Equal(new GridConvergence(null, 6), GridConvergence.Of(3, 1, 3, 2));
    }

    private static double BowlAt(double cover, double depth) =>
        60 * (Math.Pow((cover - 0.5) / 0.8, 2) + Math.Pow((depth - 3) / 2, 2));

    private static Row Bowl(CasePoint point) => WithError(point, BowlAt);

    private static Row WithError(CasePoint point, Func<double, double, double> percent) =>
        Scratch
            .Blank(point)
            .Set(
                SteadyColumns.Cw,
                point.Spec[Axes.BdOverBt] is < 1 and var cover
                    ? 1 + percent(cover, point.Spec[Axes.HOverD].Value) / 100
                    : 1
            );
}
