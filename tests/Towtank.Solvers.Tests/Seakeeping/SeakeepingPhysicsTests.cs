using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Panels;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Numerics;
using Towtank.Solvers.Tests.Panels;
using Xunit.Abstractions;

namespace Towtank.Solvers.Tests.Seakeeping;

/// <summary>Relations that any right solution obeys, and what is said where there is none.</summary>
public sealed class SeakeepingPhysicsTests(ITestOutputHelper output)
{
    private static readonly GridSettings Coarse = new() { Resolution = Resolution.Coarse };

    /// <summary>
    /// Under the first cut-off a channel carries one plane wave each way, and ½ B ω² = 2 · ½ ρ g a² c_g b.
    /// </summary>
    [Fact]
    public void At_rest_the_damping_is_the_energy_that_the_waves_carry_away()
    {
        var seakeeping = Models.WigleyIII.At(0, new Tank(1.5, 0.5)).HeadSeas(2) with { WantsWavePattern = true };
        var result = seakeeping.Solve();
        var omega = 2 * Math.Sqrt(9.81 / 3);
        var amplitude = result
            .Fields.Single(field => field.Name == "heave")
            .Samples.Where(sample => sample.X < -4)
            .Average(sample => double.Hypot(sample.Elevation, sample.Quadrature));
        var groupVelocity = Dispersion.GroupVelocity(seakeeping.Wave.Wavenumber, 0.5, 9.81);

        Compare("radiated energy", 2 * 1000 * 9.81 * amplitude * amplitude * groupVelocity * 1.5 / (omega * omega));

        // Haskind's relation ties the exciting force to the same energy.
        Compare(
            "Haskind's relation",
            Math.Pow(result.ExcitingForce[2].Magnitude, 2) / (2 * 1000 * 9.81 * groupVelocity * 1.5)
        );

        void Compare(string name, double expected)
        {
            Docs.Record("validation", $"Damping against {name}", $"{Math.Abs(result.Damping[2, 2] / expected - 1):P1}");
            AssertNear(expected, result.Damping[2, 2], 0.01);
        }
    }

    [Fact]
    public void At_speed_the_couplings_of_a_symmetric_hull_obey_Timman_and_Newman()
    {
        var result = (
            Models.WigleyIII.At(0.2, Tank.OpenWater).HeadSeas(3) with
            {
                Basis = BasisFlow.DoubleBody,
            }
        ).Solve();
        var omega = 3 * Math.Sqrt(9.81 / 3);
        System.Numerics.Complex Force(int i, int j) => new(omega * result.AddedMass[i, j], result.Damping[i, j]);

        // What is left comes from the upwind differences, which are not quite antisymmetric.
        var miss = (Force(2, 4) + Force(4, 2)).Magnitude / (Force(2, 4) - Force(4, 2)).Magnitude;
        output.WriteLine(Docs.Record("validation", "Timman–Newman relation at Fn 0.2, `double-body`", $"{miss:P1}"));
        Assert.InRange(miss, 0, 0.015);
    }

    /// <summary>On a unit sphere in a unit stream, m₁ = 3 P₂(x), and m₃ = (9/2) x z.</summary>
    [Fact]
    public void The_m_terms_converge_to_those_of_a_sphere()
    {
        var errors = Array.ConvertAll([16, 32, 64], stations =>
        {
            var tow = new Tow(new SpheroidHull(2, 2, 1), Tank.OpenWater, new Water(), 1);
            var panels = tow.Hull.Panel(HullMesh.CosineStations(tow.Hull, stations), stations / 2).Panels;
            var hull = new OscillatingHull(tow, 1, new HullSurface(panels), new DoubleBodyFlow(tow, panels).OnHull);
            var squares = hull.Surface.Normals.Select(
                (n, i) =>
                {
                    double surge = hull.MTerms[0][i] - 1.5 * (3 * n.X * n.X - 1);
                    double heave = hull.MTerms[2][i] - 4.5 * n.X * n.Z;
                    return hull.Surface.Areas[i] * (Math.Pow(surge, 2) + Math.Pow(heave, 2));
                }
            );
            return Math.Sqrt(squares.Sum() / (Math.PI * (9.0 / 5 + 4.5 * 4.5 / 15)));
        });

        output.WriteLine(
            Docs.Record(
                "validation",
                "A sphere's m-terms on 16, 32 and 64 stations",
                string.Join(", ", errors.Select(error => $"{error:P1}"))
            )
        );
        Assert.InRange(errors[1], 0, errors[0] / 1.7);
        Assert.InRange(errors[2], 0, Math.Min(0.02, errors[1] / 1.7));
    }

    /// <summary>
    /// Between walls the potential far along the ring is large, and any slip in fading it out shows here.
    /// </summary>
    [Fact]
    public void Walls_that_the_waves_cannot_return_from_change_nothing()
    {
        SeakeepingResult In(Tank tank) => Models.WigleyIII.At(0.2, tank).HeadSeas(4).Solve();
        SeakeepingResult open = In(Tank.OpenWater);
        SeakeepingResult walled = In(new Tank(6, 3.45));

        AssertNear(open.AddedMass[4, 4], walled.AddedMass[4, 4], 0.02);
        AssertNear(open.Damping[4, 4], walled.Damping[4, 4], 0.02);
        AssertNear(open.Damping[1, 1], walled.Damping[1, 1], 0.02);
    }

