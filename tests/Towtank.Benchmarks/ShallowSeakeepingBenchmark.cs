using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Hydrodynamics.Seakeeping.TimeDomain;

namespace Towtank.Benchmarks;

/// <summary>
/// A ship with DTC's particulars at Fn 0.139 and 100 % under-keel clearance, in head seas of its own length, with all
/// six modes and added resistance. Nothing is cached, and the first row also pays for compiling the code.
/// </summary>
internal sealed class ShallowSeakeepingBenchmark : IBenchmark
{
    private const int PapersUnknowns = 4950;

    public string Name => "shallow-seakeeping";

    public void Run()
    {
        var hull = new ShipHull(3.984, 0.572, 0.163, 0.661);
        var tow = new Tow(
            hull,
            Tank.OpenWater with
            {
                Depth = 0.326,
            },
            new Water(),
            0.139 * Math.Sqrt(9.81 * hull.Length)
        );
        var mass = new MassProperties(1000 * hull.Hydrostatics.Volume, 0.223, 0.228, 0.996, 0.996);
        var wave = new IncidentWave(2 * Math.PI / hull.Length, Math.PI);
        var seakeeping = new SeakeepingCase(tow, wave, mass) { Basis = BasisFlow.DoubleBody };
        double inFrequency = Seconds(FrequencyDomainSolver.Solve);
        double inTime = Seconds(TimeDomainSolver.Solve);
        Report.Memory("the DTC-like ship, in both domains", Timing.PeakMegabytes());

        var report = Report.Yardstick(PapersUnknowns, isComplex: true);
        report("In waves, a DTC-like ship at H/D 2", inFrequency);
        report("The same in the time domain", inTime);

        double Seconds(Func<SeakeepingCase, SolveContext, SeakeepingResult> solve)
        {
            var (result, seconds) = Timing.Of(() => solve(seakeeping, SolveContext.None));
            return result.Doubt is null ? seconds : throw new InvalidOperationException(result.Doubt);
        }
    }
}
