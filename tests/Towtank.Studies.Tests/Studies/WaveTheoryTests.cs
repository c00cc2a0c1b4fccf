using CsCheck;
using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Studies.Problems.Seakeeping;

namespace Towtank.Studies.Tests.Studies;

public sealed class WaveTheoryTests
{
    private const double Deep = double.PositiveInfinity;

    [Fact]
    public void Wavenumber_inverts_frequency_and_group_velocity_is_its_slope() =>
        Gen.Select(Gen.Double[-4, 3], Gen.OneOf(0.1, 2.3, 100, Deep))
            .Sample(
                (exponent, depth) =>
                {
                    var k = Math.Pow(10, exponent);
                    double Frequency(double at) => Dispersion.Frequency(at, depth, 9.81);
                    var slope = (Frequency(1.00001 * k) - Frequency(0.99999 * k)) / (2e-5 * k);
                    Assert.Equal(1, Dispersion.Wavenumber(Frequency(k), depth, 9.81) / k, 1e-13);
                    Assert.Equal(1, slope / Dispersion.GroupVelocity(k, depth, 9.81), 1e-8);
                },
                seed: "0000000000aa",
                iter: 500,
                threads: 1
            );

    [Fact]
    public void Every_wave_is_found_again_from_its_encounter_frequency() =>
        Gen.Select(Gen.Int[0, 30], Gen.Int[0, 24], Gen.Double[0.3, 30], Gen.OneOf(0.3, 2.3, Deep))
            .Sample(
                (speed, heading, k, depth) =>
                {
                    var meeting = new EncounterRelation(TowAt(0.1 * speed, 4, depth), heading * Math.PI / 12);
                    Assert.Contains(meeting.Wavenumbers(meeting.Frequency(k)), found => Math.Abs(found / k - 1) < 1e-6);
                },
                seed: "0000000000aa",
                iter: 1000,
                threads: 1
            );

    [Theory]
    [InlineData(0.24, 3)]
    [InlineData(0.26, 1)]
    public void Three_following_waves_share_a_frequency_below_a_quarter(double tau, int waves) =>
        Assert.Equal(waves, new EncounterRelation(TowAt(1, 4, Deep), 0).Wavenumbers(tau * 9.81).Count);

    [Theory]
    [InlineData(0.25, 1.039)]
    [InlineData(0.5, 0.521)]
    [InlineData(0.75, 0.404)]
    [InlineData(1, 0.358)]
    [InlineData(1.5, 0.321)]
    [InlineData(2, 0.305)]
    public void The_critical_tau_of_deep_water_is_the_tabulated_one(double dOverL, double tau) =>
        Assert.Equal(tau, FarField.CriticalTau(TowAt(0.5, 4 * dOverL, Deep)).Value, 0.002 * tau);

    [Theory]
    [InlineData(0, 0, 19.47)]
    [InlineData(0.2, 0, 180)]
    [InlineData(0.2722, 0, 90)]
    [InlineData(0, 2, 30)]
    public void The_wedge_has_its_known_angles(double tau, double depthFroudeNumber, double degrees) =>
        Assert.Equal(degrees, double.RadiansToDegrees(FarField.WedgeHalfAngle(tau, depthFroudeNumber)), 0.1);

    [Fact]
    public void A_tank_resonates_at_its_cut_offs_and_at_a_quarter()
    {
        var cutOff = Math.Sqrt(9.81 * 2 * Math.PI / 4);
        Assert.True(FarField.IsNearResonance(TowAt(0, 4, Deep), cutOff));
        Assert.False(FarField.IsNearResonance(TowAt(0, 4, Deep), 1.2 * cutOff));
        Assert.True(FarField.IsNearResonance(TowAt(1, 4, Deep), 0.25 * 9.81));
        Assert.False(FarField.IsNearResonance(TowAt(1, 4, Deep), 0.15 * 9.81));
    }

    private static Tow TowAt(double speed, double breadth, double depth) =>
        new(new SpheroidHull(2, 0.4, 0.2), new Tank(breadth, depth), new Water(), speed);
}
