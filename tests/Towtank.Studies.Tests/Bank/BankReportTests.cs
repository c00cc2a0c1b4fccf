using System.Text.RegularExpressions;
using Towtank.Hydrodynamics;
using Towtank.Reports.Drawing;
using Towtank.Reports.Problems.Bank;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Bank;
using Towtank.Studies.Tables;
using Towtank.Studies.Tests.Reports;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Bank;

public sealed partial class BankReportTests
{
    private const string Tank = """
        problem = "bank"
        [hull]
        kind = "wigley1"
        length = 3.864
        breadth = 0.55
        draught = 0.18
        [tank]
        section = [[-1.75, 0.06], [-1.0, -0.24], [1.75, -0.24]]

        """;

    [Fact]
    public void The_page_counts_the_runs_past_the_threshold_and_draws_that_line()
    {
        using var stored = new StoredStudy(
            $"{Tank}[sweep]\nspeed = 0.3\nbank_distance = [0.6, 0.9, 1.2]\nh_over_d = [1.1, 1.5]",
            _ => null
        );
        Assert.Contains("no verdict", stored.WritePage().Value, StringComparison.Ordinal);

        stored.Store(Formula);

        var page = stored.WritePage().Value;
        Assert.Contains("passes 5\u00a0% in 2 of 6 runs", page, StringComparison.Ordinal);
        Assert.Contains("draws the ship in during 3 runs and pushes it off during 3", page, StringComparison.Ordinal);
        Assert.Contains("limit, 5", page, StringComparison.Ordinal);
        Assert.Contains(
            "H/D\u00a0=\u00a01.5",
            File.ReadAllText(Path.Combine(stored.Folder.Root, "report", "sway-force-n.svg")),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_passage_is_drawn_from_its_tables_and_the_manual_names_every_column()
    {
        using var scratch = new Scratch();
        var study = scratch.Load(
            $"{Tank}[bank]\nlength = 2\ngauges = [[1, 1]]\n[sweep]\nspeed = 0.5\ncells_on_hull = 100"
        );
        var result = study.Schedule().Single().Solve(SolveContext.None);

        var figures = new BankRunFigures("", BankModel.CaseAt(study, study.Design[0]), name =>
            result.Details.Single(table => table.Name == name).Rows
        )
            .All()
            .ToList();

        Assert.Equal(["cross-section", "time-series", "gauges", "water-level"], figures.Select(figure => figure.Name));
        Assert.All(figures, figure =>
            Assert.DoesNotContain("NaN", FigureSvg.ForPaper(figure), StringComparison.Ordinal)
        );
        Assert.True(
            result.Row.Number(BankColumns.PeakSway) is { } peak
                && Math.Abs(peak) > Math.Abs(result.Row.Number(BankColumns.SwayForce).Value)
        );
        var pages = Page("bank.md") + Page("results.md");
        var columns = new StudyAnalysis(study)
            .Tables()
            .Concat(result.Details)
            .SelectMany(table => table.Columns)
            .Concat(study.Columns);
        Assert.All(columns, column =>
            Assert.True(pages.Contains($"`{column.Name}`", StringComparison.Ordinal), column.Name)
        );
    }

    [Fact]
    public void The_example_in_the_manual_loads()
    {
        using var scratch = new Scratch();

        Assert.Equal(18, scratch.Load(TomlBlock().Match(Page("bank.md")).Groups[1].Value).Schedule().Count());
    }

    /// <summary>
    /// The effect is 4 % over the distance in metres; the bank, to starboard, repels in the shallower water.
    /// </summary>
    private static Row Formula(CasePoint point)
    {
        var effect = 0.04 / point.Spec[BankAxes.Distance].Value;
        var sway = point.Spec[Axes.HOverD] < 1.2 ? effect : -effect;
        return Scratch
            .Blank(point)
            .Set(BankColumns.Effect, effect)
            .Set(BankColumns.SwayCoefficient, sway)
            .Set(BankColumns.SwayForce, 30 * sway);
    }

    private static string Page(string name) => File.ReadAllText(Path.Combine(Repository.Root, "docs", name));

    [GeneratedRegex("```toml(.*?)```", RegexOptions.Singleline)]
    private static partial Regex TomlBlock();
}
