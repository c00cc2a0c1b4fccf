using System.Diagnostics;
using Towtank.EndToEnd.Tests.Harness;
using Towtank.Studies.Storage;
using Xunit.Abstractions;

namespace Towtank.EndToEnd.Tests.Cluster;

/// <summary>Three silos, the store, Redis and the client, each on a host of its own. They share no folder.</summary>
[Trait(Tier.Name, Tier.Full)]
public sealed class AcrossHostsTest : IDisposable
{
    private const int StoreHost = 1;
    private const int RedisHost = 2;
    private const int ClientHost = 3;
    private static readonly int[] SiloHosts = [11, 12, 13];
    private static readonly int[] Hosts = [StoreHost, RedisHost, ClientHost, .. SiloHosts];

    private readonly ITestOutputHelper log;
    private readonly Sandbox box = new();
    private readonly TestNetwork network;
    private readonly Dictionary<int, ChildProcess> silos = [];
    private S3Connection connection;
    private StudyFolder folder;

    public AcrossHostsTest(ITestOutputHelper log)
    {
        this.log = log;
        network = new TestNetwork(box);
    }

    private static string[] Access =>
        (
            $"--redis {TestNetwork.AddressOf(RedisHost)}:6379 --redis-tls --cluster-id lab "
            + "--redis-password-file secrets/redis-password "
            + "--tls-cert secrets/node.crt --tls-key secrets/node.key --tls-ca secrets/ca.crt"
        ).Split(' ');

    [PrivilegedFact]
    public async Task A_study_survives_a_cut_off_silo_a_cut_off_coordinator_and_packet_loss()
    {
        var points = box.WriteStudy(CheapStudy.Text(3000));
        box.Set(Fault.Slow, 0.5);
        await StartCluster();
        var client = Towtank(ClientHost, ["run", Sandbox.StudyFile, "--out", folder.Root]);
        await UntilWorking("the start", SiloHosts);

        var worker = SiloHosts.First(host => Coordinations(host) == 0);
        await network.Cut(worker, Hosts.Except([worker]));
        await UntilWorking("a silo was cut off", SiloHosts.Except([worker]));
        await network.Heal(worker);
        await UntilWorking("it was healed", SiloHosts);

        // It still reaches the store, and goes on solving and writing there until it finds that it has been replaced.
        var coordinator = SiloHosts.MaxBy(LastCoordination);
        await network.Cut(coordinator, Hosts.Except([coordinator, StoreHost]));
        await UntilWorking("the coordinator was cut off", SiloHosts.Except([coordinator]));
        var takeovers = Coordinations(coordinator);
        await Task.Delay(TimeSpan.FromSeconds(5));
        Assert.Equal(takeovers, Coordinations(coordinator));
        await network.Heal(coordinator);
        await UntilWorking("it was healed", SiloHosts);

        foreach (var host in Hosts)
            await network.Lose(host, percent: 5);
        await UntilWorking("packets began to be lost", SiloHosts);
        box.Clear(Fault.Slow);
        await client.Expect(0);
        Assert.Matches("counter packets [1-9]", await network.Heal(StoreHost));
        Sandbox.AssertUndisturbed(folder, points);
        log.WriteLine($"{points.Count} points took {box.Journal("solved").Count} solves.");
    }

    public void Dispose()
    {
        connection?.Dispose();
        box.Dispose();
        network.Dispose();
    }

    private ChildProcess On(int host, params string[] command) =>
        box.Start(network.On(host)[0], [.. network.On(host)[1..], .. command]);

    private ChildProcess Towtank(int host, string[] arguments) =>
        On(host, ["dotnet", typeof(FaultyTowtank).Assembly.Location, .. arguments, .. Access]);

    private IEnumerable<string> CoordinationLines(int host) =>
        silos[host].Error.Split('\n').Where(line => line.Contains("silo coordinates", StringComparison.Ordinal));

    private int Coordinations(int host) => CoordinationLines(host).Count();

    // Each line starts with its time.
    private string LastCoordination(int host) => CoordinationLines(host).LastOrDefault() ?? "";

    private async Task StartCluster()
    {
        await network.Build(Hosts);
        var script = Path.Combine(Repository.Root, "cluster", "make-certificates.sh");
        await box.Start("bash", script, "secrets", TestNetwork.AddressOf(RedisHost)).Expect(0);
        const string Tls =
            "--tls-cert-file secrets/redis.crt --tls-key-file secrets/redis.key --tls-ca-cert-file secrets/ca.crt";
        On(
            RedisHost,
            ["redis-server", "secrets/redis.conf", "--port", "0", "--tls-port", "6379", "--save", "", .. Tls.Split(' ')]
        );
        var minio = new Minio(box, TestNetwork.AddressOf(StoreHost), network.On(StoreHost));
        minio.Start();
        foreach (var (name, value) in Minio.Variables(minio.Endpoint))
            box.Variables[name] = value;

        // The test looks into the bucket through a socket file, which belongs to no network.
        var port = Sandbox.FreePort();
        On(StoreHost, "socat", "UNIX-LISTEN:store.socket,fork", $"TCP:{new Uri(minio.Endpoint).Authority}");
        box.Start("socat", $"TCP-LISTEN:{port},bind=127.0.0.1,fork", "UNIX-CONNECT:store.socket");
        connection = Minio.Connect($"http://127.0.0.1:{port}");
        folder = new StudyFolder($"s3://{Minio.Bucket}/out/study", study => new S3Store(
            connection,
            S3Address.Parse(study.Root)
        ));
        await minio.UntilReady();

        foreach (var host in SiloHosts)
            silos[host] = Towtank(
                host,
                ["silo", "--data", $"s3://{Minio.Bucket}/out", "--listen", "0.0.0.0", "--slots", "1"]
            );
        await box.Until(() => silos.Values.All(silo => TestCluster.NameOf(silo) is not null), "the silos have joined");
    }

    /// <summary>Waits until the silos of exactly these hosts are listed, and each has solved more points.</summary>
    private async Task UntilWorking(string after, IEnumerable<int> hosts)
    {
        var clock = Stopwatch.StartNew();
        var now = DateTimeOffset.UtcNow;
        bool AreAtWork(StudyStatus status) =>
            status.UpdatedAt > now
            && TestCluster.Working(status) == status.Silos.Count
            && status
                .Silos.Select(silo => silo.Name)
                .ToHashSet()
                .SetEquals(hosts.Select(host => TestCluster.NameOf(silos[host])));
        var listed = await box.Until(folder, AreAtWork, $"work flows after {after}");
        await box.Until(folder, status => status.Done > listed.Done, "more points are done");
        log.WriteLine($"{hosts.Count()} silos worked {clock.Elapsed.TotalSeconds:0} s after {after}.");
        await box.Until(() => DuckDb.Results(folder, "cw").Count > 0, "results has points, each once");
    }
}
