using Towtank.Reports.Chapters;
using Towtank.Reports.Figures;
using Towtank.Reports.Page;
using Towtank.Studies.Points;

namespace Towtank.Reports.Problems;

/// <summary>
/// Regular waves: the critical lines, the errors, coefficients, forces and motions against frequency, and the waves.
/// </summary>
internal sealed class SeakeepingReport : IProblemReport
{
    private const int MaxSheets = 3;

    private static readonly Topic[] Topics =
    [
        new(
            "radiation",
            "Added mass and damping in heave and pitch",
            [new("a33", "A33 (kg)"), new("b33", "B33 (kg/s)"), new("a55", "A55 (kg m²)"), new("b55", "B55 (kg m²/s)")]
        ),
        new(
            "response",
            "Exciting forces and motions, per metre of wave amplitude",
            [
                new("f3_amp", "Heave force (N/m)"),
                new("f5_amp", "Pitch moment (N m/m)"),
                new("rao3_amp", "Heave RAO (m/m)"),
                new("rao5_amp", "Pitch RAO (rad/m)"),
            ]
        ),
        new(
            "lateral",
            "Sway and roll, per metre of wave amplitude",
            [new("f2_amp", "Sway force (N/m)"), new("rao2_amp", "Sway RAO (m/m)"), new("rao4_amp", "Roll RAO (rad/m)")]
        )
        {
            IsLateral = true,
        },
        new(
            "added-resistance",
            "Added resistance over the wave amplitude squared",
            [new("added_resistance", "Added resistance (N/m²)")]
        ),
    ];

    public string Problem => "seakeeping";

    public IEnumerable<Chapter> Chapters(StudyView view) =>
        [
            CriticalChapter.Of(view),
            .. view.Study.Model.Comparisons.Select(comparison =>
                new ErrorChapter(view, comparison) { Preferred = Axes.OfFrequency }.Build()
            ),
            new("Coefficients, forces and motions", [.. Responses(view)])
            {
                Tables = QuantityChapter.TableOf(
                    view,
                    [.. Topics.Take(2).SelectMany(topic => topic.QuantitiesIn(view))]
                ),
            },
            WaveFigures.Chapter(view),
        ];

    public IEnumerable<Figure> PointFigures(StudyView view, PointSpec spec, PointDetails details) =>
        WaveFigures.OfPoint(view, spec, details);

    private static IEnumerable<Figure> Responses(StudyView view)
    {
        if (view.MainAxis(Axes.OfFrequency) is not { } along)
            yield break;
        var curves = new CurveSheets(view, along, MaxSheets);
        var isOblique = view.IsOffCentre || view.ValuesOf(Axes.Heading).Any(heading => heading % 180 != 0);
        foreach (var topic in Topics.Where(topic => isOblique || !topic.IsLateral))
        {
            foreach (var (index, sheet) in curves.Sheets.Index())
            {
                List<Plot> panels = [.. topic.QuantitiesIn(view).Select(quantity => curves.Chart(sheet, quantity))];
                if (panels.Count > 0)
                    yield return new Figure(
                        Figure.Numbered(topic.Name, index),
                        $"{topic.Caption}.{curves.Omissions}",
                        panels
                    );
            }
        }
    }

    private sealed record TopicItem(string Column, string Label);

    private sealed record Topic(string Name, string Caption, TopicItem[] Entries)
    {
        public bool IsLateral { get; init; }

        public IEnumerable<ShownQuantity> QuantitiesIn(StudyView view) =>
            from entry in Entries
            join column in view.Study.Model.Quantities on entry.Column equals column.Name
            let quantity = new ShownQuantity(column, entry.Label, Caption)
            where quantity.IsGivenIn(view)
            select quantity;
    }
}
