using Towtank.Reports.Figures;
using Towtank.Reports.Page;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;

namespace Towtank.Reports.Chapters;

/// <summary>The results themselves: a figure for each quantity, and a table of them where the points are few.</summary>
internal static class QuantityChapter
{
    private const int MaxSheets = 6;

    // The explorer lists a larger study.
    private const int MaxListedTests = 60;

    /// <param name="quantities">Those that some point has are drawn; until then, the first.</param>
    /// <param name="preferred">The axes to plot against, if the study varies one of them.</param>
    public static Chapter Of(
        StudyView view,
        string title,
        IReadOnlyList<ShownQuantity> quantities,
        IEnumerable<Axis> preferred
    )
    {
        List<ShownQuantity> given =
        [
            .. quantities.Where(quantity => quantity.IsGivenIn(view)).DefaultIfEmpty(quantities[0]),
        ];
        var curves = view.MainAxis(preferred) is { } along ? new CurveSheets(view, along, MaxSheets) : null;
        Figure FigureOf(ShownQuantity quantity) =>
            new(
                Figure.Slug(quantity.Column.Name),
                $"{quantity.Meaning}.{curves.Omissions}",
                [.. curves.Sheets.Select(sheet => curves.Chart(sheet, quantity))]
            )
            {
                Title = $"{quantity.Name} against {StudyView.InSentence(curves.Along)}",
            };
        return new Chapter(title, curves is null ? [] : [.. given.Select(FigureOf)]) { Tables = TableOf(view, given) };
    }

    public static IReadOnlyList<TextTable> TableOf(StudyView view, IReadOnlyList<ShownQuantity> quantities)
    {
        if (view.Positions.Count > MaxListedTests || quantities.Count == 0)
            return [];
        static string Cell(Outcome point, ShownQuantity quantity) =>
            point.State != NodeState.Ok ? point.State.Name()
            : double.IsNaN(quantity.At(point)) ? ""
            : NumberText.Number(quantity.At(point));
        var place = new PlaceColumns(view);
        string[] Cells(Position position, int index) =>
            [.. place.Cells(index), .. quantities.Select(quantity => Cell(position.Point, quantity))];
        return
        [
            new TextTable(
                "Values",
                [.. place.Header, .. quantities.Select(quantity => quantity.Label)],
                [.. view.Positions.Select(Cells)]
            ),
        ];
    }
}
