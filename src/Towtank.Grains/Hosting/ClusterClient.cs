using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Messaging;
using Towtank.Geometry;

namespace Towtank.Grains.Hosting;

/// <summary>
/// An Orleans client that starts afresh after any failed call, since it would otherwise keep to a dead silo's gateway.
/// </summary>
internal sealed class ClusterClient(ClusterAccess access, bool verbose) : ICluster
{
    private const int RebuffsToGiveUp = 3;

    private IHost? host;
    private bool hasBeenAnswered;
    private int rebuffs;

    public string? ClusterId => access.ClusterId;

    public IReadOnlyList<string> OtherClusters { get; private set; } = [];

    public Task<SubmissionResult?> Submit(StudyTicket ticket, CancellationToken cancellation) =>
        Call(grain => grain.Submit(ticket), cancellation);

    /// <summary>None if no silo answers.</summary>
    public async Task<SiloDescription[]> ListSilos()
    {
        // As many tries as it takes to tell that the silos refuse this client.
        for (var attempt = 0; attempt < RebuffsToGiveUp && OtherClusters.Count == 0; attempt++)
        {
            if (await Call(grain => grain.ListSilos(), CancellationToken.None) is { } silos)
                return silos;
        }

        return [];
    }

    /// <summary>Null if no silo answered this time.</summary>
    private async Task<T?> Call<T>(Func<ISubmissionGrain, Task<T>> call, CancellationToken cancellation)
        where T : class
    {
        if (!hasBeenAnswered && await access.ListClusters().WaitAsync(cancellation) is { } known)
        {
            var isKnown = known.Contains(access.ClusterId);
            OtherClusters = isKnown ? [] : known;
            if (!isKnown)
                return null;
        }

        var isConnected = host is not null;
        host ??= Build();
        try
        {
            if (!isConnected)
                await host.StartAsync(cancellation).WaitAsync(SiloHost.CallTimeout, cancellation);
            isConnected = true;
            var grain = host.Services.GetRequiredService<IClusterClient>().GetGrain<ISubmissionGrain>(0);
            var answer = await call(grain).WaitAsync(cancellation);
            hasBeenAnswered = true;
            return answer;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            // A silo that accepts a connection and then drops it at once has refused the handshake.
            rebuffs =
                !hasBeenAnswered && !isConnected && error is not TimeoutException && await IsAnyGatewayOpen(host)
                    ? rebuffs + 1
                    : 0;
            await DisposeAsync();
            return rebuffs < RebuffsToGiveUp
                ? null
                : throw new InputException(
                    $"the silos of cluster {access.ClusterId} refused the connection; give --tls-cert, "
                        + $"--tls-key and --tls-ca "
                        + "with a certificate from the cluster's own authority, "
                        + "or leave them out if its silos run without TLS"
                );
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref host, null) is { } old)
            await SiloHost.Stop(old, TimeSpan.FromSeconds(1));
    }

    private static async Task<bool> IsAnyGatewayOpen(IHost host)
    {
        try
        {
            using var deadline = new CancellationTokenSource(SiloHost.CallTimeout);
            var gateways = await host.Services.GetRequiredService<IGatewayListProvider>().GetGateways();
            return (await Task.WhenAll(gateways.Select(gateway => IsOpen(gateway, deadline.Token)))).Contains(true);
        }
        catch (Exception error) when (error is StackExchange.Redis.RedisException || GrainCalls.IsLost(error))
        {
            return false;
        }
    }

    private static async Task<bool> IsOpen(Uri gateway, CancellationToken deadline)
    {
        using var probe = new TcpClient();
        await probe
            .ConnectAsync(gateway.DnsSafeHost, gateway.Port, deadline)
            .AsTask()
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return probe.Connected;
    }

    private IHost Build()
    {
        var builder = SiloHost.EmptyBuilder(verbose);
        builder.UseOrleansClient(client =>
        {
            client
                .Configure<ClusterOptions>(access.Configure)
                .Configure<ClientMessagingOptions>(messaging => messaging.ResponseTimeout = SiloHost.CallTimeout)
                .UseRedisClustering(redis => redis.ConfigurationOptions = access.RedisOptions())
                .UseConnectionRetryFilter((_, _) => Task.FromResult(false));
            if (access.Certificates is { } certificates)
                client.UseTls(certificates.Configure);
        });
        return builder.Build();
    }
}
