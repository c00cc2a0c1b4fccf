using System.CommandLine;
using Towtank.Geometry;
using Towtank.Grains;
using Towtank.Reports;

namespace Towtank.Cli;

/// <summary>
/// The options of every command that solves a study: where its points are solved, and whether failed ones are tried
/// again.
/// </summary>
internal sealed class RunnerOptions
{
    private readonly Option<bool> retryFailed = new("--retry-failed") { Description = "Solve the failed points again" };
    private readonly ReuseOption reuse = new();
    private readonly Option<bool> serve = new("--serve")
    {
        Description = "Serve a live page on loopback while the study runs",
    };
    private readonly Option<string> serveAt = new("--serve-at")
    {
        HelpName = "[ADDRESS:]PORT",
        Description = "Serve the live page at this place",
    };
    private readonly SiloOptions silo;
    private readonly ClusterOptions cluster;

    public RunnerOptions(Command command)
    {
        command.Add(retryFailed);
        command.Add(reuse);
        command.Add(serve);
        command.Add(serveAt);
        silo = new SiloOptions(command);
        cluster = new ClusterOptions(command);
    }

    public Runner Read(ParseResult parsed, SiloSettings defaults)
    {
        var place = parsed.GetValue(serveAt);
        var runner = new Runner(silo.Read(parsed, defaults))
        {
            Cluster = cluster.Read(parsed),
            RetryFailed = parsed.GetValue(retryFailed),
            Reused = reuse.Folders(parsed),
            LivePage = parsed.GetValue(serve) || place is not null ? LiveServer.ParseEndPoint(place) : null,
        };
        return runner.Cluster is not null && silo.LimitsAreGiven(parsed)
            ? throw new InputException(
                "with --redis the silos do the solving; give --slots and --memory-gb to `towtank silo` instead"
            )
            : runner;
    }
}
