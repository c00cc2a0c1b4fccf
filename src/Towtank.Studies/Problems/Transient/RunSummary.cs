using Towtank.Hydrodynamics.Transient;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Transient;

/// <summary>What a run's time series comes to: means, ringing, and the length that it takes to settle.</summary>
internal sealed class RunSummary
{
    private const int MinReadings = 4;

    // A load under this share of the largest of the three is rounding, as is the moment on a sphere.
    private const double Negligible = 1e-9;

    private readonly TransientCase run;
    private readonly SettlingCriteria steadiness;
    private readonly double? theoryPeriod;
    private readonly List<string> notes = [];

    public RunSummary(TransientCase run, TransientResult result, SettlingCriteria steadiness)
    {
        this.run = run;
        this.steadiness = steadiness;
        theoryPeriod = RingingWave.Of(run.Tow)?.Period;
        Row.Set(TransientColumns.TheoryPeriod, theoryPeriod);
        foreach (var signal in Signal.All)
            Row.Set(signal.Steady, result.Steady is { } loads ? signal.Of(loads) : null);
        if (result.Test.Count < MinReadings)
            notes.Add(
                "the model is never at full speed in the test section; lengthen duration_s or the false bottom, "
                    + "or shorten ramp_s"
            );
        else
            Summarise(result.Test, result.Steady);
    }

    public Row Row { get; } = new();

    /// <summary>What the user should know about the row.</summary>
    public string? Note => notes.Count == 0 ? null : string.Join("; ", notes);

    private void Summarise(IReadOnlyList<Instant> test, Loads? steady)
    {
        // A run that nothing disturbs has no ringing to come back.
        var horizon = run is { Ramp: null, Bottom: null, IsNonlinear: false }
            ? double.PositiveInfinity
            : new TransientGrid(run).Horizon;
        List<Instant> trusted =
        [
            .. test.Where((instant, i) => i < MinReadings || instant.Time - test[0].Time <= horizon),
        ];
        if (trusted.Count < test.Count)
        {
            notes.Add(
                FormattableString.Invariant(
                    $"the ringing is judged on its first {horizon:G3} s, after which it decays too slowly; "
                ) + "lengths_ahead and lengths_astern lengthen that"
            );
        }

        Reading[] Readings(Signal signal) =>
            [.. trusted.Select(instant => new Reading(instant.Time - test[0].Time, signal.Of(instant.Total)))];
        var fits = Signal.All.ToDictionary(signal => signal, signal => Ringing.Of(Readings(signal)));
        foreach (var (signal, fit) in fits)
            Row.Set(signal.Mean, fit.Mean).Set(signal.Amplitude, fit.Amplitude);

        // A nonlinear run does not tend to the linear steady value.
        var judged = steadiness.Signal;
        var testLength = test[^1].Distance - test[0].Distance;
        var final = steady is { } loads && !run.IsNonlinear ? judged.Of(loads) : fits[judged].Mean;
        Row.Set(TransientColumns.Period, fits[judged].Period).Set(TransientColumns.TestLength, testLength);
        if (Math.Abs(final) > Negligible * fits.Values.Max(fit => Math.Abs(fit.Mean)))
        {
            Row.Set(TransientColumns.RingingPercent, 100 * fits[judged].Amplitude / Math.Abs(final));
            Settle(
                Array.ConvertAll(Readings(judged), reading =>
                    reading with
                    {
                        Value = 100 * (reading.Value / final - 1),
                    }
                ),
                fits[judged].Period,
                testLength
            );
        }
        else
        {
            notes.Add($"{judged.Name} tends to zero, so no percentage of it has a meaning; choose another signal");
        }
    }

    /// <param name="percents">The judged signal's departures from its final value.</param>
    private void Settle(Reading[] percents, double? fittedPeriod, double testLength)
    {
        // Beside a narrow false bottom the water is deeper, and rings faster than theory says for the depth under the
        // ship.
        var tow = run.Tow;
        var period = (tow.Tank.FalseBottom is null ? null : fittedPeriod)
            ?? theoryPeriod
            ?? 2 * TransientGrid.ScaleOf(tow) / tow.Speed;

        // Between walls the ringing wave spreads along one line and falls as 1/√t; in open water it spreads two ways,
        // and falls as 1/t.
        double? decay =
            theoryPeriod is null ? null
            : tow.Tank.HasWalls ? 0.5
            : 1;
        var settling = Settling.Of(
            Array.ConvertAll(percents, reading => reading with { Value = reading.Value / steadiness.ThresholdPercent }),
            period,
            decay
        );
        var needed = settling?.Time * tow.Speed;
        Row.Set(TransientColumns.PeakPercent, percents.Max(reading => Math.Abs(reading.Value)))
            .Set(TransientColumns.NeededLength, needed)
            .Set(TransientColumns.NeededOverL, needed / tow.Hull.Length)
            .Set(TransientColumns.UsableLength, settling is { IsSeen: true } ? testLength - needed : 0)
            .Set(TransientColumns.Settled, settling is { IsSeen: true });
        if (settling is null)
            notes.Add($"the run is too short to tell when {steadiness.Signal.Name} settles; lengthen duration_s");
        else if (!settling.IsSeen)
            notes.Add($"{steadiness.Signal.Name} is not seen to settle, so the needed length is extrapolated");
    }
}
