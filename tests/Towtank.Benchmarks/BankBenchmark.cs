using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Bank;

namespace Towtank.Benchmarks;

/// <summary>
/// Simulated time over processor time for the verification case of Helsloot's thesis, with friction and squat. Nothing
/// is cached, and the first row, at the thesis's resolution, also pays for compiling the code.
/// </summary>
internal sealed class BankBenchmark : IBenchmark
{
    public string Name => "bank";

    public void Run()
    {
        var tow = new BankCase(
            new ShipHull(3.864, 0.55, 0.18, 0.588),
            Waterway.Uniform(CrossSection.Rectangle(7, 0.234)),
            new Water(),
            0.3,
            -2.5
        );
        foreach (var cells in new[] { BankCase.ThesisCellsOnHull, 1500 })
        {
            var (result, spent) = Timing.Of(() =>
                ShallowWaterSolver.Solve(tow with { CellsOnHull = cells }, SolveContext.None)
            );
            var simulated = result.Doubt is null
                ? result.Series[^1].Time
                : throw new InvalidOperationException(result.Doubt);
            string[] figures =
            [
                $"{simulated:F0}",
                $"{spent:F1}",
                $"{simulated / spent:F1}",
                $"{Timing.PeakMegabytes()} MB",
            ];
            Report.Row($"{cells:N0} cells on the hull", figures);
        }
    }
}
