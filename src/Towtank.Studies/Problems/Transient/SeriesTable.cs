using Towtank.Hydrodynamics.Transient;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Transient;

/// <summary>The table <c>series</c>: the loads at every time step.</summary>
internal static class SeriesTable
{
    public const string Name = "series";

    public static Column Time { get; } = Column.Number("time_s", "s", "Since the start of the run");

    public static Column Distance { get; } = Column.Number("distance_m", "m", "Run since the start");

    public static Column Speed { get; } = Column.Number("speed", "m/s", "The carriage's speed at that time");

    public static IReadOnlyList<Column> Columns { get; } =
    [Time, Distance, Speed, .. Signal.All.SelectMany(signal => new[] { signal.Total, signal.Steady, signal.Unsteady })];

    /// <summary>The table, or nothing where no step was taken.</summary>
    public static IReadOnlyList<Table> Of(IReadOnlyList<Instant> series) =>
        series.Count == 0 ? [] : [new Table(Name, Columns, series.Select(RowOf))];

    private static Row RowOf(Instant instant)
    {
        var row = new Row().Set(Time, instant.Time).Set(Distance, instant.Distance).Set(Speed, instant.Speed);
        foreach (var signal in Signal.All)
        {
            double? total = signal.Of(instant.Total);
            double? steady = instant.Steady is { } loads ? signal.Of(loads) : null;
            row.Set(signal.Total, total).Set(signal.Steady, steady).Set(signal.Unsteady, total - steady);
        }

        return row;
    }
}
