using MathNet.Numerics.RootFinding;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Bank;
using Towtank.Hydrodynamics.Bank.ShallowWater;
using Xunit.Abstractions;
using static Towtank.Solvers.Tests.Bank.Cases;

namespace Towtank.Solvers.Tests.Bank;

public class ShallowWaterSolverTests(ITestOutputHelper output)
{
    private static readonly Lazy<BankResult> QuickResult = new(Quick.Settle);

    /// <summary>The quick case, passing 2 m of quay that stands 0.75 m from the ship's centre line.</summary>
    private static BankCase PastShortQuay
    {
        get
        {
            var open = CrossSection.Rectangle(3.5, 0.234);
            var quay = new CrossSection([new(-1.75, 0.1), new(-0.75, 0.1), new(-0.75, -0.234), new(1.75, -0.234)]);
            return Quick with
            {
                Waterway = new Waterway([new(0, open), new(0, quay), new(2, quay), new(2, open)]),
                LateralOffset = 0,
                Gauges = [new Gauge(1, 1), new Gauge(1, -1.5)],
                WantsWavePattern = true,
            };
        }
    }

    [Fact]
    public void The_sway_force_is_zero_on_the_centre_line_and_changes_sign_with_the_side()
    {
        var starboard = QuickResult.Value.Mean;
        var middle = (Quick with { LateralOffset = 0 }).Settle().Mean;
        var port = (Quick with { LateralOffset = 0.75 }).Settle().Mean;

        Assert.True(starboard.Sway < -0.1, "the nearer wall attracts");
        Assert.True(starboard.Yaw > 0.1, "the bow turns away from it");
        AssertWithin(1e-3, -starboard.Sway, port.Sway);
        AssertWithin(1e-3, -starboard.Yaw, port.Yaw);
        Assert.InRange(double.Hypot(middle.Sway, middle.Yaw), 0, 1e-4);
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(0.45)]
    public void The_drawdown_in_a_narrow_channel_is_that_of_one_dimensional_theory(double froude)
    {
        const double Breadth = 1;
        const double Depth = 0.25;
        const double Gravity = 9.81;
        var hull = new WigleyHull(WigleyForm.Parabolic, 12, 0.3, 0.15);
        var speed = froude * Math.Sqrt(Gravity * Depth);
        var tow = new BankCase(hull, Waterway.Uniform(CrossSection.Rectangle(Breadth, Depth)), new Water(), speed, 0)
        {
            Friction = Friction.None,
            CellsOnHull = 640,
            Gauges = [new Gauge(0, 0.4)],
        };

        var result = tow.Settle();

        // Schijf: continuity and Bernoulli's law at the midship section, which has sunk with the ship.
        var blocked = 2.0 / 3 * hull.Breadth * hull.Draught + hull.Breadth * result.Mean.Sinkage;
        double Return(double drop) =>
            speed * Breadth * Depth / (Breadth * Depth - blocked - (Breadth - hull.Breadth) * drop);
        var theory = Brent.FindRoot(
            drop => (Math.Pow(Return(drop), 2) - speed * speed) / (2 * Gravity) - drop,
            0,
            0.1 * Depth
        );
        var lowest = result.Gauges[0].Samples.MinBy(sample => sample.Level);
        output.WriteLine($"drawdown {-lowest.Level:G5} m, theory {theory:G5} m");
        AssertWithin(0.002, theory, -lowest.Level);
        AssertWithin(0.03, speed - Return(theory), lowest.U);
    }

    [Theory]
    [InlineData(3e6, -7)]
    [InlineData(1e7, 2)]
    [InlineData(1e8, 10)]
    [InlineData(1e9, 8)]
    public void A_towed_flat_plate_follows_the_Schoenherr_line(double reynolds, double percentAbove)
    {
        var plate = new Plate();
        var tow = new BankCase(plate, Waterway.Uniform(CrossSection.Rectangle(4, 0.45)), new Water(), 0.6, 0)
        {
            Friction = new Friction { KinematicViscosity = 0.6 * plate.Length / reynolds },
            CellsOnHull = 200,
            HeedsVerticalFlow = false,
        };

        var coefficient =
            -tow.Settle().Mean.Surge / (0.5 * 1000 * 0.6 * 0.6 * plate.Length * (plate.Breadth + 2 * plate.Draught));

        // The one-seventh power law itself lies 9 % above the line at 1e8, and the water speeds up by 1 % to pass the
        // plate.
        var schoenherr = Brent.FindRoot(c => 0.242 / Math.Sqrt(c) - Math.Log10(reynolds * c), 1e-4, 1e-2);
        output.WriteLine($"{coefficient:G4}, Schoenherr {schoenherr:G4}");
        Assert.Equal(percentAbove, 100 * (coefficient / schoenherr - 1), 0.5);
    }

