using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Hydrodynamics.Steady.ThinShip;

namespace Towtank.Benchmarks;

/// <summary>The mean CPU time of one thin-ship point, for the Wigley III hull in the 16 m × 7 m tank.</summary>
internal sealed class ThinShipBenchmark : IBenchmark
{
    private static readonly WigleyHull Hull = new(WigleyForm.WigleyIII, 3, 0.3, 0.1875);

    private readonly SolveContext context = new() { Cache = new SetupCache(64 << 20) };

    public string Name => "thin-ship";

    public void Run()
    {
        Tank[] tanks =
        [
            new(16, 7),
            new(16, 7, new FalseBottom(2.4, 2 * Hull.Draught)),
            new(16, 7, new FalseBottom(5.6, 1.2 * Hull.Draught)),
        ];

        // The runtime optimises the code only after it has run for a while.
        Array.ForEach(tanks, tank => Milliseconds(tank, 0.3, seconds: 1.5));
        foreach (var fn in new[] { 0.05, 0.1, 0.3, 1.5 })
            Report.Row($"Fn {fn}", Array.ConvertAll(tanks, tank => $"{Milliseconds(tank, fn, seconds: 0.5):0.##}"));
    }

    private double Milliseconds(Tank tank, double fn, double seconds)
    {
        var steady = new SteadyCase(new Tow(Hull, tank, new Water(), fn * Math.Sqrt(9.81 * Hull.Length)));
        var start = Timing.CpuSeconds;
        var solves = 0;
        for (; Timing.CpuSeconds - start < seconds; solves++)
            ThinShipSolver.Solve(steady, context);
        return 1000 * (Timing.CpuSeconds - start) / solves;
    }
}
