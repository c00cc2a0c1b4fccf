using Towtank.Hydrodynamics.Bank;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;
using static Towtank.Studies.Problems.Bank.BankColumns;

namespace Towtank.Studies.Problems.Bank;

/// <summary>A bank point's tables in long form: the forces through the run, and the water at the gauges.</summary>
internal static class BankTables
{
    public const string Series = "series";
    public const string Gauges = "gauges";

    /// <summary>The name of the gauge on the ship's track.</summary>
    public const string Keel = "keel";

    public static Column Time { get; } = Column.Number("time_s", "s", "Since the carriage started");

    public static Column Position { get; } = Column.Number("position_m", "m", "Where amidships is along the tank");

    public static Column Speed { get; } = Column.Number("speed_m_s", "m/s", "The carriage's speed");

    public static Column Gauge { get; } = Column.Text("gauge", "The gauge's number in the study file, or keel");

    public static Column GaugeX { get; } = Column.Number("gauge_x_m", "m", "The gauge's place along the tank");

    public static Column GaugeY { get; } = Column.Number("gauge_y_m", "m", "To port of the tank's centre line");

    public static Column GaugeTime { get; } = Column.Number("time_s", "s", "Since amidships passed the gauge");

    public static Column ShipPast { get; } =
        Column.Number("ship_past_m", "m", "How far amidships has gone past the gauge");

    public static Column Level { get; } =
        Column.Number("level_m", "m", "Above the still surface; under the hull, the pressure head");

    public static Column U { get; } = Column.Number("u_m_s", "m/s", "Depth-averaged velocity over the ground, along x");

    public static Column V { get; } = Column.Number("v_m_s", "m/s", "Depth-averaged velocity over the ground, along y");

    public static IReadOnlyList<Table> Of(BankCase tow, BankResult result) =>
        [
            .. result.Series.Count == 0 ? [] : new[] { SeriesOf(tow, result), GaugesOf(tow, result) },
            .. FieldTable.Of(result.Pattern is { Samples.Count: > 0 } pattern ? [pattern] : []),
        ];

    private static Table SeriesOf(BankCase tow, BankResult result) =>
        new(
            Series,
            [Time, Position, Speed, SwayForce, YawMoment, SurgeForce, SinkageFore, SinkageAft],
            result.Series.Select(sample =>
                new Row()
                    .Set(Time, sample.Time)
                    .Set(Position, sample.Position)
                    .Set(Speed, sample.Speed)
                    .Set(SwayForce, sample.Response.Sway)
                    .Set(YawMoment, sample.Response.Yaw)
                    .Set(SurgeForce, sample.Response.Surge)
                    .Set(SinkageFore, sample.Response.SinkageAt(tow.Hull.Length / 2))
                    .Set(SinkageAft, sample.Response.SinkageAt(-tow.Hull.Length / 2))
            )
        );

    private static Table GaugesOf(BankCase tow, BankResult result)
    {
        IEnumerable<Row> Rows(string name, GaugeRecord? record) =>
            (record?.Samples ?? []).Select(sample =>
                new Row()
                    .Set(Gauge, name)
                    .Set(GaugeX, record!.Gauge.X)
                    .Set(GaugeY, record.Gauge.Y)
                    .Set(GaugeTime, tow.Speed > 0 ? sample.ShipPast / tow.Speed : null)
                    .Set(ShipPast, sample.ShipPast)
                    .Set(Level, sample.Level)
                    .Set(U, sample.U)
                    .Set(V, sample.V)
            );

        return new Table(
            Gauges,
            [Gauge, GaugeX, GaugeY, GaugeTime, ShipPast, Level, U, V],
            result.Gauges.SelectMany((record, n) => Rows($"{n + 1}", record)).Concat(Rows(Keel, result.UnderKeel))
        );
    }
}
