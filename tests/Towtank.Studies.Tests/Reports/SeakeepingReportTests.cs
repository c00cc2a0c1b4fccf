using Towtank.Reports.Figures;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Seakeeping;
using Towtank.Studies.Tables;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Reports;

public sealed class SeakeepingReportTests
{
    private const string Spheroid = """
        problem = "seakeeping"
        [hull]
        kind = "spheroid"
        length = 2.0
        breadth = 0.4
        draught = 0.2
        [sweep]

        """;

    private const string Sweep =
        Spheroid + "fn = [0.1, 0.2]\nd_over_l = [0.25, 0.5, 1, 4]\ntau = {from = 0.2, to = 1.2, step = 0.1}";

    [Fact]
    public void The_diagram_draws_each_critical_line_beside_theory_and_a_bound_as_a_bound()
    {
        using var stored = new StoredStudy(Sweep, Formula);

        var series = stored.Report.Figures.Single(figure => figure.Name == "critical-lines").Panels.Single().Series;

        var line = series.Single(curve => curve.Label == "d/L = 1");
        var theory = series.Single(curve => curve.Colour == line.Colour && curve.Stroke == Stroke.Dashed);
        Assert.Equal(0.2, line.Data[^1].Y);
        Assert.Equal(0.2 / 0.45, line.Data[^1].X, 1e-6);
        Assert.Equal(0.358, theory.Data[^1].Y / theory.Data[^1].X, 0.004);
        Assert.DoesNotContain(series.Single(curve => curve.Label == "d/L = 0.25").Data, datum => datum.IsDrawn);
        Assert.Equal(2, series.Where(curve => curve.Marker == Marker.Left).Sum(curve => curve.Data.Count));
        Assert.Equal(2, series.Where(curve => curve.Marker == Marker.Right).Sum(curve => curve.Data.Count));
    }

    [Fact]
    public void At_one_speed_the_critical_frequency_is_drawn_against_a_swept_setting()
    {
        using var stored = new StoredStudy(
            Spheroid + "fn = 0.2\nd_over_l = 1\nhull.scale = [0.5, 1, 2]\ntau = {from = 0.2, to = 1.2, step = 0.1}",
            Formula
        );

        var curve = stored
            .Report.Figures.Single(figure => figure.Name == "critical-settings")
            .Panels[0]
            .Series.Single();

        Assert.Equal([0.5, 1, 2], curve.Data.Select(datum => datum.X));
        Assert.Equal(0.45, curve.Data[1].Y, 1e-6);
    }

    [Fact]
    public void The_summary_gives_each_tanks_critical_frequency()
    {
        using var stored = new StoredStudy(Sweep, Formula);

        var text = stored.WritePage().Value.Replace('\u00a0', ' ');

        Assert.Contains("At d/L = 0.25, some tests are spoiled at the highest frequency solved.", text);
        Assert.Contains("At d/L = 1, tests are clean above τ = 0.45.", text);
    }

    [Fact]
    public void A_critical_line_gives_the_wave_that_the_wavemaker_must_make()
    {
        using var stored = new StoredStudy(Sweep, Formula);

        var chapter = stored.Report.Chapters.Single(chapter => chapter.Title == "Critical lines");

        // In deep head seas ω U/g = (√(1 + 4τ) − 1)/2, which is 0.3367 at τ = 0.45; and U is 0.8859 m/s at Fn 0.2.
        var table = chapter.Tables.Single();
        var row = table.Rows.Single(cells =>
            cells[0].EndsWith("=\u00a01", StringComparison.Ordinal) && cells[1] == "0.2"
        );
        var cells = table.Header.Zip(row).ToDictionary();
        Assert.Equal(("1.69", "2.22", "4.43"), (cells["Wave period (s)"], cells["λ/L"], cells["λ (m)"]));
        var periods = chapter.Figures.Single(figure => figure.Name == "critical-waves").Panels[0];
        Assert.Equal(1.685, periods.Series.Single(curve => curve.Label == "d/L = 1").Data[^1].Y, 0.001);
    }

    [Fact]
    public void Damping_in_each_tank_stands_beside_open_water()
    {
        using var stored = new StoredStudy(Sweep, Formula);

        var damping = stored
            .Report.Figures.Single(figure => figure.Name == "radiation")
            .Panels.Single(plot => plot.Y.Label == "Damping in heave (kg/s)");

        Assert.Equal(
            ["d/L = 0.25", "d/L = 0.5", "d/L = 1", "d/L = 4", "open water"],
            damping.Series.Select(curve => curve.Label.Replace('\u00a0', ' ')).Where(label => label != "")
        );
        Assert.All(damping.Series.Where(curve => curve.Stroke == Stroke.Dashed).SelectMany(curve => curve.Data), at =>
            Assert.Equal(100, at.Y)
        );
    }

    [Theory]
    [InlineData("fn = 0.1\nd_over_l = 1\ntau = 0.3")]
    [InlineData("fn = 0\nd_over_l = 1\nomega_e_nd = [2, 3, 4]")]
    [InlineData("fn = [0, 0.1]\nd_over_l = [1, inf]\nheading_deg = [150, 180]\nlambda_over_l = [0.5, 1, 2]")]
    public void A_study_of_any_shape_gives_a_sound_page_at_every_stage(string axes)
    {
        using var stored = new StoredStudy(Spheroid + axes, _ => null);
        stored.AssertPageIsSound();

        stored.Store(Formula);

        stored.AssertPageIsSound();
    }

    // The walls' share of the damping falls with τ, through 5 % at τ = 0.45 L/d.
    private static Row Formula(CasePoint point)
    {
        var row = Scratch.Blank(point);
        var tau = row.Number(Axes.Tau.Column).Value;
        var wall = row.Number(Axes.DOverL.Column).Value;
        var share = double.IsFinite(wall) ? Math.Max(0, 0.05 + 0.1 * (0.45 / wall - tau)) : 0;
        return row.Set(SeakeepingColumns.AddedMass(3, 3), 10).Set(SeakeepingColumns.Damping(3, 3), 100 * (1 + share));
    }
}
