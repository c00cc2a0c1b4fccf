using Towtank.Reports.Drawing;
using Towtank.Reports.Page;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;

namespace Towtank.Reports.Chapters;

/// <summary>Says in words and tables which tests one comparison finds spoiled, and by how much.</summary>
internal sealed class ErrorSummary(StudyView view, Comparison comparison)
{
    private const int MaxMeasures = 8;

    private readonly List<Test> tests = TestsOf(view, comparison, view.MainMeasure(comparison));

    /// <summary>Whether any test differs from its reference.</summary>
    public bool HasTests => tests.Count > 0;

    private ErrorMeasure Main { get; } = view.MainMeasure(comparison);

    // The verdict rests on the main measure alone, so where that is one quantity, it is named.
    private string Judged => Main.Quantity is null ? "" : $"{Main.Label} in ";

    private string InMain => Main.Quantity is null ? "" : $" in {Main.Label}";

    private IEnumerable<ErrorMeasure> Others =>
        comparison.Measures.Where(measure => measure.IsMapped && measure != Main);

    private string Limit => $"{NumberText.Number(view.Threshold)}\u00a0%";

    // Widening the false bottom or the tank is the remedy.
    private Axis? Remedy =>
        comparison.MapAxes.FirstOrDefault(axis => axis == Axes.BdOverBt || axis == Axes.DOverL) is { } axis
        && view.Varied.Contains(axis)
            ? axis
            : null;

    public Finding Finding()
    {
        var wording = ComparisonPhrases.Of(comparison);
        var judged = tests.Count(test => test.Size is not null);
        var spoiled = tests.Count(IsSpoiled);
        if (WorstOf(tests) is not { } worst)
            return new Finding(
                FindingLevel.Unknown,
                $"{wording.Title}: no verdict.",
                "No test has both a sound result and a sound reference."
            );

        var among = NumberText.Count(judged, "test") + (judged < tests.Count ? " judged" : "");
        var share = (spoiled, tests.Count) switch
        {
            (0, 1) => Main.Quantity is null ? "nothing in this test" : $"nothing of {Main.Label} in this test",
            (_, 1) => $"{Judged}this test",
            (0, _) => $"{Judged}none of {among}",
            _ => $"{Judged}{NumberText.Whole(spoiled)} of {among}",
        };

        // Open water has no false bottom either, so a test over one differs from it for two reasons.
        var spoils =
            comparison.Name == Comparison.Wall && view.ValuesOf(Axes.BdOverBt).Any(cover => cover < 1)
                ? "Against open water, the walls and the false bottom together spoil"
                : wording.Spoils;
        var doubtful = tests.Count(test =>
            Math.Abs((test.Size - view.Threshold) ?? double.NaN) < test.Error.Uncertainty
        );
        var yet = tests.Exists(test => test.Error.State == NodeState.Pending) ? " yet" : "";
        List<string?> details =
        [
            $"The {(judged > 1 ? "largest " : "")}error is {Show(worst, Culprit(worst))} in "
                + $"{Culprit(worst).Label}{Where(worst)};",
            $"the limit is {Limit}.",
            spoiled > 0 && CleanFrom(tests) is { } least
                ? $"Every test with {Remedy!.Label} of {NumberText.Number(least)} or more is clean{InMain}."
                : null,
            .. Others.Select(Secondary),
            doubtful > 0
                ? $"For {NumberText.Count(doubtful, "test")} the numerical uncertainty spans the threshold."
                : null,
            judged < tests.Count
                ? $"{NumberText.Count(tests.Count - judged, "more test")} cannot be judged{yet}."
                : null,
        ];
        var anySpoiled = spoiled > 0 || Others.Any(measure => TestsOf(view, comparison, measure).Exists(IsSpoiled));
        var verdict =
            anySpoiled ? FindingLevel.Spoiled
            : judged < tests.Count ? FindingLevel.Unknown
            : FindingLevel.Clean;
        return new Finding(verdict, $"{spoils} {share}.", string.Join(' ', details.OfType<string>()));
    }

    public IEnumerable<TextTable> Tables()
    {
        if (
            Axes.OfSpeed.FirstOrDefault(view.Varied.Contains) is { } speed
            && 3 * view.ValuesOf(speed).Count <= tests.Count
        )
            yield return BySpeed(speed);

        var place = new PlaceColumns(view);
        var measures = Main.Parts.Prepend(Main).Concat(Others.Where(IsGiven)).Take(MaxMeasures).ToList();
        string[] Cells(Test test) =>
            [
                .. place.Cells(test.Index),
                test.Size is null ? test.Error.State.Name()
                : IsSpoiled(test) ? "spoiled"
                : "clean",
                .. measures.Select(measure => Show(test, measure)),
            ];

        // Rows past those that are shown are only counted.
        var rows = tests
            .OrderByDescending(test => test.Size ?? view.Threshold)
            .Select((test, i) => i < TextTable.MaxRows ? Cells(test) : []);
        yield return new TextTable(
            $"{ComparisonPhrases.Of(comparison).Title}: each test, worst first",
            [
                .. place.Header,
                Main.Quantity is null ? "Verdict" : $"Verdict on {Main.Label}",
                .. measures.Select(ComparisonPhrases.ErrorIn),
            ],
            [.. rows]
        );
    }

