using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Transient;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Transient;

/// <summary>
/// A transient point's table <c>fields</c>: the field <c>total</c> at each snapshot's time, and <c>steady</c> with no
/// time.
/// </summary>
internal static class SnapshotTable
{
    public static IReadOnlyList<Column> Columns { get; } =
    [FieldTable.Field, SeriesTable.Time, FieldTable.X, FieldTable.Y, FieldTable.Elevation];

    public static IReadOnlyList<Table> Of(TransientResult result) =>
        result.Snapshots.Count == 0
            ? []
            :
            [
                new Table(
                    FieldTable.Name,
                    Columns,
                    result
                        .Snapshots.SelectMany(snapshot => Rows(snapshot.Waves, snapshot.Time))
                        .Concat(Rows(result.SteadyWaves, null))
                ),
            ];

    /// <summary>The snapshots in one point's stored rows, by rising time.</summary>
    public static IReadOnlyList<Snapshot> Read(IEnumerable<Row> rows) =>
        [
            .. rows.GroupBy(row => row.Number(SeriesTable.Time))
                .Where(frame => frame.Key is not null)
                .OrderBy(frame => frame.Key)
                .SelectMany(frame => FieldTable.Read(frame).Select(waves => new Snapshot(frame.Key!.Value, waves))),
        ];

    private static IEnumerable<Row> Rows(WaveField? waves, double? time) =>
        waves?.Samples.Select(sample =>
            new Row()
                .Set(FieldTable.Field, waves.Name)
                .Set(SeriesTable.Time, time)
                .Set(FieldTable.X, sample.X)
                .Set(FieldTable.Y, sample.Y)
                .Set(FieldTable.Elevation, sample.Elevation)
        )
        ?? [];
}
