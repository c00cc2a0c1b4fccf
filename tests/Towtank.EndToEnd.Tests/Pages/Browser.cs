using Microsoft.Playwright;
using Towtank.EndToEnd.Tests.Harness;

namespace Towtank.EndToEnd.Tests.Pages;

/// <summary>The Chromium on the PATH, shared by the tests of a class.</summary>
public sealed class Browser : IAsyncLifetime
{
    private IPlaywright playwright;
    private IBrowser chromium;

    public async Task InitializeAsync()
    {
        var program = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(_ => new[] { "chromium", "chromium-browser", "google-chrome" }, Path.Combine)
            .FirstOrDefault(File.Exists);
        Assert.True(program is not null, "These tests need chromium on the PATH.");
        playwright = await Playwright.CreateAsync();
        chromium = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = program, Args = ["--no-proxy-server", "--disable-gpu"] }
        );
        Assertions.SetDefaultExpectTimeout((float)Sandbox.Patience.TotalMilliseconds / 3);
    }

    public async Task DisposeAsync()
    {
        await chromium.DisposeAsync();
        playwright.Dispose();
    }

    /// <param name="faults">
    /// Receives script errors, dialogs, and any request that leaves the page's own folder or server.
    /// </param>
    public async Task<IPage> Open(Uri address, List<string> faults)
    {
        var page = await chromium.NewPageAsync(
            new()
            {
                Offline = address.IsFile,
                ViewportSize = new() { Width = 1700, Height = 1200 },
            }
        );
        page.SetDefaultTimeout((float)Sandbox.Patience.TotalMilliseconds / 3);
        page.PageError += (_, error) => faults.Add(error);
        page.Dialog += (_, dialog) => faults.Add(dialog.Message);
        page.Console += (_, message) =>
            faults.AddRange(
                message.Text.Contains("Content Security Policy", StringComparison.Ordinal) ? [message.Text] : []
            );
        page.Request += (_, request) => faults.AddRange(address.IsBaseOf(new Uri(request.Url)) ? [] : [request.Url]);
        await page.GotoAsync(address.AbsoluteUri);
        return page;
    }
}