    private static List<Test> TestsOf(StudyView view, Comparison comparison, ErrorMeasure measure) =>
        [
            .. view
                .Positions.Index()
                .Where(entry => StudyView.IsTest(entry.Item, comparison))
                .Select(entry => new Test(entry.Index, entry.Item, entry.Item.Error(comparison, measure))),
        ];

    private static Test? WorstOf(IEnumerable<Test> some) =>
        some.Where(test => test.Size is not null).MaxBy(test => test.Size);

    private string Show(Test test, ErrorMeasure measure)
    {
        var error = test.Position.Error(comparison, measure);
        var text = error.Percent is { } percent ? NumberText.Percent(percent) : "";
        return (measure.Quantity is null ? text.TrimStart('+') : text)
            + (error.Uncertainty is { } range ? $" ± {NumberText.Number(range, 2)}" : "");
    }

    private bool IsSpoiled(Test test) => test.Size > view.Threshold;

    private bool IsGiven(ErrorMeasure measure) =>
        tests.Exists(test => test.Position.Error(comparison, measure).Percent is not null);

    private string Where(Test test) =>
        view.Describe(test.Position.Spec) is { } place
            ? $", at {place.Replace(" = ", "\u00a0=\u00a0", StringComparison.Ordinal)}"
            : "";

    // Where the error is the largest of several, the one that it is.
    private ErrorMeasure Culprit(Test test) =>
        Main.Parts.MaxBy(part => Math.Abs(test.Position.Error(comparison, part).Percent ?? 0)) ?? Main;

    private string? Secondary(ErrorMeasure measure)
    {
        var own = TestsOf(view, comparison, measure);
        var label = NumberText.Capitalised(measure.Label);
        if (WorstOf(own) is not { } worst)
            return null;
        return IsSpoiled(worst)
            ? $"{label} is off by more than {Limit} in {NumberText.Count(own.Count(IsSpoiled), "test")}, "
                + $"at worst {Show(worst, measure)}."
            : $"{label} stays within {Limit}.";
    }

    // The least value on the remedy's axis from which every test is known to be clean.
    private double? CleanFrom(IEnumerable<Test> some)
    {
        if (Remedy is not { } axis)
            return null;
        var lastDoubtful = some.Where(test => !(test.Size <= view.Threshold)).Max(test => test.Position.Spec[axis])
            ?? double.NegativeInfinity;
        return some.Select(test => test.Position.Spec[axis]).Where(value => value > lastDoubtful).Min();
    }

    private TextTable BySpeed(Axis speed)
    {
        string[] Cells(IGrouping<double?, Test> group) =>
            [
                NumberText.Number(group.Key!.Value),
                $"{NumberText.Whole(group.Count(IsSpoiled))} of "
                    + $"{NumberText.Whole(group.Count(test => test.Size is not null))}",
                .. WorstOf(group) is { } worst
                    ? new[] { Show(worst, Main), view.Describe(worst.Position.Spec.Without(speed)) ?? "" }
                    : ["", ""],
                Remedy is null ? ""
                : CleanFrom(group) is { } least ? NumberText.Number(least)
                : CleanFrom(group.Where(test => test.Size is not null)) is null && group.Any(IsSpoiled)
                    ? "not in this range"
                : "not known",
            ];
        var speeds = tests
            .Where(test => test.Position.Spec.Has(speed))
            .GroupBy(test => test.Position.Spec[speed])
            .OrderBy(group => group.Key);
        return new TextTable(
            $"{ComparisonPhrases.Of(comparison).Title}: by speed",
            [
                speed.Label,
                $"Spoiled{InMain}",
                "Largest error",
                "At",
                Remedy is null ? "" : $"Clean from {Remedy.Label}",
            ],
            [.. speeds.Select(Cells)]
        );
    }

    /// <param name="Index">Into <see cref="StudyView.Positions"/>.</param>
    private sealed record Test(int Index, Position Position, ErrorNode Error)
    {
        public double? Size => Error.Percent is { } percent ? Math.Abs(percent) : null;
    }
}
