using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Bank;
using Towtank.Hydrodynamics.Lift;
using Towtank.Hydrodynamics.Steady;
using Xunit.Abstractions;
using static Towtank.Solvers.Tests.Bank.Cases;

namespace Towtank.Solvers.Tests.Drift;

public class DriftTests(ITestOutputHelper output)
{
    private const double Endless = double.PositiveInfinity;

    private static readonly GridSettings Coarse = new() { Resolution = Resolution.Coarse };
    private static readonly GridSettings Small = Coarse with { ColumnsPerLength = 24, GirthPanels = 6 };
    private static readonly ShipHull Tanker = new(4, 0.725, 0.26, 0.81);
    private static readonly Tank Channel = new(4, 0.39);
    private static readonly Tank OverPlate = new(6, 3, new FalseBottom(2.4, 0.39));

    [Fact]
    public void A_thin_hull_at_small_clearance_between_walls_lifts_as_a_flat_plate() =>
        Assert.InRange(ErrorAgainstPlate(ReferenceRow.Read("plate_in_drift.csv")[^1]), 0, 0.015);

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void A_thin_hull_lifts_as_a_flat_plate_in_every_tank()
    {
        var worst = ReferenceRow.Read("plate_in_drift.csv").Max(ErrorAgainstPlate);

        output.WriteLine(Docs.Record("drift", "A thin Wigley hull", $"{100 * worst:F1} %"));
        Assert.InRange(worst, 0, 0.015);
    }

    [Fact]
    public void Drift_adds_side_forces_that_change_sign_with_it_and_leaves_the_rest()
    {
        var steady = Case(Tanker, Channel, 0.12, 0) with { Grid = Small with { ColumnsPerLength = 40 } };

        var straight = Solve(steady);
        var toPort = Solve(steady with { Drift = new DriftAngle(3) });
        var toStarboard = Solve(steady with { Drift = new DriftAngle(-3) });

        Assert.Equal((0, 0), (straight.SwayForce, straight.YawMoment));
        Assert.Equal((straight.Cw, straight.Sinkage), (toPort.Cw, toPort.Sinkage));
        Assert.True(toPort is { SwayForce: > 0, YawMoment: > 0 });
        AssertWithin(1e-3, -toPort.SwayForce.Value, toStarboard.SwayForce.Value);
        AssertWithin(1e-3, -toPort.YawMoment.Value, toStarboard.YawMoment.Value);
    }

    [Theory]
    [InlineData(0.03)]
    [InlineData(0.2)]
    public void Just_off_the_centre_line_both_sides_give_what_the_odd_flow_does(double froudeNumber)
    {
        var centred = Case(Tanker, OverPlate, froudeNumber, 1) with { Grid = Small with { ColumnsPerLength = 40 } };

        var odd = Slopes(centred);
        var whole = Slopes(centred with { Tow = centred.Tow with { LateralOffset = 1e-5 } });

        AssertWithin(0.01, odd.Sway, whole.Sway);
        AssertWithin(0.01, odd.Yaw, whole.Yaw);
    }

    // The bank solver turns the hull, panels the walls, and has no lattice.
    [Fact]
    public void The_walls_add_what_they_do_to_a_hull_that_is_really_turned()
    {
        var wide = Channel with { Breadth = 24 };

        var shifted = Ratio(tank => Slopes(Case(Tanker, tank, 0.02, 2)));
        var turned = Ratio(tank =>
        {
            var waterway = Waterway.Uniform(CrossSection.Rectangle(tank.Breadth, tank.Depth));
            var tow = new BankCase(Tanker, waterway, new Water(), 0.1, 0) { Drift = new DriftAngle(2), Grid = Coarse };
            var loads = DoubleBodySolver.Solve(tow, SolveContext.None).Mean;
            return new SideLoads(loads.Sway, loads.Yaw);
        });

        output.WriteLine($"{shifted}, turned {turned}");
        AssertWithin(0.1, turned.Sway - 1, shifted.Sway - 1);
        AssertWithin(0.1, turned.Yaw - 1, shifted.Yaw - 1);

        SideLoads Ratio(Func<Tank, SideLoads> loadsIn) => Over(loadsIn(Channel), loadsIn(wide));
    }

    [Fact]
    public void A_false_bottoms_error_depends_little_on_the_grid_or_on_where_the_sheet_leaves() =>
        AssertErrorHolds(OverPlate, Channel with { Breadth = OverPlate.Breadth }, Resolution.Coarse, 0.02);

    [Theory]
    [Trait(Tier.Name, Tier.Long)]
    [InlineData(1.2)]
    [InlineData(2)]
    public void So_do_both_errors_on_the_default_grid_at_any_depth(double depthOverDraught)
    {
        var full = new Tank(OverPlate.Breadth, depthOverDraught * Tanker.Draught);
        var plate = OverPlate with { FalseBottom = OverPlate.FalseBottom with { Depth = full.Depth } };

        AssertErrorHolds(plate, full, Resolution.Default, 0.02, -0.02);
        AssertErrorHolds(full, full with { Breadth = Endless }, Resolution.Default, 0.02, -0.02);
    }

