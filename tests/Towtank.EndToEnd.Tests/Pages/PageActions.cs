using Microsoft.Playwright;

namespace Towtank.EndToEnd.Tests.Pages;

/// <summary>How a test works a control.</summary>
public enum InputDevice
{
    Mouse,
    Keyboard,
}

/// <summary>What several tests do with a page, or ask of it.</summary>
internal static class PageActions
{
    public static Task Activate(this ILocator control, InputDevice device) =>
        device == InputDevice.Mouse ? control.ClickAsync() : control.PressAsync("Enter");

    /// <summary>The file that a control saves.</summary>
    public static async Task<SavedFile> Save(this ILocator control, InputDevice device)
    {
        var download = await control.Page.RunAndWaitForDownloadAsync(() => control.Activate(device));
        return new SavedFile(download.SuggestedFilename, await File.ReadAllBytesAsync(await download.PathAsync()));
    }

    public static ILocator Control(this IPage page, string name) =>
        page.Locator("#explore .controls").GetByLabel(name, new() { Exact = true });

    public static ILocator Button(this ILocator within, string name) =>
        within.GetByRole(AriaRole.Button, new() { Name = name }).First;

    public static async Task AssertFitsTelephone(this IPage page)
    {
        const int Width = 390;
        const double MinTextHeight = 9;
        await page.SetViewportSizeAsync(Width, 800);
        await page.WaitForFunctionAsync(
            $"() => !(document.querySelector('#explored svg')?.getAttribute('width') > {Width})"
        );
        var heights = await page.EvaluateAsync<double[]>(
            """
            [...document.querySelectorAll("svg text")].filter((text) => text.getClientRects().length > 0).map((text) =>
              parseFloat(getComputedStyle(text).fontSize) * Math.hypot(text.getScreenCTM().a, text.getScreenCTM().b))
            """
        );
        Assert.InRange(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 0, Width);
        Assert.InRange(heights.Min(), MinTextHeight, 2 * MinTextHeight);
    }
}

internal sealed record SavedFile(string Name, byte[] Bytes)
{
    /// <summary>Without a byte order mark.</summary>
    public string Text => System.Text.Encoding.UTF8.GetString(Bytes).TrimStart('\uFEFF');

    public string[] Lines => Text.Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
}
