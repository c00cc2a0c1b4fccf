using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Towtank.EndToEnd.Tests.Harness;
using Towtank.Reports;
using Towtank.Reports.Figures;
using Towtank.Reports.Page;
using Towtank.Studies.Points;
using static Microsoft.Playwright.Assertions;

namespace Towtank.EndToEnd.Tests.Pages;

[Trait(Tier.Name, Tier.Full)]
public sealed partial class PageTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Name = "<img src=x onerror=alert(1)> & co";

    private const string Hull = $"""
        name = "{Name}"
        solver = "thin-ship"
        [hull]
        kind = "wigley3"
        length = 3.0
        breadth = 0.3
        draught = 0.1875

        """;

    private const string Study = Hull + "[sweep]\nfn = [0.3, 0.35, 0.4, 0.45]\nd_over_l = [0.2, 0.4, 0.6, 1]";

    private readonly Sandbox sandbox = new();
    private readonly List<string> faults = [];

    [Fact]
    public async Task The_report_works_offline_and_links_each_figure_to_its_file()
    {
        sandbox.WriteStudy(Study);
        await sandbox.Towtank("run", Sandbox.StudyFile).Expect(0);

        var page = await browser.Open(new Uri(sandbox.Out.Page), faults);

        await Expect(page.Locator("h1")).ToHaveTextAsync(Name);
        await Expect(page.Locator(".findings .spoiled"))
            .ToContainTextAsync(new Regex(@"The walls spoil Cw in \d+ of 16 tests"));
        await Expect(page.Locator("#wall-error [data-point]")).ToHaveCountAsync(16);
        await page.SetViewportSizeAsync(390, 800);
        Assert.True(
            await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"),
            "The page fits a telephone."
        );
        await page.Locator("#wall-error figcaption a").ClickAsync();
        await Expect(page.Locator("svg > desc")).ToContainTextAsync("Error in Cw against open water");
        Assert.Empty(faults);
    }

    [Fact]
    public async Task The_live_page_fills_in_shows_silos_failures_and_points_and_outlasts_the_run()
    {
        var points = sandbox.WriteStudy(Study);
        var failing = points.FindAll(point => point.Spec[Axes.DOverL] == 1 && point.Spec[Axes.Fn] > 0.36);
        sandbox.Set(Fault.Throwing, string.Join(' ', failing.Select(point => point.Id)));
        sandbox.Set(Fault.Held, string.Join(' ', points.Select(point => point.Id)));
        var (run, page) = await Watch();
        await Expect(page.Locator("#wall-error .pending[data-point]")).ToHaveCountAsync(16);
        await Expect(page.Locator(".silos tbody tr")).ToContainTextAsync("2 of 2");

        var corner = points.Single(point => point.Spec[Axes.DOverL] == 0.2 && point.Spec[Axes.Fn] == 0.45);
        await page.Locator($"#wall-error [data-point='{corner.Id}']").ClickAsync();
        await Expect(page.Locator("#point")).ToContainTextAsync("This point is pending.");

        sandbox.Set(Fault.Held, points[^1].Id);
        await Expect(page.Locator("#wall-error .pending[data-point]")).ToHaveCountAsync(1);
        await Expect(page.Locator("#progress .state"))
            .ToContainTextAsync(new Regex(@"Running, about .* left\. 19 of 20 points done, 2 failed"));
        await Expect(page.Locator(".failures tbody tr"))
            .ToContainTextAsync(new Regex("2 points.*the matrix is singular"));
        await Expect(page.Locator("#point .errors")).ToContainTextAsync(new Regex(@"Against open water: Cw.\+\d+.%"));
        await Expect(page.Locator("#point .values")).ToContainTextAsync(corner.Id.ToString());
        await page.Keyboard.PressAsync("Escape");
        await page.Locator(".failures button").ClickAsync();
        await Expect(page.Locator("#point .status")).ToContainTextAsync("failed");

        sandbox.Clear(Fault.Held);
        await run.Expect(1);
        await Expect(page.Locator("#progress .lost")).ToBeVisibleAsync();
        await Expect(page.Locator("#progress .state")).ToContainTextAsync("Finished");
        await Expect(page.Locator("#wall-error .pending[data-point]")).ToHaveCountAsync(0);
        Assert.Empty(faults);
    }

    [Theory]
    [InlineData("true")]
    [InlineData("false")]
    public async Task A_clicked_point_shows_its_waves_whether_or_not_the_study_stores_them(string fields)
    {
        var points = sandbox.WriteStudy(
            $"{Hull.Replace("thin-ship", "panel")}[grid]\nresolution = 'coarse'\n[output]\nfields = "
                + $"{fields}\n[sweep]\nfn = [0.4, 0.5]"
        );
        sandbox.Set(Fault.Held, points[1].Id);
        var (_, page) = await Watch();

        await page.Locator($"#cw circle[data-point='{points[0].Id}']").ClickAsync();

        await Expect(page.Locator("#point-waves-steady image")).ToBeVisibleAsync();
        await Expect(page.Locator("#point-wave-profile")).ToContainTextAsync("Elevation (mm)");
        Assert.Empty(faults);
    }

    [Fact]
    public async Task A_film_of_fields_plays_and_its_pictures_decode_to_the_scales_colours()
    {
        var scale = ColourScale.Waves("Elevation (mm)", [1]);
        Plot Frame(double value) =>
            new FieldMap(
                new PlotAxis("x"),
                new PlotAxis("y"),
                scale,
                [new(0, 0, value), new(4, 0, value), new(0, 1, value), new(4, 1, value)]
            )
            {
                Title = NumberText.Number(value),
            };
        var film = new Figure("film", "", [Frame(-0.7), Frame(0.2), Frame(0.7)]) { IsAnimation = true };
        File.WriteAllText(sandbox.PathOf("film.html"), PageShell.Static("film", ContentHtml.Of(film, link: null)));
        var page = await browser.Open(new Uri(sandbox.PathOf("film.html")), faults);

        await page.Locator(".player input").FillAsync("0");

        await Expect(page.Locator(".frame:visible")).ToContainTextAsync("−0.7");
        var shown = await page.Locator(".frame:visible image")
            .EvaluateAsync<int[]>(
                """
                async (picture) => {
                  const image = Object.assign(new Image(), { src: picture.href.baseVal });
                  await image.decode();
                  const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
                  canvas.drawImage(image, 0, 0);
                  return [...canvas.getImageData(50, 50, 1, 1).data.slice(0, 3)];
                }
                """
            );
        Assert.Equal(Palette.Channels(scale.ColourOf(-0.7)).Select(channel => (int)channel), shown);
        await page.Locator(".player button").ClickAsync();
        await page.WaitForFunctionAsync("() => document.querySelector('.player input').value === '1'");
        Assert.Empty(faults);
    }

    public void Dispose() => sandbox.Dispose();

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+/?")]
    private static partial Regex Address();

    private async Task<(ChildProcess Run, IPage Page)> Watch()
    {
        // A held point takes one slot, and the others pass it through the second.
        var run = sandbox.Faulty("run", Sandbox.StudyFile, "--serve", "--slots", "2");
        await sandbox.Until(() => Address().IsMatch(run.Error), "the address is printed");
        return (run, await browser.Open(new Uri(Address().Match(run.Error).Value), faults));
    }
}
