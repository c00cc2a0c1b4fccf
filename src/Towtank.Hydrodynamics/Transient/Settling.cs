namespace Towtank.Hydrodynamics.Transient;

/// <summary>When a signal comes to stay within a band about its final value.</summary>
/// <param name="Time">Seconds since the disturbance.</param>
/// <param name="IsSeen">False where the signal ends too soon to show it, so that the time is extrapolated.</param>
internal sealed record Settling(double Time, bool IsSeen)
{
    /// <summary>Null if the signal ends too soon and holds less than half a swing to extrapolate from.</summary>
    /// <param name="departures">From the final value, over the band's half width.</param>
    /// <param name="period">
    /// Of the ringing. A signal has settled once it has stayed in the band for more than half of one.
    /// </param>
    /// <param name="decay">The ringing falls as time to minus this power; null where there is no such law.</param>
    public static Settling? Of(IReadOnlyList<Reading> departures, double period, double? decay)
    {
        var end = departures[^1].Time;
        var quiet = 0.6 * period;
        var lastOutside = departures.LastOrDefault(reading => Math.Abs(reading.Value) > 1).Time;
        if (end - lastOutside >= quiet)
            return new Settling(lastOutside, IsSeen: true);
        if (decay is not { } power || end < quiet)
            return null;
        var time = departures
            .Where(reading => reading.Time >= end - quiet)
            .Max(reading => reading.Time * Math.Pow(Math.Abs(reading.Value), 1 / power));
        return new Settling(time, IsSeen: false);
    }
}
