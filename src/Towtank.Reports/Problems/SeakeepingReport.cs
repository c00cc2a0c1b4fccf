using Towtank.Reports.Chapters;
using Towtank.Reports.Figures;
using Towtank.Reports.Opening;
using Towtank.Reports.Page;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Seakeeping;
using Towtank.Studies.Tables;

namespace Towtank.Reports.Problems;

/// <summary>
/// Regular waves: the critical lines, the errors, coefficients, forces and motions against frequency, and the waves.
/// </summary>
internal sealed class SeakeepingReport : IProblemReport
{
    private const int MaxSheets = 3;

    // The modes' numbers.
    private const int Sway = 2;
    private const int Heave = 3;
    private const int Roll = 4;
    private const int Pitch = 5;

    private static readonly Topic[] Topics =
    [
        new(
            "radiation",
            "Added mass and damping",
            "Added mass and damping in heave and pitch",
            [
                SeakeepingColumns.AddedMass(Heave, Heave),
                SeakeepingColumns.Damping(Heave, Heave),
                SeakeepingColumns.AddedMass(Pitch, Pitch),
                SeakeepingColumns.Damping(Pitch, Pitch),
            ]
        ),
        new(
            "response",
            "Exciting forces and motions",
            "The amplitudes of the exciting forces and the motions, per metre of wave amplitude",
            [
                SeakeepingColumns.Force(Heave),
                SeakeepingColumns.Force(Pitch),
                SeakeepingColumns.Motion(Heave),
                SeakeepingColumns.Motion(Pitch),
            ]
        ),
        new(
            "lateral",
            "Sway and roll",
            "Sway and roll, per metre of wave amplitude",
            [SeakeepingColumns.Force(Sway), SeakeepingColumns.Motion(Sway), SeakeepingColumns.Motion(Roll)]
        )
        {
            IsLateral = true,
        },
        new(
            "added-resistance",
            "Added resistance",
            "Added resistance over the wave amplitude squared",
            [SeakeepingColumns.AddedResistance]
        ),
    ];

    public string Problem => "seakeeping";

    public string Subject => "Regular waves";

    public IEnumerable<string> Limits(StudyView view) =>
        [
            "The flow is linear potential flow, in regular waves of small height. The tank is endless, "
                + "and has no wavemaker or beach.",
            "There is no friction or separation, so motions at resonance, and roll above all, come out too large.",
            "Between walls the grid leaves about 1 % of noise in the coefficients, so a limit under 2 % finds noise.",
            "Very long waves, a tank's cut-off frequencies and τ = ¼ cannot be resolved. "
                + "Such points are marked, and not judged.",
        ];

    /// <summary>The critical lines say more exactly than the grid where the tests are clean.</summary>
    public Finding Verdict(StudyView view, IReadOnlyList<Chapter> chapters)
    {
        var verdict = TankVerdict.Of(view);
        return verdict.Verdict == FindingLevel.Spoiled && view.Analysis.CriticalLines.Count > 0
            ? verdict with
            {
                Remedy =
                    $"{verdict.Remedy} The critical lines give the wave period at which the walls begin to "
                    + $"matter, for each speed.",
            }
            : verdict;
    }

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
                    )
                    {
                        Title = $"{topic.Title} against {StudyView.InSentence(along)}",
                    };
            }
        }
    }

    private sealed record Topic(string Name, string Title, string Caption, Column[] Columns)
    {
        public bool IsLateral { get; init; }

        public IEnumerable<ShownQuantity> QuantitiesIn(StudyView view) =>
            Columns.Select(view.Shown).Where(quantity => quantity.IsGivenIn(view));
    }
}
