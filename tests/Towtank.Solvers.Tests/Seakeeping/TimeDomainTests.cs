using System.Numerics;
using Towtank.Geometry;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Hydrodynamics.Seakeeping.TimeDomain;
using Towtank.Solvers.Tests.Panels;
using Xunit.Abstractions;

namespace Towtank.Solvers.Tests.Seakeeping;

/// <summary>
/// Runs in time against the frequency domain, which has the same panels near the hull and another radiation condition.
/// </summary>
public sealed class TimeDomainTests(ITestOutputHelper output)
{
    private const double Shallow = 0.375;

    [Fact]
    public void The_time_derivative_is_exact_at_the_runs_frequency_and_lets_nothing_grow()
    {
        var clock = new TimeSteps(7);
        Assert.InRange((Rate(2 * Math.PI / TimeSteps.StepsPerPeriod) - new Complex(0, -7)).Magnitude, 0, 1e-5);
        Assert.InRange(Rate(0).Magnitude, 0, 1e-5);
        Assert.All(Enumerable.Range(0, 100), i => Assert.True(Rate(Math.PI * i / 99).Real > -1e-5));

        Complex Rate(double turn)
        {
            var past = new LastThreeLevels(2);
            for (var back = 3; back > 0; back--)
                past.Add([(float)Math.Cos(back * turn), (float)Math.Sin(back * turn)]);
            var derivative = clock.Derivative([1, 0], past);
            return new Complex(derivative[0], derivative[1]);
        }
    }

    [Fact]
    public void Fourier_analysis_finds_the_first_harmonic_beside_a_mean_and_a_second()
    {
        var window = new FourierWindow(1);
        var amplitude = new Complex(0.3, -0.8);
        for (var step = 1; step <= 3 * TimeSteps.StepsPerPeriod; step++)
            window.Add(step, [(float)(5 + (amplitude * TimeSteps.Phase(step) + TimeSteps.Phase(2 * step)).Real)]);

        Assert.InRange((window.Amplitudes[0] - amplitude).Magnitude, 0, 1e-5);
        Assert.InRange(window.Change, 0, 1e-5);
    }

    [Fact]
    public void A_run_that_never_settles_says_so()
    {
        var basin = TimeDomainSolver.SetUp(Wigley(0.2, Shallow, 3.5), Models.Cached).Basins[0];
        var first = basin.Forced(2).First();
        var growing = Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(step => first with { Position = [(float)(step * TimeSteps.Phase(step).Real), 0, 0, 0, 0, 0] });

        var run = new SettledRun(basin, "run", growing, 0, CancellationToken.None);
        Assert.Contains("has not settled", run.Doubt, StringComparison.Ordinal);
    }

    [Fact]
    public void Between_walls_waves_that_run_ahead_are_left_to_the_frequency_domain()
    {
        var result = TimeDomainSolver.Solve(Models.WigleyIII.At(0.1, new Tank(3, 3)).HeadSeas(2), Models.Cached);

        Assert.Contains("solver = \"panel\"", result.Doubt, StringComparison.Ordinal);
        Assert.Null(result.Motion);
    }

    [Theory]
    [Trait(Tier.Name, Tier.Full)]
    [InlineData(0, double.PositiveInfinity)]
    [InlineData(0.2, Shallow)]
    public void Both_domains_agree_near_the_heave_resonance(double froudeNumber, double depth) =>
        Compare([Wigley(froudeNumber, depth, 3.5)]);

    /// <summary>The two long tests below, in one tank and on a very coarse grid.</summary>
    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void Both_domains_agree_off_the_centre_line_over_a_false_bottom_on_a_coarse_grid()
    {
        var tow = Models.WigleyIII.At(0.2, new Tank(3, 1, new FalseBottom(1.5, Shallow))) with { LateralOffset = 0.2 };
        var grid = new GridSettings
        {
            ColumnsPerLength = 18,
            GirthPanels = 4,
            StripGrowth = 1.4,
        };

        Compare([Upright(tow, 3.5) with { Grid = grid }]);
    }

