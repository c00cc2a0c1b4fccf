using Towtank.EndToEnd.Tests.Harness;

namespace Towtank.EndToEnd.Tests.Pages;

/// <summary>
/// One finished study for the tests of a class. Its page is copied away from its folder, as for a client.
/// </summary>
public sealed class ExploredStudy : IAsyncLifetime, IDisposable
{
    public const int Tests = 2 * 4 * 4;

    public const string Text = """
        solver = "thin-ship"
        [hull]
        kind = "wigley3"
        length = 3.0
        breadth = 0.3
        draught = 0.1875
        [sweep]
        fn = [0.3, 0.35, 0.4, 0.45]
        d_over_l = [0.2, 0.4, 0.6, 1]
        h_over_d = [8, inf]
        """;

    private readonly Sandbox sandbox = new();

    public Uri Page => new(sandbox.PathOf("sent.html"));

    public string Folder => sandbox.Out.Root;

    public async Task InitializeAsync()
    {
        sandbox.WriteStudy(Text);
        await sandbox.Towtank("run", Sandbox.StudyFile).Expect(0);
        File.Copy(sandbox.Out.Page, Page.LocalPath);
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => sandbox.Dispose();
}
