using System.CommandLine;
using System.Net;
using Towtank.Geometry;
using Towtank.Grains;
using Towtank.Grains.Hosting;
using Towtank.Grains.Work;

namespace Towtank.Cli.Commands;

internal sealed class SiloCommand : TowtankCommand
{
    private const double DefaultDrainSeconds = 60;

    private readonly Option<string> data = new("--data")
    {
        HelpName = "ROOT",
        Description = "The shared folder, or s3://BUCKET/PREFIX, under which studies' folders lie",
        Required = true,
    };
    private readonly Option<string> listen = new("--listen")
    {
        HelpName = "HOST",
        Description = "The address to listen on [default: 127.0.0.1]",
    };
    private readonly Option<int?> port = Usage.Number(
        "--port",
        "The port for other silos [default: any free one]",
        0,
        IPEndPoint.MaxPort
    );
    private readonly Option<int?> gatewayPort = Usage.Number(
        "--gateway-port",
        "The port for clients [default: any free one]",
        0,
        IPEndPoint.MaxPort
    );
    private readonly Option<bool> unencrypted = new("--allow-unencrypted")
    {
        Description = "Listen beyond loopback without TLS",
    };
    private readonly Option<double?> drain = Usage.Number(
        "--drain-seconds",
        $"How long points may finish after SIGTERM [default: {DefaultDrainSeconds}]",
        0,
        1e6
    );
    private readonly Option<string> healthFile = new("--health-file")
    {
        HelpName = "FILE",
        Description = "A file to touch every 2 s while in the cluster",
    };
    private readonly SiloOptions silo;
    private readonly ClusterOptions cluster;

    public SiloCommand(SiloSettings defaults)
        : base(
            "silo",
            "Lend this machine to a cluster until it is told to stop.",
            "towtank silo --redis 127.0.0.1:6379 --cluster-id tank --data /data"
        )
    {
        cluster = new ClusterOptions(this);
        Array.ForEach<Option>([data, listen, port, gatewayPort, unencrypted, drain, healthFile], Add);
        silo = new SiloOptions(this);
        SetAction((parsed, _) => Serve(parsed, defaults));
    }

    private async Task<int> Serve(ParseResult parsed, SiloSettings defaults)
    {
        var access = cluster.Read(parsed)
            ?? throw new InputException($"a silo needs --redis and --cluster-id, as in: {Examples[0]}");
        var root = parsed.GetRequiredValue(data);
        if (string.IsNullOrWhiteSpace(root))
            throw new InputException("--data is empty; give it a folder, or s3://BUCKET/PREFIX");
        var address = Listener.Resolve(parsed.GetValue(listen) ?? "127.0.0.1");
        if (!IPAddress.IsLoopback(address) && access.Certificates is null && !parsed.GetValue(unencrypted))
        {
            throw new InputException(
                $"--listen {address} without TLS would let anyone on the network use this silo; "
                    + "give --tls-cert, --tls-key and --tls-ca, or --allow-unencrypted on a network that you trust"
            );
        }

        var listener = new Listener(address, parsed.GetValue(port) ?? 0, parsed.GetValue(gatewayPort) ?? 0);
        var settings = silo.Read(parsed, defaults) with
        {
            Data = new DataRoot(root, access.ClusterId),
            Log = line => Messages.Say($"{DateTime.UtcNow:yyyy-MM-ddTHH:mm:ssZ} silo {line}"),
        };
        using var interrupt = new Interrupt();
        await new ClusterSilo(settings, access, listener)
        {
            DrainTime = TimeSpan.FromSeconds(parsed.GetValue(drain) ?? DefaultDrainSeconds),
            HealthFile = parsed.GetValue(healthFile),
        }.Run(interrupt.First, interrupt.Second);
        return ExitCode.Done;
    }
}
