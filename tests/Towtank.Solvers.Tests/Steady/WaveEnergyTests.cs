using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Hydrodynamics.Steady.ThinShip;
using Towtank.Hydrodynamics.Steady.WaveEnergy;
using Towtank.Solvers.Tests.Panels;
using Xunit.Abstractions;

namespace Towtank.Solvers.Tests.Steady;

/// <summary>Cw from the waves' energy: its modes, and its freedom from the grid's ends and steps.</summary>
public sealed class WaveEnergyTests(ITestOutputHelper output)
{
    private static readonly ShipHull Ship = new(4, 0.56, 0.18, 0.65);

    [Fact]
    public void Over_a_plate_that_nearly_spans_the_tank_the_waves_are_those_of_a_full_bottom()
    {
        const double Depth = 0.3;
        var tow = Models.Thin.At(0.25, new Tank(2, 1.5, new FalseBottom(2 - 1e-3, Depth)));
        var overPlate = TankModes.Of(tow, Parity.Even, maxWavenumber: 15).ToList();
        var overBottom = TankModes.Of(tow with { Tank = new Tank(2, Depth) }, Parity.Even, maxWavenumber: 15).ToList();
        var inDeepWater = TankModes.Of(tow with { Tank = new Tank(2, 1.5) }, Parity.Even, maxWavenumber: 15).ToList();

        // Even a narrow gap lets the longest wave through, so the comparison starts from the second.
        Assert.InRange(overPlate[0].Along, overBottom[0].Along, inDeepWater[0].Along);
        Assert.All(Enumerable.Range(1, 3), n => Assert.Equal(1, overPlate[n].Along / overBottom[n].Along, 0.01));
    }

    [Fact]
    public void A_wide_plate_that_the_waves_barely_reach_acts_as_a_full_bottom()
    {
        // At κH = 4 the plate hardly moves the water at the hull, but it changes the group velocity by 0.5 %.
        var overPlate = Solve(new(Models.Thin.At(0.225, new Tank(5, 7, new FalseBottom(3, 0.6)))));
        var overBottom = Solve(new(Models.Thin.At(0.225, new Tank(5, 0.6))));

        Assert.Equal(1, overPlate.Cw / overBottom.Cw, 0.002);
    }

    [Fact]
    public void A_thin_hull_meets_thin_ship_theory_in_a_few_random_tanks() => CompareAtRandom(seed: 1, count: 4);

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void A_thin_hull_meets_thin_ship_theory_in_many_random_tanks()
    {
        var (cw, crw) = CompareAtRandom(seed: 2, count: 40);
        output.WriteLine(Docs.Record("validation", "Cw in 40 random tanks, at worst", $"{cw:P2}"));
        output.WriteLine(Docs.Record("validation", "Crw in those tanks, at worst", $"{crw:F2} points"));
    }

    [Fact]
    public void Doubling_the_surface_in_a_narrow_shallow_channel_moves_Cw_by_under_half_a_per_cent()
    {
        var steady = new SteadyCase(Models.WigleyIII.At(0.3, new Tank(1.2, 0.375)));
        var plan = SteadyGrid.Plan(steady);
        var doubled = 2.0 * plan.ColumnsAhead / plan.HullColumns;
        var longer = steady with
        {
            Grid = new() { LengthsAhead = doubled, LengthsAstern = doubled },
        };
        var change = Math.Abs(Solve(steady).Cw / Solve(longer).Cw - 1);

        output.WriteLine(
            Docs.Record(
                "validation",
                "Wigley III's Cw at d/L 0.2 and H/D 2, on a surface twice as long",
                $"{change:P2}"
            )
        );
        Assert.InRange(change, 0, 0.005);
    }

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void The_error_from_a_false_bottom_does_not_jump_between_neighbouring_speeds()
    {
        static double Crw(double froudeNumber) =>
            100
            * (
                Cw(froudeNumber, new Tank(16, 7, new FalseBottom(5.6, 0.225))) / Cw(froudeNumber, new Tank(16, 0.225))
                - 1
            );
        static double Cw(double froudeNumber, Tank tank) => Solve(new(Models.WigleyIII.At(froudeNumber, tank))).Cw;

        Assert.Equal(Crw(0.2449), Crw(0.2451), 0.1);
    }

    [Fact]
    public void A_ship_too_slow_for_the_grid_is_sound_and_its_lost_waves_are_bounded()
    {
        var steady = new SteadyCase(Ship.At(0.04, new Tank(4, 0.27)))
        {
            Grid = new() { Resolution = Resolution.Coarse },
        };
        var result = Solve(steady);

        Assert.Equal(0, result.Cw);
        Assert.InRange(result.CwNoise.Value, 5e-5, 5e-4);
        Assert.Contains("add at most", result.Remark);
        Assert.True(result is { Overspeed: > 0.05, Sinkage: > 0 });
    }

    [Fact]
    public void A_blunt_hull_at_speed_is_doubted_rather_than_given_an_impossible_resistance()
    {
        var steady = new SteadyCase(new SpheroidHull(3, 0.5, 0.25).At(0.4, Tank.OpenWater));
        Assert.NotNull(SteadyPanelSolver.Solve(steady, Models.Cached).Doubt);
    }

    private static SteadyResult Solve(SteadyCase steady)
    {
        var result = SteadyPanelSolver.Solve(steady, Models.Cached);
        Assert.Null(result.Doubt);
        return result;
    }

    /// <summary>Checks Cw to 1.5 % and Crw to 0.5 points, and returns the worst of each.</summary>
    private static (double Cw, double Crw) CompareAtRandom(int seed, int count)
    {
        var random = new Random(seed);
        var worstCw = 0.0;
        var worstCrw = 0.0;
        foreach (
            var tow in Enumerable
                .Range(0, int.MaxValue)
                .Select(_ => RandomTow(random))
                .Where(IsClearOfCritical)
                .Take(count)
        )
        {
            var overPlate = new SteadyCase(tow);
            var overBottom = new SteadyCase(tow with { Tank = new Tank(tow.Tank.Breadth, tow.Tank.DepthUnderShip) });
            double[] ours = [Solve(overPlate).Cw, Solve(overBottom).Cw];
            double[] exact = [Exact(overPlate), Exact(overBottom)];
            var cw = Math.Max(Math.Abs(ours[0] / exact[0] - 1), Math.Abs(ours[1] / exact[1] - 1));
            var crw = 100 * Math.Abs(ours[0] / ours[1] - exact[0] / exact[1]);

            Assert.True(cw <= 0.015 && crw <= 0.5, $"Fn {tow.FroudeNumber:F3} in {tow.Tank}: {cw:P2}, {crw:F2} points");
            worstCw = Math.Max(worstCw, cw);
            worstCrw = Math.Max(worstCrw, crw);
        }

        return (worstCw, worstCrw);

        static double Exact(SteadyCase steady) => ThinShipSolver.Solve(steady, Models.Cached).Cw;

        static bool IsClearOfCritical(Tow tow) =>
            Math.Abs(tow.DepthFroudeNumber - 1) >= 0.1 && Math.Abs(tow.BottomFroudeNumber - 1) >= 0.1;
    }

    private static Tow RandomTow(Random random)
    {
        double Between(double min, double max) => double.Lerp(min, max, random.NextDouble());
        var breadth = Between(2, 16);
        var plate = new FalseBottom(Between(0.03, 0.7) * breadth, Between(1.2, 4) * Models.Thin.Draught);
        return Models.Thin.At(Between(0.17, 0.5), new Tank(breadth, Between(1.5, 7), plate));
    }
}
