using Towtank.Reports.Figures;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;

namespace Towtank.Reports.Chapters;

/// <summary>The curves of one chart: they differ on one axis alone.</summary>
internal sealed record Sheet(string? Title, IReadOnlyList<Curve> Curves)
{
    public IEnumerable<PointSpec> Specs =>
        Curves.SelectMany(curve => curve.Positions).Select(position => position.Spec);
}

/// <summary>
/// Sorts a study of any shape into a few charts along one axis. A second axis tells the curves of a chart apart, and
/// the rest tell the charts apart. Points that form no curves become one chart of dots.
/// </summary>
internal sealed class CurveSheets
{
    private const int MaxCurves = 8;

    private readonly StudyView view;
    private readonly bool isScattered;
    private readonly Axis? family;
    private readonly List<string> labels = [];
    private readonly List<Comparison> comparisons;

    public CurveSheets(StudyView view, Axis along, int maxSheets)
    {
        this.view = view;
        Along = along;
        var curves = view.Analysis.Curves(along);

        // Where every test is its own reference, as over full bottoms alone, the curves are drawn as tests.
        comparisons =
        [
            .. view.Study.Model.Comparisons.Where(comparison =>
                !comparison.IsAgainstZero && !curves.All(curve => IsReference(curve, comparison))
            ),
        ];
        isScattered = curves.Sum(curve => curve.Positions.Count) < 1.5 * curves.Count;
        if (isScattered)
        {
            Sheets =
            [
                new Sheet(null, [new Curve(PointSpec.Empty, along, [.. curves.SelectMany(curve => curve.Positions)])]),
            ];
            Omissions = " The other axes vary from dot to dot.";
            return;
        }

        // Refinement across the curves adds stray points, which make no curve of their own.
        if (view.Positions.Count > view.Study.Design.Count)
        {
            var designed = view.Positions.Take(view.Study.Design.Count).ToHashSet();
            curves = [.. curves.Where(curve => curve.Positions.Any(designed.Contains))];
        }

        // Named tanks or hulls share a chart, so that they can be compared.
        family = view
            .Varied.Where(axis => axis.Alternatives is not null)
            .Reverse()
            .Concat(new[] { Axes.BdOverBt, Axes.DOverL }.Select(view.AxisLike).OfType<Axis>())
            .Concat(view.Varied)
            .FirstOrDefault(axis => axis != along && view.Varied.Contains(axis));
        var sheets = curves.GroupBy(curve => family is null ? curve.Fixed : curve.Fixed.Without(family)).ToList();
        Sheets =
        [
            .. StudyView
                .Spread(sheets, maxSheets)
                .Select(sheet => new Sheet(
                    view.Describe(sheet.Key),
                    StudyView.Spread([.. sheet.OrderBy(FamilyValue)], MaxCurves)
                )),
        ];
        var shown = Sheets.SelectMany(sheet => sheet.Curves).ToList();
        labels =
        [
            .. shown
                .Where(curve => !IsReference(curve, ComparisonOf(curve)))
                .OrderBy(FamilyValue)
                .Select(LabelOf)
                .Distinct(),
        ];
        Omissions =
            shown.Count < curves.Count
                ? $" It shows {shown.Count} of the study's {NumberText.Count(curves.Count, "curve")}, evenly chosen."
                : "";
    }

    public Axis Along { get; }

    public IReadOnlyList<Sheet> Sheets { get; }

    /// <summary>A sentence for the caption on what is left out, after a space; or nothing.</summary>
    public string Omissions { get; }

    /// <summary>The tank's curves, beside their references.</summary>
    public LineChart Chart(Sheet sheet, ShownQuantity quantity)
    {
        var series = sheet
            .Curves.Where(curve => !IsReference(curve, ComparisonOf(curve)))
            .SelectMany(curve => Draw(curve, position => position.Point, quantity, Styled(curve)))
            .ToList();

        // Curves that share their reference, though perhaps not all of its points after refinement, have it drawn once.
        var referred = sheet
            .Curves.Where(curve => !isScattered && ComparisonOf(curve) is not null)
            .OrderByDescending(curve => curve.Positions.Count)
            .DistinctBy(curve => curve.Positions[0].Reference(ComparisonOf(curve)!))
            .ToList();
        foreach (var curve in referred)
        {
            var comparison = ComparisonOf(curve)!;
            var key = Series.Guide(ComparisonPhrases.Of(comparison).Reference, Stroke.Dashed, []);
            var style = key with { Label = "", Colour = referred.Count == 1 ? key.Colour : Styled(curve).Colour };
            series.AddRange([key, .. Draw(curve, position => position.Reference(comparison), quantity, style)]);
        }

        return Plot(sheet, quantity.Label, series);
    }

