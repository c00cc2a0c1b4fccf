using System.CommandLine;
using System.Text.Json;
using Towtank.Geometry;
using Towtank.Grains;
using Towtank.Grains.Hosting;
using Towtank.Reports;

namespace Towtank.Cli.Commands;

internal sealed class ClusterCommand : TowtankCommand
{
    private static readonly JsonSerializerOptions SnakeCase = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    private readonly Option<bool> json = new("--json") { Description = "Print JSON" };
    private readonly ClusterOptions cluster;

    public ClusterCommand()
        : base(
            "cluster",
            "List a cluster's silos, their load and their studies.",
            "towtank cluster --redis 127.0.0.1:6379 --cluster-id tank"
        )
    {
        cluster = new ClusterOptions(this);
        Add(json);
        SetAction((parsed, _) => Show(parsed));
    }

    private static IEnumerable<string> Lines(string clusterId, SiloDescription[] silos)
    {
        var slots = NumberText.Count(silos.Sum(silo => silo.Slots), "slot");
        var busy = silos.Sum(silo => silo.Busy);
        yield return $"cluster {clusterId}: {NumberText.Count(silos.Length, "silo")}, {busy} of {slots} busy";
        foreach (var silo in silos)
        {
            if (silo.State == SiloDescription.Silent)
            {
                yield return $"  silo {silo.Name} does not answer";
                continue;
            }

            var load = $"{silo.Busy} of {NumberText.Count(silo.Slots, "slot")} busy";
            var draining = silo.State == SiloDescription.Draining ? ", and is shutting down" : "";
            yield return $"  silo {silo.Name} on {silo.Host} has {load} and data under {silo.Data}{draining}";
            foreach (var study in silo.Studies)
                yield return $"    {study.Name}: has solved {study.Solved:N0} in {study.Folder}";
        }
    }

    private async Task<int> Show(ParseResult parsed)
    {
        var access = cluster.Read(parsed)
            ?? throw new InputException($"give --redis and --cluster-id, as in: {Examples[0]}");
        await access.CheckRedis();
        await using var client = new ClusterClient(access, verbose: false);
        var silos = await client.ListSilos();
        if (client.OtherClusters is [_, ..] others)
        {
            throw new InputException(
                $"Redis knows no cluster {access.ClusterId}, only {string.Join(", ", others)}; check --cluster-id"
            );
        }

        Console.WriteLine(
            parsed.GetValue(json)
                ? JsonSerializer.Serialize(new { access.ClusterId, Silos = silos }, SnakeCase)
                : Messages.Printable(string.Join('\n', Lines(access.ClusterId, silos)))
        );
        if (silos.Length > 0)
            return ExitCode.Done;
        Messages.Error($"no silo of cluster {access.ClusterId} answers; start one with `towtank silo`");
        return ExitCode.Stopped;
    }
}
