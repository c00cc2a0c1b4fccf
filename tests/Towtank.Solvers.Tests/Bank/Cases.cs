using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Bank;

namespace Towtank.Solvers.Tests.Bank;

internal static class Cases
{
    public static SolveContext Shared { get; } = new() { Cache = new SetupCache(1 << 20) };

    /// <summary>A ship with the particulars of the thesis's container carrier, whose lines are not published.</summary>
    public static Hull ThesisShip { get; } = new ShipHull(3.864, 0.55, 0.18, 0.588);

    /// <summary>
    /// The thesis's verification case: Fh 0.198, h/T 1.3, and the centre line 1 m from the starboard wall.
    /// </summary>
    public static BankCase Mild { get; } =
        new(ThesisShip, Waterway.Uniform(CrossSection.Rectangle(7, 0.234)), new Water(), 0.3, -2.5)
        {
            Friction = Friction.None,
            FreeToSquat = false,
            HasLift = false,
        };

    /// <summary>A narrow tank and a coarse grid, which settle in a fraction of a second.</summary>
    public static BankCase Quick { get; } =
        new(ThesisShip, Waterway.Uniform(CrossSection.Rectangle(3.5, 0.234)), new Water(), 0.4, -0.75)
        {
            CellsOnHull = 200,
        };

    public static BankResult Solve(this BankCase tow) => ShallowWaterSolver.Solve(tow, Shared);

    /// <summary>The result of a run that must raise no doubt.</summary>
    public static BankResult Settle(this BankCase tow)
    {
        var result = tow.Solve();
        Assert.Null(result.Doubt);
        return result;
    }

    public static void AssertWithin(double share, double expected, double actual) =>
        Assert.True(
            Math.Abs(actual - expected) <= share * Math.Abs(expected),
            $"{actual:G5} is not within {share:P1} of {expected:G5}"
        );
}
