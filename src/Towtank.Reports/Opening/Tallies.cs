using Towtank.Reports.Figures;
using Towtank.Reports.Page;
using Towtank.Studies.Analysis;
using Towtank.Studies.Verdicts;

namespace Towtank.Reports.Opening;

/// <summary>How one quantity fares over all of a study's tests.</summary>
internal sealed class QuantityTally(JudgedQuantity quantity)
{
    public JudgedQuantity Quantity => quantity;

    /// <summary>For a sentence: <c>total resistance (Ct)</c>, <c>sinkage</c>.</summary>
    public string Name =>
        quantity.Column is { } column && QuantityNames.SymbolOf(column) is { } symbol
            ? $"{NumberText.Uncapitalised(column.Meaning.Split(" over ")[0])} ({symbol})"
            : quantity.Label;

    public int Judged { get; private set; }

    public int Spoiled { get; private set; }

    public int Unknown { get; private set; }

    /// <summary>
    /// The largest error of a test that neither grounds nor chokes the tank; <see cref="Worst"/> is the test that has
    /// it.
    /// </summary>
    public double? WorstError { get; private set; }

    public Position? Worst { get; private set; }

    public void Add(Position test, QuantityJudgement judgement, Hazards hazards)
    {
        Judged++;
        Spoiled += judgement.Verdict == Verdict.Spoiled ? 1 : 0;
        Unknown += judgement.Verdict == Verdict.Unknown ? 1 : 0;
        if ((hazards & ~Hazards.Cancellation) != Hazards.None)
            return;
        if (judgement.Error is { } error && !(Math.Abs(error) <= Math.Abs(WorstError ?? double.NaN)))
        {
            WorstError = error;
            Worst = test;
        }
    }
}

/// <summary>Judges every position once, by the rule that advice uses, and counts what it finds.</summary>
internal sealed class Tallies
{
    private readonly StudyView view;

    public Tallies(StudyView view)
    {
        this.view = view;
        var tallies = view.Rule.Quantities.ToDictionary(quantity => quantity, quantity => new QuantityTally(quantity));
        var tests = new TestSummary[view.Positions.Count];
        foreach (var (index, position) in view.Positions.Index())
        {
            var judgement = view.Rule.Judge(position);
            var isTest = view.Comparisons.Any(comparison => StudyView.IsTest(position, comparison));
            var judged = 0L;
            var clean = 0L;
            foreach (var quantity in judgement.Quantities)
            {
                judged |= view.BitOf(quantity.Quantity);
                clean |= quantity.Verdict == Verdict.Clean ? view.BitOf(quantity.Quantity) : 0;
                if (isTest)
                    tallies[quantity.Quantity].Add(position, quantity, judgement.Hazards);
            }

            var hazard = TestSummary.FlagOf(judgement.Hazards);
            tests[index] = new TestSummary(
                isTest || hazard is not null,
                judgement.Verdict,
                hazard,
                (float)(judgement.Worst?.Severity ?? 0),
                judged,
                clean
            );
            if (isTest && judgement.Quantities.Any(IsWithinUncertainty))
                NearLimit++;
        }

        Tests = tests;
        var leading = view
            .Comparisons.SelectMany(view.MeasuresOf)
            .Select(view.Rule.QuantityOf)
            .OfType<JudgedQuantity>();
        Quantities =
        [
            .. leading
                .Union(view.Rule.Quantities)
                .Select(quantity => tallies[quantity])
                .Where(tally => tally.Judged > 0),
        ];
    }

    /// <summary>One for each position.</summary>
    public IReadOnlyList<TestSummary> Tests { get; }

    /// <summary>Those that some test is judged by, in the order of the page.</summary>
    public IReadOnlyList<QuantityTally> Quantities { get; }

    /// <summary>How many tests have an error that is closer to its limit than its numerical uncertainty.</summary>
    public int NearLimit { get; }

    public int Count(Verdict verdict) => Tests.Count(test => test.IsTest && test.Verdict == verdict);

    public int Count(PointFlag hazard) => Tests.Count(test => test.Hazard == hazard);

    /// <summary>Null until something is judged, and where what is judged is no error, as beside a bank.</summary>
    public TextTable? Table()
    {
        string[] Cells(QuantityTally tally) =>
            [
                NumberText.Capitalised(tally.Name),
                NumberText.Limit(tally.Quantity.LimitPercent),
                NumberText.Share(tally.Spoiled, tally.Judged - tally.Unknown),
                tally.WorstError is { } error ? NumberText.Percent(error) : "",
                tally.Worst is { } worst ? view.Describe(worst.Spec) ?? "" : "",
            ];
        static FindingLevel LevelOf(QuantityTally tally) =>
            tally.Spoiled > 0 ? FindingLevel.Spoiled
            : tally.Unknown > 0 ? FindingLevel.Unknown
            : FindingLevel.Clean;
        var caption = $"Each quantity, against {Chapters.ComparisonPhrases.Of(view.Comparisons[^1]).Against}";
        return Quantities.Count == 0 || view.Comparisons[0].IsAgainstZero
            ? null
            : new TextTable(
                caption,
                ["Quantity", "Limit", "Tests past it", "Largest error", "At"],
                [.. Quantities.Select(Cells)]
            )
            {
                Verdicts = [.. Quantities.Select(LevelOf)],
            };
    }

    private static bool IsWithinUncertainty(QuantityJudgement judged) =>
        judged.Error is { } error && Math.Abs(Math.Abs(error) - judged.Quantity.LimitPercent) < judged.Uncertainty;
}
