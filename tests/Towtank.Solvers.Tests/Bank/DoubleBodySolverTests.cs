using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Bank;
using Xunit.Abstractions;
using static Towtank.Solvers.Tests.Bank.Cases;

namespace Towtank.Solvers.Tests.Bank;

public class DoubleBodySolverTests(ITestOutputHelper output)
{
    private static readonly GridSettings Coarse = new() { Resolution = Resolution.Coarse };

    [Fact]
    public void A_sphere_is_drawn_to_a_wall_as_Lamb_found()
    {
        const double Radius = 0.5;
        const double Distance = 2;
        var tow = new BankCase(
            new SpheroidHull(1, 1, Radius),
            Waterway.Uniform(CrossSection.Rectangle(40, 20)),
            new Water(),
            1,
            20 - Distance
        )
        {
            Grid = new GridSettings { ColumnsPerLength = 16, GirthPanels = 8 },
            HasLift = false,
        };

        // The whole sphere's energy is ⅓πρa³(1 + 3a³/16d³)U², and the hull is half of it.
        var lamb = 3.0 / 32 * Math.PI * 1000 * Math.Pow(Radius, 6) / Math.Pow(Distance, 4);
        AssertWithin(0.05, lamb, Solve(tow).Sway);
    }

    [Fact]
    public void The_sway_force_is_zero_on_the_centre_line_and_changes_sign_with_the_side()
    {
        var tow = Mild with { Grid = Coarse with { ColumnsPerLength = 20, GirthPanels = 5 } };

        var starboard = Solve(tow);
        var middle = Solve(tow with { LateralOffset = 0 });
        var port = Solve(tow with { LateralOffset = 2.5 });

        Assert.True(starboard.Sway < -0.2);
        AssertWithin(1e-3, -starboard.Sway, port.Sway);
        AssertWithin(1e-2, -starboard.Yaw, port.Yaw);
        Assert.InRange(double.Hypot(middle.Sway, middle.Yaw), 0, 1e-3);
    }

    [Theory]
    [Trait(Tier.Name, Tier.Full)]
    [InlineData(1.0)]
    [InlineData(0.768)]
    public void In_the_mild_case_of_the_thesis_the_two_solvers_agree(double distance)
    {
        var tow = Mild with { LateralOffset = distance - 3.5, CellsOnHull = 1500 };

        var panels = Solve(tow);
        var cells = tow.Settle().Mean;

        output.WriteLine($"double body {panels}\nshallow water {cells}");
        AssertWithin(0.025, panels.Sway, cells.Sway);
    }

    [Theory]
    [InlineData(0.06)]
    [InlineData(-0.1)]
    public void Beside_a_sloping_or_submerged_bank_the_two_solvers_agree_at_low_speed(double top)
    {
        var section = new CrossSection([new(-2.5, top), new(-1.6, top), new(-0.7, -0.234), new(2.5, -0.234)]);
        var tow = Mild with
        {
            Waterway = Waterway.Uniform(section),
            LateralOffset = -0.2,
            Speed = 0.15,
            CellsOnHull = 300,
            Grid = Coarse,
        };

        var panels = Solve(tow);
        var cells = tow.Settle().Mean;

        output.WriteLine($"double body {panels}\nshallow water {cells}");
        AssertWithin(0.025, panels.Sway, cells.Sway);
        AssertWithin(0.02, panels.Sinkage, cells.Sinkage);
    }

    [Fact]
    public void In_a_narrow_channel_a_long_hull_sinks_as_one_dimensional_theory_says()
    {
        const double Area = 1 * 0.25;
        const double Speed = 0.1;
        var hull = new WigleyHull(WigleyForm.Parabolic, 12, 0.3, 0.15);
        var tow = new BankCase(hull, Waterway.Uniform(CrossSection.Rectangle(1, 0.25)), new Water(), Speed, 0)
        {
            Grid = Coarse,
        };

        // All the water that the hull displaces must pass it, and the fall in head is averaged over the waterplane.
        var shapes = Enumerable.Range(0, 100).Select(n => 1 - Math.Pow((n + 0.5) / 100, 2)).ToList();
        double Fall(double shape) =>
            Speed * Speed / (2 * 9.81) * (Math.Pow(1 - shape * 2 / 3 * hull.Breadth * hull.Draught / Area, -2) - 1);
        AssertWithin(0.02, shapes.Sum(shape => shape * Fall(shape)) / shapes.Sum(), Solve(tow).Sinkage);
    }

    [Fact]
    public void A_speed_at_which_the_surface_is_far_from_rigid_raises_a_doubt()
    {
        var tow = Mild with { Speed = 0.9, Grid = Coarse with { ColumnsPerLength = 10, GirthPanels = 3 } };

        Assert.Contains(
            "shallow-water",
            DoubleBodySolver.Solve(tow, SolveContext.None).Doubt,
            StringComparison.Ordinal
        );
    }

    private static Response Solve(BankCase tow)
    {
        var result = DoubleBodySolver.Solve(tow, SolveContext.None);
        Assert.Null(result.Doubt);
        return result.Mean;
    }
}
