using Towtank.Hydrodynamics;
using Towtank.Reports.Figures;
using Towtank.Reports.Page;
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
            { "[sweep]\nfn = [0.2, 0.3, 0.4]", "wall-error-curves cw sinkage-m trim-rad" },
            { "[sweep]\nfn = 0.3\nh_over_d = [1.5, 2, inf]", "wall-error-curves cw sinkage-m trim-rad" },
            { "[sweep]\nfn = 0.3\nd_over_l = [0.5, inf]", "" },
            {
                "[sweep]\nfn = [0.2, 0.3]\nd_over_l = [0.3, 1, inf]",
                "wall-error wall-error-sinkage wall-error-trim cw sinkage-m trim-rad"
            },
            {
                "[sweep]\nfh = [0.5, 0.8]\nh_over_d = 2\nbd_over_bt = [0.1, 1]",
                "false-bottom-error false-bottom-error-sinkage false-bottom-error-trim cw sinkage-m trim-rad"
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
    public void The_summary_counts_the_spoiled_tests_and_names_the_worst_and_the_remedy()
    {
        // At each speed: 43, 11 and 4.8 % under the narrowest plate, 17, 4.2 and 1.9 % under the next, and then under 2
        // %.
        using var stored = new StoredStudy(Grid);

        var finding = Assert.Single(stored.Report.Chapters.SelectMany(chapter => chapter.Findings));

        Assert.Equal(
            (FindingLevel.Spoiled, "The false bottom spoils Cw in 6 of 18 tests."),
            (finding.Verdict, finding.Headline)
        );
        Assert.Matches(@"largest error is −43.% in Cw, at Fn.=.0\.\d+, H/D.=.1\.2, Bd/Bt.=.0\.1;", finding.Detail);
        Assert.Contains("Every test with Bd/Bt of 0.4 or more is clean in Cw.", finding.Detail);
    }

    [Fact]
    public void A_clean_resistance_does_not_hide_a_spoiled_sinkage()
    {
        using var stored = new StoredStudy(Grid, point =>
            StoredStudy.Formula(point).Set(Problems.Steady.SteadyColumns.Cw, 0.001)
        );

        var finding = Assert.Single(stored.Report.Chapters.SelectMany(chapter => chapter.Findings));

        Assert.Equal(
            (FindingLevel.Spoiled, "The false bottom spoils Cw in none of 18 tests."),
            (finding.Verdict, finding.Headline)
        );
        Assert.Matches("Sinkage is off by more than 5.% in 6 tests", finding.Detail);
    }

    [Fact]
    public void A_study_of_squat_alone_is_judged_by_its_sinkage()
    {
        using var stored = new StoredStudy(Grid, point =>
            StoredStudy.Formula(point).Set(Problems.Steady.SteadyColumns.Cw, double.NaN)
        );

        var finding = Assert.Single(stored.Report.Chapters.SelectMany(chapter => chapter.Findings));

        Assert.Equal("The false bottom spoils sinkage in 6 of 18 tests.", finding.Headline);
        var figures = stored.Report.Figures.Select(figure => figure.Name);
        Assert.Equal(["false-bottom-error", "false-bottom-error-trim", "sinkage-m", "trim-rad"], figures);
    }

    [Fact]
    public void No_width_is_called_clean_while_one_of_its_tests_is_unknown()
    {
        using var stored = new StoredStudy(Grid, point =>
            point.Spec is var spec && spec[Axes.BdOverBt] == 0.4 && spec[Axes.Fn] == 0.3
                ? null
                : StoredStudy.Formula(point)
        );

        var finding = stored.Report.Chapters.SelectMany(chapter => chapter.Findings).First();

        Assert.DoesNotContain("is clean", finding.Detail);
        Assert.Contains("3 more tests cannot be judged yet", finding.Detail);
    }

    [Fact]
    public void The_false_bottom_map_has_ship_breadths_on_top_and_the_influence_width_in_it()
    {
        using var stored = new StoredStudy(Grid.Replace("breadth = 0.003", "breadth = 0.3"));

        var map = stored.Report.Figures.First().Panels[1];

        Assert.Equal(("Fn = 0.3", "Bd/B", 16 / 0.3), (map.Title, map.Top.Label, map.Top.Factor));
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

        var map = page.Descendants("figure").First();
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
    public void A_hundred_thousand_noisy_points_give_a_page_of_a_few_megabytes(string points)
    {
        var random = new Random(1);
        using var stored = new StoredStudy(Scratch.Tank + points, point =>
            random.Next(5000) == 0
                ? point.Failed("singular").Row
                : Scratch.Blank(point).Set(Problems.Steady.SteadyColumns.Cw, 0.001 * (1 + 0.1 * random.NextDouble()))
        );

        stored.AssertPageIsSound();

        Assert.InRange(new FileInfo(stored.Folder.Page).Length, 10_000, 3_000_000);
    }
}
