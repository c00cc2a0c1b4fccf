using Towtank.Reports.Chapters;
using Towtank.Reports.Figures;
using Towtank.Reports.Opening;
using Towtank.Reports.Page;
using Towtank.Studies.Analysis;
using Towtank.Studies.Problems.Bank;

namespace Towtank.Reports.Problems.Bank;

/// <summary>
/// Where the bank's effect passes the study's threshold, and whether the bank draws the ship in or pushes it off.
/// </summary>
internal sealed class BankEffectChapter(StudyView view, Comparison comparison)
{
    private const int MaxMaps = 9;
    private const string Definition =
        "The bank effect is the sway force, and the yaw moment as a force at one end, over ½ρU²LD.";

    private ErrorMeasure Effect => comparison.Measures[0];

    private double LimitPercent => view.Rule.LimitOf(Effect);

    private string Limit => NumberText.Limit(LimitPercent);

    public Chapter Build()
    {
        var maps = view.Analysis.Maps.Where(map => map.Comparison.Name == comparison.Name).GroupBy(map => map.Measure);
        return new Chapter("Bank effect", [.. maps.Select(FigureOf)]) { Findings = [Summary()] };
    }

    private static Series Line(string label, Stroke stroke, ContourLine line) =>
        Series.Guide(label, stroke, line.Points.Select(point => new Datum(point.X, point.Y)));

    private Finding Summary()
    {
        var judged = view.Positions.Where(position => Percent(position) is not null).ToList();
        if (judged.MaxBy(Percent) is not { } strongest)
            return new Finding(FindingLevel.Unknown, "Bank effect: no verdict.", "No run has a sound result.");

        // A positive y_b puts the nearer bank to port. Runs with no nearer bank, or next to no force, are left out.
        var sided = judged
            .Select(position => position.Point)
            .Where(point =>
                Math.Abs(point[BankColumns.Proximity] ?? 0) > 0.02
                && Math.Abs(point[BankColumns.SwayCoefficient] ?? 0) > 1e-4
            )
            .ToList();
        var drawn = sided.Count(point => Towards(point) > 0);
        var pushed = sided.Count(point => Towards(point) < 0);
        var strong = judged.Count(position => Percent(position) > LimitPercent);
        var rest = view.Positions.Count - judged.Count;
        var runs = NumberText.Count(judged.Count, "run");
        var all =
            rest > 0 ? $"the {runs} judged"
            : judged.Count > 1 ? $"all {runs}"
            : "this run";
        string?[] details =
        [
            Definition,
            $"It {(judged.Count > 1 ? "reaches" : "is")} "
                + $"{NumberText.Number(Percent(strongest)!.Value, 3)}\u00a0% of ½ρU²LD"
                + (view.Describe(strongest.Spec) is { } place ? $", at {place}." : "."),
            (drawn, pushed) switch
            {
                (0, 0) => null,
                (_, 0) => "The nearer bank draws the ship in.",
                (0, _) => "The nearer bank pushes the ship off.",
                _ => $"The nearer bank draws the ship in during {NumberText.Count(drawn, "run")} and pushes it off "
                    + $"during {NumberText.Whole(pushed)}.",
            },
            rest > 0 ? $"{NumberText.Count(rest, "more run")} cannot be judged." : null,
        ];
        return new Finding(
            strong > 0 ? FindingLevel.Spoiled
                : rest > 0 ? FindingLevel.Unknown
                : FindingLevel.Clean,
            strong > 0
                ? $"The bank effect passes {Limit} in {NumberText.Whole(strong)} of {runs}."
                : $"The bank effect is within {Limit} in {all}.",
            string.Join(' ', details.OfType<string>())
        )
        {
            Remedy =
                strong > 0 ? CleanRegion.Describe(view)
                : rest > 0 ? ""
                : "Run them as planned, but allow for a larger yaw moment than this method gives.",
        };

        static double? Towards(Outcome point) => point[BankColumns.SwayForce] * point[BankColumns.Proximity];
    }

    private double? Percent(Position position) => position.Error(comparison, Effect).Percent;

    private Figure FigureOf(IGrouping<ErrorMeasure, ErrorMap> maps)
    {
        var measure = maps.Key;
        var all = maps.ToList();
        var (label, meaning) =
            measure == Effect ? ("Bank effect (%)", Definition)
            : measure.Quantity == BankColumns.SwayForce
                ? (
                    "Sway force over ½ρU²LD (%)",
                    "The sway force, positive to port; a dotted line marks any change of sign."
                )
            : (
                "Yaw moment over ½ρU²L²D (%)",
                "The yaw moment, positive bow to port; a dotted line marks any change of sign."
            );
        var shown = StudyView.Spread(all, MaxMaps);
        var scale =
            measure == Effect
                ? ColourScale.ErrorSizes(label) with
                {
                    Levels = [0.5, 1, 2, 3, 5, 10],
                }
                : ColourScale.Errors(label) with
                {
                    Levels = [-10, -5, -2, -1, -0.5, -0.2, 0.2, 0.5, 1, 2, 5, 10],
                };
        return new Figure(
            Figure.Slug($"{measure.Label} map"),
            $"{meaning} Between the runs, "
                + $"values are interpolated.{ComparisonPhrases.MapsShown(shown.Count, all.Count)}",
            [.. shown.Select(map => Draw(map, scale))]
        )
        {
            Title =
                $"{NumberText.Capitalised(measure.Label)} over {StudyView.InSentence(all[0].X)} and "
                + $"{StudyView.InSentence(all[0].Y)}",
        };
    }

    private ContourMap Draw(ErrorMap map, ColourScale scale)
    {
        var plot = ErrorMaps.Contours(view, map, scale);
        if (map.Measure == Effect)
            return plot;
        var zeros = MarchingSquares.Trace([.. map.Xs], [.. map.Ys], map.Nodes, [0]);
        return plot with { Limit = null, Series = [.. zeros.Select(line => Line("zero", Stroke.Dotted, line))] };
    }
}
