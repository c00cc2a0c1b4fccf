using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Geometry.Import;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Solvers.Tests.Geometry;

namespace Towtank.Solvers.Tests.Steady;

/// <summary>The options of the steady solver, on a grid that is just fine enough to show how each behaves.</summary>
public class SteadyPhysicsTests
{
    private static readonly GridSettings Small = new() { ColumnsPerLength = 24, GirthPanels = 6 };
    private static readonly ShipHull Ship = new(4, 0.56, 0.18, 0.65);

    [Fact]
    public void Ships_get_the_double_body_and_formula_hulls_the_uniform_stream()
    {
        Assert.Equal(SurfaceCondition.DoubleBody, Case(Ship, 0.3).Condition);
        Assert.Equal(SurfaceCondition.NeumannKelvin, Case(Wigley(0.4), 0.3).Condition);
    }

    // What they add is of a higher order in the breadth, which is a thousandth of the length here.
    [Theory]
    [InlineData(double.PositiveInfinity)]
    [InlineData(0.8)]
    public void On_a_thin_hull_the_three_conditions_agree(double depth)
    {
        var steady = Case(Wigley(0.004), 0.32, new Tank(6, depth)) with { Grid = new() };
        var linear = Solve(steady);
        foreach (var surface in new[] { SurfaceCondition.DoubleBody, SurfaceCondition.SecondOrder })
        {
            var other = Solve(steady with { Surface = surface });
            Assert.InRange(other.Cw / linear.Cw, 0.99, 1.01);
            Assert.InRange(other.CwNoise.Value / other.Cw, 0, 0.02);
            Assert.InRange(other.Sinkage.Value / linear.Sinkage.Value, 0.98, 1.02);
        }
    }

    [Fact]
    public void The_lattice_solves_Dawsons_condition_over_a_plate_as_a_dense_matrix_does()
    {
        var grid = Small with { LengthsAhead = 0.6, LengthsAstern = 0.8, StripGrowth = 1.3 };
        var steady = Case(Ship, 0.3, new Tank(4, 2, new FalseBottom(1.5, 0.4))) with { Grid = grid };
        Assert.InRange(Solve(steady).Cw / SteadyPanelSolver.SolveDensely(steady).Cw, 0.997, 1.003);
    }

    [Fact]
    public void A_sunken_wall_sided_hull_displaces_its_waterplane_times_its_sinkage_more()
    {
        var hull = Wigley(0.4);
        var gain = new SunkenHull(hull, new Attitude(0.01, 0.004)).Hydrostatics.Volume - hull.Hydrostatics.Volume;
        Assert.InRange(gain / (0.01 * hull.Hydrostatics.WaterplaneArea), 0.99, 1.01);
    }

    [Fact]
    public void A_free_hull_settles_where_holding_it_would_leave_it()
    {
        var steady = Case(Wigley(0.4), 0.4);
        var held = Solve(steady);
        var free = Solve(steady with { IsFree = true });
        var settled = new SunkenHull(steady.Tow.Hull, new Attitude(free.Sinkage.Value, free.Trim.Value));
        var again = Solve(Case(settled, 0.4));

        Assert.InRange(free.Cw / held.Cw, 1.1, 1.4);
        Assert.InRange(again.Sinkage.Value / free.Sinkage.Value, 0.99, 1.01);
        Assert.InRange(again.Trim.Value / free.Trim.Value, 0.98, 1.02);
    }

    [Fact]
    public void A_hull_that_would_ground_says_so()
    {
        var steady = Case(Ship, 0.2, new Tank(4, 0.195)) with { SquatOnly = true };

        Assert.Contains("would ground", Solve(steady).Remark);
        Assert.True(Solve(steady).Grounds);
        Assert.Contains(
            "would ground",
            SteadyPanelSolver.Solve(steady with { IsFree = true }, SolveContext.None).Doubt
        );
        Assert.Null(Solve(steady with { Tow = steady.Tow with { Speed = 0.3 } }).Remark);
    }

    // Tuck (1966): the mean sinkage in open shallow water is C ∇/L² Fh² / √(1 − Fh²), with C between 1.3 and 1.5 for
    // ships. The water under the keel adds to that at so great a depth as this.
    [Fact]
    public void Squat_is_given_where_the_waves_are_too_short_and_follows_slender_body_theory()
    {
        var steady = Case(Ship, 0.06, new Tank(double.PositiveInfinity, 0.27));
        var result = SteadyPanelSolver.Solve(steady, SolveContext.None);
        var squared = Math.Pow(steady.Tow.DepthFroudeNumber, 2);

        Assert.Null(result.Doubt);
        Assert.InRange(
            result.Sinkage.Value / (Ship.Hydrostatics.Volume / 16 * squared / Math.Sqrt(1 - squared)),
            1.2,
            1.7
        );
    }

