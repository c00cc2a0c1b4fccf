using MathNet.Numerics.LinearAlgebra;

namespace Towtank.Hydrodynamics.Transient;

/// <param name="Time">Seconds since the disturbance.</param>
internal readonly record struct Reading(double Time, double Value);

/// <summary>
/// A signal as mean + t^(−p) (a cos ωt + b sin ωt), by least squares. The period is found from the signal alone.
/// </summary>
/// <param name="Period">Null unless the signal holds a whole swing that stands out from the rest.</param>
/// <param name="Amplitude">
/// At the signal's end. Without a period, it is half the range of the signal's second half.
/// </param>
internal sealed record Ringing(double Mean, double? Period, double Amplitude)
{
    // The form holds only once the first impulse has passed, and the waves that cross the tank have faded.
    private const double SkippedShare = 1.0 / 3;
    private const int MaxReadings = 500;

    // A swing counts if it explains this part of the signal's variance, and exceeds the solver's noise.
    private const double MinExplained = 0.5;
    private const double Noise = 1e-3;

    private static readonly double[] Decays = [0.25, 0.5, 0.75, 1, 1.5, 2];

    /// <param name="signal">Evenly spaced, and not empty.</param>
    public static Ringing Of(IReadOnlyList<Reading> signal)
    {
        var late = signal.Skip(signal.Count / 2).Select(reading => reading.Value).ToList();
        var plain = new Ringing(late.Average(), null, (late.Max() - late.Min()) / 2);
        Reading[] used =
        [
            .. signal
                .Where(reading => reading.Time > SkippedShare * signal[^1].Time)
                .Chunk(1 + signal.Count / MaxReadings)
                .Select(chunk => chunk[0]),
        ];
        if (used.Length < 12)
            return plain;

        // From half a swing in the whole signal to one in six readings, in steps that cannot miss a peak.
        var span = used[^1].Time - used[0].Time;
        var step = Math.PI / 2 / span;
        var rough = Enumerable
            .Range(2, 2 * used.Length / 3)
            .Select(k => Fit.Of(used, k * step, 0.5))
            .MinBy(fit => fit.Misfit)!;
        var best = Decays.Select(decay => Sharpened(used, rough.Frequency, step, decay)).MinBy(fit => fit.Misfit)!;

        var average = used.Average(reading => reading.Value);
        var variance = used.Sum(reading => Math.Pow(reading.Value - average, 2));
        var period = 2 * Math.PI / best.Frequency;
        var counts =
            period <= span
            && best.Misfit < (1 - MinExplained) * variance
            && Math.Sqrt(variance / used.Length) > Noise * Math.Abs(average);
        return counts ? new Ringing(best.Mean, period, best.Amplitude) : plain;
    }

    private static Fit Sharpened(Reading[] signal, double frequency, double reach, double decay)
    {
        var best = Fit.Of(signal, frequency, decay);
        for (var step = reach / 2; step > 1e-3 * reach; step /= 2)
        {
            Fit[] tried =
            [
                best,
                Fit.Of(signal, best.Frequency - step, decay),
                Fit.Of(signal, best.Frequency + step, decay),
            ];
            best = tried.MinBy(fit => fit.Misfit)!;
        }

        return best;
    }

    private sealed record Fit(double Frequency, double Mean, double Amplitude, double Misfit)
    {
        public static Fit Of(Reading[] signal, double frequency, double decay)
        {
            var basis = Matrix<double>.Build.Dense(signal.Length, 3, 1);
            for (var i = 0; i < signal.Length; i++)
            {
                var envelope = Math.Pow(signal[i].Time / signal[^1].Time, -decay);
                var (sin, cos) = Math.SinCos(frequency * signal[i].Time);
                basis[i, 1] = envelope * cos;
                basis[i, 2] = envelope * sin;
            }

            var values = Vector<double>.Build.Dense(Array.ConvertAll(signal, reading => reading.Value));
            var weights = basis.TransposeThisAndMultiply(basis).Solve(basis.TransposeThisAndMultiply(values));
            return new Fit(
                frequency,
                weights[0],
                double.Hypot(weights[1], weights[2]),
                Math.Pow((basis * weights - values).L2Norm(), 2)
            );
        }
    }
}
