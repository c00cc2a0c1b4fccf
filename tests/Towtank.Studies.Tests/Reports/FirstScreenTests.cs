using System.Xml.Linq;
using Towtank.Reports.Figures;
using Towtank.Reports.Page;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Reports;

public sealed class FirstScreenTests
{
    // At each speed the errors are 43, 11 and 4.8 % under the narrowest plate, 17, 4.2 and 1.9 % under the next, and
    // then under 2 %.
    private const string Grid =
        Scratch.Tank
        + """
            [sweep]
            fn = [0.25, 0.3]
            h_over_d = [1.2, 2.4, 3.6]
            bd_over_bt = [0.1, 0.2, 0.4]

            """;

    [Fact]
    public void The_verdict_counts_the_spoiled_tests_and_gives_the_remedy_in_metres()
    {
        using var stored = new StoredStudy(Grid);

        var verdict = VerdictOf(stored);

        Assert.Equal(
            (FindingLevel.Spoiled, "The false bottom spoils 6 of 18 tests."),
            (verdict.Verdict, verdict.Headline)
        );
        Assert.Equal(
            "Keep to Bd/Bt ≥ 0.4 (Bd 6.4 m), or H/D ≥ 3.6 (H 0.675 m): every test there is clean.",
            verdict.Remedy
        );
        Assert.Single(stored.WritePage().Descendants(), element => (string)element.Attribute("class") == "headline");
    }

    [Fact]
    public void A_clean_resistance_does_not_hide_a_spoiled_sinkage()
    {
        using var stored = new StoredStudy(Grid, point => StoredStudy.Formula(point).Set(SteadyColumns.Cw, 0.001));

        var verdict = VerdictOf(stored);

        Assert.Equal(FindingLevel.Spoiled, verdict.Verdict);
        Assert.Contains("passes its limit in sinkage for 6 tests", verdict.Detail);
        Assert.Contains("within its limit in wave resistance (Cw)", verdict.Detail);
        Assert.EndsWith("If only wave resistance (Cw) matters, every test will do.", verdict.Remedy);
    }

    [Fact]
    public void A_study_of_squat_alone_leads_with_its_sinkage()
    {
        using var stored = new StoredStudy(Grid, point => StoredStudy.Formula(point).Set(SteadyColumns.Cw, double.NaN));

        Assert.Equal("False bottom: error in sinkage", stored.Report.Figures.First().Title);
        Assert.DoesNotContain("Cw", VerdictOf(stored).Detail);
    }

    [Fact]
    public void No_width_is_called_clean_while_one_of_its_tests_is_unknown()
    {
        using var stored = new StoredStudy(Grid, point =>
            point.Spec[Axes.BdOverBt] == 0.4 && point.Spec[Axes.Fn] == 0.3 ? null : StoredStudy.Formula(point)
        );

        var verdict = VerdictOf(stored);

        Assert.Contains("3 more tests cannot be judged yet", verdict.Detail);
        Assert.Contains("Fn ≤ 0.25", verdict.Remedy);
    }

    [Fact]
    public void No_speed_is_advised_on_the_fallback_solvers_word_alone()
    {
        // Only the lower speed is clean throughout.
        using var stored = new StoredStudy(Grid, point =>
        {
            var row = StoredStudy.Formula(point);
            if (point.Spec[Axes.Fn] == 0.25)
                return row.Set(SteadyColumns.Cw, 0.001)
                    .Set(SteadyColumns.Sinkage, 0.01)
                    .Set(SteadyColumns.Trim, 0.01)
                    .Set(PointColumns.Solver, "another");
            return row.Set(SteadyColumns.Cw, point.Spec[Axes.BdOverBt]);
        });

        Assert.StartsWith("Keep to the tests that the table calls clean", VerdictOf(stored).Remedy);
    }

    [Fact]
    public void A_test_that_grounds_is_spoiled_and_marked_however_small_its_error()
    {
        using var stored = new StoredStudy(Grid, point =>
            StoredStudy
                .Formula(point)
                .Set(
                    SteadyColumns.Grounds,
                    point.Spec[Axes.Fn] == 0.3 && point.Spec[Axes.HOverD] == 1.2 && point.Spec[Axes.BdOverBt] == 0.4
                )
        );

        var verdict = VerdictOf(stored);
        var map = (ContourMap)stored.Report.Figures.First().Panels[1];

        Assert.Equal("The tank spoils 7 of 18 tests.", verdict.Headline);
        Assert.Contains("In 1 test the hull grounds.", verdict.Detail);
        Assert.DoesNotContain("Bd/Bt", verdict.Remedy);
        Assert.Equal(PointFlag.Aground, map.Nodes[2, 0].Hazard);
        stored.WritePage();
        Assert.Contains(
            "the hull grounds",
            File.ReadAllText(Path.Combine(stored.Folder.Report, "false-bottom-error.svg"))
        );
    }

