using System.Text.Json;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Analysis;

/// <summary>The tables <c>contours</c> and <c>critical_lines</c>.</summary>
internal static class LineTables
{
    private static readonly Column Measure = Column.Text("measure", "The column of errors that the line is drawn for");
    private static readonly Column Level = Column.Number("level_percent", "%", "The error along the line");
    private static readonly Column Line = Column.Integer("line", "Numbers the unbroken lines of the table");
    private static readonly Column Vertex = Column.Integer("vertex", "The order of the points along a line");
    private static readonly Column XAxis = Column.Text("x_axis", "The first axis that varies along the line");
    private static readonly Column YAxis = Column.Text("y_axis", "The second axis that varies along the line");
    private static readonly Column Source = Column.Text("source", "computed, or theory for the far-field wedge");
    private static readonly Column Status = Column.Text(
        "status",
        "found, above_range, below_range, pending or unresolved"
    );
    private static readonly Column Threshold = Column.Number(
        "threshold_percent",
        "%",
        "The error that a computed line marks"
    );
    private static readonly Column FnOverTau = Column.Number("fn_over_tau", "", "Fn/τ, which is √(g/L)/ω_e");

    public static Table Contours(Study study, IReadOnlyList<ErrorMap> maps) =>
        new(
            "contours",
            [
                Measure,
                Level,
                Line,
                Vertex,
                XAxis,
                YAxis,
                .. study.Problem.Axes.Select(axis => axis.Column),
                .. LabelsOf(study),
            ],
            maps.SelectMany(map => map.Contours, (map, line) => (map, line))
                .SelectMany((contour, number) => RowsOf(study, contour.map, contour.line, number))
        );

    public static Table CriticalLines(Study study, IReadOnlyList<CriticalLine> lines)
    {
        Axis[] own = [Axes.DOverL, Axes.Fn, Axes.Tau, Axes.OmegaE];
        var held = study.Problem.Axes.Except(own).Except(Axes.OfSpeed).Except(Axes.OfFrequency);
        return new Table(
            "critical_lines",
            [
                Source,
                Status,
                .. own.Select(axis => axis.Column),
                FnOverTau,
                Measure,
                Threshold,
                .. held.Select(axis => axis.Column),
                .. LabelsOf(study),
            ],
            lines.SelectMany(line => line.Points.SelectMany(point => RowsOf(study, line, point)))
        );
    }

    private static IEnumerable<Row> RowsOf(Study study, ErrorMap map, ContourLine line, int number) =>
        line.Points.Select(
            (point, vertex) =>
                Cells(study, map.Fixed)
                    .Set(Measure, map.Measure.Column.Name)
                    .Set(Level, line.Level)
                    .SetInteger(Line, number)
                    .SetInteger(Vertex, vertex)
                    .Set(XAxis, map.X.Name)
                    .Set(map.X.Column, point.X)
                    .Set(YAxis, map.Y.Name)
                    .Set(map.Y.Column, point.Y)
        );

    private static IEnumerable<Row> RowsOf(Study study, CriticalLine line, CriticalPoint point)
    {
        Row At(string source, Crossing crossing, double? tau, double? omega) =>
            Cells(study, line.Fixed)
                .Set(Source, source)
                .Set(Status, JsonNamingPolicy.SnakeCaseLower.ConvertName(crossing.ToString()))
                .Set(Axes.DOverL.Column, line.DOverL)
                .Set(Axes.Fn.Column, point.Fn)
                .Set(Axes.Tau.Column, tau)
                .Set(Axes.OmegaE.Column, omega)
                .Set(FnOverTau, 1 / omega);

        yield return At("computed", point.Crossing, point.Tau, point.OmegaE)
            .Set(Measure, line.Measure.Column.Name)
            .Set(Threshold, line.ThresholdPercent);
        if (point.TheoryTau is { } theory)
            yield return At("theory", Crossing.Found, theory, theory / point.Fn);
    }

    private static IEnumerable<Column> LabelsOf(Study study) =>
        study.ConfigurationAxes.Select(axis => axis.Column).Prepend(LabelColumns.Study);

    private static Row Cells(Study study, PointSpec spec) =>
        study.Axes.Aggregate(new Row().Set(LabelColumns.Study, study.Name), (row, axis) => axis.Write(row, spec[axis]));
}
