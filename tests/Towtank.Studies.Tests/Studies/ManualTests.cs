using System.Text.RegularExpressions;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;

namespace Towtank.Studies.Tests.Studies;

public sealed partial class ManualTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("study-file.md")]
    [InlineData("comparing.md")]
    [InlineData("seakeeping.md")]
    [InlineData("transient.md")]
    [InlineData("bank.md")]
    [InlineData("drift.md")]
    public void Every_example_of_a_study_file_loads(string page)
    {
        var examples = TomlBlock().Matches(Page(page));
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.NotEmpty(scratch.Load(example.Groups[1].Value).Schedule()));
    }

    [Fact]
    public void Every_column_of_a_steady_study_and_its_advice_is_documented()
    {
        var study = Study.LoadForAdvice(Path.Combine(Repository.Root, "studies", "test-plan.toml"));
        var pages = Page("results.md") + Page("advice.md");
        var columns = new StudyAnalysis(study)
            .Tables()
            .SelectMany(table => table.Columns)
            .Concat(study.Columns)
            .Concat(FieldTable.Columns);
        Assert.All(columns.Select(column => Patterned().Replace(column.Name, "$1$2")).Distinct(), name =>
            Assert.True(pages.Contains($"`{name}`", StringComparison.Ordinal), name)
        );
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist()
    {
        var pages = Directory
            .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
            .Append(Path.Combine(Repository.Root, "README.md"));
        Assert.All(pages, page => Assert.All(Link().Matches(File.ReadAllText(page)), link =>
            {
                var file = link.Groups[1].Value;
                var anchor = link.Groups[2].Value;
                var lines = File.ReadAllLines(file == "" ? page : Path.Combine(Path.GetDirectoryName(page), file));
                var anchors = lines
                    .Where(line => line.StartsWith('#'))
                    .Select(line => NotInAnchor().Replace(line, "").Trim().Replace(' ', '-').ToLowerInvariant());
                Assert.Contains(anchor, anchors.Append(""));
            }));
    }

    private static string Page(string name) => File.ReadAllText(Path.Combine(Repository.Root, "docs", name));

    [GeneratedRegex("```toml(.*?)```", RegexOptions.Singleline)]
    private static partial Regex TomlBlock();

    [GeneratedRegex(@"\]\(([^:)#]*)(?:#([^)]*))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex NotInAnchor();

    // The manual gives these by their pattern: a remedy's error, and the advice on each quantity.
    [GeneratedRegex("^(?:(remedy_.*)_error_percent|(?:ct|cw|sinkage|trim)_(verdict|(?:limit|error|by|factor)_.*))$")]
    private static partial Regex Patterned();
}
