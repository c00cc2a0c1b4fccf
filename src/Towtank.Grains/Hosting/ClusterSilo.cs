using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using StackExchange.Redis;
using Towtank.Geometry;
using Towtank.Grains.Work;
using Towtank.Studies.Storage;

namespace Towtank.Grains.Hosting;

/// <summary>
/// A silo of a cluster. When the others declare it dead, or Redis forgets it, it joins again as a new one.
/// </summary>
internal sealed class ClusterSilo(SiloSettings settings, ClusterAccess access, Listener ports)
{
    private static readonly TimeSpan BetweenChecks = TimeSpan.FromSeconds(2);

    /// <summary>How long points in a slot may go on after the silo is told to stop.</summary>
    public required TimeSpan DrainTime { get; init; }

    /// <summary>A file to touch for as long as the silo is a member.</summary>
    public string? HealthFile { get; init; }

    /// <param name="stop">Makes the silo drain and leave.</param>
    /// <param name="hurry">Cuts the draining short.</param>
    public async Task Run(CancellationToken stop, CancellationToken hurry)
    {
        access.Certificates?.CheckFitForSilo();
        settings.Data!.Check();
        var listener = ports.Claim();
        await access.CheckRedis();
        using var metrics = MetricsExport.Start();
        while (!stop.IsCancellationRequested)
        {
            var expulsion = new MembershipLossHandler();
            var host = SiloHost.Build(settings, silo => Configure(silo, listener, expulsion));
            var siloWorker = host.Services.GetRequiredService<SiloWorker>();
            if (await Join(host, stop) && await StayUntilStopped(host, expulsion, stop))
            {
                settings.Log($"drains: points in a slot have {DrainTime.TotalSeconds:0} s to finish");
                using var impatience = CancellationTokenSource.CreateLinkedTokenSource(hurry);
                impatience.CancelAfter(DrainTime);
                await siloWorker.Drain(impatience.Token);
                await SiloHost.Stop(host, SiloHost.CallTimeout);
                settings.Log("has left the cluster");
                return;
            }

            await siloWorker.Drain(new CancellationToken(canceled: true));
            await RecordOwnDeath(host);
            await SiloHost.Stop(host, TimeSpan.Zero);
            listener = await Reclaim(stop) ?? listener;
        }
    }

    /// <summary>
    /// A silo that is not in the table tries for a minute to write that it is stopping, and keeps its ports meanwhile.
    /// </summary>
    private static async Task RecordOwnDeath(IHost host)
    {
        var table = host.Services.GetRequiredService<IMembershipTable>();
        var self = host.Services.GetRequiredService<ILocalSiloDetails>();
        var now = DateTime.UtcNow;
        var none = CancellationToken.None;
        var record = new MembershipEntry
        {
            SiloAddress = self.SiloAddress,
            Status = SiloStatus.Dead,
            HostName = self.DnsHostName,
            SiloName = self.Name,
            StartTime = now,
            IAmAliveTime = now,
        };
        try
        {
            await table.InitializeMembershipTableAsync(tryInitTableVersion: true, none);
            // An insert fails when another silo's has come between.
            while (await table.ReadRowAsync(self.SiloAddress, none) is { Members.Count: 0 } found)
                await table.InsertRowAsync(record, found.Version.Next(), none);
        }
        catch (Exception error) when (error is RedisException or RedisClusteringException || GrainCalls.IsLost(error))
        {
            // The stop is then only slower.
        }
    }

    /// <summary>
    /// While the old host still listens, it would take some of the new one's connections and never answer them.
    /// </summary>
    private async Task<Listener?> Reclaim(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                return ports.Claim();
            }
            catch (InputException)
            {
                await Task.Delay(BetweenChecks, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }

        return null;
    }

