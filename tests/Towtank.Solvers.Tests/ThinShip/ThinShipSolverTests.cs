using System.Numerics;
using CsCheck;
using MathNet.Numerics.Integration;
using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Hydrodynamics.Steady.ThinShip;
using Xunit.Abstractions;

namespace Towtank.Solvers.Tests.ThinShip;

public sealed class ThinShipSolverTests(ITestOutputHelper output)
{
    private const double Length = 3,
        Draught = 0.1875,
        Infinite = double.PositiveInfinity;

    private static readonly WigleyHull Thin = new(WigleyForm.WigleyIII, Length, 0.003, Draught);
    private static readonly WigleyHull Full = new(WigleyForm.WigleyI, Length, 0.3, Draught);
    private static readonly SolveContext Context = new() { Cache = new SetupCache(64 << 20) };

    [Fact]
    public void Every_tank_row_of_exact_theory_is_met_within_a_fifth_of_a_percent() =>
        AssertTable("thin_ship_tank.csv", row => new Tank(2 * Length * row["d_over_l"], Draught * row["h_over_d"]));

    [Fact]
    public void Every_false_bottom_row_of_exact_theory_is_met_within_a_fifth_of_a_percent() =>
        AssertTable("thin_ship_false_bottom.csv", row =>
            new Tank(16, 7).With(new FalseBottom(16 * row["bd_over_bt"], Draught * row["h_over_d"]))
        );

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.1)]
    [InlineData(0.3)]
    [InlineData(1.5)]
    public void Open_deep_water_gives_Michells_integral(double fn)
    {
        // The parabolic hull's transform in closed form, integrated over λ = sec θ = cosh t.
        var hull = new WigleyHull(WigleyForm.Parabolic, Length, 0.3, Draught);
        var k0 = 1 / (fn * fn * Length);
        double Integrand(double t)
        {
            var a = k0 * Math.Cosh(t) * Length / 2;
            var b = k0 * Math.Pow(Math.Cosh(t), 2) * Draught;
            var along = 2 * 0.3 * (Math.Sin(a) - a * Math.Cos(a)) / (a * a);
            var down = Draught * (1 / b - 2 / (b * b * b) + 2 * Math.Exp(-b) * (b + 1) / (b * b * b));
            return Math.Pow(along * down * Math.Cosh(t), 2);
        }

        var michell =
            8
            * k0
            * k0
            / Math.PI
            * SimpsonRule.IntegrateComposite(Integrand, 0, 6, 200_000)
            / hull.Hydrostatics.WettedArea;

        AssertClose(michell, Cw(hull, Tank.OpenWater, fn), 1e-3);
    }

    [Fact]
    public void A_submerged_spheroid_gives_Havelocks_resistance_for_its_slender_limit()
    {
        // Sources on the axis; the body's depth of 0.02 m changes the result by (κr)²/4, under 0.1 %.
        const double Radius = 0.01;
        const double Depth = 0.3;
        const double Fn = 0.4;
        var hull = new SpheroidHull(Length, 2 * Radius, Radius, Depth);
        var k0 = 1 / (Fn * Fn * Length);
        double Integrand(double t)
        {
            var a = k0 * Math.Cosh(t) * Length / 2;
            var along = 2 * Math.PI * Radius * Radius * (Math.Sin(a) - a * Math.Cos(a)) / (a * a);
            return Math.Pow(along * Math.Exp(-k0 * Math.Pow(Math.Cosh(t), 2) * Depth) * Math.Cosh(t), 2);
        }

        var havelock =
            8
            * k0
            * k0
            / Math.PI
            * SimpsonRule.IntegrateComposite(Integrand, 0, 4, 2000)
            / hull.Hydrostatics.WettedArea;

        AssertClose(havelock, Cw(hull, Tank.OpenWater, Fn), 2e-3);
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(0.8)]
    public void A_ship_with_a_flat_bottom_gives_Michells_integral_over_its_own_panels(double blockCoefficient)
    {
        // Sources of strength n_x dA at the panels' centroids, the transom left out. Their spacing limits the
        // agreement.
        const double Fn = 0.3;
        var hull = new ShipHull(Length, 0.45, 0.15, blockCoefficient);
        var sources = hull.Panel(HullMesh.CosineStations(hull, 200), 40)
            .Panels.Select(panel => (At: panel.Centroid, Strength: panel.VectorArea.X))
            .Where(source => source.At.X > hull.Stern + 1e-9)
            .ToList();
        var k0 = 1 / (Fn * Fn * Length);
        double Integrand(double t)
        {
            var along = k0 * Math.Cosh(t);
            var total = k0 * Math.Pow(Math.Cosh(t), 2);
            var amplitude = sources.Aggregate(Complex.Zero, (sum, source) =>
                sum + source.Strength * Complex.Exp(new Complex(total * source.At.Z, along * source.At.X))
            );
            return Math.Pow(amplitude.Magnitude * Math.Cosh(t), 2);
        }

        var michell =
            8 * k0 * k0 / Math.PI * SimpsonRule.IntegrateComposite(Integrand, 0, 3, 300) / hull.Hydrostatics.WettedArea;

        AssertClose(michell, Cw(hull, Tank.OpenWater, Fn), 1e-2);
    }

    [Fact]
    public void A_hull_beside_a_wall_meets_its_own_image()
    {
        // Touching a wall, a thin hull and its image make one of twice the breadth, which has four times the
        // resistance.
        var beside = Cw(Thin, new Tank(2, 0.5), 0.35, offset: 1 - 0.0016);

        AssertClose(2 * Cw(Thin, new Tank(4, 0.5), 0.35), beside, 2e-3);
    }

    [Theory]
    [InlineData(0.2, 0)]
    [InlineData(0.28, 0.6)]
    [InlineData(0.45, -0.9)]
    public void A_plate_far_wider_than_its_waves_reach_is_a_bottom(double fn, double offset)
    {
        var bottom = Cw(Full, new Tank(Infinite, 0.375), fn);

        AssertClose(bottom, Cw(Full, new Tank(Infinite, Infinite, new FalseBottom(14, 0.375)), fn, offset), 2e-3);
        AssertClose(bottom, Cw(Full, new Tank(15, 2, new FalseBottom(14, 0.375)), fn, offset), 2e-3);
    }

    [Theory]
    [InlineData(0.15, 0)]
    [InlineData(0.3, 0.4)]
    [InlineData(1.5, 0)]
    public void A_plate_in_open_water_is_the_limit_of_a_wide_tank(double fn, double offset)
    {
        var plate = new FalseBottom(1.2, 0.25);

        AssertClose(
            Cw(Full, new Tank(60, 7, plate), fn, offset),
            Cw(Full, new Tank(Infinite, 7, plate), fn, offset),
            5e-4
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void The_plates_images_in_closed_form_equal_their_sum_over_modes(double firstMode)
    {
        // The terms fall as 1/μ², so 100,000 modes leave 1e-6.
        const double Breadth = 3;
        var basis = new PlateBasis(1.45, firstMode == 0 ? Parity.Even : Parity.Odd, terms: 2);
        double Transform(int term, double across) =>
            (1 - 2 * term)
            * MathNet.Numerics.SpecialFunctions.BesselJ(2 * term + 1 + 2 * firstMode, 1.45 * across)
            / across;
        var modes = Enumerable
            .Range(0, 100_000)
            .Select(m => (m + firstMode) * Math.Tau / Breadth)
            .Where(across => across > 0)
            .ToList();

        var upwash = basis.UnboundedUpwash(Breadth);

        Assert.Equal(
            modes.Sum(across => -2 / Breadth * across * Math.Pow(Transform(0, across), 2)),
            upwash[0, 0],
            2e-6
        );
        Assert.Equal(
            modes.Sum(across => -2 / Breadth * across * Transform(0, across) * Transform(1, across)),
            upwash[0, 1],
            2e-6
        );
    }

    [Fact]
    public void The_plates_effect_fades_smoothly_at_low_speed()
    {
        var tank = new Tank(16, 7);
        foreach (var fn in new[] { 0.06, 0.08, 0.085, 0.09, 0.1, 0.11 })
            AssertClose(Cw(Full, new Tank(16, 0.225), fn), Cw(Full, tank.With(new FalseBottom(5.6, 0.225)), fn), 2e-4);
    }

    [Fact]
    public void Resistance_is_positive_and_the_same_on_either_side_of_any_tank() =>
        Gen.Select(
                Gen.Double[0.05, 1.5],
                Gen.Double[1, 12],
                Gen.Double[1.05, 4],
                Gen.Double[0, 0.9],
                Gen.Double[0, 0.7]
            )
            .Sample(
                (fn, breadth, depthRatio, share, side) =>
                {
                    var tank = new Tank(breadth, 1).With(
                        new FalseBottom(share * Math.Min(breadth, 3), depthRatio * Draught)
                    );
                    var port = Cw(Full, tank, fn, side * (breadth - 0.3) / 2);
                    Assert.True(port > 0);
                    AssertClose(port, Cw(Full, tank, fn, -side * (breadth - 0.3) / 2), 1e-9);
                },
                seed: "0N0XIzNsQ0O2",
                iter: 12,
                threads: 1
            );

    [Theory]
    [InlineData(4)]
    [InlineData(Infinite)]
    public void The_critical_speed_gives_a_finite_result_with_a_doubt(double breadth)
    {
        var result = Solve(Full, new Tank(breadth, 0.27), 0.3);

        Assert.True(double.IsFinite(result.Cw));
        Assert.Contains("critical speed", result.Doubt);
    }

    [Fact]
    public void A_speed_whose_waves_cannot_be_resolved_says_so() =>
        Assert.Contains("too short", Solve(Full, Tank.OpenWater, 0.01).Doubt);

    private static SteadyResult Solve(Hull hull, Tank tank, double fn, double offset = 0) =>
        ThinShipSolver.Solve(
            new SteadyCase(new Tow(hull, tank, new Water(), fn * Math.Sqrt(9.81 * Length), offset)),
            Context
        );

    private static double Cw(Hull hull, Tank tank, double fn, double offset = 0) => Solve(hull, tank, fn, offset).Cw;

    private static void AssertClose(double expected, double actual, double tolerance) =>
        Assert.True(
            Math.Abs(actual / expected - 1) <= tolerance,
            $"{actual:E5} differs from {expected:E5} by {actual / expected - 1:E2}"
        );

    private void AssertTable(string file, Func<ReferenceRow, Tank> tankOf)
    {
        var errors = ReferenceRow
            .Read(file)
            .Select(row => (Row: row, Error: Math.Abs(Cw(Thin, tankOf(row), row["fn"]) / row["cw"] - 1)))
            .ToList();
        var worst = errors.MaxBy(entry => double.IsNaN(entry.Error) ? Infinite : entry.Error);
        output.WriteLine(
            Docs.Record(
                "thin-ship",
                $"`{file}`",
                $"{errors.Count}",
                $"{errors.Average(entry => entry.Error):P3}",
                $"{worst.Error:P2}"
            )
        );
        Assert.True(worst.Error <= 2e-3, $"{worst.Error:P3} at {worst.Row}");
    }
}
