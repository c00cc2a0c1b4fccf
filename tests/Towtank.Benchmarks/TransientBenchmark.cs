using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Transient;

namespace Towtank.Benchmarks;

/// <summary>
/// Wigley III passes a step from Fh 0.3 to 0.85 in open water, and runs 20 lengths: the cost of a time step, and the
/// memory.
/// </summary>
internal sealed class TransientBenchmark : IBenchmark
{
    private const int PapersUnknowns = 7354;

    public string Name => "transient";

    public void Run()
    {
        var speed = 0.3 * Math.Sqrt(9.81 * 3);
        var tow = new Tow(
            new WigleyHull(WigleyForm.WigleyIII, 3, 0.3, 0.1875),
            Tank.OpenWater with
            {
                Depth = 0.375,
            },
            new Water(),
            speed
        );
        var watch = new Watch();
        var result = TransientSolver.Solve(
            new TransientCase(tow, 20 * 3 / speed) { Bottom = new BottomStep(6, 3) },
            new SolveContext { Progress = watch }
        );
        if (result.Doubt is not null)
            throw new InvalidOperationException(result.Doubt);
        Report.Memory("the run over a step", Timing.PeakMegabytes());
        Report.Row(
            "Its live heap at each quarter of the run",
            $"{string.Join(", ", watch.Heaps.Select(bytes => bytes >> 20))} MB"
        );

        var report = Report.Yardstick(PapersUnknowns, isComplex: false);
        report("A time step, over the whole run", watch.PerStep(0, 1));

        // The step has left the lattice by 40 % of the run.
        report("A time step near the bottom's step", watch.PerStep(0.05, 0.3));
    }

    private sealed class Watch : IProgress<double>
    {
        private readonly List<double> stamps = [];

        public List<long> Heaps { get; } = [];

        public void Report(double value)
        {
            stamps.Add(Timing.CpuSeconds);
            if (4 * value >= Heaps.Count + 1)
                Heaps.Add(GC.GetTotalMemory(forceFullCollection: true));
        }

        public double PerStep(double from, double to)
        {
            int first = (int)(from * (stamps.Count - 1));
            int last = (int)(to * (stamps.Count - 1));
            return (stamps[last] - stamps[first]) / (last - first);
        }
    }
}
