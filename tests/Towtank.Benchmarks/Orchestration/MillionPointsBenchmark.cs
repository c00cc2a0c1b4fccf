using System.Diagnostics;
using Towtank.Studies.Storage;

namespace Towtank.Benchmarks.Orchestration;

/// <summary>
/// A million thin-ship points beside 100,000: the whole CPU time of <c>towtank run</c>, its peak memory, the time to
/// its first point, the longest time after that in which none finished, and the time of <c>towtank status</c>.
/// </summary>
internal sealed class MillionPointsBenchmark : IBenchmark
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(0.25);

    public string Name => "million-points";

    public void Run()
    {
        using var bench = new Bench();
        foreach (var points in new[] { 100_000, 1_000_000 })
        {
            File.WriteAllText(Path.Combine(bench.Root, $"{points}.toml"), Bench.ThinShipStudy(points));
            var folder = bench.FolderOf($"{points}");
            var running = Task.Run(() => bench.Run(Bench.Towtank("run", $"{points}.toml")));
            var advances = TimesOfProgress(folder, running);
            var run = running.Result;
            var status = bench.Run(Bench.Towtank("status", folder.Root));
            Report.Row(
                $"A study of {points:N0} points",
                $"{1e3 * run.CpuSeconds / points:0.00}",
                $"{run.PeakBytes >> 20} MB",
                $"{advances[0]:0}",
                $"{advances.Zip(advances.Skip(1), (earlier, later) => later - earlier).Max():0.0}",
                $"{run.WallSeconds - advances[^1]:0}",
                $"{status.WallSeconds:0.0}"
            );
        }
    }

    /// <summary>The seconds from the start at which the study's status showed more points done.</summary>
    private static List<double> TimesOfProgress(StudyFolder folder, Task running)
    {
        var clock = Stopwatch.StartNew();
        List<double> times = [];
        var done = 0;
        while (!running.IsCompleted)
        {
            if (folder.ReadStatus() is { } status && status.Done > done)
            {
                done = status.Done;
                times.Add(clock.Elapsed.TotalSeconds);
            }

            Thread.Sleep(BetweenLooks);
        }

        return times;
    }
}
