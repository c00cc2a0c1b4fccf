using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Towtank.Geometry;
using Towtank.Reports.Drawing;
using Towtank.Reports.Live;
using Towtank.Reports.Page;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;

namespace Towtank.Reports;

/// <summary>Serves the live page of one running study. It only reads, and no request can name a file.</summary>
internal sealed class LiveServer : IAsyncDisposable
{
    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(3);

    private readonly WebApplication app;
    private readonly LiveReport report;
    private readonly Func<StudyStatus> status;
    private readonly SemaphoreSlim onePointAtATime = new(1);
    private readonly TaskCompletionSource endSeen = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long lastPoll;

    private LiveServer(StudyFolder folder, Func<StudyStatus> status, IPEndPoint endPoint)
    {
        report = new LiveReport(folder);
        this.status = status;
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(endPoint));
        builder.Services.AddSingleton<IHostLifetime, NoSignalWebLifetime>();
        app = builder.Build();

        // A page from elsewhere could reach a loopback server by pointing its own name at 127.0.0.1.
        app.Run(context =>
            IPAddress.IsLoopback(endPoint.Address) && !NamesLoopback(context.Request.Host.Host)
                ? Refuse(context, StatusCodes.Status421MisdirectedRequest)
            : HttpMethods.IsGet(context.Request.Method) ? AnswerAsync(context)
            : Refuse(context, StatusCodes.Status405MethodNotAllowed)
        );
    }

    public Uri Address => new(app.Urls.First());

    /// <summary>
    /// Reads <c>PORT</c> or <c>ADDRESS:PORT</c>. Without an address it is loopback, and without either, any free port.
    /// </summary>
    public static IPEndPoint ParseEndPoint(string? text)
    {
        var given = (text ?? "").Trim().Replace("localhost", "127.0.0.1", StringComparison.OrdinalIgnoreCase);
        if (
            ushort.TryParse(given.TrimStart(':'), NumberStyles.None, CultureInfo.InvariantCulture, out var port)
            || given == ""
        )
            return new IPEndPoint(IPAddress.Loopback, port);

        // The parser alone would take a mistyped port, such as 80.80, for an address.
        return
            (given.Count(letter => letter == '.') == 3 || given.StartsWith('['))
            && IPEndPoint.TryParse(given, out var endPoint)
            ? endPoint
            : throw new InputException(
                $"cannot serve the live page at '{text}'; give a port, such as 8080, or an address and a port, "
                    + $"such as 0.0.0.0:8080"
            );
    }

    public static async Task<LiveServer> StartAsync(
        StudyFolder folder,
        Func<StudyStatus> status,
        IPEndPoint endPoint,
        CancellationToken cancellation
    )
    {
        var server = new LiveServer(folder, status, endPoint);
        try
        {
            await server.app.StartAsync(cancellation);
            return server;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await server.app.DisposeAsync();
            var cause = (error.InnerException ?? error).Message.TrimEnd('.');
            throw new InputException(
                $"cannot serve the live page at {endPoint}: {cause}; give another port or address"
            );
        }
    }

    /// <summary>A browser that is watching gets a moment to fetch the study's end.</summary>
    public async ValueTask DisposeAsync()
    {
        if (Volatile.Read(ref lastPoll) is not 0 and var polled && Stopwatch.GetElapsedTime(polled) < Linger)
            await Task.WhenAny(endSeen.Task, Task.Delay(Linger));
        using var patience = new CancellationTokenSource(Linger);
        await app.StopAsync(patience.Token);
        await app.DisposeAsync();
    }

    private static bool NamesLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static Task Refuse(HttpContext context, int code)
    {
        context.Response.StatusCode = code;
        return Task.CompletedTask;
    }

    private static Task Send(HttpContext context, string text, string type = "text/html")
    {
        context.Response.ContentType = $"{type}; charset=utf-8";
        context.Response.Headers.CacheControl = "no-store";
        context.Response.Headers.XContentTypeOptions = "nosniff";
        return context.Response.WriteAsync(text, context.RequestAborted);
    }

    private async Task AnswerAsync(HttpContext context)
    {
        var now = status();
        var path = context.Request.Path.Value ?? "/";
        var edition = report.At(now);
        switch (path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            case []:
                await Send(
                    context,
                    PageShell.Wrap(edition.Report.Title, ProgressHtml.Of(now, edition), edition.Content, edition.Data)
                );
                break;
            case ["progress"]:
                Volatile.Write(ref lastPoll, Stopwatch.GetTimestamp());
                await Send(context, Markup.Write(ProgressHtml.Of(now, edition)));
                break;
            case ["content"]:
                await Send(context, edition.Content);
                break;
            case ["edition"]:
                await Send(
                    context,
                    $"{{\"content\":{JsonSerializer.Serialize(edition.Content)},\"data\":{edition.Data}}}",
                    "application/json"
                );
                if (edition.Status.State != StudyState.Running)
                    endSeen.TrySetResult();
                break;
            case ["points", var text] when PointId.TryParse(text, out var id) && edition.View.Find(id) is { } point:
                await SendPointAsync(context, new PointHtml(edition.View, point));
                break;
            case ["rows", var text]
                when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var row)
                    && row < edition.View.Rows.All.Count:
                await SendPointAsync(context, new PointHtml(edition.View, edition.View.Rows.All[row].Point));
                break;
            case [var file]
                when edition.Report.Figures.FirstOrDefault(figure => $"{figure.Name}.svg" == file) is { } figure:
                await Send(context, FigureSvg.ForPaper(figure), "image/svg+xml");
                break;
            default:
                await Refuse(context, StatusCodes.Status404NotFound);
                break;
        }
    }

    // A point may have to be solved again for its waves.
    private async Task SendPointAsync(HttpContext context, PointHtml point)
    {
        await onePointAtATime.WaitAsync(context.RequestAborted);
        try
        {
            await Send(context, Markup.Write(point.Build(context.RequestAborted)));
        }
        finally
        {
            onePointAtATime.Release();
        }
    }

    /// <summary>Leaves Ctrl-C and SIGTERM to the command that hosts the server.</summary>
    private sealed class NoSignalWebLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