    [Theory]
    [Trait(Tier.Name, Tier.Long)]
    [InlineData("Fn 0, deep", 0, double.PositiveInfinity)]
    [InlineData("Fn 0, H/D 2", 0, Shallow)]
    [InlineData("Fn 0.2, deep", 0.2, double.PositiveInfinity)]
    [InlineData("Fn 0.2, H/D 2", 0.2, Shallow)]
    public void Both_domains_agree_over_the_range_of_frequencies(string title, double froudeNumber, double depth) =>
        Record(title, Compare(Array.ConvertAll([2, 3.25, 4.5], frequency => Wigley(froudeNumber, depth, frequency))));

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void Both_domains_agree_off_the_centre_line_between_walls_in_bow_seas() =>
        Record(
            "Fn 0.2, off centre between walls, in bow seas",
            Compare([Upright(Models.WigleyIII.At(0.2, new Tank(3, 1)) with { LateralOffset = 0.3 }, 3.5).Heading(150)])
        );

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void Both_domains_agree_over_a_false_bottom() =>
        Record(
            "Fn 0.2, over a false bottom",
            Compare([Models.WigleyIII.At(0.2, new Tank(4, 1.5, new FalseBottom(1.5, Shallow))).HeadSeas(3.5)])
        );

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void A_free_run_of_100_periods_in_bow_seas_neither_drifts_nor_grows()
    {
        var seakeeping = Wigley(0.2, Shallow, 3.5).Heading(150);
        var basins = TimeDomainSolver.SetUp(seakeeping, Models.Cached).Basins;
        var expected = seakeeping.Solve().Motion;
        foreach (var basin in basins)
        {
            var positions = basin.Free().Take(100 * TimeSteps.StepsPerPeriod).Select(moment => moment.Position);
            var periods = positions.Chunk(TimeSteps.StepsPerPeriod).Skip(20).ToList();
            foreach (var mode in basin.OwnModes)
            {
                Complex FirstHarmonic(float[][] period) =>
                    period.Select((position, k) => position[mode] / TimeSteps.Phase(k + 1)).Aggregate(Complex.Add)
                    * 2
                    / TimeSteps.StepsPerPeriod;
                var amplitudes = periods.ConvertAll(period => FirstHarmonic(period) / expected[mode]);
                var drift =
                    periods.Max(period => Math.Abs(period.Average(position => position[mode])))
                    / expected[mode].Magnitude;
                var wander = amplitudes.Max(amplitude => (amplitude - amplitudes[^1]).Magnitude);
                var miss = (amplitudes[^1] - 1).Magnitude;
                output.WriteLine(
                    $"mode {mode + 1}: mean {drift:P2}, change {wander:P2}, against the frequency domain {miss:P2}"
                );

                Assert.InRange(drift, 0, 0.01);
                Assert.InRange(wander, 0, 0.01);
                Assert.InRange(miss, 0, 0.03);
            }
        }
    }

    private static SeakeepingCase Wigley(double froudeNumber, double depth, double frequency) =>
        Upright(Models.WigleyIII.At(froudeNumber, Tank.OpenWater with { Depth = depth }), frequency);

    /// <summary>With the reference tables' centre of gravity, Wigley III would capsize.</summary>
    private static SeakeepingCase Upright(Tow tow, double frequency)
    {
        var seakeeping = tow.HeadSeas(frequency);
        return seakeeping with { Basis = BasisFlow.DoubleBody, Mass = seakeeping.Mass with { Kg = 0.14 } };
    }

    /// <summary>Forces, motions and the wave pattern are compared with their phases.</summary>
    private static Dictionary<string, Complex> Values(SeakeepingResult result) =>
        new()
        {
            ["A33"] = result.AddedMass[2, 2],
            ["B33"] = result.Damping[2, 2],
            ["A55"] = result.AddedMass[4, 4],
            ["B55"] = result.Damping[4, 4],
            ["A22"] = result.AddedMass[1, 1],
            ["B22"] = result.Damping[1, 1],
            ["F3"] = result.ExcitingForce[2],
            ["F5"] = result.ExcitingForce[4],
            ["RAO3"] = result.Motion[2],
            ["RAO5"] = result.Motion[4],
            ["added resistance"] = result.AddedResistance.Value,
            ["heave wave"] = MeanBesideHull(result.Fields[0]),
        };

    private static Complex MeanBesideHull(WaveField field)
    {
        var near = field.Samples.Where(sample => Math.Abs(sample.X) < 1 && sample.Y is > 0.2 and < 0.4).ToList();
        return near.Select(sample => new Complex(sample.Elevation, sample.Quadrature)).Aggregate(Complex.Add)
            / near.Count;
    }

    private static Dictionary<string, double> Compare(SeakeepingCase[] cases)
    {
        var pairs = cases
            .Select(each => each with { WantsWavePattern = true })
            .Select(each =>
            {
                var inTime = TimeDomainSolver.Solve(each, Models.Cached);
                Assert.Null(inTime.Doubt);
                return (Time: Values(inTime), Frequency: Values(each.Solve()));
            })
            .ToList();
        double Miss(string name) =>
            pairs.Max(pair => (pair.Time[name] - pair.Frequency[name]).Magnitude)
            / pairs.Max(pair => pair.Frequency[name].Magnitude);
        var misses = pairs[0].Time.Keys.ToDictionary(name => name, Miss);
        Assert.All(misses, miss => Assert.InRange(miss.Value, 0, 0.03));
        return misses;
    }

    private void Record(string row, Dictionary<string, double> misses)
    {
        string Worst(params string[] names) => $"{names.Max(name => misses[name]):P1}";
        output.WriteLine(
            Docs.Record(
                "seakeeping",
                row,
                Worst("A33", "B33", "A55", "B55"),
                Worst("F3", "F5"),
                Worst("RAO3", "RAO5"),
                Worst("added resistance")
            )
        );
    }
}
