using System.Xml.Linq;
using Towtank.Hydrodynamics;
using Towtank.Reports.Chapters;
using Towtank.Reports.Figures;
using Towtank.Reports.Page;
using Towtank.Reports.Problems;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Live;

/// <summary>
/// What the live server gives of a point: its errors, its waves and its whole row. The page takes the waves.
/// </summary>
internal sealed class PointHtml(StudyView view, Outcome point)
{
    // A study too large to store its waves has them solved again on request, if that is quick and small.
    private const double LongestSolveSeconds = 20;
    private const long LargestSolveBytes = 2L << 30;
    private const int MaxPlaces = 12;

    private readonly PointSpec spec = point.Spec!;

    private bool IsCheap =>
        view.Study.Resolve(spec).Estimate() is { Seconds: <= LongestSolveSeconds, Bytes: <= LargestSolveBytes };

    public XElement Build(CancellationToken cancellation)
    {
        var heading = Html("h2", StudyView.Describe(spec, view.Study.Axes));
        if (point.State == NodeState.Pending || view.Contents.Folder.ReadRow(point.Id) is not { } row)
            return Html("div", ("data-pending", ""), heading, Html("p", "This point is pending."));

        var failed = point.State == NodeState.Failed;
        var figures = failed
            ? []
            : ReportRegistry.For(view.Study).PointFigures(view, spec, Details(cancellation)).ToList();
        var message = row.Text(PointColumns.Message) is { } text ? $": {text}" : null;
        return Html(
            "div",
            heading,
            Html("p", ("class", "status"), Html("strong", row.Text(PointColumns.Status)), message),
            Errors(),
            Waves(figures, failed),
            Html(
                "table",
                ("class", "values"),
                Html(
                    "tbody",
                    view.Study.Columns.Select(column =>
                        Value(row, column) is { } value
                            ? Html(
                                "tr",
                                Html("th", column.Name),
                                Html("td", $"{value}\u00a0{column.Unit}"),
                                Html("td", column.Meaning)
                            )
                            : null
                    )
                )
            )
        );
    }

    private XElement Waves(List<Figure> figures, bool failed)
    {
        var waves = FigureHtml.OfPoint(view, spec, figures);
        if (figures.Count == 0 && !failed)
            waves.Add(
                Html(
                    "p",
                    IsCheap
                        ? $"The {point.Solver} solver gives no wave field for this point."
                        : "This point has no stored waves, and is too large to solve again here; "
                            + "see fields under [output]."
                )
            );
        return waves;
    }

    private static string? Value(Row row, Column column) =>
        column.Type switch
        {
            _ when column == PointColumns.Status || column == PointColumns.Message => null,
            ColumnType.Number => row.Number(column) is { } number ? NumberText.Number(number, 5) : null,
            ColumnType.Integer => row.Integer(column) is { } whole ? NumberText.Whole(whole) : null,
            ColumnType.Flag => row.Flag(column)?.ToString().ToLowerInvariant(),
            _ => row.Text(column),
        };

    // An error that is the largest of several is shown as its parts.
    private static IEnumerable<string> ErrorsAt(Position position, Comparison comparison) =>
        from measure in comparison
            .Measures.Where(measure => measure.IsMapped)
            .SelectMany(measure => measure.Parts.DefaultIfEmpty(measure))
        let percent = position.Error(comparison, measure).Percent
        where percent is not null
        select $"{measure.Label}\u00a0{NumberText.Percent(percent.Value)}";

    private PointDetails Details(CancellationToken cancellation)
    {
        var again = new Lazy<IReadOnlyList<Table>>(() =>
            !view.Study.Settings.StoresFields && IsCheap
                ? view.Study.WithFields().Resolve(spec).Solve(new SolveContext { Cancellation = cancellation }).Details
                : []
        );
        return table =>
            view.PointsWith(table).Contains(point.Id)
                ? view.Details(table, point.Id)
                : again.Value.Where(solved => solved.Name == table).SelectMany(solved => solved.Rows);
    }

    // A point that several positions share, such as one with no false bottom, has an error at each of them.
    private IEnumerable<XElement> Errors()
    {
        var positions = view.Positions.Where(position => position.Point == point).ToList();
        return from position in StudyView.Spread(positions, MaxPlaces)
               from comparison in view.Study.Model.Comparisons
               where StudyView.IsTest(position, comparison)
               let errors = string.Join(", ", ErrorsAt(position, comparison))
               where errors != ""
               let place = positions.Count > 1 ? $" at {view.Describe(position.Spec)}" : ""
               select Html(
                   "p",
                   ("class", "errors"),
                   $"Against {ComparisonPhrases.Of(comparison).Reference}{place}: ",
                   Html("strong", errors)
               );
    }
}
