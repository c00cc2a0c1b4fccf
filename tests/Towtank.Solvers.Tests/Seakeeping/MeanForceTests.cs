using System.Numerics;
using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Panels;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Solvers.Tests.Panels;
using Xunit.Abstractions;

namespace Towtank.Solvers.Tests.Seakeeping;

/// <summary>Added resistance, and the steady pressure's stiffness, against what theory says of them.</summary>
public sealed class MeanForceTests(ITestOutputHelper output)
{
    /// <summary>
    /// Below a channel's first cut-off only a plane wave is reflected, and its momentum gives the drift ρ g W (c_g / c)
    /// |R|². R is read from the waves ahead of the bow. Held in surge, the hull makes none in that mode.
    /// </summary>
    [Theory]
    [Trait(Tier.Name, Tier.Full)]
    [InlineData(3)]
    [InlineData(0.375)]
    public void At_rest_in_a_channel_the_drift_is_the_momentum_of_the_reflected_wave(double depth)
    {
        const double Breadth = 1.2;
        var drifts = Array.ConvertAll([2.5, 2.8, 3, 3.2, 3.5], frequency =>
        {
            var seakeeping = Models.WigleyIII.At(0, new Tank(Breadth, depth)).HeadSeas(frequency);
            var k = seakeeping.Wave.Wavenumber;
            var omega = frequency * Math.Sqrt(9.81 / 3);
            var result = (seakeeping with { FreeToSurge = false, WantsWavePattern = true }).Solve();
            Complex Ahead(string name)
            {
                var samples = result
                    .Fields.Single(field => field.Name == name)
                    .Samples.Where(sample => sample.X > 2.7)
                    .ToList();
                return samples
                        .Select(sample =>
                            new Complex(sample.Elevation, sample.Quadrature) * Complex.Exp(new(0, -k * sample.X))
                        )
                        .Aggregate(Complex.Add) / samples.Count;
            }

            Assert.Null(result.Doubt);
            var reflected =
                Ahead("diffraction") + result.Motion[2] * Ahead("heave") + result.Motion[4] * Ahead("pitch");
            var momentum =
                9810
                * Breadth
                * Dispersion.GroupVelocity(k, depth, 9.81)
                * k
                / omega
                * Math.Pow(reflected.Magnitude, 2);
            output.WriteLine($"{result.AddedResistance:F0} by pressure, {momentum:F0} by momentum");
            return (Pressure: result.AddedResistance.Value, Momentum: momentum);
        });
        var worst = drifts.Max(drift => Math.Abs(drift.Pressure - drift.Momentum)) / drifts.Max(each => each.Momentum);
        output.WriteLine(
            Docs.Record("validation", $"Drift in a channel {depth} m deep, by pressure against momentum", $"{worst:P1}")
        );

        Assert.All(drifts, drift =>
            Assert.InRange((drift.Pressure - drift.Momentum) / drifts.Max(each => each.Momentum), -0.015, 0.015)
        );
    }

    /// <summary>
    /// Each term is about as large as the resistance at resonance, so their cancelling tests them all.
    /// </summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void At_speed_a_ship_that_follows_a_long_wave_has_next_to_no_added_resistance(bool followsHull)
    {
        var basis = followsHull ? BasisFlow.DoubleBody : BasisFlow.NeumannKelvin;
        var seakeeping = Models.WigleyIII.At(0.2, Tank.OpenWater).HeadSeas(2) with { Basis = basis };

        // Over ρ g B² / L it is about 15 at resonance.
        Assert.InRange(seakeeping.Solve().AddedResistance.Value / (9810 * 0.03), -0.1, 0.5);
    }

    /// <summary>
    /// For a unit sphere in a unit stream it is 12π/5 along the stream and 9π/5 across it, times ρ. A quarter is
    /// panelled.
    /// </summary>
    [Fact]
    public void The_steady_pressures_stiffness_is_that_of_a_sphere()
    {
        var tow = new Tow(new SpheroidHull(2, 2, 1), Tank.OpenWater, new Water(), 1);
        var quarter = tow.Hull.Panel(HullMesh.CosineStations(tow.Hull, 48), 24).Panels;
        var stiffness = new OscillatingHull(
            tow,
            1,
            new HullSurface(quarter),
            new DoubleBodyFlow(tow, quarter).OnHull
        ).SteadyStiffness();

        Assert.InRange(4 * stiffness[0, 0] / (1000 * 12 * Math.PI / 5), 0.97, 1.03);
        Assert.InRange(4 * stiffness[2, 2] / (1000 * 9 * Math.PI / 5), 0.97, 1.03);
    }
}
