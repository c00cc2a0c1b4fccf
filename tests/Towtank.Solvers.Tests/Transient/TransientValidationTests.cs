using System.Numerics;
using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Transient;
using Xunit.Abstractions;

namespace Towtank.Solvers.Tests.Transient;

[Trait(Tier.Name, Tier.Full)]
public sealed class TransientValidationTests(ITestOutputHelper output)
{
    private static readonly GridSettings Light = new()
    {
        ColumnsPerLength = 22,
        GirthPanels = 5,
        StripGrowth = 1.3,
        LengthsAhead = 5,
        LengthsAstern = 5,
    };

    [Theory]
    [InlineData(16)]
    [InlineData(2)]
    public void A_thin_hull_starting_from_rest_follows_exact_theory(double depthOverDraught)
    {
        var exact = ReferenceRow
            .Read("thin_ship_start_from_rest.csv")
            .Where(row => row["h_over_d"] == depthOverDraught)
            .ToList();
        var thin = Runs.Wigley(depthOverDraught * Runs.Draught, 0, breadth: 0.003);
        var result = Runs.Solve(thin with { Ramp = exact[0]["ramp_s"], Duration = exact[^1]["time_s"] });
        var error =
            Runs.Rms(exact.Select(row => Runs.CwAt(result, row["time_s"]) - row["cw"])) / result.Steady.Value.Cw;
        Record($"A thin hull from rest at H/D {depthOverDraught}, against exact theory", $"{error:P1}");
        Assert.InRange(error, 0, 0.02);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(0.375)]
    public void A_steady_start_over_a_flat_bottom_stays_steady_for_twenty_lengths(double depth)
    {
        var result = Runs.Solve(Runs.Wigley(depth, lengths: 20) with { Grid = Light });
        var steady = result.Steady.Value;
        var drift = result.Series.Max(instant =>
            Math.Max(Math.Abs(instant.Total.Cw / steady.Cw - 1), Math.Abs(instant.Total.Cz / steady.Cz - 1))
        );
        Record($"Drift from a steady start over 20 lengths, {depth} m deep", $"{drift:P3}");
        Assert.InRange(drift, 0, 0.01);
    }

    [Theory]
    [InlineData(0.5, 6)]
    [InlineData(0.7, 6)]
    [InlineData(0.85, 6)]
    [InlineData(0.85, double.PositiveInfinity)]
    public void After_a_step_the_resistance_rings_about_the_shallow_value_with_the_period_of_theory(
        double depthFroudeNumber,
        double tankBreadth
    )
    {
        var speed = Runs.SpeedAt(0.3);
        var depth = Math.Pow(speed / depthFroudeNumber, 2) / 9.81;
        var period = RingingWave.Of(speed, depth, 9.81).Period;
        var run = Runs.Wigley(depth, 2 + 4 * period * speed / Runs.Length) with
        {
            Bottom = new BottomStep(6, 3),
            Grid = Light,
        };
        var result = Runs.Solve(run with { Tow = run.Tow with { Tank = new Tank(tankBreadth, depth) } });

        var ringing = Ringing.Of([
            .. result.Test.Select(instant => new Reading(instant.Time - result.Test[0].Time, instant.Total.Cw)),
        ]);
        double meanError = ringing.Mean / result.Steady.Value.Cw - 1;
        double periodError = ringing.Period.Value / period - 1;
        var place = double.IsFinite(tankBreadth) ? "between walls" : "in open water";
        Record(
            $"Mean and period after a step to Fh {depthFroudeNumber}, {place}",
            $"{meanError:P1} and {periodError:P1}"
        );
        Assert.Equal(result.Series[0].Steady.Value.Cw, result.Series[0].Total.Cw, 0.01 * result.Steady.Value.Cw);
        Assert.InRange(meanError, -0.03, 0.03);
        Assert.InRange(periodError, -0.05, 0.05);
    }