    [Fact]
    public void A_test_whose_reference_is_choked_is_marked_and_never_gives_the_largest_error()
    {
        static bool IsChoked(PointSpec spec) =>
            spec[Axes.Fn] == 0.3 && spec[Axes.HOverD] == 1.2 && spec[Axes.BdOverBt] == 1;
        using var stored = new StoredStudy(Grid, point =>
            IsChoked(point.Spec)
                ? StoredStudy.Formula(point).Set(SteadyColumns.Choked, true).Set(SteadyColumns.Cw, 1.0)
                : StoredStudy.Formula(point)
        );

        var map = (ContourMap)stored.Report.Figures.First().Panels[1];
        stored.WritePage();
        var page = File.ReadAllText(Path.Combine(stored.Folder.Report, "index.html"));

        Assert.Contains("In 3 tests the reference grounds or is choked.", VerdictOf(stored).Detail);
        Assert.Equal(PointFlag.ImpossibleReference, map.Nodes[2, 0].Hazard);
        Assert.Null(map.Nodes[2, 1].Hazard);
        Assert.DoesNotMatch(@"largest error in Cw is −(99|100)", page);
    }

    [Fact]
    public void A_study_that_compares_nothing_still_says_which_tests_ground()
    {
        using var stored = new StoredStudy(
            Scratch.Tank + "[sweep]\nfn = [0.2, 0.3, 0.4]\nh_over_d = 1.2\nbd_over_bt = 1",
            point => StoredStudy.Formula(point).Set(SteadyColumns.Grounds, point.Spec[Axes.Fn] == 0.4)
        );

        Assert.Equal("1 of 3 tests cannot be run.", VerdictOf(stored).Headline);
        Assert.Equal(PointFlag.Aground, stored.Report.Figures.First().Panels[0].Series[0].Data[^1].Hazard);
    }

    [Fact]
    public void The_cross_section_shows_the_tank_the_false_bottom_and_the_model_at_one_scale()
    {
        using var stored = new StoredStudy(Grid.Replace("breadth = 0.003", "breadth = 0.3"));

        var scene = stored
            .Report.Opening.Pictures.Single(picture => picture.Name == "tank")
            .Svg.Descendants()
            .Single(group => (string)group.Attribute("class") == "tank-water");

        // The water is drawn first, and the plate and the model last. Coordinates are rounded to 0.1 px.
        var sizes = scene.Elements().Select(SizeOf).ToList();
        var pixelsPerMetre = sizes[0].Width / 16;
        Assert.Equal(7 * pixelsPerMetre, sizes[0].Height, 0.2);
        Assert.Equal(0.4 * 16 * pixelsPerMetre, sizes[^2].Width, 0.2);
        Assert.Equal(0.3 * pixelsPerMetre, sizes[^1].Width, 0.2);
        Assert.Equal(0.1875 * pixelsPerMetre, sizes[^1].Height, 0.2);
    }

    [Fact]
    public void Named_tanks_are_pictured_and_compared_and_the_clean_one_is_advised()
    {
        using var stored = new StoredStudy(
            Scratch.Tank
                + "[[tanks]]\nname = 'Flume'\nbreadth = 1.5\n[[tanks]]\nname = 'Basin'\nbreadth = "
                + "12\n[sweep]\nfn = [0.2, 0.3, 0.4]"
        );

        var report = stored.Report;

        Assert.Equal(["hull", "tank", "tank-2"], report.Opening.Pictures.Select(picture => picture.Name));
        Assert.Equal(
            ["Flume 0 of 3", "Basin 3 of 3"],
            report.Opening.Tables[0].Rows.Select(row => $"{row[0]} {row[1]}")
        );
        Assert.StartsWith("Keep to “Basin”", report.Opening.Verdict.Remedy);
        Assert.Equal(
            ["Flume", "Basin"],
            report.Figures.First().Panels.Single().Series.Take(2).Select(curve => curve.Label)
        );
        stored.AssertPageIsSound();
    }

    private static Finding VerdictOf(StoredStudy stored)
    {
        var verdict = stored.Report.Opening.Verdict;
        return verdict with
        {
            Detail = verdict.Detail.Replace('\u00a0', ' '),
            Remedy = verdict.Remedy.Replace('\u00a0', ' '),
        };
    }

    private static (double Width, double Height) SizeOf(XElement path)
    {
        var points = DrawingTests.Numbers(path.Attribute("d").Value).Chunk(2).ToList();
        return (
            points.Max(point => point[0]) - points.Min(point => point[0]),
            points.Max(point => point[1]) - points.Min(point => point[1])
        );
    }
}
