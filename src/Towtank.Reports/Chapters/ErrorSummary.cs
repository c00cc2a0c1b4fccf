using Towtank.Reports.Page;
using Towtank.Studies;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Verdicts;

namespace Towtank.Reports.Chapters;

/// <summary>Says in words and tables how large one comparison's errors are.</summary>
internal sealed class ErrorSummary
{
    private const int MaxMeasures = 6;

    // A study of more tests than this lists only its worst; the explorer has them all.
    private const int MaxListedTests = 60;
    private const int WorstListed = 12;

    private readonly StudyView view;
    private readonly Comparison comparison;
    private readonly ComparisonPhrases wording;
    private readonly List<ErrorMeasure> measures;

    // Indices of positions.
    private readonly List<int> tests;

    public ErrorSummary(StudyView view, Comparison comparison)
    {
        this.view = view;
        this.comparison = comparison;
        wording = ComparisonPhrases.Of(comparison);
        measures = [.. view.MeasuresOf(comparison).Where((measure, i) => i == 0 || view.LimitOf(measure) is not null)];
        tests =
        [
            .. Enumerable
                .Range(0, view.Positions.Count)
                .Where(index => StudyView.IsTest(view.Positions[index], comparison)),
        ];
    }

    private ErrorMeasure Main => measures[0];

    /// <summary>The main error. The verdict on all of them is the first screen's.</summary>
    public Finding Finding()
    {
        var known = tests.FindAll(test => SizeAt(test) is not null);
        if (known.Count == 0)
            return new Finding(
                FindingLevel.Unknown,
                "No error is known.",
                "No test has both a sound result and a sound reference."
            );

        var worst = Worst(known);
        var culprit = Main.Parts.MaxBy(part => Math.Abs(ErrorAt(worst, part).Percent ?? 0)) ?? Main;
        var place = view.Describe(view.Positions[worst].Spec) is { } at ? $", at {at}" : "";
        var headline =
            $"The {(known.Count > 1 ? "largest " : "")}error in {culprit.Label} is {Show(worst, culprit)}{place}.";
        var impossible = known.Count(test => !IsPossible(test));
        var limit = view.LimitOf(Main);
        var past = known.Count(test => SizeAt(test) > limit);
        string?[] details =
        [
            impossible == 0 ? null
            : impossible == known.Count
                ? "That is only linear theory's answer, since the hull grounds or chokes the tank."
            : $"That leaves out {NumberText.Count(impossible, "test")} in which the hull grounds or chokes the tank, "
                + "or would in the reference.",
            limit is null
                ? null
                : $"{NumberText.Capitalised(QuantityNames.Of(Main))} is off by more than "
                    + $"{NumberText.Limit(limit.Value)} in "
                    + $"{(past == 0 ? "none" : NumberText.Whole(past))} of {NumberText.Count(known.Count, "test")}.",
            comparison.Name == Comparison.Wall && view.Comparisons.Any(other => other.Name == Comparison.FalseBottom)
                ? "Open water has no false bottom either, so this error is the walls' and the false bottom's together."
                : null,
        ];
        return new Finding(FindingLevel.Note, headline, string.Join(' ', details.OfType<string>()));
    }

    public IEnumerable<TextTable> Tables()
    {
        const int MinTestsPerSpeed = 3;
        if (
            Axes.OfSpeed.FirstOrDefault(view.Varied.Contains) is { } speed
            && MinTestsPerSpeed * view.ValuesOf(speed).Count <= tests.Count
        )
            yield return BySpeed(speed);
        if (view.Study.Purpose == StudyPurpose.Sweep)
            yield return WorstFirst();
    }

    private ErrorNode ErrorAt(int test, ErrorMeasure measure) => view.Positions[test].Error(comparison, measure);

    private double? SizeAt(int test) => ErrorAt(test, Main).Percent is { } percent ? Math.Abs(percent) : null;

