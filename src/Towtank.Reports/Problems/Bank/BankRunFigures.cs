using Towtank.Hydrodynamics.Bank;
using Towtank.Reports.Chapters;
using Towtank.Reports.Figures;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Bank;
using Towtank.Studies.Tables;

namespace Towtank.Reports.Problems.Bank;

/// <summary>One run along a bank: its cross-section, its forces through time, its gauges and its water level.</summary>
/// <param name="prefix">Begins each figure's name.</param>
internal sealed class BankRunFigures(string prefix, BankCase tow, PointDetails details)
{
    private const int MaxSamples = 1000;
    private const int MaxGauges = 11;

    public IEnumerable<Figure> All() => new[] { Section(), Forces(), Gauges(), Pattern() }.OfType<Figure>();

    public static CrossSection Narrowest(BankCase tow) =>
        tow.Waterway.Stations.Select(station => station.Section).MinBy(section => section.Area(section.Walls))!;

    private static Series Curve(string label, IReadOnlyList<Row> rows, Column x, Column y, double factor = 1) =>
        Series.Line(
            label,
            StudyView
                .Spread(rows, MaxSamples)
                .Select(row => new Datum(row.Number(x) ?? double.NaN, factor * row.Number(y) ?? double.NaN))
        );

    private static LineChart Chart(PlotAxis x, string y, params IEnumerable<Series> series) =>
        new(x, new PlotAxis(y)) { Series = [.. series] };

    private Figure Section()
    {
        var section = Narrowest(tow);
        var walls = section.Walls;
        var top = Math.Max(0.3 * tow.Depth, section.Points.Max(point => point.Z));
        var water = section.ReachAround(tow.LateralOffset, 0);
        var port = tow.Hull.Section(0, 24).Select(point => new Datum(point.Y, point.Z)).ToList();
        var hull = Enumerable.Reverse(port).Select(datum => datum with { X = -datum.X }).Concat(port);
        var chart = Chart(
            new PlotAxis("y (m), to port"),
            "z (m)",
            Series.Line("still water", [new(water.Starboard, 0), new(water.Port, 0)]),
            Series.Guide(
                "bed and walls",
                Stroke.Solid,
                [new(walls.Starboard, top), .. section.Points.Select(p => new Datum(p.Y, p.Z)), new(walls.Port, top)]
            ),
            Series.Guide("", Stroke.Filled, hull.Select(datum => datum with { X = datum.X + tow.LateralOffset }))
        );
        var which = tow.Waterway.IsUniform ? "The cross-section" : "The narrowest cross-section";
        return new Figure(
            $"{prefix}cross-section",
            $"{which}, seen from ahead, with heights exaggerated.",
            [chart with { Aspect = 0.3 }]
        )
        {
            Title = which,
        };
    }

    private Figure? Forces()
    {
        var stations = tow.Waterway.Stations;

        // Beside a bank that ends, the start from rest would only hide the passage.
        var from = tow.Waterway.IsUniform ? double.NegativeInfinity : stations[0].X - 2 * tow.Hull.Length;
        List<Row> rows =
        [
            .. details(BankTables.Series)
                .Where(row => row.Number(BankTables.Position) >= from)
                .OrderBy(row => row.Number(BankTables.Time)),
        ];
        if (rows.Count < 2)
            return null;
        var (along, x) = tow.Waterway.IsUniform
            ? (BankTables.Time, new PlotAxis("Time (s)"))
            : (BankTables.Position, new PlotAxis("Amidships at x (m)"));
        var caption = tow.Waterway.IsUniform
            ? "The run from rest. The means are taken over its later part; "
                + "the swell that remains is water sloshing across the tank, or eddies."
            : $"The passage. The bed changes between x = {NumberText.Number(stations[0].X)} and "
                + $"{NumberText.Number(stations[^1].X)} m.";
        return new Figure(
            $"{prefix}time-series",
            caption,
            [
                Chart(x, "Sway force (N)", Curve("", rows, along, BankColumns.SwayForce) with { Colour = Palette.Ink }),
                Chart(
                    x,
                    "Yaw moment (N m)",
                    Curve("", rows, along, BankColumns.YawMoment) with
                    {
                        Colour = Palette.Ink,
                    }
                ),
                Chart(
                    x,
                    "Sinkage (mm)",
                    Curve("fore", rows, along, BankColumns.SinkageFore, 1000),
                    Curve("aft", rows, along, BankColumns.SinkageAft, 1000)
                ),
            ]
        )
        {
            Title = "Forces and sinkage along the run",
        };
    }

    private Figure? Gauges()
    {
        var gauges = details(BankTables.Gauges)
            .Where(row => Math.Abs(row.Number(BankTables.ShipPast) ?? 0) <= 1.5 * tow.Hull.Length)
            .GroupBy(row => row.Text(BankTables.Gauge))
            .OrderBy(gauge => (gauge.Key != BankTables.Keel, gauge.Key?.Length, gauge.Key))
            .Take(MaxGauges)
            .Select(gauge => gauge.OrderBy(row => row.Number(BankTables.ShipPast)).ToList())
            .ToList();
        if (gauges.Count == 0)
            return null;
        string Label(Row row) =>
            row.Text(BankTables.Gauge) == BankTables.Keel
                ? "under the keel"
                : (tow.Waterway.IsUniform ? "" : $"x = {NumberText.Number(row.Number(BankTables.GaugeX) ?? 0)} m, ")
                    + $"y = {NumberText.Number(row.Number(BankTables.GaugeY) ?? 0)} m";
        LineChart Of(string label, Column column, double factor) =>
            Chart(
                new PlotAxis("Amidships past the gauge (m)"),
                label,
                gauges.Select(rows => Curve(Label(rows[0]), rows, BankTables.ShipPast, column, factor))
            );
        return new Figure(
            $"{prefix}gauges",
            "The water at fixed places as the ship passes. Under the hull the level is the pressure head. "
                + "Velocities are depth means.",
            [
                Of("Level (mm)", BankTables.Level, 1000),
                Of("Velocity along x (m/s)", BankTables.U, 1),
                Of("Velocity along y (m/s)", BankTables.V, 1),
            ]
        )
        {
            Title = "The water at the gauges",
        };
    }

    private Figure? Pattern()
    {
        if (FieldTable.Read(details(FieldTable.Name)) is not [var field, ..])
            return null;
        List<FieldSample> samples =
        [
            .. field.Samples.Select(s => new FieldSample(
                s.X / tow.Hull.Length,
                s.Y / tow.Hull.Length,
                1000 * s.Elevation
            )),
        ];
        var map = new FieldMap(
            new PlotAxis("x/L", samples.Min(sample => sample.X), samples.Max(sample => sample.X)),
            new PlotAxis("y/L", samples.Min(sample => sample.Y), samples.Max(sample => sample.Y)),
            ColourScale.Waves("Level (mm)", samples.Select(sample => sample.Value)),
            samples
        );
        var when = tow.Waterway.IsUniform ? "at the end of the run" : "halfway along the bank";
        return new Figure(
            $"{prefix}water-level",
            $"The water level {when}, seen from above with the bow to the right.",
            [map with { Series = [WaveFigures.Outline(tow.Hull)], Top = [new SecondScale("x (m)", tow.Hull.Length)] }]
        )
        {
            Title = "The water level",
        };
    }
}