    [Fact]
    public void Flow_that_passes_the_critical_speed_beside_a_ship_is_doubted() =>
        Assert.Contains(
            "critical",
            SteadyPanelSolver.Solve(Case(Ship, 0.26, new Tank(4, 0.3)), SolveContext.None).Doubt
        );

    [Fact]
    public void The_hollow_behind_a_transom_carries_on_its_lines_and_closes()
    {
        var hull = Truncated();
        var faired = new FairedTransom(hull, wavelength: 2);

        Assert.True(FairedTransom.Suits(hull));
        Assert.False(FairedTransom.Suits(Ship));
        Assert.Equal(hull.WaterlineHalfBreadth(hull.Stern), faired.WaterlineHalfBreadth(hull.Stern - 1e-6), 1e-5);
        Assert.Equal(0, faired.WaterlineHalfBreadth(faired.Stern));
        HullChecks.AssertClosed(faired.Panel(HullChecks.EvenStations(faired, 60), 10));
    }

    // At this speed the hollow is as long as the stern that was cut off, and has its waterline, but it is shallower.
    [Fact]
    public void A_faired_transom_makes_the_waves_of_the_stern_that_it_replaces()
    {
        var whole = Case(Wigley(0.4), 0.252) with
        {
            Surface = SurfaceCondition.DoubleBody,
            Grid = Small with { ColumnsPerLength = 40 },
        };
        var cut = whole with { Tow = whole.Tow with { Hull = Truncated() } };
        double Resistance(SteadyCase steady) =>
            SteadyPanelSolver.Solve(steady, SolveContext.None).Cw * steady.Tow.ReferenceForce;

        Assert.InRange(Resistance(cut) / Resistance(whole), 0.9, 1.1);
        Assert.NotInRange(Resistance(cut with { FairsTransom = false }) / Resistance(whole), 0.9, 1.1);
    }

    [Fact]
    public void A_barge_driven_beyond_linear_theory_is_doubted()
    {
        var barge = ImportedShip
            .From(
                BodyImport.Read(SampleFiles.Stl(SampleFiles.Box(default, new(4, 1.2, 0.6))), "barge.stl", new()),
                null
            )
            .Hull;
        Assert.Contains("beyond linear theory", SteadyPanelSolver.Solve(Case(barge, 0.27), SolveContext.None).Doubt);
    }

    [ExternalDataTheory]
    [Trait(Tier.Name, Tier.Full)]
    [InlineData("DTC-scaled.stl.gz", 0.244)]
    [InlineData("kvlcc2m_half.stl", null)]
    [InlineData("fhr_8000teu_half.stl", 0.180)]
    [InlineData("kvlcc2_lowres.stl", 20.8)]
    [InlineData("wigley.stl.gz", null)]
    public void A_real_hull_is_solved_with_no_setting(string name, double? draught)
    {
        var hull = ExternalHullTests.Load(name, new() { Draught = draught }).Hull;
        var result = Solve(Case(hull, 0.22) with { Grid = new() });

        // From a slender ship at its design speed to a tanker far beyond its own.
        Assert.InRange(result.Cw, 1e-4, 4e-3);
        Assert.InRange(result.Sinkage.Value / hull.Length, 0.8e-3, 2.5e-3);
    }

    private static WigleyHull Wigley(double breadth) => new(WigleyForm.Parabolic, 4, breadth, 0.25);

    /// <summary>The Wigley hull with its last tenth cut off.</summary>
    private static MeshHull Truncated()
    {
        var panels = Wigley(0.4).Panel(HullChecks.EvenStations(Wigley(0.4), 100)[..91], 16).Panels;
        return ImportedShip.From(BodyImport.Read(SampleFiles.Stl(panels), "cut.stl", new()), 4).Hull;
    }

    private static SteadyCase Case(Hull hull, double froudeNumber, Tank tank = null) =>
        new(new Tow(hull, tank ?? Tank.OpenWater, new Water(), froudeNumber * Math.Sqrt(9.81 * hull.Length)))
        {
            Grid = Small,
        };

    private static SteadyResult Solve(SteadyCase steady)
    {
        var result = SteadyPanelSolver.Solve(steady, SolveContext.None);
        Assert.Null(result.Doubt);
        return result;
    }
}