    // The error of a test that grounds or chokes is only linear theory's, so any other comes first.
    private int Worst(IEnumerable<int> some) =>
        some.MaxBy(test => (SizeAt(test) is not null, IsPossible(test), SizeAt(test)));

    private bool IsPossible(int test) => view.Rule.HazardsOf(view.Positions[test]) == Hazards.None;

    private string Show(int test, ErrorMeasure measure)
    {
        var error = ErrorAt(test, measure);
        var text = error.Percent is { } percent ? NumberText.Percent(percent) : "";
        return (measure.Quantity is null ? text.TrimStart('+') : text)
            + (error.Uncertainty is { } range ? $" ±\u00a0{NumberText.Number(range, 2)}" : "");
    }

    private TextTable WorstFirst()
    {
        var place = new PlaceColumns(view);
        var isWhole = tests.Count <= MaxListedTests;
        var listed = tests
            .OrderByDescending(test => view.Tests[test].Severity)
            .Take(isWhole ? tests.Count : WorstListed)
            .ToList();
        var shown = measures
            .Where(measure => measure.Parts.Count == 0)
            .OrderByDescending(measure =>
                measures.Count > MaxMeasures ? listed.Max(test => Math.Abs(ErrorAt(test, measure).Percent ?? 0)) : 0
            )
            .Take(MaxMeasures)
            .ToList();
        string[] Cells(int test) =>
            [.. place.Cells(test), view.Tests[test].Words, .. shown.Select(measure => Show(test, measure))];
        var which = isWhole
            ? "each test, worst first"
            : $"the {WorstListed} worst of {NumberText.Count(tests.Count, "test")}";
        return new TextTable(
            $"{wording.Title}: {which}",
            [.. place.Header, "Verdict", .. shown.Select(measure => $"Error in {measure.Label}")],
            [.. listed.Select(Cells)]
        );
    }

    private TextTable BySpeed(Axis speed)
    {
        // Widening the false bottom or the tank is the remedy.
        var remedy = view.AxisLike(comparison.MapAxes[0]) is { } breadth && view.IsPlottable(breadth) ? breadth : null;
        string[] Cells(IGrouping<double?, int> group)
        {
            var worst = Worst(group);
            var spoiled = group.Count(test => view.Tests[test].Verdict == Verdict.Spoiled);
            var clean = group.Count(test => view.Tests[test].Verdict == Verdict.Clean);
            return
            [
                NumberText.Number(group.Key!.Value),
                NumberText.Share(spoiled, spoiled + clean),
                Show(worst, Main),
                SizeAt(worst) is null ? "" : view.Describe(view.Positions[worst].Spec.Without(speed)) ?? "",
                .. remedy is null ? [] : new[] { CleanFrom(remedy, group) },
            ];
        }

        var speeds = tests
            .GroupBy(test => view.Positions[test].Spec[speed])
            .Where(group => group.Key is not null)
            .OrderBy(group => group.Key);
        return new TextTable(
            $"{wording.Title}: by speed",
            [
                StudyView.Label(speed),
                "Tests spoiled",
                $"Largest error in {QuantityNames.Of(Main)}",
                "At",
                .. remedy is null ? [] : new[] { $"All clean from {StudyView.Label(remedy)}" },
            ],
            [.. speeds.Select(Cells)]
        );
    }

    // The least value on an axis from which every test is known to be clean.
    private string CleanFrom(Axis axis, IEnumerable<int> some)
    {
        double? ValueAt(int test) => view.Positions[test].Spec[axis];
        var lastDoubtful = some.Where(test => view.Tests[test].Verdict != Verdict.Clean).Max(ValueAt)
            ?? double.NegativeInfinity;
        if (some.Select(ValueAt).Where(value => value > lastDoubtful).Min() is { } least)
            return NumberText.Number(least);
        return some.Any(test => ValueAt(test) == lastDoubtful && view.Tests[test].Verdict == Verdict.Spoiled)
            ? "not in this range"
            : "not known";
    }
}