    [Fact]
    public void A_hull_a_hair_off_the_centre_line_moves_as_one_on_it_in_oblique_seas()
    {
        var centred = Models.WigleyIII.At(0.2, new Tank(3, 1)).HeadSeas(3.5).Heading(135) with { Grid = Coarse };
        SeakeepingResult halves = centred.Solve();
        SeakeepingResult whole = (centred with { Tow = centred.Tow with { LateralOffset = 1e-4 } }).Solve();

        Assert.Null(whole.Doubt);
        Assert.All(Enumerable.Range(0, 6), mode =>
        {
            AssertNear(halves.ExcitingForce[mode].Magnitude, whole.ExcitingForce[mode].Magnitude, 0.02);
            AssertNear(halves.AddedMass[mode, mode], whole.AddedMass[mode, mode], 0.02);
        });
    }

    [Fact]
    public void A_plate_nearly_as_wide_as_the_tank_is_nearly_a_bottom()
    {
        SeakeepingResult In(Tank tank) => (Models.WigleyIII.At(0.2, tank).HeadSeas(3.5) with { Grid = Coarse }).Solve();
        SeakeepingResult bottom = In(new Tank(6, 0.375));
        SeakeepingResult none = In(new Tank(6, 0.45));
        var plate = In(new Tank(6, 0.45, new FalseBottom(5.95, 0.375)));

        Assert.Null(plate.Doubt);
        AssertNear(bottom.AddedMass[2, 2], plate.AddedMass[2, 2], 0.01);
        AssertNear(bottom.ExcitingForce[4].Magnitude, plate.ExcitingForce[4].Magnitude, 0.03);
        Assert.NotInRange(none.AddedMass[2, 2] / bottom.AddedMass[2, 2], 0.975, 1.025);
    }

    /// <summary>Its even and odd flows need different damping, and must still have the same collar.</summary>
    [Fact]
    public void A_container_ship_on_the_coarse_grid_has_all_six_modes()
    {
        var hull = new ShipHull(3.984, 0.572, 0.163, 0.661);
        var seakeeping = hull.At(0.139, Tank.OpenWater).HeadSeas(3.61) with { Basis = BasisFlow.DoubleBody };

        var result = (seakeeping with { Grid = Coarse }).Solve();

        Assert.Null(result.Doubt);
        Assert.All(Modes.All, mode => Assert.True(result.Damping[mode, mode] > 0));
    }

    [Fact]
    public void A_ship_follows_a_very_long_beam_wave()
    {
        var seakeeping = Models.WigleyIII.At(0, Tank.OpenWater).HeadSeas(0.7).Heading(90) with { Grid = Coarse };
        var motion = (seakeeping with { Mass = seakeeping.Mass with { Kg = 0.05 } }).Solve().Motion;

        // The water at the origin rises as e^(−iωt) and moves to port as i e^(−iωt), and the surface's slope is i k.
        Assert.InRange((motion[2] - 1).Magnitude, 0, 0.05);
        Assert.InRange((motion[1] - System.Numerics.Complex.ImaginaryOne).Magnitude, 0, 0.05);
        Assert.InRange(
            (motion[3] / seakeeping.Wave.Wavenumber - System.Numerics.Complex.ImaginaryOne).Magnitude,
            0,
            0.1
        );
    }

    [Fact]
    public void An_overtaken_wave_is_met_at_a_positive_frequency_with_its_crest_at_the_origin()
    {
        var tow = Models.WigleyIII.At(0.4, Tank.OpenWater);
        var encounter = new WaveEncounter(tow, new IncidentWave(8, 0));
        var flow = IncidentFlow.Plane(tow, encounter, new Point3(0, 0, 0));
        var elevation =
            (new System.Numerics.Complex(0, encounter.Frequency) * flow.Potential + tow.Speed * flow.Velocity.X) / 9.81;

        Assert.Equal(8 * tow.Speed - Math.Sqrt(9.81 * 8), encounter.Frequency, 1e-9);
        Assert.InRange((elevation - 1).Magnitude, 0, 1e-9);
    }

    [Fact]
    public void Riding_with_the_wave_gives_a_reason_and_no_numbers()
    {
        var seakeeping = Models.WigleyIII.At(0.4, Tank.OpenWater).HeadSeas(3);
        var result = (seakeeping with { Wave = new IncidentWave(1 / (0.16 * 3), 0) }).Solve();

        Assert.Contains("encounter frequency is zero", result.Doubt);
        Assert.Null(result.Motion);
    }

    /// <summary>The first is τ = ¼; in the second, one wave spans the tank.</summary>
    [Theory]
    [Trait(Tier.Name, Tier.Full)]
    [InlineData(0.1, 2.5)]
    [InlineData(0, 1.7725)]
    public void Where_waves_linger_the_numbers_are_finite_and_in_doubt(double froudeNumber, double frequency)
    {
        var tow = Models.Spheroid.At(froudeNumber, new Tank(4, double.PositiveInfinity));
        var result = (tow.HeadSeas(frequency) with { Grid = Coarse }).Solve();

        Assert.Contains("linger", result.Doubt);
        Assert.True(double.IsFinite(result.Damping[2, 2] + result.Motion[4].Magnitude));
    }

    private void AssertNear(double expected, double actual, double tolerance)
    {
        output.WriteLine($"{actual:G5} against {expected:G5}");
        Assert.InRange(actual / expected, 1 - tolerance, 1 + tolerance);
    }
}
