using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Towtank.Hydrodynamics;
using Towtank.Studies;

namespace Towtank.Benchmarks.Orchestration;

/// <summary>
/// Panel points on two silo processes of one slot each, with Redis and a client, against two bare threads. Both are
/// warmed on another hull. The silos' time runs from the coordinator's start until the page is written.
/// </summary>
internal sealed class TwoSilosBenchmark : IBenchmark
{
    public string Name => "two-silos";

    public void Run()
    {
        using var bench = new Bench();
        var warmUp = bench.Write("warm-up", PanelStudy(breadth: 0.29, "0.3, 0.35", depths: 3));
        var study = bench.Write("panels", PanelStudy(breadth: 0.3, "0.25, 0.3, 0.35, 0.4", depths: 12));
        SolveBare(warmUp);
        var bareCpu = Timing.CpuSeconds;
        var clock = Stopwatch.StartNew();
        SolveBare(study);
        bareCpu = Timing.CpuSeconds - bareCpu;
        var bareWall = clock.Elapsed.TotalSeconds;

        var cluster = StartCluster(bench);
        bench.Run(Bench.Towtank(["run", "warm-up.toml", .. cluster]));
        var clusterCpu = bench.ServicesCpuSeconds;
        bench.Run(Bench.Towtank(["run", "panels.toml", .. cluster]));
        clusterCpu = bench.ServicesCpuSeconds - clusterCpu;
        var status = bench.FolderOf("panels").ReadStatus();

        Report.Row(
            "Wall time, s",
            $"{bareWall:0.0}",
            $"{status.ElapsedSeconds:0.0}",
            $"{bareWall / status.ElapsedSeconds:P0}"
        );
        Report.Row("CPU time with Redis, s", $"{bareCpu:0.0}", $"{clusterCpu:0.0}", $"{bareCpu / clusterCpu:P0}");
    }

    private static string PanelStudy(double breadth, string speeds, int depths) =>
        $$"""
            hull = { kind = "wigley3", length = 3.0, breadth = {{breadth}}, draught = 0.1875 }
            tank = { breadth = 16.0, depth = 7.0 }
            output = { fields = false }
            [sweep]
            fn = [{{speeds}}]
            h_over_d = { from = 1.2, to = 3.4, count = {{depths}} }
            bd_over_bt = { from = 0.0, to = 0.35, step = 0.05 }
            """;

    private static void SolveBare(Study study)
    {
        // Each thread takes all the points of a geometry, so that no matrices are built twice.
        var groups = new ConcurrentQueue<IEnumerable<Studies.Points.CasePoint>>(
            study.Schedule().GroupBy(point => point.GeometryKey)
        );
        var context = new SolveContext { Cache = new SetupCache(256 << 20) };
        void Solve()
        {
            while (groups.TryDequeue(out var points))
            {
                foreach (var point in points)
                    point.Solve(context);
            }
        }

        Task OnItsOwnThread() => Task.Factory.StartNew(Solve, TaskCreationOptions.LongRunning);
        Task.WaitAll(OnItsOwnThread(), OnItsOwnThread());
    }

    /// <summary>Gives the options that reach the cluster.</summary>
    private static string[] StartCluster(Bench bench)
    {
        int port;
        using (var free = new TcpListener(IPAddress.Loopback, 0))
        {
            free.Start();
            port = ((IPEndPoint)free.LocalEndpoint).Port;
        }

        AwaitLine(
            bench.Serve("redis-server", "--bind", "127.0.0.1", "--port", $"{port}", "--save", "").StandardOutput,
            "Ready to accept"
        );
        string[] cluster = ["--redis", $"127.0.0.1:{port}", "--cluster-id", "bench"];
        for (var silo = 0; silo < 2; silo++)
            AwaitLine(
                bench.Serve(Bench.Towtank(["silo", .. cluster, "--data", ".", "--slots", "1"])).StandardError,
                "has joined"
            );
        return cluster;
    }

    private static void AwaitLine(StreamReader output, string text)
    {
        while (
            !(
                output.ReadLine() ?? throw new EndOfStreamException($"A process ended before it said '{text}'.")
            ).Contains(text, StringComparison.Ordinal)
        ) { }
    }
}
