using Microsoft.Playwright;
using Towtank.EndToEnd.Tests.Harness;
using Towtank.Reports;
using Towtank.Studies;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Storage;
using Towtank.Studies.Tables;
using Xunit.Abstractions;
using static Microsoft.Playwright.Assertions;

namespace Towtank.EndToEnd.Tests.Pages;

/// <summary>
/// Works the page of 100,000 noisy points, which compress badly and have contours everywhere. The times go into the
/// manual, and are not judged here.
/// </summary>
[Trait(Tier.Name, Tier.Long)]
public sealed class LargePageTests(Browser browser, ITestOutputHelper output) : IClassFixture<Browser>, IDisposable
{
    private const string Hull = "hull = { kind = 'wigley3', length = 3.0, breadth = 0.3, draught = 0.1875 }\n";

    private const string Act = """
        async ([selector, value]) => {
          const control = document.querySelector(selector);
          if (value === "") control.dispatchEvent(new MouseEvent("click", { bubbles: true }));
          else {
            control[control.matches("select") ? "selectedIndex" : "value"] = value;
            control.dispatchEvent(new Event(control.matches("select") ? "change" : "input"));
          }
          for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
        }
        """;

    private readonly Sandbox sandbox = new();

    [Theory]
    [InlineData(
        "A grid of 400 × 250",
        "[sweep]\nfn = {from = 0.1, to = 0.6, count = 400}\nd_over_l = {from = 0.2, to = 2, count = 250}"
    )]
    [InlineData(
        "A sample of 100,000",
        "[sample]\ncount = 100000\n[sweep]\nfn = {from = 0.1, to = 0.6}\nd_over_l = {from = 0.2, to = 2}"
    )]
    public async Task A_hundred_thousand_points_can_be_explored_in_a_page_under_five_megabytes(
        string row,
        string points
    )
    {
        var folder = StoreNoise(Hull + points);
        var faults = new List<string>();
        var page = await browser.Open(new Uri(folder.Page), faults);
        await Expect(page.Locator("#tests [role=status]")).ToContainTextAsync("of 100,000");
        var system = await page.Context.Browser.NewBrowserCDPSessionAsync();

        // The middle one of three tries passes over a collection of garbage.
        async Task<string> Time(string selector, params string[] values)
        {
            await page.Locator(selector).First.ScrollIntoViewIfNeededAsync();
            var times = new List<double>();
            foreach (var value in values)
            {
                var start = await ProcessorSeconds(system);
                await page.EvaluateAsync(Act, new[] { selector, value });
                times.Add(1000 * (await ProcessorSeconds(system) - start));
            }

            return $"{times.Order().ElementAt(1):0}";
        }

        var megabytes = new FileInfo(folder.Page).Length / 1e6;
        string[] cells =
        [
            $"{megabytes:0.0}",
            await Time("[aria-label=Quantity]", "1", "2", "0"),
            await Time("[aria-label='Limit (%)']", "2", "3", "4"),
            await Time("#tests th:nth-child(4) button", "", "", ""),
            await Time("#tests .tools input", "clean", "0.3", "spoiled"),
            await Time("#explored [data-row]", "", "", ""),
        ];

        output.WriteLine(Docs.Record("report", row, cells));
        Assert.InRange(megabytes, 0, 5);
        await Expect(page.Locator(".tally")).ToContainTextAsync("At 4 %");
        await Expect(page.Locator("#tests [role=status]")).ToContainTextAsync("of 100,000 rows match");
        await Expect(page.Locator("#point .errors")).ToBeVisibleAsync();
        Assert.Empty(faults);
    }

    public void Dispose() => sandbox.Dispose();

    // Of the processes that run the script and paint the page. Unlike a clock, it does not count others' work.
    private static async Task<double> ProcessorSeconds(ICDPSession system) =>
        (await system.SendAsync("SystemInfo.getProcessInfo"))
            .Value.GetProperty("processInfo")
            .EnumerateArray()
            .Where(process => process.GetProperty("type").GetString() is "renderer" or "GPU")
            .Sum(process => process.GetProperty("cpuTime").GetDouble());

    private StudyFolder StoreNoise(string text)
    {
        var random = new Random(1);
        Row Noise(CasePoint point) =>
            SteadyColumns
                .Quantities.Where(column => column != SteadyColumns.CwNoise && column.Type == ColumnType.Number)
                .Aggregate(point.Failed("").Row.Set(PointColumns.Status, PointColumns.Ok), (row, column) =>
                    row.Set(column, 0.001 * (1 + 0.1 * random.NextDouble()))
                );
        var points = sandbox.WriteStudy(text);
        var study = Study.Load(sandbox.PathOf(Sandbox.StudyFile));
        var folder = sandbox.Out;
        folder.Create();
        File.WriteAllBytes(folder.Snapshot, study.Snapshot);
        new ResultStore(new FolderOwner(folder, study)).Fold(points.ConvertAll(Noise));
        StudyReport.Write(StudyContents.Read(folder), new DerivedFiles(folder));
        return folder;
    }
}
