using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Towtank.Grains.Work;

namespace Towtank.Grains.Hosting;

/// <summary>A cluster of one silo in this process. It has no gateway, and starts when it is first needed.</summary>
internal sealed class EmbeddedSilo(SiloSettings settings) : ICluster
{
    private Task<IHost>? host;
    private IDisposable? metrics;

    public string? ClusterId => null;

    public IReadOnlyList<string> OtherClusters => [];

    public async Task<SubmissionResult?> Submit(StudyTicket ticket, CancellationToken cancellation)
    {
        metrics ??= MetricsExport.Start();
        host ??= Task.Run(() => Start(settings), CancellationToken.None);
        var grains = (await host.WaitAsync(cancellation)).Services.GetRequiredService<IGrainFactory>();
        try
        {
            return await grains.GetGrain<ISubmissionGrain>(0).Submit(ticket).WaitAsync(cancellation);
        }
        catch (Exception error) when (GrainCalls.IsLost(error) && !cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (host is null)
            return;
        await ((Task)host).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (host.IsCompletedSuccessfully)
        {
            await host.Result.Services.GetRequiredService<SiloWorker>().Drain(new CancellationToken(canceled: true));
            await SiloHost.Stop(host.Result, TimeSpan.Zero);
        }

        metrics?.Dispose();
    }

    private static async Task<IHost> Start(SiloSettings settings)
    {
        // The silo talks to no other, so its advertised port is never used. It listens on any free one: runs can go
        // side by side.
        var host = SiloHost.Build(settings, silo =>
            silo.UseLocalhostClustering(gatewayPort: 0, clusterId: $"local-{Guid.NewGuid():N}")
                .Configure<EndpointOptions>(endpoints =>
                    endpoints.SiloListeningEndpoint = new IPEndPoint(IPAddress.Loopback, 0)
                )
        );
        await host.StartAsync();
        return host;
    }
}