    private void Configure(ISiloBuilder silo, Listener listener, MembershipLossHandler expulsion)
    {
        silo.Services.AddSingleton<IFatalErrorHandler>(expulsion);
        silo.Configure<ClusterOptions>(access.Configure)
            .Configure<EndpointOptions>(listener.Configure)
            .UseRedisClustering(redis => redis.ConfigurationOptions = access.RedisOptions())
            .Configure<ClusterMembershipOptions>(membership =>
            {
                // A joining silo must reach every silo whose heartbeat in Redis is fresh. By default that is 90 s,
                // which a cluster would have to sit out after dying as a whole.
                membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(4);
                membership.TableRefreshTimeout = TimeSpan.FromSeconds(5);
                membership.MaxJoinAttemptTime = TimeSpan.FromMinutes(1);
                // Probes keep their usual 5 s, since shorter ones condemn a busy silo. But they may not stretch to 20
                // s, or a silo that falls silent, rather than closing its sockets, is missed only after more than a
                // minute.
                membership.MaxProbeTimeout = membership.ProbeTimeout;
            });
        if (access.Certificates is { } certificates)
            silo.UseTls(certificates.Configure);
    }

    private async Task<bool> Join(IHost host, CancellationToken stop)
    {
        try
        {
            await host.StartAsync(stop);
        }
        catch (Exception error) when (error is not InputException)
        {
            if (!stop.IsCancellationRequested)
                settings.Log(
                    $"could not join, and tries again; every silo needs the same TLS settings. "
                        + $"{error.Message.Split('\n')[0]}"
                );
            await Task.Delay(BetweenChecks, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return false;
        }

        var name = Silos.NameOf(host.Services.GetRequiredService<Silos>().Local);
        settings.Log(
            $"has joined cluster {access.ClusterId} as {name}, "
                + $"with {settings.Slots} slots and data under {settings.Data!.Root}"
        );
        return true;
    }

    /// <summary>Tries until the store answers, or the silo leaves.</summary>
    private async Task ResumeRemembered(SiloWorker siloWorker)
    {
        for (var attempt = 1; !siloWorker.Draining.IsCancellationRequested; attempt++)
        {
            try
            {
                await siloWorker.ResumeRemembered(settings.Data!);
                return;
            }
            catch (Exception error) when (StoreFaults.Includes(error))
            {
                if (attempt == 1)
                    settings.Log($"cannot read which runs were under way, and tries again: {error.Message}");
                await Task.Delay(BetweenChecks);
            }
        }
    }

    /// <summary>False if the silo has lost its place in the cluster.</summary>
    private async Task<bool> StayUntilStopped(IHost host, MembershipLossHandler expulsion, CancellationToken stop)
    {
        var table = host.Services.GetRequiredService<IMembershipTable>();
        var self = host.Services.GetRequiredService<Silos>().Local;
        var siloWorker = host.Services.GetRequiredService<SiloWorker>();
        _ = Task.Run(() => ResumeRemembered(siloWorker), CancellationToken.None);
        while (!stop.IsCancellationRequested)
        {
            if (expulsion.Happened.IsCompleted || await IsForgotten(table, self, stop))
            {
                var fate = expulsion.Happened.IsCompleted ? "was declared dead" : "is no longer listed in Redis";
                settings.Log($"{fate}, and joins again");
                return false;
            }

            if (HealthFile is not null)
                await File.WriteAllTextAsync(HealthFile, $"{DateTimeOffset.UtcNow:O}\n", CancellationToken.None);
            await Task.WhenAny(expulsion.Happened, Task.Delay(BetweenChecks, stop));
        }

        return true;
    }

    /// <summary>
    /// While Redis is away the silos work on. If it comes back empty, newcomers could never find them.
    /// </summary>
    private static async Task<bool> IsForgotten(IMembershipTable table, SiloAddress self, CancellationToken stop)
    {
        try
        {
            return (await table.ReadRowAsync(self, stop)).Members.All(member => member.Item1.Status == SiloStatus.Dead);
        }
        catch (RedisClusteringException)
        {
            // Redis has answered, and the whole table is gone.
            return true;
        }
        catch (Exception error) when (error is RedisException || GrainCalls.IsLost(error))
        {
            return false;
        }
    }

    /// <summary>Takes the place of Orleans' own handler, which ends the process.</summary>
    private sealed class MembershipLossHandler : IFatalErrorHandler
    {
        private readonly TaskCompletionSource happened = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task Happened => happened.Task;

        public bool IsUnexpected(Exception exception) => true;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
            happened.TrySetResult();
    }
}
