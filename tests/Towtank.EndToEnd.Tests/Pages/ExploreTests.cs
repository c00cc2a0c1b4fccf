using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.Playwright;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;
using static Microsoft.Playwright.Assertions;

namespace Towtank.EndToEnd.Tests.Pages;

/// <summary>
/// The static page, alone in a folder and with the network off. Its numbers are checked against the analysis.
/// </summary>
[Trait(Tier.Name, Tier.Full)]
public sealed class ExploreTests(Browser browser, ExploredStudy study)
    : IClassFixture<Browser>,
        IClassFixture<ExploredStudy>,
        IAsyncLifetime
{
    private readonly List<string> faults = [];
    private IPage page;
    private List<Test> tests;

    private ILocator Table => page.Locator("#tests");

    public async Task InitializeAsync()
    {
        var contents = StudyContents.Read(new StudyFolder(study.Folder));
        var walls = contents.Study.Model.Comparisons[^1];
        tests =
        [
            .. contents.Analysis.Positions.Select(position => new Test(
                position.Spec,
                position.Error(walls, walls.Measures[0]).Percent.Value
            )),
        ];
        page = await browser.Open(study.Page, faults);
        await Expect(page.Locator("#explored svg[tabindex]")).ToBeVisibleAsync();
    }

    public async Task DisposeAsync()
    {
        await page.CloseAsync();
        Assert.Empty(faults);
    }

    [Fact]
    public async Task The_first_screen_has_the_hull_the_tank_one_verdict_and_what_to_do()
    {
        await page.SetViewportSizeAsync(1280, 720);

        var spoiled = tests.Count(test => Math.Abs(test.Error) > 5);
        await Expect(page.Locator(".headline"))
            .ToHaveTextAsync(new Regex($"spoils? {spoiled} of {ExploredStudy.Tests} tests"));
        await Expect(page.Locator("#hull")).ToContainTextAsync("Wigley III");
        foreach (var part in new[] { "#verdict .remedy", "#hull > svg", "#tank > svg" })
            await Expect(page.Locator(part)).ToBeInViewportAsync(new() { Ratio = 1 });
    }

    [Theory]
    [InlineData(InputDevice.Mouse)]
    [InlineData(InputDevice.Keyboard)]
    public async Task The_quantity_the_slice_and_the_view_are_chosen(InputDevice device)
    {
        var figure = page.Locator("#explored");
        await Expect(figure).ToContainTextAsync("H/D = 8 (H = 1.5 m)");

        await ChooseNext("H/D", device);
        await Expect(figure).ToContainTextAsync("H/D = ∞");
        await Expect(page.Locator(".tally")).ToContainTextAsync(Tally(double.PositiveInfinity, 5));

        await ChooseNext("Quantity", device);
        await Expect(figure).ToContainTextAsync("Cw × 10³");
        await Expect(page.Control("Move the limit")).ToHaveCountAsync(0);

        await ChooseNext("View", device);
        await ChooseNext("Across", device);
        await Expect(figure).ToContainTextAsync("d/L = 0.4");
        await Expect(figure.Locator("[data-row]")).ToHaveCountAsync(16);
    }

    [Theory]
    [InlineData(InputDevice.Mouse)]
    [InlineData(InputDevice.Keyboard)]
    public async Task The_clean_region_follows_the_limit(InputDevice device)
    {
        await AssertCleanWithin(5);

        if (device == InputDevice.Keyboard)
        {
            await page.Control("Move the limit").PressAsync("ArrowRight");
            await page.Keyboard.PressAsync("ArrowRight");
            await AssertCleanWithin(10);
            await page.Control("Limit (%)").FillAsync("0.6");
            await AssertCleanWithin(0.6);
        }
        else
        {
            await page.Control("Move the limit")
                .ClickAsync(
                    new()
                    {
                        Position = new() { X = 30, Y = 8 },
                    }
                );
            var limit = double.Parse(await page.Control("Limit (%)").InputValueAsync(), CultureInfo.InvariantCulture);
            Assert.InRange(limit, 0.1, 1);
            await AssertCleanWithin(limit);
        }
    }

    [Theory]
    [InlineData("#wall-error > svg", InputDevice.Mouse)]
    [InlineData("#wall-error > svg", InputDevice.Keyboard)]
    [InlineData("#explored svg[tabindex]", InputDevice.Mouse)]
    [InlineData("#explored svg[tabindex]", InputDevice.Keyboard)]
    public async Task A_point_of_a_figure_shows_its_values(string selector, InputDevice device)
    {
        var row = tests.FindIndex(test =>
            test.Spec[Axes.HOverD] == 8 && test.Spec[Axes.DOverL] == 0.4 && test.Spec[Axes.Fn] == 0.35
        );
        var picture = page.Locator(selector);

        // The first key finds the corner at the origin.
        if (device == InputDevice.Mouse)
            await picture.Locator($"[data-row='{row}']").ClickAsync();
        foreach (
            var key in device == InputDevice.Keyboard ? new[] { "ArrowRight", "ArrowRight", "ArrowUp", "Enter" } : []
        )
            await picture.PressAsync(key);

        var panel = page.Locator("#point");
        await Expect(panel.Locator("h2")).ToContainTextAsync("Fn = 0.35 (U = 1.9 m/s)");
        await Expect(panel.Locator("h2")).ToContainTextAsync("d/L = 0.4 (Tank breadth = 2.4 m)");
        var shown = await panel.Locator(".errors tbody td").Nth(2).InnerTextAsync();
        Assert.Equal(tests[row].Error, Number(shown.TrimEnd('%')), 0.005 * Math.Abs(tests[row].Error));
        await Expect(panel).ToBeFocusedAsync();
        await (device == InputDevice.Mouse ? page.Locator("#close").ClickAsync() : page.Keyboard.PressAsync("Escape"));
        await Expect(panel).ToBeHiddenAsync();
        await Expect(picture).ToBeFocusedAsync();
    }

    [Theory]
    [InlineData(InputDevice.Mouse)]
    [InlineData(InputDevice.Keyboard)]
    public async Task Every_test_is_sorted_paged_filtered_opened_and_saved(InputDevice device)
    {
        await Table.Button("Error in Cw").Activate(device);
        await Table.Button("Error in Cw").Activate(device);
        await Table.Button("Next").Activate(device);
        var falling = tests.OrderByDescending(test => test.Error).ToList();
        await Expect(Table.Locator("tbody tr")).ToHaveCountAsync(ExploredStudy.Tests - 20);
        await Table.Locator("tbody [data-row]").First.Activate(device);
        await Expect(page.Locator("#point h2")).ToContainTextAsync($"Fn = {falling[20].Spec[Axes.Fn]} (");
        await page.Keyboard.PressAsync("Escape");

        await Table.GetByPlaceholder("Filter rows").PressSequentiallyAsync("spoiled");
        await Table.Button("Filter by column").Activate(device);
        await Table.GetByLabel("Filter by Fn").PressSequentiallyAsync(">= 0,4");
        var kept = falling.FindAll(test => test.Spec[Axes.Fn] >= 0.4 && Math.Abs(test.Error) > 5);
        await Expect(Table.Locator("tbody tr")).ToHaveCountAsync(kept.Count);

        var file = await Table.Button("CSV").Save(device);
        var column = Array.IndexOf(file.Lines[0].Split(','), "Error in Cw (%)");
        Assert.Equal("every-test.csv", file.Name);
        Assert.Equal(
            kept.Select(test => test.Error),
            file.Lines.Skip(1).Select(line => Number(line.Split(',')[column])),
            (a, b) => Math.Abs(a / b - 1) < 1e-4
        );
    }

    [Theory]
    [InlineData(InputDevice.Mouse)]
    [InlineData(InputDevice.Keyboard)]
    public async Task A_written_table_is_sorted_as_numbers_filtered_and_saved_as_numbers(InputDevice device)
    {
        var table = page.Locator("details", new() { HasText = "each test, worst first" });
        await table.Locator("summary").Activate(device);

        await table.Button("Error in Cw").Activate(device);
        await table.GetByPlaceholder("Filter rows").PressSequentiallyAsync("0.35");
        var file = await table.Button("CSV").Save(device);

        // The table has whole per cents from 10 up.
        var rising = tests.Where(test => test.Spec[Axes.Fn] == 0.35).Select(test => test.Error).Order();
        await Expect(table.Locator("tbody tr")).ToHaveCountAsync(8);
        Assert.EndsWith("Error in Cw (%)", file.Lines[0], StringComparison.Ordinal);
        Assert.Equal(rising, file.Lines.Skip(1).Select(line => Number(line.Split(',')[^1])), (a, b) =>
            Math.Abs(a - b) <= 0.5
        );
    }

    [Theory]
    [InlineData("wall-error", "error in Cw", InputDevice.Mouse)]
    [InlineData("explored", "limit, 5 %", InputDevice.Keyboard)]
    [InlineData("tank", "Tank", InputDevice.Keyboard)]
    public async Task A_figure_is_saved_as_SVG_and_as_PNG(string name, string words, InputDevice device)
    {
        var caption = page.Locator($"#{name} figcaption");

        var svg = await caption.GetByText("SVG", new() { Exact = true }).Save(device);
        var png = await caption.Button("PNG").Save(device);

        var picture = XElement.Parse(svg.Text);
        Assert.Equal(($"{name}.svg", $"{name}.png"), (svg.Name, png.Name));
        Assert.Contains(words, picture.Value, StringComparison.Ordinal);
        Assert.Empty(picture.Descendants().Attributes("data-row"));
        Assert.Equal(3 * (int)picture.Attribute("width"), BinaryPrimitives.ReadInt32BigEndian(png.Bytes.AsSpan(16)));
        Assert.True(png.Bytes.Length > 20_000, "A blank picture would be far smaller.");
    }

    [Fact]
    public async Task It_fits_a_telephone_with_a_point_open_too()
    {
        await page.AssertFitsTelephone();

        await page.Locator("#wall-error .parts [data-row]").First.ClickAsync();

        await Expect(page.Locator("#point .errors")).ToBeVisibleAsync();
        Assert.True(await page.EvaluateAsync<bool>("panel.scrollWidth <= panel.clientWidth"));
    }

    [Fact]
    public async Task It_prints_on_A4_with_its_inputs_version_and_limits_and_without_controls()
    {
        await page.EvaluateAsync(
            "addEventListener('beforeprint', "
                + "() => (window.folded = content.querySelectorAll('details:not([open])').length))"
        );

        var pdf = Encoding.Latin1.GetString(await page.PdfAsync(new() { PreferCSSPageSize = true }));

        Assert.Matches(@"/MediaBox \[0 0 59[45]\.\d+ 84[12]\.\d+\]", pdf);
        Assert.Equal(0, await page.EvaluateAsync<int>("folded"));

        // A4 less the margins is 688 px wide.
        await page.SetViewportSizeAsync(688, 1000);
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await Expect(page.Locator("#inputs")).ToContainTextAsync($"Made by Towtank {Provenance.Version}.");
        await Expect(page.Locator("#inputs")).ToContainTextAsync("h_over_d = [8, inf]");
        await Expect(page.Locator("#inputs li").First).ToContainTextAsync("Thin-ship theory");
        await Expect(page.Locator("input:visible, select:visible, button:not(.sort):visible")).ToHaveCountAsync(0);
        Assert.Equal(688, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    private static double Number(string text) =>
        double.Parse(text.Replace('−', '-').Trim(), CultureInfo.InvariantCulture);

    private async Task ChooseNext(string name, InputDevice device)
    {
        if (device == InputDevice.Mouse)
        {
            await page.Control(name).SelectOptionAsync(new SelectOptionValue { Index = 1 });
            return;
        }

        await page.Control(name).PressAsync("ArrowDown");
        await Expect(page.Control(name)).ToBeFocusedAsync();
    }

    private string Tally(double depth, double limit) =>
        $"At {limit} %, {tests.Count(test => test.Spec[Axes.HOverD] == depth && Math.Abs(test.Error) <= limit)} "
        + $"of 16 tests";

    // A mark lies on the corners of cells, so each is tried a little towards the middle of the map.
    private async Task AssertCleanWithin(double limit)
    {
        await Expect(page.Locator(".tally")).ToContainTextAsync(Tally(8, limit));
        var inside = await page.EvaluateAsync<int[]>(
            """
            [...document.querySelectorAll("#explored circle[data-row]")].filter((mark) => {
              const region = document.querySelector("#explored .clean-region");
              const { width, height } = region.ownerSVGElement;
              const within = ({ baseVal: { value } }, length) =>
                value + (value < length.baseVal.value / 2 ? 0.2 : -0.2);
              return region.isPointInFill(new DOMPoint(within(mark.cx, width), within(mark.cy, height)));
            }).map((mark) => Number(mark.dataset.row))
            """
        );
        var clean = tests
            .Index()
            .Where(entry => entry.Item.Spec[Axes.HOverD] == 8 && Math.Abs(entry.Item.Error) <= limit);
        Assert.Equal(clean.Select(entry => entry.Index), inside.Order());
    }

    private sealed record Test(PointSpec Spec, double Error);
}
