using System.Net;
using Towtank.Grains;
using Towtank.Grains.Hosting;
using Towtank.Reports;
using Towtank.Studies;
using Towtank.Studies.Storage;

namespace Towtank.Cli;

/// <summary>Runs a study in front of the user, with progress and Ctrl-C.</summary>
internal sealed record Runner(SiloSettings Silo)
{
    /// <summary>Null to run on this machine.</summary>
    public ClusterAccess? Cluster { get; init; }

    public bool RetryFailed { get; init; }

    /// <summary>Other studies, whose points need not be solved again.</summary>
    public IReadOnlyList<StudyFolder> Reused { get; init; } = [];

    /// <summary>Where to serve the live page, if at all.</summary>
    public IPEndPoint? LivePage { get; init; }

    /// <summary>Sees each status, and may print part of the answer while the run goes on.</summary>
    public Action<StudyStatus, ResultPrinter>? OnStatus { get; init; }

    /// <summary>Gives the last status, for <see cref="StatusText.Closing"/> and <see cref="ExitCode.Of"/>.</summary>
    public async Task<StudyStatus> Run(Study study, StudyFolder folder)
    {
        foreach (var warning in study.Warnings)
            Messages.Warn(warning);
        if (Cluster is not null)
            await Cluster.CheckRedis();
        using var interrupt = new Interrupt();
        await using ICluster cluster = Cluster is null
            ? new EmbeddedSilo(Silo)
            : new ClusterClient(Cluster, Silo.Verbose);
        using var run = StudyRun.Open(study, Silo.OpenFolder(folder.Root), cluster, RetryFailed);
        if (Reused.Count > 0 && run.Status.State != StudyState.Finished)
        {
            var others = string.Join(", ", Reused.Select(other => Messages.Short(other.Root)));
            Messages.Say($"Took {NumberText.Count(run.Reuse(Reused), "point")} from {others}");
        }

        await using var server =
            LivePage is null || run.Status.State == StudyState.Finished
                ? null
                : await LiveServer.StartAsync(folder, () => run.Status, LivePage, CancellationToken.None);
        if (server is not null)
            Messages.Say($"Live page: {server.Address}");
        return await ProgressDisplay.Show(show => run.Follow(show, interrupt.First), OnStatus);
    }
}
