using Towtank.EndToEnd.Tests.Harness;
using Towtank.Geometry;
using Towtank.Studies.Storage;

namespace Towtank.EndToEnd.Tests.Stores;

public sealed class OthersFilesTests : IDisposable
{
    private const string Mine = "the user's own";

    private readonly Sandbox box = new();

    [Theory]
    [InlineData("study.zip")]
    [InlineData("towtank.json")]
    [InlineData("report/index.html")]
    [InlineData("analysis/errors.parquet")]
    [InlineData("Results/tests.parquet")]
    [InlineData("series/run-7.csv")]
    public void A_folder_that_is_no_studys_is_refused_if_it_has_anything_that_a_study_would_touch(string name)
    {
        Plant(name);
        Assert.Contains(name.Split('/')[0], Assert.Throws<InputException>(box.Out.Create).Message);
        Assert.Throws<InputException>(() => StudyFolder.Open(box.Out.Root));
        Assert.Single(Directory.GetFileSystemEntries(box.Out.Root));
    }

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public async Task No_command_moves_replaces_or_removes_a_file_that_it_did_not_write()
    {
        Plant("notes.txt");
        box.WriteStudy(CheapStudy.Text(4));
        await box.Towtank("run", Sandbox.StudyFile).Expect(0);

        // Files of the user's own, copies of ours under other names, and a page that the user has edited.
        string[] names = ["results/mine.parquet", "stale/mine.parquet", "analysis/contours.parquet", "report/a.svg"];
        Array.ForEach([.. names, $"copies/{new string('a', 32)}.parquet"], Plant);
        var figure = Directory.GetFiles(box.Out.Report, "*.svg").First(file => File.ReadAllText(file) != Mine);
        File.Copy(figure, box.Out.PathOf("report", "copy.svg"));
        File.Copy(box.Out.AnalysisFile("errors"), box.Out.AnalysisFile("errors-before"));
        File.Copy(
            box.Out.PartsIn(box.Out.Results).MaxBy(part => part.Bytes).Path,
            box.Out.PathOf("results", "b.parquet")
        );
        File.AppendAllText(box.Out.Page, Mine);
        string[] kept = [.. names, "notes.txt", "report/copy.svg", "report/index.html", "results/b.parquet"];
        var before = kept.Concat(["analysis/errors-before.parquet", $"copies/{new string('a', 32)}.parquet"])
            .ToDictionary(name => box.Out.PathOf(name), name => File.ReadAllBytes(box.Out.PathOf(name)));

        box.WriteStudy(CheapStudy.Text(3, breadth: 0.2));
        var run = await box.Towtank("run", Sandbox.StudyFile).Expect(0);
        var report = await box.Towtank("report", box.Out.Root).Expect(0);
        Assert.All(before, file => Assert.Equal(file.Value, File.ReadAllBytes(file.Key)));
        Assert.Contains("results/mine.parquet was not written by towtank", run.Error);
        Assert.All([run, report], child =>
            Assert.Contains("report/index.html was not written by towtank", child.Error)
        );
        Assert.DoesNotContain("damaged", run.Error + report.Error);

        File.WriteAllText(box.PathOf("study-panels.svg"), Mine);
        Assert.Contains("left as it is", (await box.Towtank("hull", Sandbox.StudyFile).Expect(0)).Error);
        Assert.Equal(Mine, File.ReadAllText(box.PathOf("study-panels.svg")));
        File.Delete(box.PathOf("study-panels.svg"));
        for (var time = 0; time < 2; time++)
            Assert.Contains("are drawn in", (await box.Towtank("hull", Sandbox.StudyFile).Expect(0)).Error);
    }

    [Fact]
    public void The_unsigned_page_of_the_first_release_is_replaced_and_its_figures_removed()
    {
        Plant("report/linked.svg");
        Plant("report/other.svg");
        File.WriteAllText(box.Out.Page, "<!DOCTYPE html>\n<title>a · Towtank</title><a href=\"linked.svg\">");
        var files = new DerivedFiles(box.Out);
        files.WriteReport("new", []);
        Assert.Empty(files.Warnings);
        Assert.StartsWith("new", File.ReadAllText(box.Out.Page));
        Assert.Equal(["index.html", "other.svg"], box.Out.Store.List(box.Out.Report).Select(file => file.Name));
    }

    public void Dispose() => box.Dispose();

    private void Plant(string name)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(box.Out.PathOf(name)));
        File.WriteAllText(box.Out.PathOf(name), Mine);
    }
}
