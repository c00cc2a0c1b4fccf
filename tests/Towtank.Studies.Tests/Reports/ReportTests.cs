using Towtank.Hydrodynamics;
using Towtank.Reports.Figures;
using Towtank.Studies.Points;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Reports;

public sealed class ReportTests
{
    private const string Grid =
        Scratch.Tank
        + """
            [sweep]
            fn = [0.25, 0.3]
            h_over_d = [1.2, 2.4, 3.6]
            bd_over_bt = [0.1, 0.2, 0.4]

            """;

    public static TheoryData<string, string> Shapes =>
        new()
        {
            { "[sweep]\nfn = 0.3", "" },
            { "[sweep]\nfn = 0.3\nd_over_l = inf", "" },
            {
                "[sweep]\nfn = [0.2, 0.3, 0.4]",
                "wall-error-curves wall-error-curves-sinkage wall-error-curves-trim cw sinkage-m trim-rad"
            },
            { "[sweep]\nfn = 0.3\nh_over_d = [1.5, 2, inf]", "" },
            { "[sweep]\nfn = 0.3\nd_over_l = [0.5, inf]", "" },
            { "[sweep]\nfn = [0.2, 0.3]\nd_over_l = [0.3, 1, inf]", "wall-error wall-error-sinkage wall-error-trim" },
            {
                "[sweep]\nfh = [0.5, 0.8]\nh_over_d = 2\nbd_over_bt = [0.1, 1]",
                "false-bottom-error false-bottom-error-sinkage false-bottom-error-trim"
            },
            {
                "[sample]\ncount = 50\n[sweep]\nfn = {from = 0.2, to = 0.4}\nd_over_l = {from = 0.3, to = 2}",
                "wall-error wall-error-curves cw sinkage-m trim-rad"
            },
            {
                "[[points]]\nfn = 0.2\n[[points]]\nspeed = 2\nh_over_d = 2\nbd_over_bt = 0.1\n[[points]]\nfn = "
                    + "0.3\nd_over_l = inf",
                null
            },
            { "[refine]\nbudget = 60\n[sweep]\nfn = [0.2, 0.3, 0.4]\nd_over_l = [0.2, 0.6, 1]", null },
        };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_study_of_any_shape_gives_a_sound_page_at_every_stage(string points, string figures)
    {
        using var stored = new StoredStudy(Scratch.Tank + points, _ => null);
        stored.AssertPageIsSound();
        var count = 0;
        stored.Store(point => count++ == 0 ? point.Failed("singular").Row : null);
        stored.AssertPageIsSound();

        using var finished = new StoredStudy(Scratch.Tank + points);
        finished.AssertPageIsSound();
        Assert.Contains(finished.Report.Chapters, chapter => chapter.Figures.Count + chapter.Tables.Count > 0);
        if (figures is not null)
            Assert.Equal(figures, string.Join(' ', finished.Report.Figures.Select(figure => figure.Name)));
    }

    [Fact]
    public void Full_bottoms_alone_are_told_apart_by_their_depths()
    {
        using var stored = new StoredStudy(
            Scratch.Tank + "[sweep]\nfn = [0.2, 0.3, 0.4]\nh_over_d = [1.5, 3]\nbd_over_bt = 1"
        );

        var chart = (LineChart)Assert.Single(stored.Report.Figures.Single(figure => figure.Name == "cw").Panels);

        var labelled = chart.Series.Where(series => series.Label.StartsWith("H/D", StringComparison.Ordinal));
        Assert.Equal(2, labelled.DistinctBy(series => series.Colour).Count());
    }

    [Fact]
    public void The_false_bottom_map_has_metres_and_ship_breadths_beside_it_and_the_influence_width_in_it()
    {
        using var stored = new StoredStudy(Grid.Replace("breadth = 0.003", "breadth = 0.3"));

        var map = stored.Report.Figures.First().Panels[1];

        Assert.Equal("Fn = 0.3 (U = 1.63 m/s)", map.Title.Replace('\u00a0', ' '));
        Assert.Equal([new SecondScale("Bd (m)", 16), new SecondScale("Bd/B", 16 / 0.3)], map.Top);
        Assert.Equal(new SecondScale("H (m)", 0.1875), map.Right);
        var foot = map.Series.Single(series => series.Label.StartsWith("ITTC", StringComparison.Ordinal)).Data[0];
        Assert.Equal(1.2, foot.Y);
        Assert.Equal(2 * 5 * 0.3 * (1.0954 + 1) / 16, foot.X, 1e-4);
    }

