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
    private const int PanelsInFigure = 9;
    private const int MaxMainMaps = 36;
    private const int MaxOtherMaps = 6;
    private const int MaxSheets = 3;

    // A map of more nodes than this weighs as much as several sparse ones.
    private const int DenseNodes = 200;

    // Beside maps, curves add something only if they have enough points to show a shape.
    private const int MinPointsBesideMaps = 13;

    private readonly ComparisonPhrases wording = ComparisonPhrases.Of(comparison);

    /// <summary>Lines to draw over a map.</summary>
    public Func<ErrorMap, IEnumerable<Series>> Guides { get; init; } = _ => [];

    /// <summary>Added to the caption of a map that has a guide with this label.</summary>
    public IReadOnlyDictionary<string, string> GuideCaptions { get; init; } = new Dictionary<string, string>();

    /// <summary>The axes to draw the error's curves along, if the study varies one of them.</summary>
    public IReadOnlyList<Axis> Preferred { get; init; } = [];

    private string Name => Figure.Slug($"{comparison.Name} error");

    private IReadOnlyList<ErrorMeasure> Mapped { get; } =
    [.. view.MeasuresOf(comparison).Where(measure => measure.IsMapped)];

    private ErrorMeasure Main => Mapped[0];

    /// <summary>An empty chapter if no test of the study has such a reference.</summary>
    public Chapter Build()
    {
        if (!view.Comparisons.Contains(comparison))
            return new Chapter(wording.Title, []);
        var summary = new ErrorSummary(view, comparison);
        var maps = view
            .Analysis.Maps.Where(map => map.Comparison.Name == comparison.Name)
            .ToLookup(map => map.Measure.Column);
        var overview =
            maps.Count > 0 ? Mapped.SelectMany(measure => Contours(measure, [.. maps[measure.Column]])) : Dots();
        return new Chapter(wording.Title, [.. overview, .. Curves(besideMaps: maps.Count > 0)])
        {
            Findings = [summary.Finding()],
            Tables = [.. summary.Tables()],
        };
    }

    private string NameOf(ErrorMeasure measure, string stem) =>
        measure == Main ? stem : Figure.Slug($"{stem} {measure.Label}");

    private string TitleOf(ErrorMeasure measure) => $"{wording.Title}: error in {QuantityNames.Of(measure)}";

    private string CaptionOf(ErrorMeasure measure) =>
        (
            measure.Parts.Count > 0
                ? $"The largest error in {NumberText.List(measure.Parts.Select(part => part.Label))}"
                : $"Error in {measure.Label}"
        ) + $" against {wording.Against}";

    private IEnumerable<Figure> Contours(ErrorMeasure measure, List<ErrorMap> all)
    {
        if (all.Count == 0)
            yield break;
        var maxMaps =
            measure != Main ? MaxOtherMaps
            : all[0].Nodes.Length > DenseNodes ? PanelsInFigure
            : MaxMainMaps;
        var shown = StudyView.Spread(all, maxMaps);
        var scale = ErrorMaps.ScaleOf(comparison, measure);
        foreach (var (index, chunk) in shown.Chunk(PanelsInFigure).Index())
        {
            List<ContourMap> panels =
            [
                .. chunk.Select(map => ErrorMaps.Contours(view, map, scale) with { Series = [.. Guides(map)] }),
            ];
            var guides = panels
                .SelectMany(panel => panel.Series)
                .Select(series => GuideCaptions.GetValueOrDefault(series.Label))
                .Distinct();
            string?[] sentences =
            [
                $"{CaptionOf(measure)}, over {panels[0].X.Label} and {panels[0].Y.Label}.",
                "Between the points solved, the error is interpolated.",
                panels.Exists(panel => panel.Nodes.Cast<Spot>().Any(spot => spot is { IsExempt: true, IsSound: true }))
                    ? $"No limit is drawn where {measure.Label} is too small a part of what the test measures "
                        + $"to be judged."
                    : null,
                .. measure == Main ? guides : [],
            ];
            var caption =
                string.Join(' ', sentences.OfType<string>()) + ComparisonPhrases.MapsShown(shown.Count, all.Count);
            yield return new Figure(Figure.Numbered(NameOf(measure, Name), index), caption, panels)
            {
                Title = TitleOf(measure),
                Columns = shown.Count > PanelsInFigure ? 3 : null,
            };
        }
    }

    private IEnumerable<Figure> Dots()
    {
        var axes = view.MapAxes([comparison]).Where(view.IsPlottable).ToList();
        if (axes is not [var x, var y, ..] || view.Positions.Count <= 2)
            yield break;
        var rest = view.Varied.Except([x, y]).Select(StudyView.Label).ToList();
        var caption =
            $"{CaptionOf(Main)}, a dot for each test. Where dots would overlap, the worst is shown."
            + (rest.Count > 0 ? $" The dots also differ in {NumberText.List(rest)}." : "");
        yield return new Figure(Name, caption, [ErrorMaps.Dots(view, comparison, Main, x, y)])
        {
            Title = TitleOf(Main),
        };
    }

    // Without maps, a grid has nothing else to show its other errors.
    private IEnumerable<Figure> Curves(bool besideMaps)
    {
        if (
            view.MainAxis(Preferred) is not { } along
            || (besideMaps && view.ValuesOf(along).Count < MinPointsBesideMaps)
        )
            yield break;
        var curves = new CurveSheets(view, along, MaxSheets);
        foreach (var measure in besideMaps || view.Study.Design.AsGrid() is null ? [Main] : Mapped)
        {
            yield return new Figure(
                NameOf(measure, $"{Name}-curves"),
                $"{CaptionOf(measure)}, along {StudyView.Label(along)}.{curves.Omissions}",
                [.. curves.Sheets.Select(sheet => curves.Errors(sheet, comparison, measure))]
            )
            {
                Title = $"{TitleOf(measure)}, against {StudyView.InSentence(along)}",
            };
        }
    }
}
