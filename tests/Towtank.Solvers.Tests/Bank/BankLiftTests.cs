using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Bank;
using Towtank.Hydrodynamics.Lift;
using static Towtank.Solvers.Tests.Bank.Cases;

namespace Towtank.Solvers.Tests.Bank;

public class BankLiftTests
{
    private static readonly BankCase Slow = Quick with
    {
        Speed = 0.15,
        Friction = Friction.None,
        FreeToSquat = false,
        Grid = new GridSettings { Resolution = Resolution.Coarse },
    };

    [Fact]
    public void The_sheet_draws_the_stern_towards_the_bank_and_leaves_the_squat()
    {
        var plain = Panels(Slow with { HasLift = false });

        var added = Panels(Slow) - plain;

        Assert.InRange(added.Sway / plain.Sway, 0.2, 1);
        Assert.InRange(added.Yaw / added.Sway / Slow.Hull.Length, -0.5, -0.2);
        Assert.InRange(Math.Abs(added.Sinkage / plain.Sinkage), 0, 0.01);
    }

    [Fact]
    public void Without_the_sheet_drift_in_wide_water_gives_a_moment_and_no_force()
    {
        var wide = Waterway.Uniform(CrossSection.Rectangle(25, 0.36));
        var tow = Slow with { Waterway = wide, LateralOffset = 0, Drift = new DriftAngle(3) };

        var munk = Panels(tow with { HasLift = false });
        var lifting = Panels(tow);

        Assert.InRange(Math.Abs(munk.Sway / lifting.Sway), 0, 0.02);
        Assert.InRange(lifting.Yaw / munk.Yaw, 0.5, 0.9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-3)]
    public void In_slow_ideal_flow_the_shallow_water_solver_gains_all_that_the_panels_do(double degrees)
    {
        var plain = Slow with { HasLift = false };
        var lifting = Slow with { Drift = new DriftAngle(degrees) };

        var panels = Panels(lifting) - Panels(plain);
        var cells = lifting.Settle().Mean - plain.Settle().Mean;

        AssertWithin(0.02, panels.Sway, cells.Sway);
        AssertWithin(0.02, panels.Yaw, cells.Yaw);
    }

    [Theory]
    [InlineData(-1, 0)]
    [InlineData(1, 0.25)]
    [InlineData(9, 1)]
    public void The_lift_is_in_proportion_to_the_cross_flow_that_is_left(double crossFlow, double share)
    {
        var missed = new MissedLoads(new SideLoads(3, -5), CrossFlow: 2, Drift: default);

        var loads = missed.SideLoadsAt(crossFlow, speed: 2);

        Assert.Equal(share * 12, loads.Sway);
        Assert.Equal(share * -20, loads.Yaw);
    }

    private static Response Panels(BankCase tow) => DoubleBodySolver.Solve(tow, Shared).Mean;
}
