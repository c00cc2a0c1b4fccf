using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;

namespace Towtank.Benchmarks;

/// <summary>
/// Default points of the false-bottom study at Fn 0.25 to 0.4, against one LU of the paper's 7,354 unknowns.
/// </summary>
internal sealed class SteadyBenchmark : IBenchmark
{
    private static readonly WigleyHull Hull = new(WigleyForm.WigleyIII, 3, 0.3, 0.1875);

    public string Name => "steady";

    public void Run()
    {
        // One depth in three, each with the study's eight plates and its reference. Speeds follow each other, as in its
        // schedule.
        SteadyCase[] points =
        [
            .. from depth in new[] { 1.2, 1.8, 2.4, 3.0 }
            from plate in new[] { 0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 1 }
            from fn in new[] { 0.25, 0.3, 0.35, 0.4 }
            select At(Hull, fn, new Tank(16, 7).With(new FalseBottom(16 * plate, depth * Hull.Draught))),
        ];
        Timing.WarmUp(() => SteadyPanelSolver.Solve(points[4], SolveContext.None));
        var context = new SolveContext { Cache = new SetupCache(256 << 20) };
        var mean =
            Timing.Seconds(() => Array.ForEach(points, point => SteadyPanelSolver.Solve(point, context)))
            / points.Length;
        var peak = Timing.PeakMegabytes();

        var alone = Cost(points[16]);
        var longer = Cost(
            points[16] with
            {
                Grid = new GridSettings { LengthsAhead = 8, LengthsAstern = 8 },
            }
        );
        var finer = Cost(
            points[16] with
            {
                Grid = new GridSettings
                {
                    ColumnsPerLength = 120,
                    GirthPanels = 16,
                    StripGrowth = 1.045,
                },
            }
        );
        var ship = Cost(At(new ShipHull(7.2786, 1.019, 0.3418, 0.651), 0.26, Tank.OpenWater));

        var report = Report.Yardstick(7354, isComplex: false);
        report("Steady, over a false-bottom sweep", mean);
        report("Steady, with nothing cached", alone.Seconds);
        report("Steady, a KCS-like ship at Fn 0.26", ship.Seconds);
        Report.Memory("the steady sweep", peak);
        Report.Row("A longer surface", longer.Over(alone));
        Report.Row("Finer panels", finer.Over(alone));
    }

    private static SteadyCase At(Hull hull, double fn, Tank tank) =>
        new(new Tow(hull, tank, new Water(), fn * Math.Sqrt(9.81 * hull.Length)));

    /// <summary>The quickest of three solves with nothing cached.</summary>
    private static Measured Cost(SteadyCase steady) =>
        Enumerable
            .Range(0, 3)
            .Select(_ =>
            {
                var before = GC.GetTotalAllocatedBytes();
                var unknowns = 0;
                var seconds = Timing.Seconds(() =>
                    unknowns = SteadyPanelSolver.Solve(steady, SolveContext.None).Unknowns
                );
                return new Measured(unknowns, seconds, GC.GetTotalAllocatedBytes() - before);
            })
            .MinBy(each => each.Seconds);

    private sealed record Measured(double Unknowns, double Seconds, double Bytes)
    {
        public string[] Over(Measured plain) =>
            [$"{Unknowns / plain.Unknowns:F1}", $"{Seconds / plain.Seconds:F1}", $"{Bytes / plain.Bytes:F1}"];
    }
}
