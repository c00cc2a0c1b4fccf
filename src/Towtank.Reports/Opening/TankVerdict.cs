using Towtank.Reports.Figures;
using Towtank.Reports.Page;
using Towtank.Studies.Analysis;
using Towtank.Studies.Verdicts;

namespace Towtank.Reports.Opening;

/// <summary>The one verdict on a study of walls and false bottoms, in plain words.</summary>
internal static class TankVerdict
{
    private const int MaxNamedQuantities = 4;

    public static Finding Of(StudyView view)
    {
        var tallies = view.Tallies;
        var tests = tallies.Tests.Count(test => test.IsTest);
        if (!view.HasTests)
            return WithoutTests(view);

        var spoiled = tallies.Count(Verdict.Spoiled);
        var clean = tallies.Count(Verdict.Clean);
        if (spoiled + clean == 0)
            return new Finding(
                FindingLevel.Unknown,
                "There is no verdict" + (tallies.Count(Verdict.Pending) > 0 ? " yet." : "."),
                "No test has both a sound result and a sound reference."
            )
            {
                Remedy = Unjudged(tallies),
            };

        var isWhole = spoiled + clean == tests;
        var among = NumberText.Count(spoiled + clean, "test") + (isWhole ? "" : " judged");
        var share = spoiled switch
        {
            _ when tests == 1 => spoiled == 1 ? "this test" : "nothing in this test",
            0 => $"none of {among}",
            _ when clean == 0 && spoiled > 1 => $"all {among}",
            _ => $"{NumberText.Whole(spoiled)} of {among}",
        };
        var level =
            spoiled > 0 ? FindingLevel.Spoiled
            : isWhole ? FindingLevel.Clean
            : FindingLevel.Unknown;
        return new Finding(
            level,
            $"{Cause(view)} {share}.",
            string.Join(' ', Details(tallies, tests - spoiled - clean))
        )
        {
            Remedy = level switch
            {
                FindingLevel.Spoiled => CleanRegion.Describe(view),
                FindingLevel.Clean => tests == 1 ? "Run it as planned." : "Run them as planned.",
                _ => Unjudged(tallies),
            },
        };
    }

    private static Finding WithoutTests(StudyView view)
    {
        const string Reason = "No test is compared with open water or with a full bottom.";
        var advice = view.Study.Facility.Tank.HasWalls
            ? "To judge the walls, set open_water = true under [analysis]."
            : "To judge a tank, give its breadth under [tank].";
        var hazards = view.Tests.Count(test => test.Hazard is not null);
        if (hazards == 0)
        {
            return new Finding(FindingLevel.Note, "This study gives results, and judges no tank.", Reason)
            {
                Remedy = advice,
            };
        }

        var among = NumberText.Count(view.Positions.Count, "test");
        var detail = string.Join(' ', HazardSentences(view.Tallies).Append(Reason));
        return new Finding(FindingLevel.Spoiled, $"{NumberText.Whole(hazards)} of {among} cannot be run.", detail)
        {
            Remedy = $"Leave out the tests that the figures mark. {advice}",
        };
    }

    private static IEnumerable<string> HazardSentences(Tallies tallies) =>
        from hazard in new[]
        {
            PointFlag.Aground,
            PointFlag.Choked,
            PointFlag.ImpossibleReference,
            PointFlag.Cancelling,
        }
        let count = tallies.Count(hazard)
        where count > 0
        select $"In {NumberText.Count(count, "test")} {hazard.Meaning()}.";

    private static string Unjudged(Tallies tallies) =>
        tallies.Count(Verdict.Pending) > 0
            ? "Let the study finish; if it has stopped, the same command resumes it."
            : "Click a test that is not judged for the reason. A finer grid often resolves it.";

    // A hazard is the fault of neither the walls nor the false bottom alone.
    private static string Cause(StudyView view) =>
        view.Comparisons is [var only] && view.Tests.All(test => test.Hazard is null)
            ? Chapters.ComparisonPhrases.Of(only).Spoils
            : "The tank spoils";

    private static IEnumerable<string> Details(Tallies tallies, int unjudged)
    {
        var past = tallies.Quantities.Where(tally => tally.Spoiled > 0).ToList();
        var counts = past.OrderByDescending(tally => past.Count > MaxNamedQuantities ? tally.Spoiled : 0)
            .Take(MaxNamedQuantities)
            .Select(
                (tally, i) =>
                    $"in {tally.Name} for "
                    + $"{(i == 0 ? NumberText.Count(tally.Spoiled, "test") : NumberText.Whole(tally.Spoiled))}"
            )
            .Concat(
                past.Count > MaxNamedQuantities
                    ? [$"in {past.Count - MaxNamedQuantities} more of the quantities below"]
                    : []
            );
        var sizes = past.Select(tally => $"{NumberText.Percent(tally.WorstError ?? 0)} in {tally.Name}");
        if (past.Count > 0 && past.TrueForAll(tally => tally is { Judged: 1, WorstError: not null }))
            yield return $"The error is {NumberText.List(sizes)}.";
        else if (past.Count > 0)
            yield return $"The error passes its limit {NumberText.List(counts)}.";
        var within = tallies.Quantities.Where(tally => tally is { Spoiled: 0, WorstError: not null }).ToList();
        if (within.Count > MaxNamedQuantities)
            yield return $"Every {(past.Count > 0 ? "other " : "")}quantity is within its limit.";
        else if (within.Count > 0)
            yield return $"The error is within its limit in {NumberText.List(within.Select(tally => tally.Name))}.";

        foreach (var sentence in HazardSentences(tallies))
            yield return sentence;
        if (tallies.NearLimit > 0)
            yield return $"For {NumberText.Count(tallies.NearLimit, "test")} the numerical uncertainty spans "
                + $"the limit.";
        if (unjudged > 0)
            yield return $"{NumberText.Count(unjudged, "more test")} cannot be "
                + $"judged{(tallies.Count(Verdict.Pending) > 0 ? " yet" : "")}.";
    }
}
