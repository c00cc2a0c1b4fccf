using System.Text.RegularExpressions;
using System.Xml.Linq;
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

    private static readonly string PanelHull = $"{Hull.Replace("thin-ship", "panel")}[grid]\nresolution = 'coarse'\n";

    private readonly Sandbox sandbox = new();
    private readonly List<string> faults = [];

    [Fact]
    public async Task Users_text_stays_text_in_the_page_and_in_what_it_saves()
    {
        const string Label = "=1+1, \"</script><img src=x onerror=alert(2)>";
        const string Tank = "<b>]]> $& <!--";
        sandbox.WriteStudy(
            $"{Hull}name = '{Name}'\n[[tanks]]\nname = '{Tank}'\nbreadth = 2\n[[tanks]]\nname = '@wide'\nbreadth = 6\n"
                + $"[[points]]\nlabel = '{Label}'\nfn = 0.3\n[[points]]\nfn = 0.35\n[[points]]\nfn = 0.4"
        );
        await sandbox.Towtank("run", Sandbox.StudyFile).Expect(0);
        var page = await browser.Open(new Uri(sandbox.Out.Page), faults);

        await page.Locator("#tests [data-row]").First.ClickAsync();
        await Expect(page.Locator("#point h2")).ToContainTextAsync(Label);
        await page.Keyboard.PressAsync("Escape");
        var figure = await page.Locator("#explored").Button("SVG").Save(InputDevice.Mouse);

        await Expect(page.Locator("h1")).ToHaveTextAsync(Name);
        await Expect(page.Locator("img, b")).ToHaveCountAsync(0);
        Assert.Contains(Tank, XElement.Parse(figure.Text).Value, StringComparison.Ordinal);
        foreach (var caption in new[] { "Every test", "each test, worst first" })
        {
            var table = await page.Locator("details", new() { HasText = caption })
                .Button("CSV")
                .Save(InputDevice.Mouse);
            Assert.Contains(
                "\n\"'=1+1, \"\"</script><img src=x onerror=alert(2)>\",",
                table.Text,
                StringComparison.Ordinal
            );
            Assert.Contains(",'@wide,", table.Text, StringComparison.Ordinal);
        }

        Assert.Empty(faults);
    }

    [Fact]
    public async Task A_point_shows_its_waves_offline()
    {
        var points = sandbox.WriteStudy($"{PanelHull}[sweep]\nfn = [0.4, 0.45, 0.5]");
        await sandbox.Towtank("run", Sandbox.StudyFile).Expect(0);
        var page = await browser.Open(new Uri(sandbox.Out.Page), faults);
        await Expect(page.Locator("#tests")).ToBeVisibleAsync();

        await page.Locator($"#cw circle[data-point='{points.Single(point => point.Spec[Axes.Fn] == 0.45).Id}']")
            .ClickAsync();

        await Expect(page.Locator("#point-waves-steady image")).ToBeVisibleAsync();
        await Expect(page.Locator("#point-waves-steady")).ToContainTextAsync("Fn = 0.45");
        await page.AssertFitsTelephone();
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

        await page.Control("Limit (%)").FillAsync("12");
        sandbox.Set(Fault.Held, points[^1].Id);
        await Expect(page.Locator("#wall-error .pending[data-point]")).ToHaveCountAsync(1);
        await Expect(page.Locator("#progress .state"))
            .ToContainTextAsync(new Regex(@"Running, about .* left\. 19 of 20 points done, 2 failed"));
        await Expect(page.Locator(".failures tbody tr"))
            .ToContainTextAsync(new Regex("2 points.*the matrix is singular"));
        await Expect(page.Locator("#point .errors")).ToContainTextAsync(new Regex(@"Cw\s*open water\s*\+[\d.]+\s%"));
        await Expect(page.Locator("#point .values")).ToContainTextAsync(corner.Id.ToString());
        await Expect(page.Locator(".tally")).ToContainTextAsync(new Regex(@"At 12 %, \d+ of 13 tests"));
        await Expect(page.Control("Limit (%)")).ToBeFocusedAsync();
        await page.Keyboard.PressAsync("Escape");
        await page.AssertFitsTelephone();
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
        var points = sandbox.WriteStudy($"{PanelHull}[output]\nfields = {fields}\n[sweep]\nfn = [0.4, 0.45, 0.5]");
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
        File.WriteAllText(
            sandbox.PathOf("film.html"),
            PageShell.Wrap("film", progress: null, Markup.Write(FigureHtml.Of(film)), data: "null")
        );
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
