using Towtank.Reports.Page;
using Towtank.Studies.Points;
using Towtank.Studies.Verdicts;

namespace Towtank.Reports.Opening;

/// <summary>Compares a study's named hulls and tanks, with a row for each pairing of them.</summary>
internal static class SideBySide
{
    private const int MaxQuantities = 6;

    /// <summary>Null where the study names no alternatives, or judges nothing.</summary>
    public static TextTable? Table(StudyView view)
    {
        var named = view.Varied.Where(axis => axis.Alternatives is not null).ToList();
        if (named.Count == 0 || !view.HasTests)
            return null;
        var quantities = view
            .Tallies.Quantities.OrderBy(tally => tally.Spoiled == 0 && view.Tallies.Quantities.Count > MaxQuantities)
            .Take(MaxQuantities)
            .Select(tally => tally.Quantity)
            .ToList();
        var pairings = Enumerable
            .Range(0, view.Positions.Count)
            .Where(index => view.Tests[index].IsTest)
            .GroupBy(index => view.Positions[index].Spec.InOrderOf(named))
            .Select(tests => Summarise(view, tests, named, quantities))
            .ToList();
        return new TextTable(
            "Side by side",
            [
                .. named.Select(StudyView.Label),
                "Tests clean",
                .. quantities.Select(quantity => $"Largest error in {quantity.Label}"),
            ],
            [.. pairings.Select(pairing => pairing.Cells)]
        )
        {
            Verdicts = [.. pairings.Select(pairing => pairing.Level)],
        };
    }

    private static Pairing Summarise(
        StudyView view,
        IGrouping<PointSpec, int> tests,
        List<Axis> named,
        List<JudgedQuantity> quantities
    )
    {
        var tallies = quantities.ToDictionary(quantity => quantity, quantity => new QuantityTally(quantity));
        foreach (var position in tests.Select(index => view.Positions[index]))
        {
            var judgement = view.Rule.Judge(position);
            foreach (var judged in judgement.Quantities)
                tallies.GetValueOrDefault(judged.Quantity)?.Add(position, judged, judgement.Hazards);
        }

        var clean = tests.Count(index => view.Tests[index].Verdict == Verdict.Clean);
        var level =
            tests.Any(index => view.Tests[index].Verdict == Verdict.Spoiled) ? FindingLevel.Spoiled
            : clean == tests.Count() ? FindingLevel.Clean
            : FindingLevel.Unknown;
        return new Pairing(
            [
                .. named.Select(axis => tests.Key[axis] is { } value ? axis.Show(value) : ""),
                $"{NumberText.Whole(clean)} of {NumberText.Whole(tests.Count())}",
                .. quantities.Select(quantity =>
                    tallies[quantity].WorstError is { } error ? NumberText.Percent(error) : ""
                ),
            ],
            level
        );
    }

    private sealed record Pairing(string[] Cells, FindingLevel Level);
}
