using Towtank.Hydrodynamics;
using Towtank.Studies;
using Towtank.Studies.Storage;

namespace Towtank.Benchmarks.Orchestration;

/// <summary>
/// What a point costs beyond its solve: all the CPU time of <c>towtank run</c>, start-up, analysis and page included,
/// less that of calling the solver. Then the time to resume the finished study.
/// </summary>
internal sealed class ManyPointsBenchmark : IBenchmark
{
    private const int BareSolves = 5000;

    public string Name => "many-points";

    public void Run()
    {
        using var bench = new Bench();
        foreach (var points in new[] { 10_000, 100_000 })
        {
            var solving = BareSeconds(bench.Write($"{points}", Bench.ThinShipStudy(points)), points);
            var run = bench.Run(Bench.Towtank("run", $"{points}.toml"));
            var resume = bench.Run(Bench.Towtank("run", $"{points}.toml"));
            var folder = bench.FolderOf($"{points}");
            var files = folder.TablesIn(folder.Results).Length;
            Report.Row(
                $"{points:N0} points",
                $"{1e3 * solving:0.00}",
                $"{1e3 * (run.CpuSeconds / points - solving):0.00}",
                $"{resume.PeakBytes >> 20} MB",
                $"{files}",
                $"{resume.WallSeconds:0.0}"
            );
        }
    }

    /// <summary>The mean over a random sample, in a second pass when the code and the cache are warm.</summary>
    private static double BareSeconds(Study study, int points)
    {
        var random = new Random(0);
        var context = new SolveContext { Cache = new SetupCache(1 << 28) };
        var sample = study.Schedule().Where(_ => random.Next(points) < BareSolves).ToList();
        sample.ForEach(point => point.Solve(context));
        return Timing.Seconds(() => sample.ForEach(point => point.Solve(context))) / sample.Count;
    }
}
