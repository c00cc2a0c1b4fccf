using System.Net;
using Towtank.Grains;
using Towtank.Grains.Coordination;
using Towtank.Hydrodynamics;
using Towtank.Studies;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;

namespace Towtank.Benchmarks.Orchestration;

/// <summary>
/// The coordinator alone: 100 silos each report one row and ask for one point, as with panel points. It schedules,
/// folds and analyses for real; the rows are made beforehand, and there is no network.
/// </summary>
internal sealed class CoordinatorBenchmark : IBenchmark
{
    private const int SiloCount = 100;

    public string Name => "coordinator";

    public void Run()
    {
        using var bench = new Bench();
        foreach (var points in new[] { 10_000, 100_000 })
            Measure(bench.Write($"{points}", Bench.ThinShipStudy(points)), bench.FolderOf($"{points}"))
                .GetAwaiter()
                .GetResult();
    }

    private static async Task Measure(Study study, StudyFolder folder)
    {
        var values = study.Schedule().First().Solve(SolveContext.None).Row;
        var rows = study
            .Schedule()
            .ToDictionary(
                point => point.Id.Value,
                point =>
                    RowPacking.Pack(
                        values.With(point.Inputs()).Set(PointColumns.Id, point.Id.ToString()),
                        study.Columns
                    )
            );
        var silos = Enumerable
            .Range(1, SiloCount)
            .ToDictionary(port => SiloAddress.New(IPAddress.Loopback, port, 1), _ => Array.Empty<Assignment>());
        folder.Create();

        var memory = GC.GetTotalMemory(forceFullCollection: true);
        var start = Timing.CpuSeconds;
        var owner = new FolderOwner(folder, study);
        using var activeStudy = new ActiveStudy(owner, new Recovery(owner).Run(), Cli.Program.DefaultSilo, []);
        while (!activeStudy.IsFinished)
        {
            foreach (var (silo, lent) in silos.ToList())
            {
                var report = new WorkReport(
                    silo,
                    1,
                    0,
                    [],
                    [new WrittenRows("", [.. lent.Select(point => rows[point.PointId])])],
                    1,
                    null,
                    null
                );
                activeStudy.Accept(report);
                silos[silo] = activeStudy.Lend(report);
            }

            await activeStudy.Advance();
        }

        await activeStudy.Flush();
        var seconds = Timing.CpuSeconds - start;
        memory = GC.GetTotalMemory(forceFullCollection: true) - memory;
        Report.Row(
            $"Coordinating {rows.Count:N0} points",
            $"{1e3 * seconds / rows.Count:0.000}",
            $"{memory / rows.Count}"
        );
    }
}
