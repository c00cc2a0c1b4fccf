using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Tests.Studies;

public sealed class PanelStudyTests : IDisposable
{
    private const string Wigley = "[hull]\nkind = 'wigley'\nlength = 3\nbreadth = 0.3\ndraught = 0.1875\n";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_hull_and_a_speed_are_a_whole_study()
    {
        var result = Assert.Single(scratch.Load($"{Wigley}[sweep]\nfn = 0.35").Schedule()).Solve(new());
        Assert.Equal(("ok", "panel"), (result.Row.Text(PointColumns.Status), result.Row.Text(PointColumns.Solver)));

        // The measured values scatter between these.
        Assert.InRange(result.Row.Number(SteadyColumns.Cw).Value, 1.1e-3, 1.8e-3);
        Assert.Equal(
            ["profile", "steady"],
            FieldTable.Read(Assert.Single(result.Details).Rows).Select(field => field.Name)
        );
    }

    [Fact]
    public void A_speed_too_low_to_panel_goes_to_thin_ship_theory_only_if_the_study_asks()
    {
        const string Slow =
            $"{Wigley}[tank]\nbreadth = 4\ndepth = 2\n[analysis]\nopen_water = true\n"
            + "[sweep]\nfn = [0.06, 0.3]\nh_over_d = 2\nbd_over_bt = 0.1";
        Assert.All(scratch.Load(Slow).Schedule(), point => Assert.Equal("panel", point.Solver));

        var points = scratch.Load($"fallback = 'thin-ship'\n{Slow}").Schedule().ToList();
        Assert.Equal(6, points.Count);
        Assert.All(points, point => Assert.Equal(point.Spec[Axes.Fn] < 0.1 ? "thin-ship" : "panel", point.Solver));
        var fallen = Scratch.Solve(points[0]);
        Assert.Equal("ok", fallen.Text(PointColumns.Status));
        Assert.Contains("fallback", fallen.Text(PointColumns.Message), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[grid]\nresolution = 'fine'")]
    [InlineData("[grid]\ncolumns_per_length = 40")]
    [InlineData("[grid]\nlengths_astern = 3")]
    [InlineData("[steady]\nscheme = 'paper'")]
    public void An_option_changes_the_id_only_for_a_solver_that_heeds_it(string option)
    {
        PointId Id(string solver, string rest) =>
            scratch.Load($"solver = '{solver}'\n{Wigley}[sweep]\nfn = 0.3\n{rest}").Schedule().Single().Id;
        Assert.NotEqual(Id("panel", ""), Id("panel", option));
        Assert.Equal(Id("thin-ship", ""), Id("thin-ship", option));
    }

    [Fact]
    public void A_hull_off_the_centre_line_is_drawn_to_the_nearer_wall()
    {
        var study = scratch.Load(
            $"{Wigley}[tank]\nbreadth = 2\ndepth = 0.6\n[grid]\nresolution = 'coarse'\n[sweep]\nfn = "
                + $"0.15\ny_offset = [-0.5, 0.5]"
        );
        var sway = study
            .Schedule()
            .Where(point => !point.Spec.Has(Axes.DOverL))
            .Select(point => Scratch.Solve(point).Number(SteadyColumns.SwayForce).Value)
            .ToList();
        Assert.True(sway[1] > 0);
        Assert.Equal(-1, sway[0] / sway[1], 1e-2);
    }

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void The_uncertainty_from_three_grids_is_of_the_size_of_the_true_error()
    {
        // No grid changes what thin-ship theory leaves out, so the hull is a tenth as broad as the table's.
        const double CwOverTabulated = 0.01;
        Dictionary<PointId, Row> stored = [];
        var study = scratch.Load(
            Scratch
                .Tank.Replace("thin-ship", "panel", StringComparison.Ordinal)
                .Replace("0.003", "0.0003", StringComparison.Ordinal)
                + "[analysis]\nuncertainty = true\n[sweep]\nfn = 0.3\nh_over_d = 2\nbd_over_bt = 0.05"
        );
        var export = Scratch.Run(study, stored).Export(stored.GetValueOrDefault);
        double Cell(string name) => export.Rows.First().Number(Scratch.ColumnOf(export, name)).Value;

        var exact = ReferenceRow
            .Read("thin_ship_false_bottom.csv")
            .Single(row => (row["fn"], row["h_over_d"], row["bd_over_bt"]) == (0.3, 2, 0.05));
        Assert.Equal(6, stored.Count);

        Assert.InRange(Cell("cw_uncertainty") / Math.Abs(Cell("cw") - CwOverTabulated * exact["cw"]), 0.5, 3);
        Assert.InRange(Cell("crw_percent_uncertainty") / Math.Abs(Cell("crw_percent") - exact["crw_percent"]), 0.5, 3);
    }
}