    [Fact]
    public void Friction_in_a_narrow_gap_follows_the_laws_of_flow_between_plates()
    {
        var water = new Friction { KinematicViscosity = 1e-6 };

        Assert.Equal(24 / 1e3, SkinFriction.InGap(0.005, 0.1, water), 1e-12);
        Assert.Equal(0.079 / 10, SkinFriction.InGap(0.01, 0.5, water), 1e-12);
    }

    [Fact]
    public void The_forces_do_not_depend_on_the_time_step()
    {
        var whole = QuickResult.Value.Mean;
        var quarter = (Quick with { Courant = 0.225 }).Settle().Mean;

        output.WriteLine($"{whole}\n{quarter}");
        AssertWithin(1e-4, quarter.Surge, whole.Surge);
        AssertWithin(0.005, quarter.Sway, whole.Sway);
    }

    [Fact]
    public void Without_friction_there_is_no_resistance_even_with_supercritical_flow_under_the_keel()
    {
        var tow = Quick with
        {
            Waterway = Waterway.Uniform(CrossSection.Rectangle(3.5, 0.195)),
            Speed = 0.5,
            Friction = Friction.None,
        };
        tow = tow with { LateralOffset = 0, CellsOnHull = 850 };
        Assert.True(tow.Speed / Math.Sqrt(9.81 * (0.195 - tow.Hull.Draught)) > 1.3);

        var result = tow.Settle();

        // D'Alembert. Friction would give 3 % of the reference force.
        Assert.InRange(Math.Abs(result.Mean.Surge), 0, 5e-4 * tow.ReferenceForce);
        Assert.InRange(
            result.Measured.Max(sample => Math.Abs(sample.Response.Sinkage / result.Mean.Sinkage - 1)),
            0,
            0.02
        );
    }

    [Fact]
    public void Between_smooth_walls_a_head_current_acts_as_more_speed()
    {
        var smooth = Quick with { Friction = new Friction { WallRoughness = 0 } };

        var calm = smooth.Settle().Mean;
        var stemming = (smooth with { Speed = 0.25, Current = -0.15 }).Settle().Mean;

        AssertWithin(0.01, calm.Sway, stemming.Sway);
        AssertWithin(0.01, calm.Surge, stemming.Surge);
        AssertWithin(0.01, calm.Sinkage, stemming.Sinkage);
    }

    [Fact]
    public void Flow_that_separates_under_the_keel_weakens_the_suction_and_strengthens_the_yaw_moment()
    {
        var tow = Quick with { HasLift = false };

        var separated = tow.Settle().Mean;
        var attached = (tow with { Friction = new Friction { Separation = false } }).Settle().Mean;

        Assert.InRange(separated.Sway / attached.Sway, 0.5, 0.97);
        Assert.InRange(separated.Yaw / attached.Yaw, 1.05, 2);
    }

    [Fact]
    public void A_rough_bed_holds_back_the_return_flow_and_adds_resistance()
    {
        var rough = (Quick with { Friction = new Friction { Manning = 0.05 } }).Settle().Mean;

        Assert.True(
            rough.Surge < 1.02 * QuickResult.Value.Mean.Surge,
            $"{rough.Surge} against {QuickResult.Value.Mean.Surge}"
        );
    }

    [Fact]
    public void Halfway_along_a_long_bank_the_forces_are_those_of_an_endless_one()
    {
        var bank = new CrossSection([new(-1.75, -0.06), new(-1.25, -0.06), new(-1.1, -0.234), new(1.75, -0.234)]);
        var open = CrossSection.Rectangle(3.5, 0.234);
        var endless = Quick with { Waterway = Waterway.Uniform(bank), LateralOffset = -0.4 };

        var passage = (
            endless with
            {
                Waterway = new Waterway([new(0, open), new(8, bank), new(32, bank), new(33, open)]),
            }
        ).Settle();

        var alongside = passage.Series.Where(sample => sample.Position is > 16 and < 24).ToList();
        var expected = endless.Settle().Mean;
        AssertWithin(0.03, expected.Sway, alongside.Average(sample => sample.Response.Sway));
        AssertWithin(0.02, expected.Sinkage, alongside.Average(sample => sample.Response.Sinkage));
    }

    [Fact]
    public void A_current_keeps_its_discharge_through_a_long_narrowing()
    {
        var wide = CrossSection.Rectangle(3.5, 0.234);
        var narrow = new CrossSection([new(-1.75, -0.117), new(0, -0.234), new(1.75, -0.117)]);
        var tow = Quick with
        {
            Waterway = new Waterway([new(0, wide), new(4, narrow), new(30, narrow), new(34, wide)]),
            Current = -0.1,
            LateralOffset = 0,
            Friction = Friction.None,
            Gauges = [new Gauge(17, 1)],
        };

        var ahead = tow.Settle().Gauges[0].Samples.Where(sample => sample.ShipPast is > -7 and < -5);

        AssertWithin(0.02, -0.1 / 0.75, ahead.Average(sample => sample.U));
    }

