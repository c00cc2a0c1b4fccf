using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Towtank.EndToEnd.Tests.Harness;

/// <summary>What a <see cref="StoreProxy"/> does with a request.</summary>
internal enum Mishap
{
    None,

    /// <summary>Answers 503 SlowDown, as S3 does to throttle.</summary>
    Throttle,

    /// <summary>Answers 500 InternalError.</summary>
    Error,

    /// <summary>Carries the request out, and then drops the connection.</summary>
    LoseReply,

    /// <summary>Answers 200 to a conditional write that the server refused.</summary>
    IgnoreCondition,
}

/// <summary>Stands on loopback in front of an S3 server, to count its requests and to spoil some.</summary>
internal sealed class StoreProxy : IDisposable
{
    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false });
    private readonly WebApplication server;
    private readonly string target;

    public StoreProxy(string target)
    {
        this.target = target;
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, 0);
                kestrel.Limits.MaxRequestBodySize = null;
            });
        server = builder.Build();
        server.Run(Forward);
        server.StartAsync().GetAwaiter().GetResult();
    }

    public string Endpoint => server.Urls.Single();

    /// <summary>Each request so far, as its method, a space, its path and its query.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    /// <summary>Is given each request, and may hold it back before it chooses.</summary>
    public Func<string, Task<Mishap>> Choose { get; set; } = _ => Task.FromResult(Mishap.None);

    /// <summary>Spoils every tenth request, in each of three ways in turn.</summary>
    public void FailOneInTen()
    {
        Mishap[] mishaps = [Mishap.Throttle, Mishap.Error, Mishap.LoseReply];
        var count = 0;
        Choose = _ =>
        {
            var number = Interlocked.Increment(ref count);
            return Task.FromResult(number % 10 == 0 ? mishaps[number / 10 % mishaps.Length] : Mishap.None);
        };
    }

    public void Delay(TimeSpan delay) =>
        Choose = async _ =>
        {
            await Task.Delay(delay);
            return Mishap.None;
        };

    public void Heal() => Choose = _ => Task.FromResult(Mishap.None);

    public void Dispose()
    {
        ((IDisposable)server).Dispose();
        client.Dispose();
    }

    private static Task Refuse(HttpContext context, int status, string code)
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsync($"<Error><Code>{code}</Code><Message>{code}</Message></Error>");
    }

    private async Task Forward(HttpContext context)
    {
        var path = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        var line = $"{context.Request.Method} {Uri.UnescapeDataString(path)}";
        Requests.Enqueue(line);
        using var request = await Copy(context.Request, path);
        var mishap = await Choose(line);
        if (mishap is Mishap.Throttle or Mishap.Error)
        {
            await (
                mishap == Mishap.Throttle ? Refuse(context, 503, "SlowDown") : Refuse(context, 500, "InternalError")
            );
            return;
        }

        try
        {
            using var reply = await client.SendAsync(request);
            if (mishap == Mishap.LoseReply)
                context.Abort();
            else if (mishap == Mishap.IgnoreCondition && reply.StatusCode == HttpStatusCode.PreconditionFailed)
                context.Response.Headers.ETag = "\"0\"";
            else
                await Copy(reply, context.Response);
        }
        catch (HttpRequestException)
        {
            context.Abort();
        }
    }

    // The signature covers the Host header, so that goes along unchanged.
    private async Task<HttpRequestMessage> Copy(HttpRequest incoming, string path)
    {
        var body = new MemoryStream();
        await incoming.Body.CopyToAsync(body);
        var request = new HttpRequestMessage(new HttpMethod(incoming.Method), target + path)
        {
            Content = incoming.Method == "GET" ? null : new ByteArrayContent(body.ToArray()),
        };
        foreach (var (name, values) in incoming.Headers.Where(header => header.Key != "Expect"))
        {
            if (!request.Headers.TryAddWithoutValidation(name, values.ToString()))
                request.Content?.Headers.TryAddWithoutValidation(name, values.ToString());
        }

        return request;
    }

    private static async Task Copy(HttpResponseMessage reply, HttpResponse outgoing)
    {
        outgoing.StatusCode = (int)reply.StatusCode;
        var headers = reply.Headers.NonValidated.Concat(reply.Content.Headers.NonValidated);
        foreach (var (name, values) in headers.Where(header => header.Key != "Transfer-Encoding"))
            outgoing.Headers[name] = values.ToString();
        await reply.Content.CopyToAsync(outgoing.Body);
    }
}
