using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;

namespace Towtank.Benchmarks;

/// <summary>
/// Default head-seas points of the spheroid study, against one complex LU of the paper's 6,324 unknowns.
/// </summary>
internal sealed class SeakeepingBenchmark : IBenchmark
{
    private const double FroudeNumber = 0.1;

    private static readonly SpheroidHull Hull = new(2, 0.4, 0.2);

    public string Name => "seakeeping";

    public void Run()
    {
        // The frequencies of the study, between its walls and as the reference in open water.
        double[] taus = [.. Enumerable.Range(0, 41).Select(i => 0.1 + 0.0125 * i)];
        Timing.WarmUp(() => FrequencyDomainSolver.Solve(At(4, taus[21]), SolveContext.None));
        double[] Sweep(double breadth, bool wantsLateral)
        {
            var context = new SolveContext { Cache = new SetupCache(256 << 20) };
            return Array.ConvertAll(taus, tau =>
                Timing.Seconds(() =>
                    FrequencyDomainSolver.Solve(At(breadth, tau) with { WantsLateral = wantsLateral }, context)
                )
            );
        }

        double[] walled = Sweep(4, true);
        double[] open = Sweep(double.PositiveInfinity, true);
        double[] vertical = Sweep(4, false);
        var peak = Timing.PeakMegabytes();

        var report = Report.Yardstick(6324, isComplex: true);
        report("In waves, over the spheroid's sweep, with all six modes", walled.Average());
        report("Its quickest point", walled.Min());
        report("Its slowest point", walled.Max());
        report("Its references in open water", open.Average());
        report("The sweep as shipped, with `lateral = false`", vertical.Average());
        Report.Memory("the spheroid's sweep", peak);
    }

    /// <summary>In deep water τ = Fn (√(kL) + Fn kL).</summary>
    private static SeakeepingCase At(double breadth, double tau)
    {
        var tow = new Tow(Hull, new Tank(breadth, 2.3), new Water(), FroudeNumber * Math.Sqrt(9.81 * Hull.Length));
        var wavenumber = Math.Pow((Math.Sqrt(1 + 4 * tau) - 1) / (2 * FroudeNumber), 2) / Hull.Length;
        var mass = new MassProperties(1000 * Hull.Hydrostatics.Volume, 0.17, 0.14, 0.5, 0.5);
        return new SeakeepingCase(tow, new IncidentWave(wavenumber, Math.PI), mass);
    }
}