    [Fact]
    public void Points_that_are_not_sound_are_marked_and_explained_and_never_drawn_as_values()
    {
        using var stored = new StoredStudy(Grid, point =>
            (point.Spec[Axes.Fn], point.Spec[Axes.HOverD], point.Spec[Axes.BdOverBt]) switch
            {
                (0.3, 1.2, 0.1) => null,
                (0.3, 2.4, 0.2) => point.Failed("the matrix is singular").Row,
                (0.3, 3.6, 0.4) => StoredStudy
                    .Formula(point)
                    .Set(PointColumns.Status, PointColumns.Unresolved)
                    .Set(PointColumns.Message, "too short")
                    .Set(Problems.Steady.SteadyColumns.Cw, 1e6),
                _ => StoredStudy.Formula(point),
            }
        );

        var page = stored.WritePage();

        var map = page.Descendants("figure")
            .Single(figure => figure.Attribute("id").Value == "false-bottom-error")
            .Elements()
            .First();
        foreach (var state in new[] { "pending", "unresolved", "failed" })
        {
            Assert.Single(map.Descendants(), mark =>
                (string)mark.Attribute("class") == state && mark.Attribute("data-point") is not null
            );
            Assert.Contains(map.Descendants(), text => text.Name.LocalName == "text" && text.Value == state);
        }

        Assert.Contains("1 pending, 1 unresolved, 1 failed", page.Value);
        Assert.Contains("the matrix is singular", page.Value);
        Assert.Contains("too short", page.Value);
        Assert.All(
            stored
                .Report.Figures.SelectMany(figure => figure.Panels)
                .SelectMany(plot => plot.Series)
                .SelectMany(series => series.Data),
            datum => Assert.False(datum.Y > 100)
        );
    }

    [Fact]
    public void The_waves_of_the_worst_test_stand_beside_those_of_its_reference()
    {
        using var stored = new StoredStudy(Scratch.Tank + "[sweep]\nfn = 0.3\nd_over_l = [0.3, 1]");
        foreach (var point in stored.Study.Schedule())
        {
            var height = double.IsFinite(point.Spec[Axes.DOverL].Value) ? point.Spec[Axes.DOverL].Value / 100 : 0.001;
            SurfaceSample[] samples =
            [
                new(-6, 0, height),
                new(3, 0, height),
                new(-6, 0.9, height),
                new(3, 0.9, height),
            ];
            stored.StoreWaves(point.Id, new WaveField("profile", samples[..2]), new WaveField("steady", samples));
        }

        var waves = stored.Report.Chapters.Single(chapter => chapter.Title == "Waves");

        Assert.Equal(["waves-steady", "wave-profile"], waves.Figures.Select(figure => figure.Name));
        Assert.Equal(
            [3, 1],
            waves.Figures[0].Panels.Cast<FieldMap>().Select(map => Math.Round(map.Samples[0].Value, 9))
        );
        Assert.Equal((-0.3, 0.3), (waves.Figures[0].Panels[0].Y.From.Value, waves.Figures[0].Panels[0].Y.To.Value));
    }

    [Fact]
    public void Users_text_stays_text()
    {
        const string Text = "</title></script><img src=x onerror=alert(1)> & ]]>";
        using var stored = new StoredStudy(
            $"name = '{Text}'\n{Scratch.Tank}[[points]]\nlabel = '{Text}'\nfn = 0.3\n[[points]]\nfn = 0.2",
            point => point.Spec[Axes.Fn] == 0.2 ? point.Failed(Text + "\u0001\uFFFF").Row : StoredStudy.Formula(point)
        );

        var page = stored.WritePage();

        Assert.Equal(Text, page.Element("h1").Value);
        Assert.Contains(page.Descendants("td"), cell => cell.Value == Text);
        Assert.DoesNotContain("<img", File.ReadAllText(stored.Folder.Page));
    }

    [Fact]
    public void A_figure_that_the_study_no_longer_has_goes_and_the_users_own_files_stay()
    {
        using var stored = new StoredStudy(Grid);
        stored.WritePage();
        var ours = Path.Combine(stored.Folder.Report, "false-bottom-error.svg");
        var theirs = Path.Combine(stored.Folder.Report, "edited.svg");
        File.Copy(ours, theirs);
        using var edited = new StoredStudy(Scratch.Tank + "[sweep]\nfn = [0.2, 0.3]");
        File.Copy(edited.Folder.Snapshot, stored.Folder.Snapshot, overwrite: true);

        stored.WritePage();

        Assert.Equal((false, true), (File.Exists(ours), File.Exists(theirs)));
    }

    [Fact]
    public void The_same_points_give_the_same_page_in_whatever_order_they_finished()
    {
        using var direct = new StoredStudy(Grid);
        using var resumed = new StoredStudy(Grid, point =>
            point.Spec[Axes.Fn] == 0.3 ? StoredStudy.Formula(point) : null
        );
        resumed.WritePage();
        resumed.Store(StoredStudy.Formula);

        Assert.Equal(direct.WritePage().ToString(), resumed.WritePage().ToString());
    }

    [Theory]
    [Trait(Tier.Name, Tier.Full)]
    [InlineData("[sweep]\nfn = {from = 0.1, to = 0.6, count = 400}\nd_over_l = {from = 0.2, to = 2, count = 250}")]
    [InlineData("[sample]\ncount = 50000\n[sweep]\nfn = {from = 0.1, to = 0.6}\nd_over_l = {from = 0.2, to = 2}")]
    public void A_hundred_thousand_noisy_points_give_a_page_under_five_megabytes(string points)
    {
        var random = new Random(1);
        using var stored = new StoredStudy(Scratch.Tank + points, point =>
            random.Next(5000) == 0
                ? point.Failed("singular").Row
                : Scratch.Blank(point).Set(Problems.Steady.SteadyColumns.Cw, 0.001 * (1 + 0.1 * random.NextDouble()))
        );

        stored.AssertPageIsSound();

        Assert.InRange(new FileInfo(stored.Folder.Page).Length, 10_000, 5_000_000);
    }
}
