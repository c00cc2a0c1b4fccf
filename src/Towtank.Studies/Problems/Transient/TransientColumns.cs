using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Transient;

/// <summary>The columns of a transient point.</summary>
internal static class TransientColumns
{
    public static Column Ramp { get; } =
        Column.Number("ramp_s", "s", "Time of constant acceleration from rest; null for a steady start");

    public static Column Duration { get; } =
        Column.Number("duration_s", "s", "The run's length in time, the ramp included");

    public static Column ApproachDepth { get; } =
        Column.Number("approach_depth_m", "m", "Depth before the step or the false bottom");

    public static Column Edge { get; } =
        Column.Number("edge_m", "m", "From where amidships starts to the step or the false bottom");

    public static Column Period { get; } =
        Column.Number("ringing_period_s", "s", "Fitted to the signal; null unless it holds a clear, whole swing");

    public static Column TheoryPeriod { get; } =
        Column.Number("theory_period_s", "s", "Encounter period of the wave whose group velocity is the ship's speed");

    public static Column PeakPercent { get; } =
        Column.Number("peak_percent", "%", "The signal's largest departure from its final value in the test section");

    public static Column RingingPercent { get; } =
        Column.Number("ringing_percent", "%", "The signal's ringing amplitude at the end, over its final value");

    public static Column TestLength { get; } =
        Column.Number("test_length_m", "m", "Distance run at full speed in the test section");

    public static Column NeededLength { get; } =
        Column.Number(
            "needed_length_m",
            "m",
            "Distance run in the test section until the signal stays within the threshold"
        );

    public static Column NeededOverL { get; } = Column.Number("needed_length_over_l", "", "The same in ship lengths");

    public static Column UsableLength { get; } =
        Column.Number("usable_length_m", "m", "The part of the test length that comes after the signal has settled");

    public static Column Settled { get; } =
        Column.Flag("settled", "Whether the run shows the signal settle; if not, the needed length is extrapolated");

    public static IReadOnlyList<Column> Numbers { get; } =
    [
        .. Signal.All.SelectMany(signal => new[] { signal.Steady, signal.Mean, signal.Amplitude }),
        Period,
        TheoryPeriod,
        PeakPercent,
        RingingPercent,
        TestLength,
        NeededLength,
        NeededOverL,
        UsableLength,
    ];

    public static IReadOnlyList<Column> All { get; } = [Ramp, Duration, ApproachDepth, Edge, .. Numbers, Settled];
}
