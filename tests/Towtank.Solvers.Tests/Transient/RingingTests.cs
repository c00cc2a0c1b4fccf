using CsCheck;
using Towtank.Hydrodynamics.Transient;

namespace Towtank.Solvers.Tests.Transient;

public sealed class RingingTests
{
    [Theory]
    [InlineData(0.3, 1.007)]
    [InlineData(0.5, 1.204)]
    [InlineData(0.7, 2.060)]
    [InlineData(0.85, 5.101)]
    public void The_ringing_wave_has_the_period_of_theory(double depthFroudeNumber, double periodOverDeep)
    {
        const double Speed = 1.5;
        const double Gravity = 9.81;
        var wave = RingingWave.Of(Speed, Math.Pow(Speed / depthFroudeNumber, 2) / Gravity, Gravity);
        Assert.Equal(periodOverDeep, wave.Period / (8 * Math.PI * Speed / Gravity), 0.001);
    }

    [Fact]
    public void No_wave_keeps_up_with_a_supercritical_ship() => Assert.Null(RingingWave.Of(2, 0.4, 9.81));

    [Fact]
    public void A_fit_recovers_the_mean_period_and_amplitude_of_a_decaying_swing() =>
        Gen.Select(Gen.Double[2, 25], Gen.Double[0, 6.3], Gen.Int[1, 2].Select(halves => halves / 2.0))
            .Sample(
                (period, phase, decay) =>
                {
                    var signal = Signal(time =>
                        3 + 0.2 * Math.Pow(time / 60, -decay) * Math.Cos(2 * Math.PI * time / period + phase)
                    );
                    var ringing = Ringing.Of(signal);
                    Assert.Equal(3, ringing.Mean, 1e-3);
                    Assert.Equal(period, ringing.Period.Value, 1e-3 * period);
                    Assert.Equal(0.2, ringing.Amplitude, 2e-3);
                },
                seed: "0N0XIzNsQ0O2",
                iter: 6,
                threads: 1
            );

    [Fact]
    public void A_signal_with_less_than_one_swing_or_none_has_no_period()
    {
        Assert.Null(Ringing.Of(Signal(time => 3 + Math.Cos(time / 15))).Period);
        Assert.Null(Ringing.Of(Signal(time => 3 + 1e-5 * Math.Cos(time))).Period);
        Assert.Equal(new Ringing(3, null, 0), Ringing.Of(Signal(_ => 3)));
    }

    [Theory]
    [InlineData(30, true)]
    [InlineData(400, false)]
    public void Settling_is_seen_or_extrapolated_to_where_the_envelope_enters_the_band(double enters, bool isSeen)
    {
        var settling = Settling.Of(
            Signal(time => Math.Sqrt(enters / time) * Math.Cos(2 * Math.PI * time / 4)),
            period: 4,
            decay: 0.5
        );
        Assert.Equal(isSeen, settling.IsSeen);
        Assert.InRange(settling.Time, enters - 2.1, enters + 0.1);
    }

    [Fact]
    public void A_signal_that_ends_as_it_crosses_the_band_has_not_settled() =>
        Assert.False(Settling.Of(Signal(time => 2 * Math.Sin(2 * Math.PI * time / 40)), period: 40, decay: 0.5).IsSeen);

    private static Reading[] Signal(Func<double, double> at) =>
        [.. Enumerable.Range(1, 600).Select(i => new Reading(0.1 * i, at(0.1 * i)))];
}
