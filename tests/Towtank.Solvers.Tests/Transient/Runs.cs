using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Transient;

namespace Towtank.Solvers.Tests.Transient;

/// <summary>Runs of the Wigley III hull, 3 m long, between walls 6 m apart.</summary>
internal static class Runs
{
    public const double Length = 3;
    public const double Draught = 0.1875;

    private static readonly SetupCache Cache = new(128 << 20);

    public static double SpeedAt(double froudeNumber) => froudeNumber * Math.Sqrt(9.81 * Length);

    /// <param name="lengths">How far the hull would run at full speed.</param>
    public static TransientCase Wigley(double depth, double lengths, double breadth = 0.3, double froudeNumber = 0.3) =>
        new(
            new Tow(
                new WigleyHull(WigleyForm.WigleyIII, Length, breadth, Draught),
                new Tank(6, depth),
                new Water(),
                SpeedAt(froudeNumber)
            ),
            lengths * Length / SpeedAt(froudeNumber)
        );

    /// <summary>On a grid that only just carries its waves, for properties that hold on any grid.</summary>
    public static TransientCase Tiny(double lengths, double breadth = 0.3) =>
        Wigley(0.9, lengths, breadth, froudeNumber: 0.4) with
        {
            Grid = new GridSettings
            {
                ColumnsPerLength = 12,
                GirthPanels = 3,
                StripGrowth = 1.6,
                LengthsAhead = 2,
                LengthsAstern = 2,
            },
        };

    public static TransientResult Solve(TransientCase run, ICheckpoint checkpoint = null)
    {
        var result = TransientSolver.Solve(run, new SolveContext { Cache = Cache, Checkpoint = checkpoint });
        Assert.Null(result.Doubt);
        return result;
    }

    public static double CwAt(TransientResult result, double time) =>
        MathNet
            .Numerics.Interpolate.Linear(
                result.Series.Select(instant => instant.Time),
                result.Series.Select(instant => instant.Total.Cw)
            )
            .Interpolate(time);

    public static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));
}
