using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Runtime.Hosting;
using Towtank.Grains.Work;

namespace Towtank.Grains.Hosting;

/// <summary>What every silo and client is built on.</summary>
internal static class SiloHost
{
    /// <summary>
    /// No call between silos does more than look at memory, so one that takes longer has met a dead or frozen silo.
    /// </summary>
    public static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(10);

    // Orleans would keep the addresses of a million case grains, each of which is called only once.
    private const int CachedGrainAddresses = 1000;

    // Enough for every wait on the store that a few studies can have at once.
    private const int SpareThreads = 16;

    public static IHost Build(SiloSettings settings, Action<ISiloBuilder> configure)
    {
        // Some pool threads wait on the store. Without spares, Orleans' probes would wait behind them.
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, Environment.ProcessorCount + SpareThreads), ports);

        var builder = EmptyBuilder(settings.Verbose);
        builder.UseOrleans(silo =>
        {
            silo.Services.AddSingleton(settings).AddSingleton<SiloWorker>().AddSingleton<Silos>();
            silo.AddGrainService<SiloEndpointGrain>().AddGrainDirectory(NoDirectory.Name, (_, _) => new NoDirectory());
            silo.Configure<GrainDirectoryOptions>(directory => directory.CacheSize = CachedGrainAddresses);
            silo.Configure<SiloMessagingOptions>(messaging =>
            {
                messaging.ResponseTimeout = CallTimeout;
                // Otherwise Orleans takes a case grain that has been solving for two hours to be stuck.
                messaging.MaxRequestProcessingTime = TimeSpan.FromDays(24);
            });
            configure(silo);
        });
        return builder.Build();
    }

    /// <summary>A host that reads no configuration file or variable, and leaves signals to the program.</summary>
    public static HostApplicationBuilder EmptyBuilder(bool verbose)
    {
        var builder = Host.CreateEmptyApplicationBuilder(
            new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory }
        );
        builder.Services.AddSingleton<IHostLifetime, NoSignalLifetime>();
        builder.Logging.SetMinimumLevel(verbose ? LogLevel.Warning : LogLevel.None);
        if (verbose)
            builder.Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        return builder;
    }

    /// <summary>Stops a host, by force once the time is up.</summary>
    public static async Task Stop(IHost host, TimeSpan patience)
    {
        using var deadline = new CancellationTokenSource(patience);
        await host.StopAsync(deadline.Token)
            .WaitAsync(patience + CallTimeout)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.Run(host.Dispose).WaitAsync(CallTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private sealed class NoSignalLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
