using System.Net;
using Towtank.Geometry;
using Towtank.Reports;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Reports;

public sealed class LiveServerTests : IAsyncLifetime, IDisposable
{
    private readonly StoredStudy stored = new(Scratch.Tank + "[sweep]\nfn = [0.2, 0.3]\nd_over_l = [0.25, 1]", point =>
        point.Spec[Axes.DOverL] == 1 ? null : StoredStudy.Formula(point)
    );

    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false });
    private LiveServer server;

    public async Task InitializeAsync()
    {
        server = await Start(LiveServer.ParseEndPoint(null));
        client.BaseAddress = server.Address;
    }

    public async Task DisposeAsync() => await server.DisposeAsync();

    public void Dispose()
    {
        client.Dispose();
        stored.Dispose();
    }

    [Fact]
    public async Task A_point_shows_its_error_and_its_row_or_that_it_is_pending()
    {
        var finished = await client.GetStringAsync($"points/{IdAt(0.25)}");
        var pending = await client.GetStringAsync($"points/{IdAt(1)}");

        Assert.Contains("Against open water: <strong>Cw\u00a0+16\u00a0%", finished);
        Assert.Contains("<th>cw</th><td>0.00348", finished);
        Assert.Contains("pending", pending);
    }

    [Fact]
    public async Task The_content_follows_the_folder()
    {
        Assert.Contains("all 2 tests judged", await client.GetStringAsync("content"));

        stored.Store(StoredStudy.Formula);

        Assert.Contains("2 of 4 tests.", await client.GetStringAsync("content"));
        Assert.StartsWith("<svg", await client.GetStringAsync("wall-error.svg"));
    }

    [Theory]
    [InlineData("study.zip")]
    [InlineData("results/")]
    [InlineData("points/..%2Fstudy.zip")]
    [InlineData("points/00000000000000000000000000000000")]
    public async Task Nothing_but_the_page_is_served(string path) =>
        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync(path)).StatusCode);

    [Fact]
    public async Task By_default_it_listens_on_loopback_and_answers_to_no_other_name()
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "content")
        {
            Headers = { Host = "elsewhere.invalid" },
        };

        Assert.Equal("127.0.0.1", server.Address.Host);
        Assert.Equal(HttpStatusCode.MisdirectedRequest, (await client.SendAsync(request)).StatusCode);
    }

    [Fact]
    public async Task A_port_in_use_is_refused_with_a_remedy()
    {
        var error = await Assert.ThrowsAsync<InputException>(() =>
            Start(new IPEndPoint(IPAddress.Loopback, server.Address.Port))
        );

        Assert.Contains("give another port", error.Message);
    }

    [Theory]
    [InlineData("8080", "127.0.0.1:8080")]
    [InlineData(":8080", "127.0.0.1:8080")]
    [InlineData("LocalHost:8080", "127.0.0.1:8080")]
    [InlineData("[::1]:8080", "[::1]:8080")]
    [InlineData("70000", null)]
    [InlineData("80.80", null)]
    [InlineData("tank:8080", null)]
    public void An_address_is_read_as_people_write_it(string text, string? endPoint)
    {
        if (endPoint is null)
            Assert.Contains(text, Assert.Throws<InputException>(() => LiveServer.ParseEndPoint(text)).Message);
        else
            Assert.Equal(endPoint, LiveServer.ParseEndPoint(text).ToString());
    }

    private PointId IdAt(double dOverL) =>
        stored.Study.Schedule().Single(point => point.Spec[Axes.Fn] == 0.3 && point.Spec[Axes.DOverL] == dOverL).Id;

    private Task<LiveServer> Start(IPEndPoint endPoint) =>
        LiveServer.StartAsync(
            stored.Folder,
            () => StudyContents.Read(stored.Folder).Status(),
            endPoint,
            CancellationToken.None
        );
}
