using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Bank;

namespace Towtank.Studies.Problems.Bank;

/// <summary>A solver of the bank problem, as a study sees it.</summary>
/// <param name="Identity">Its revision and those of a case's options that it heeds, as text for a point's id.</param>
internal sealed record BankSolver(
    string Name,
    Func<BankCase, string> Identity,
    Func<BankCase, SolveContext, BankResult> Solve,
    Func<BankCase, SolveCost> Estimate
)
{
    public static BankSolver ShallowWater { get; } =
        new("shallow-water", Options, ShallowWaterSolver.Solve, ShallowWaterSolver.Estimate);

    public static BankSolver DoubleBody { get; } =
        new(
            "double-body",
            tow => $"{DoubleBodySolver.Revision} {Facility.IdText(tow.Grid)} {tow.HasLift}",
            DoubleBodySolver.Solve,
            DoubleBodySolver.Estimate
        );

    /// <summary>The default first.</summary>
    public static IReadOnlyList<BankSolver> All { get; } = [ShallowWater, DoubleBody];

    private static string Options(BankCase tow)
    {
        var friction = tow.Friction;
        double[] numbers =
        [
            ShallowWaterSolver.Revision,
            tow.CellsOnHull,
            tow.Courant,
            tow.FreeToSquat ? 1 : 0,
            DoubleBodySolver.Revision,
            tow.HeedsVerticalFlow ? 1 : 0,
            tow.HasLift ? 1 : 0,
            friction.Skin ? 1 : 0,
            friction.Separation ? 1 : 0,
            friction.TransitionReynolds,
            friction.KinematicViscosity,
            friction.Manning,
            friction.WallRoughness,
            friction.Smagorinsky,
            friction.Elder,
            .. tow.Gauges.SelectMany(gauge => new[] { gauge.X, gauge.Y }),
        ];
        return Points.PointId.Of("", numbers).ToString();
    }
}
