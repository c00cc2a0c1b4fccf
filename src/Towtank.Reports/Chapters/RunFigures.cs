using Towtank.Hydrodynamics.Transient;
using Towtank.Reports.Figures;
using Towtank.Reports.Problems;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Transient;
using Towtank.Studies.Tables;

namespace Towtank.Reports.Chapters;

/// <summary>A finished run in time, and its stored tables.</summary>
internal sealed record RunRecord(string? Title, TransientCase Run, PointDetails Details)
{
    /// <summary>The ship's length, or a metre beside a small submerged body.</summary>
    public (double Length, string Per) Unit =>
        TransientGrid.ScaleOf(Run.Tow) == Run.Tow.Hull.Length ? (Run.Tow.Hull.Length, "/L") : (1, " (m)");
}

/// <summary>The forces along a run, and the film of its waves.</summary>
internal static class RunFigures
{
    private const int MaxPointsOnLine = 1500;
    private const int MaxFrames = 40;

    /// <summary>A figure for each load, with a line for each run.</summary>
    public static IEnumerable<Figure> Histories(string prefix, IReadOnlyList<RunRecord> records)
    {
        static List<Row> RowsOf(RunRecord record) =>
            [.. record.Details(SeriesTable.Name).OrderBy(row => row.Number(SeriesTable.Time))];
        var runs = records
            .Select(record => (Record: record, Rows: RowsOf(record)))
            .Where(run => run.Rows.Count > 0)
            .ToList();
        if (runs.Count == 0)
            yield break;

        var (length, per) = runs[0].Record.Unit;
        var along = new PlotAxis(
            runs.Exists(run => run.Record.Run.Bottom is not null)
                ? $"Amidships past the edge, s{per}"
                : $"Distance run, s{per}"
        );
        foreach (
            var signal in Signal.All.Where(signal =>
                runs.Exists(run => run.Rows.Exists(row => row.Number(signal.Total) != 0))
            )
        )
        {
            IEnumerable<Datum> Line(RunRecord record, List<Row> rows, Column column) =>
                StudyView
                    .Spread(rows, MaxPointsOnLine)
                    .Select(row => new Datum(
                        (row.Number(SeriesTable.Distance)!.Value - (record.Run.Bottom?.Edge ?? 0)) / length,
                        1000 * row.Number(column) ?? double.NaN
                    ));
            Series Drawn(int index, string label, Column column, Stroke stroke) =>
                Series.Line(label, Line(runs[index].Record, runs[index].Rows, column)) with
                {
                    Colour = Palette.Of(index, runs.Count),
                    Stroke = stroke,
                };
            var lines = runs.SelectMany(
                    (run, i) =>
                        new[]
                        {
                            Drawn(i, run.Record.Title ?? "in time", signal.Total, Stroke.Solid),
                            Drawn(i, "", signal.Steady, Stroke.Dashed),
                        }
                )
                .Append(Series.Guide("steady", Stroke.Dashed, []));
            var chart = new LineChart(along, new PlotAxis($"{signal.Label} × 10³"))
            {
                Series = [.. lines],
                Top = per == "/L" ? [new SecondScale("s (m)", length)] : [],
                Aspect = 0.45,
            };
            yield return new Figure(
                $"{prefix}{signal.Name}-in-time",
                $"{signal.Total.Meaning}, beside its steady value for the bottom that is amidships.",
                [chart]
            )
            {
                Title = $"{signal.Label} along the run",
            };
        }
    }

    public static IEnumerable<Figure> Film(string prefix, RunRecord record)
    {
        var run = record.Run;
        var (length, per) = record.Unit;
        var snapshots = StudyView.Spread(SnapshotTable.Read(record.Details(FieldTable.Name)), MaxFrames);
        if (snapshots.Count == 0)
            yield break;

        var fields = snapshots.Select(snapshot => WaveFigures.Whole(snapshot.Waves.Samples, length, 1000)).ToList();
        var x = new PlotAxis($"x{per}", fields[0].Min(sample => sample.X), fields[0].Max(sample => sample.X));
        var y = new PlotAxis($"y{per}", fields[0].Min(sample => sample.Y), fields[0].Max(sample => sample.Y));
        var scale = ColourScale.Waves(
            "Elevation (mm)",
            fields.SelectMany(samples => samples.Select(sample => sample.Value))
        );
        var carriage = new Carriage(run.Tow.Speed, run.Ramp ?? 0, run.Duration, run.Duration);
        Series[] outline = run.Tow.Hull.PiercesSurface ? [WaveFigures.Outline(run.Tow.Hull)] : [];

        double[] places = run.Bottom is { } bottom ? [bottom.Edge, bottom.Begins, bottom.Ends] : [];
        IEnumerable<Series> Edges(double time) =>
            places
                .Distinct()
                .Select(place => (place - carriage.DistanceAt(time)) / length)
                .Select(at =>
                    Series.Guide(
                        "where the bottom changes",
                        Stroke.Dashed,
                        at > x.From && at < x.To ? [new(at, y.From!.Value), new(at, y.To!.Value)] : []
                    )
                );

        var frames = snapshots.Zip(fields, Plot (snapshot, samples) =>
            new FieldMap(x, y, scale, samples)
            {
                Title = $"t = {NumberText.Number(snapshot.Time, 3)} s",
                Series = [.. Edges(snapshot.Time), .. outline],
            }
        );
        yield return new Figure(
            $"{prefix}waves-in-time",
            "The waves through the run, seen from above the carriage with the bow to the right.",
            [.. frames]
        )
        {
            Title = "The waves through the run",
            IsAnimation = true,
            Columns = 2,
        };
    }
}