    [Fact]
    public void A_short_quay_is_felt_as_the_ship_passes_it_and_a_gauge_on_it_stays_dry()
    {
        var result = PastShortQuay.Settle();

        var strongest = result.Measured.MinBy(sample => sample.Response.Sway);
        Assert.InRange(strongest.Position, -Quick.Hull.Length / 2, 2 + Quick.Hull.Length / 2);
        Assert.InRange(Math.Abs(result.Measured[0].Response.Sway), 0, -0.1 * strongest.Response.Sway);
        Assert.InRange(result.Gauges[0].Samples.MinBy(sample => sample.Level).ShipPast, -1, 1);
        Assert.DoesNotContain(result.Gauges[1].Samples, sample => Math.Abs(sample.ShipPast) < 2);
    }

    [Fact]
    public void A_run_resumed_from_a_checkpoint_ends_exactly_as_an_unbroken_one()
    {
        var checkpoint = new Checkpoint(saveAt: 200);
        var unbroken = ShallowWaterSolver.Solve(PastShortQuay, Shared with { Checkpoint = checkpoint });
        var askedInWholeRun = checkpoint.Asked;

        var resumed = ShallowWaterSolver.Solve(PastShortQuay, Shared with { Checkpoint = checkpoint });

        Assert.Equal(askedInWholeRun - 199, checkpoint.Asked - askedInWholeRun);
        Assert.Equal(unbroken.Series, resumed.Series);
        Assert.Equal(unbroken.Gauges[0].Samples, resumed.Gauges[0].Samples);
        Assert.Equal(unbroken.Pattern.Samples, resumed.Pattern.Samples);
    }

    [Fact]
    public void A_hull_that_squats_on_to_the_bed_says_so()
    {
        var tow = Quick with { Waterway = Waterway.Uniform(CrossSection.Rectangle(3.5, 0.184)), Speed = 0.6 };

        var result = tow.Solve();

        Assert.Contains("on to the bed", result.Doubt, StringComparison.Ordinal);
        Assert.False(result.Mean.IsFinite);
    }

    [Fact]
    public void Water_too_deep_for_the_equations_raises_a_doubt()
    {
        var tow = Quick with { Waterway = Waterway.Uniform(CrossSection.Rectangle(3.5, 1)) };

        Assert.Contains("double-body", tow.Solve().Doubt, StringComparison.Ordinal);
    }

    [Fact]
    public void An_unstable_run_stops_and_says_so()
    {
        var result = (Quick with { Courant = 3 }).Solve();

        Assert.NotNull(result.Doubt);
        Assert.InRange(result.Series.Count, 0, 100);
    }

    [Fact]
    public void A_force_that_keeps_drifting_never_counts_as_settled()
    {
        var schedule = new Schedule(Quick);
        List<RunSample> Series(Func<double, double> sway) =>
            [
                .. Enumerable
                    .Range(1, (int)(schedule.Longest / schedule.Interval))
                    .Select(n => n * schedule.Interval)
                    .Select(time => new RunSample(time, 0, Quick.Speed, new Response(0, sway(time), 0, 0.001, 0))),
            ];

        Assert.False(schedule.HasSettled(Series(time => 1 + 0.002 * time)));
        Assert.True(schedule.HasSettled(Series(time => 1 + 0.5 * Math.Sin(time))));
    }

    [Fact]
    public void A_cancelled_run_stops() =>
        Assert.Throws<OperationCanceledException>(() =>
            ShallowWaterSolver.Solve(Quick, new SolveContext { Cancellation = new CancellationToken(true) })
        );

    private sealed class Checkpoint(int saveAt) : ICheckpoint
    {
        private byte[] saved;

        public int Asked { get; private set; }

        public bool IsDue => ++Asked == saveAt;

        public byte[] Load() => saved;

        public void Save(byte[] state) => saved = state;
    }

    /// <summary>The thesis's rectangular plate of 1 cm draught.</summary>
    private sealed class Plate : Hull
    {
        public override string Identity => "plate";

        public override double Length => 4;

        public override double Breadth => 0.5;

        public override double Draught => 0.01;

        public override SectionPoint[] Section(double x, int segments) =>
            [
                .. Enumerable
                    .Range(0, segments)
                    .Select(n => new SectionPoint(Breadth / 2 * n / (segments - 1), -Draught)),
                new(Breadth / 2, 0),
            ];

        public override double WaterlineHalfBreadth(double x) => Math.Abs(x) < Length / 2 ? Breadth / 2 : 0;
    }
}