    /// <summary>The curves' errors, between heavy lines at the limit.</summary>
    public LineChart Errors(Sheet sheet, Comparison comparison, ErrorMeasure measure)
    {
        Datum At(Position position)
        {
            if (position.Reference(comparison) is not { } reference)
                return new Datum(XOf(position), double.NaN);
            var percent = position.Error(comparison, measure).Percent ?? double.NaN;
            var state = ErrorNode.Worse(position.Point.State, reference.State);
            return new Datum(XOf(position), percent, state, view.Rows.LinkTo(position))
            {
                Hazard = TestSummary.FlagOf(view.Rule.HazardsOf(position)),
            };
        }

        var series = sheet
            .Curves.Where(curve => !IsReference(curve, comparison))
            .Select(curve => Styled(curve) with { Data = [.. curve.Positions.Select(At)] })
            .ToList();
        var chart = Plot(sheet, ComparisonPhrases.ErrorLabel(comparison, measure), series);
        if (view.LimitOf(measure) is not { } limit)
            return chart;
        var xs = view.ValuesOf(Along).Where(double.IsFinite).ToList();
        double[] levels = measure.Quantity is null ? [limit] : [limit, -limit];
        var lines = levels.Select(level =>
            Series.Guide($"limit, {NumberText.Limit(limit)}", Stroke.Heavy, [new(xs[0], level), new(xs[^1], level)])
        );
        return chart with { Series = [.. series, .. lines], Clean = new CleanRange(-limit, limit) };
    }

    private static bool IsReference(Curve curve, Comparison? comparison) =>
        comparison is not null && curve.Positions.All(position => position.Reference(comparison) == position.Point);

    private Comparison? ComparisonOf(Curve curve) =>
        comparisons.Find(comparison => curve.Positions[0].Reference(comparison) is not null);

    private LineChart Plot(Sheet sheet, string label, IReadOnlyList<Series> series) =>
        new(new PlotAxis(StudyView.Label(Along)), new PlotAxis(label))
        {
            Title = sheet.Title,
            Series = series,
            Top = DimensionalScale.Beside(view, Along, sheet.Specs) is { } scale ? [scale] : [],
        };

    private double XOf(Position position) => position.Spec[Along]!.Value;

    private double? FamilyValue(Curve curve) => family is null ? null : curve.Fixed[family];

    private string LabelOf(Curve curve) =>
        family is not null ? StudyView.Describe(curve.Fixed, [family])
        : ComparisonOf(curve) is null ? ""
        : "in the tank";

    private Series Styled(Curve curve)
    {
        if (isScattered)
            return new Series("", []) { Stroke = Stroke.None };
        var index = labels.IndexOf(LabelOf(curve));
        return new Series(LabelOf(curve), []) { Colour = index >= 0 ? Palette.Of(index, labels.Count) : Palette.Ink };
    }

    // The fallback solver's points are squares that are not joined to the rest, and a point at infinity becomes a level
    // line.
    private IEnumerable<Series> Draw(
        Curve curve,
        Func<Position, Outcome?> pointOf,
        ShownQuantity quantity,
        Series style
    )
    {
        List<Datum> Data(bool fellBack) =>
            [
                .. curve.Positions.Select(position =>
                    pointOf(position) is { } point && view.FellBack(point) == fellBack
                        ? new Datum(
                            XOf(position),
                            quantity.At(point),
                            point.State,
                            point == position.Point ? view.Rows.LinkTo(position) : view.Rows.LinkTo(point)
                        )
                        {
                            Hazard = point == position.Point ? TestSummary.FlagOf(view.Rule.HazardsOf(position)) : null,
                        }
                        : new Datum(XOf(position), double.NaN)
                ),
            ];
        var data = Data(fellBack: false);
        var others = Data(fellBack: true);
        var fallen = curve.Positions.Select(pointOf).OfType<Outcome>().FirstOrDefault(view.FellBack);
        yield return style with
        {
            Data = data,
        };
        if (fallen is not null && others.Exists(datum => datum.IsDrawn || datum.State != NodeState.Ok))
        {
            yield return style with
            {
                Label = "",
                Data = others,
                Marker = style.Marker == Marker.None ? Marker.None : Marker.Square,
            };
            yield return Series.Guide($"by the {fallen.Solver} fallback", Stroke.None, []) with
            {
                Marker = Marker.Square,
            };
        }

        if (
            style.Stroke == Stroke.Solid
            && data is [var first, .., var last, { X: double.PositiveInfinity, Y: not double.NaN } limit]
        )
        {
            yield return Series.Guide("", Stroke.Dotted, [new(first.X, limit.Y), new(last.X, limit.Y)]) with
            {
                Colour = style.Colour,
            };
            yield return Series.Guide($"{StudyView.Label(Along)} = ∞", Stroke.Dotted, []);
        }
    }
}