    [Fact]
    public void Over_a_long_false_bottom_the_loads_become_those_of_an_endless_one_and_beyond_it_those_of_the_tank()
    {
        var run = Runs.Wigley(3, lengths: 22) with
        {
            Bottom = new FinitePlate(4.5, 3, 33),
            Grid = Light with { ColumnsPerLength = 17, GirthPanels = 4, StripGrowth = 1.6 },
        };
        var result = Runs.Solve(run with { Tow = run.Tow with { Tank = new Tank(6, 3, new FalseBottom(1.5, 0.375)) } });
        IReadOnlyList<Instant> over = result.Test;
        IReadOnlyList<Instant> beyond = [.. result.Series.Where(instant => instant.Distance > run.Bottom.Ends)];
        Assert.True(over[^1].Steady.Value.Cz / beyond[^1].Steady.Value.Cz > 1.3);
        Assert.All([over, beyond], part =>
        {
            var ringing = Ringing.Of([
                .. part.Select(instant => new Reading(instant.Time - part[0].Time, instant.Total.Cz)),
            ]);
            var error = ringing.Mean / part[^1].Steady.Value.Cz - 1;
            output.WriteLine($"mean Cz {error:P2}");
            Assert.InRange(error, -0.03, 0.03);
        });
    }

    [Fact]
    public void A_submerged_source_has_the_analytic_waves_and_resistance()
    {
        const double Speed = 2.5;
        const double Depth = 1;
        const double Wavenumber = 9.81 / (Speed * Speed);
        var ball = new SpheroidHull(0.1, 0.1, 0.05, Depth);
        var tow = new Tow(ball, Tank.OpenWater, new Water(), Speed);
        var result = Runs.Solve(new TransientCase(tow, Duration: 0.5) { IsSource = true, Snapshots = 1 });

        var area = ball.Hydrostatics.WettedArea;
        var samples = result.SteadyWaves.Samples.Where((_, i) => i % 37 == 0).ToList();
        var exact = samples.ConvertAll(sample => area * KelvinElevation(sample.X, sample.Y, Depth, Wavenumber));
        var error =
            Runs.Rms(samples.Zip(exact, (sample, elevation) => sample.Elevation - elevation)) / exact.Max(Math.Abs);

        // Havelock: R = (ρ Q² k² / π) ∫ sec³θ exp(−2 k f sec²θ) dθ from 0 to π/2, and here Q = U S.
        var havelock =
            area
            * Wavenumber
            * Wavenumber
            / Math.PI
            * OverAngles((secant, _) => Math.Pow(secant, 3) * Math.Exp(-2 * Wavenumber * Depth * secant * secant));
        Record(
            "A submerged source's waves and Cw, against Havelock",
            $"{error:P1} and {result.Steady.Value.Cw / havelock - 1:P1}"
        );
        Assert.InRange(error, 0, 0.02);
        Assert.Equal(1, result.Steady.Value.Cw / havelock, 0.03);
    }

    private void Record(string row, string measured) => output.WriteLine(Docs.Record("transient", row, measured));

    /// <summary>
    /// ζ over Q/U is Re ∫ sec θ ∫ i k exp(k (i w − f)) / (k − K) dk dθ / 2π², with w = x cos θ + y sin θ and K = k₀
    /// sec²θ. The inner path is turned to where it decays, and astern it passes the pole.
    /// </summary>
    private static double KelvinElevation(double x, double y, double depth, double wavenumber) =>
        OverAngles(
            (secant, sine) =>
            {
                const double Step = 0.25;
                var exponent = new Complex(-depth, x / secant + y * sine);
                var pole = wavenumber * secant * secant;
                var sum = exponent.Imaginary < 0 ? 2 * Math.PI * pole * Complex.Exp(pole * exponent) : 0;
                for (var logarithm = -7.0; logarithm < 3.5; logarithm += Step)
                {
                    var k = Complex.FromPolarCoordinates(
                        Math.Exp(logarithm) / depth,
                        Math.CopySign(Math.PI / 4, exponent.Imaginary)
                    );
                    sum += Complex.ImaginaryOne * k * Complex.Exp(k * exponent) / (k - pole) * k * Step;
                }

                return secant * sum.Real / (2 * Math.PI * Math.PI);
            }
        );

    /// <summary>The integral from −π/2 to π/2 of a function of sec θ and sin θ.</summary>
    private static double OverAngles(Func<double, double, double> integrand) =>
        Math.PI
        * Enumerable
            .Range(0, 300)
            .Select(i => (i + 0.5) / 300 - 0.5)
            .Average(turn => integrand(1 / double.CosPi(turn), double.SinPi(turn)));
}