    [Fact]
    public void A_hull_that_sinks_towards_the_bottom_lifts_more()
    {
        var held = Case(Tanker, new Tank(Endless, 0.32), 0.12, 2) with { SquatOnly = true, Grid = Small };

        Assert.InRange(Slopes(held with { IsFree = true }).Sway / Slopes(held).Sway, 1.02, 1.3);
    }

    [Fact]
    public void The_sheet_leaves_where_the_hull_is_half_as_deep_as_amidships()
    {
        Assert.Equal(-2, new SheetOutline(new WigleyHull(WigleyForm.Parabolic, 4, 0.4, 0.25)).Sternpost, 1e-3);
        Assert.Equal(-Math.Sqrt(3), new SheetOutline(new SpheroidHull(4, 0.6, 0.3)).Sternpost, 1e-3);
        Assert.Equal(-Math.Sqrt(3), new SheetOutline(new SpheroidHull(4, 0.6, 0.3, 1)).Sternpost, 1e-3);
    }

    // Far from the surface a body is the double of its floating half.
    [Fact]
    public void A_deeply_submerged_body_bears_twice_the_loads_of_its_floating_half()
    {
        var half = Solve(Case(new SpheroidHull(4, 0.6, 0.3), Tank.OpenWater, 0.03, 2));
        var whole = Solve(Case(new SpheroidHull(4, 0.6, 0.3, 4), Tank.OpenWater, 0.3, 2));

        AssertWithin(0.05, 200 * half.SwayForce.Value, whole.SwayForce.Value);
        AssertWithin(0.05, 200 * half.YawMoment.Value, whole.YawMoment.Value);
    }

    [Fact]
    public void Ends_that_swing_most_of_the_way_to_a_wall_raise_a_doubt()
    {
        var steady = Case(Tanker, new Tank(2, 1), 0.03, 10) with { Grid = Small };

        Assert.Contains("half way to a wall", SteadyPanelSolver.Solve(steady, SolveContext.None).Doubt);
    }

    private static SteadyCase Case(Hull hull, Tank tank, double froudeNumber, double degrees) =>
        new(new Tow(hull, tank, new Water(), froudeNumber * Math.Sqrt(9.81 * hull.Length)))
        {
            Drift = new DriftAngle(degrees),
            Grid = Coarse,
            SquatOnly = froudeNumber < 0.1,
        };

    private static SteadyResult Solve(SteadyCase steady)
    {
        var result = SteadyPanelSolver.Solve(steady, SolveContext.None);
        Assert.Null(result.Doubt);
        return result;
    }

    /// <summary>The coefficients for each radian.</summary>
    private static SideLoads Slopes(SteadyCase steady)
    {
        var (hull, _, water, speed, _) = steady.Tow;
        var result = Solve(steady);
        var force = 0.5 * water.Density * speed * speed * hull.Length * hull.Draught;
        var loads = new SideLoads(result.SwayForce.Value, result.YawMoment.Value / hull.Length);
        return 1 / (force * double.DegreesToRadians(steady.Drift.Degrees)) * loads;
    }

    private static SideLoads Over(SideLoads a, SideLoads b) => new(a.Sway / b.Sway, a.Yaw / b.Yaw);

    private static double ErrorAgainstPlate(ReferenceRow row)
    {
        var hull = new WigleyHull(WigleyForm.Parabolic, row["length"], 0.003, row["draught"]);
        var tank = new Tank(2 * row["d_over_l"] * hull.Length, row["h_over_d"] * hull.Draught);
        var slopes = Slopes(Case(hull, tank, 0.02, 2) with { Grid = new(), SquatOnly = false });
        var ratio = Over(slopes, new SideLoads(row["y_per_rad"], row["n_per_rad"]));
        return Math.Max(Math.Abs(ratio.Sway - 1), Math.Abs(ratio.Yaw - 1));
    }

    /// <summary>On the next finer grid, and with the sternpost moved by each of some shares of the length.</summary>
    private void AssertErrorHolds(Tank tank, Tank reference, Resolution resolution, params double[] shifts)
    {
        var usual = Error(resolution, 0);
        foreach (var other in shifts.Select(shift => Error(resolution, shift)).Append(Error(resolution + 1, 0)))
        {
            output.WriteLine($"{usual} becomes {other}");
            Assert.Equal(usual.Sway, other.Sway, Math.Max(0.01, 0.1 * Math.Abs(usual.Sway)));
            Assert.Equal(usual.Yaw, other.Yaw, Math.Max(0.01, 0.1 * Math.Abs(usual.Yaw)));
        }

        SideLoads Error(Resolution each, double shift)
        {
            SideLoads In(Tank water) =>
                Slopes(
                    Case(Tanker, water, 0.06, 2) with
                    {
                        Grid = new() { Resolution = each },
                        SternpostShift = shift * Tanker.Length,
                    }
                );
            return Over(In(tank), In(reference)) - new SideLoads(1, 1);
        }
    }
}
