using Towtank.Reports.Figures;
using Towtank.Reports.Page;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;

namespace Towtank.Reports.Chapters;

/// <summary>
/// One comparison's errors: as contours where the study is a grid, as dots where it is scattered, and as curves.
/// </summary>
internal sealed class ErrorChapter(StudyView view, Comparison comparison)
{
    private const int PanelsInFigure = 9,
        MaxMainMaps = 36,
        MaxOtherMaps = 6,
        MaxSheets = 3;

    private readonly ComparisonPhrases wording = ComparisonPhrases.Of(comparison);

    /// <summary>Lines to draw over a map.</summary>
    public Func<ErrorMap, IEnumerable<Series>> Guides { get; init; } = _ => [];

    public string GuideCaption { get; init; } = "";

    /// <summary>The axes to draw the error's curves along, if the study varies one of them.</summary>
    public IReadOnlyList<Axis> Preferred { get; init; } = [];

    private string Name => Figure.Slug($"{comparison.Name} error");

    private ErrorMeasure Main { get; } = view.MainMeasure(comparison);

    /// <summary>An empty chapter if no test of the study has such a reference.</summary>
    public Chapter Build()
    {
        var summary = new ErrorSummary(view, comparison);
        if (!summary.HasTests)
            return new Chapter(wording.Title, []);
        var given = comparison.Measures.SkipWhile(measure => measure != Main).ToList();
        var maps = view
            .Analysis.Maps.Where(map => map.Comparison.Name == comparison.Name && given.Contains(map.Measure))
            .ToList();
        var overview = maps.Count > 0 ? maps.GroupBy(map => map.Measure).SelectMany(Contours) : Dots();
        return new Chapter(wording.Title, [.. overview, .. Curves(maps)])
        {
            Findings = [summary.Finding()],
            Tables = [.. summary.Tables()],
        };
    }

    // An error that stands for several quantities is a size.
    private static ColourScale ScaleOf(ErrorMeasure measure)
    {
        var label =
            measure.Column.Name == "crw_percent"
                ? "Crw, the error in Cw (%)"
                : $"{ComparisonPhrases.ErrorIn(measure)} (%)";
        return measure.Quantity is null ? ColourScale.ErrorSizes(label) : ColourScale.Errors(label);
    }

    private IEnumerable<Figure> Contours(IGrouping<ErrorMeasure, ErrorMap> maps)
    {
        var measure = maps.Key;
        var all = maps.ToList();

        // A dense map weighs as much as several sparse ones.
        var shown = StudyView.Spread(
            all,
            measure != Main ? MaxOtherMaps
                : all[0].Nodes.Length > 200 ? PanelsInFigure
                : MaxMainMaps
        );
        var name = measure == Main ? Name : Figure.Slug($"{Name} {measure.Label}");
        foreach (var (index, chunk) in shown.Chunk(PanelsInFigure).Index())
        {
            List<Plot> panels = [.. chunk.Select(Contour)];
            var caption =
                $"Error in {measure.Label} against {wording.Against}, "
                + $"over {panels[0].X.Label} and {panels[0].Y.Label}. "
                + "Between the points solved, the error is interpolated."
                + (panels[0].Series.Count > 0 && measure == Main ? $" {GuideCaption}" : "")
                + ComparisonPhrases.MapsShown(shown.Count, all.Count);
            yield return new Figure(Figure.Numbered(name, index), caption, panels)
            {
                Columns = shown.Count > PanelsInFigure ? 3 : null,
            };
        }
    }

    private ContourMap Contour(ErrorMap map)
    {
        var nodes = Spot.Over(map);

        var solved = nodes
            .Cast<Spot>()
            .Select(node => node.Id is { } id ? view.Find(id) : null)
            .OfType<Outcome>()
            .Where(point => point.Solver is not null)
            .ToList();
        var fallback = solved.Find(view.FellBack) is { } fallen
            ? $" ({(solved.TrueForAll(view.FellBack) ? "" : "partly ")}{fallen.Solver})"
            : "";
        var title = ((view.Describe(map.Fixed) ?? StudyView.Describe(map.Fixed, Axes.OfSpeed)) + fallback).Trim();
        return new ContourMap(
            new PlotAxis(StudyView.Label(map.X)),
            new PlotAxis(StudyView.Label(map.Y)),
            ScaleOf(map.Measure),
            nodes
        )
        {
            Title = title == "" ? null : title,
            Top = TopOf(map.X, map.Fixed),
            Series = [.. Guides(map)],
        };
    }

    private TopAxis? TopOf(Axis x, PointSpec held)
    {
        var (hull, tank, _, _) = view.Study.Facility;
        var breadth =
            held[Axes.DOverL] * 2 * hull.Length ?? (view.Study.Axes.Contains(Axes.DOverL) ? double.NaN : tank.Breadth);
        return x == Axes.BdOverBt && double.IsFinite(breadth) ? new TopAxis("Bd/B", breadth / hull.Breadth)
            : x == Axes.DOverL ? new TopAxis("Tank breadth (m)", 2 * hull.Length)
            : null;
    }

    private IEnumerable<Figure> Dots()
    {
        if (
            comparison.MapAxes.Concat(view.Varied).Distinct().Where(view.IsPlottable).ToList()
            is not [var x, var y, .. var rest]
        )
            yield break;
        List<Spot> spots =
        [
            .. view
                .Positions.Where(position => position.Reference(comparison) is not null)
                .Select(position =>
                    Spot.Of(
                        position.Spec[x] ?? double.NaN,
                        position.Spec[y] ?? double.NaN,
                        position.Error(comparison, Main)
                    )
                ),
        ];
        var caption =
            $"Error in {Main.Label} against {wording.Against}, a dot for each test. Where dots would overlap, "
            + $"the worst is shown."
            + (rest.Count > 0 ? $" The dots also differ in {string.Join(" and ", rest.Select(StudyView.Label))}." : "");
        var map = new ScatterMap(
            new PlotAxis(StudyView.Label(x)),
            new PlotAxis(StudyView.Label(y)),
            ScaleOf(Main),
            spots
        );
        yield return new Figure(Name, caption, [map with { Top = TopOf(x, PointSpec.Empty) }]);
    }

    // Beside maps, curves add something only if they have enough points to show a shape.
    private IEnumerable<Figure> Curves(List<ErrorMap> maps)
    {
        if (view.MainAxis(Preferred) is not { } along || (maps.Count > 0 && view.ValuesOf(along).Count < 13))
            yield break;
        var curves = new CurveSheets(view, along, MaxSheets);
        yield return new Figure(
            $"{Name}-curves",
            $"Error in {Main.Label} against {wording.Against}, along {StudyView.Label(along)}.{curves.Omissions}",
            [.. curves.Sheets.Select(sheet => curves.Errors(sheet, comparison, Main))]
        );
    }
}
