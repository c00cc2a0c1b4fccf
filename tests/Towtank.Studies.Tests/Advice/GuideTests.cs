using System.Text.RegularExpressions;
using Towtank.Studies.Analysis;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Advice;

/// <summary>The tutorial and the shipped plans, as a new user meets them.</summary>
public sealed partial class GuideTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [ExternalDataFact]
    public void The_tutorials_map_plan_and_measurements_load()
    {
        var blocks = Block().Matches(Page("tutorial.md")).Select(block => block.Groups[1].Value).ToList();
        File.Copy(Path.Combine(Repository.ExternalData, "hulls", "KCS.stl"), Path.Combine(scratch.Folder, "hull.stl"));
        string WithList(string list)
        {
            scratch.Write("runs.csv", list);
            return scratch.Write("plan.toml", "points = 'runs.csv'\n" + blocks[0].Split("[sweep]")[0]);
        }

        Assert.Equal(40, scratch.Load(blocks[0]).Schedule().Count());
        Assert.Equal(12, Study.LoadForAdvice(WithList(blocks[1])).Schedule().Count());
        Assert.Equal(12, Study.LoadForCorrections(WithList(blocks[2])).Schedule().Count());
    }

    [Fact]
    public void Every_column_of_the_corrections_is_documented()
    {
        var pages = Page("corrections.md") + Page("results.md");
        var tables = new StudyAnalysis(Study.LoadForCorrections(Shipped("measured-runs"))).Tables();
        Assert.All(tables.Single(table => table.Name == "corrections").Columns, column =>
            Assert.Contains($"`{column.Name}`", pages)
        );
    }

    [Fact]
    public void The_quick_start_neither_grounds_nor_chokes_at_its_fastest_and_shallowest()
    {
        var points = Study.Load(Shipped("quick-start")).Schedule().Cast<SteadyPoint>();
        var worst = points
            .Where(point => point.Case.Tow.Tank.FalseBottom is null)
            .MaxBy(point => point.Case.Tow.DepthFroudeNumber);

        var row = Scratch.Solve(worst);

        Assert.Equal((false, false), (row.Flag(SteadyColumns.Grounds), row.Flag(SteadyColumns.Choked)));
    }

    private static string Page(string name) => File.ReadAllText(Path.Combine(Repository.Root, "docs", name));

    private static string Shipped(string name) => Path.Combine(Repository.Root, "studies", $"{name}.toml");

    [GeneratedRegex("```(?:toml|csv)\r?\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();
}
