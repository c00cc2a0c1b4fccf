using System.Diagnostics.Metrics;

namespace Towtank.Grains;

/// <summary>What a silo measures. docs/cluster.md lists these names, which dashboards rely on.</summary>
internal static class Metrics
{
    public const string MeterName = "Towtank";

    private static readonly Meter Meter = new(MeterName);

    public static Counter<long> PointsFinished { get; } =
        Meter.CreateCounter<long>("towtank.points.finished", "{point}", "Points solved and stored");

    public static Histogram<double> SolveTime { get; } =
        Meter.CreateHistogram(
            "towtank.solve.duration",
            "s",
            "Time that a point held its slot",
            advice: new InstrumentAdvice<double>
            {
                HistogramBucketBoundaries = [0.001, 0.01, 0.1, 0.3, 1, 3, 10, 30, 100, 1000],
            }
        );

    public static UpDownCounter<long> BusySlots { get; } =
        Meter.CreateUpDownCounter<long>("towtank.slots.busy", "{slot}", "Slots in use");

    public static Gauge<long> PointsPending { get; } =
        Meter.CreateGauge<long>("towtank.points.pending", "{point}", "Points that a study still lacks");

    public static Counter<long> SilosLost { get; } =
        Meter.CreateCounter<long>("towtank.silos.lost", "{silo}", "Silos that went while they held points");

    public static KeyValuePair<string, object?> Study(string name) => new("study", name);
}
