using Towtank.Benchmarks.Orchestration;
using Towtank.Hydrodynamics;
using Towtank.Studies;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Tests.Support;

namespace Towtank.Benchmarks;

/// <summary>The CPU time of the search for remedies over that of the verdicts, for 30 runs of the real KCS.</summary>
internal sealed class AdviceBenchmark : IBenchmark
{
    private const long CacheBytes = 512 << 20;

    public string Name => "advice";

    public void Run()
    {
        if (Repository.MissingExternalData is { } missing)
        {
            Console.WriteLine(missing);
            return;
        }

        using var bench = new Bench();
        var path = Path.Combine(bench.Root, "plan.toml");
        var hull = Path.Combine(Repository.ExternalData, "hulls", "KCS.stl");
        File.WriteAllText(
            path,
            $$"""
            hull = { kind = "file", file = '{{hull}}', scale = 0.031646, draught = 0.3418, length = 7.2786 }
            tank = { breadth = 16.0, depth = 7.0 }
            grid = { resolution = "coarse" }
            [sweep]
            fn = { from = 0.06, to = 0.16, step = 0.02 }
            h_over_d = [1.3, 1.5, 2, 3, 4]
            bd_over_bt = 0.625
            """
        );
        var study = Study.LoadForAdvice(path);
        var analysis = new StudyAnalysis(study);
        var context = new SolveContext { Cache = new SetupCache(CacheBytes) };
        void Solve(IEnumerable<CasePoint> points)
        {
            foreach (var point in points)
                analysis.Add(point.Solve(context).Row);
        }

        var start = Environment.CpuUsage.TotalTime;
        Solve(study.Schedule());
        var ofVerdicts = Environment.CpuUsage.TotalTime - start;
        var points = analysis.PointCount;
        while (analysis.Refine() is [_, ..] trials)
            Solve(trials);
        var ofSearch = Environment.CpuUsage.TotalTime - start - ofVerdicts;
        var counts = new[] { $"{points}", $"{analysis.PointCount - points}", $"{ofSearch / ofVerdicts:0.0}" };
        Console.WriteLine(Docs.Record("advice", "Over a false bottom 10 m wide", counts));
    }
}
