using Towtank.Studies.Analysis;
using Towtank.Studies.Problems.Seakeeping;
using Towtank.Studies.StudyFile;

namespace Towtank.Studies.Verdicts;

/// <summary>
/// Reads what is judged and how strictly: <c>quantities</c> and <c>limits</c> under <c>[analysis]</c>.
/// </summary>
internal static class VerdictRuleReader
{
    private const string TotalResistance = "ct";

    /// <summary>A tank repeats a resistance test to about this, so a larger error shows in its results.</summary>
    private const double UsualCtLimitPercent = 1;

    /// <param name="hasOwnLimit">Whether the threshold was given on the command line or by a program.</param>
    public static VerdictRule Read(Section file, Study study, bool hasOwnLimit)
    {
        var table = file.Table("analysis");
        var measures = (
            from comparison in study.Model.Comparisons
            from measure in comparison.Measures
            where measure.Parts.Count == 0
            select new NamedMeasure(comparison.Name, measure)
        ).ToLookup(named => JudgedQuantity.NameOf(named.Measure));
        if (measures.Count == 0)
            return new VerdictRule(study, []);

        var spellings = Spellings(measures);
        var chosen = table.Choices("quantities", [.. spellings.Keys])?.Select(word => spellings[word]).ToList();
        var limits = ReadLimits(table.Table("limits"), spellings);
        var threshold = study.Settings.Analysis.ThresholdPercent;
        if (!hasOwnLimit && !table.Has("threshold_percent"))
            limits.TryAdd(TotalResistance, UsualCtLimitPercent);

        bool IsJudged(string name) =>
            chosen?.Contains(name)
            ?? (study.Problem is not SeakeepingProblem || SeakeepingErrors.Measured.Contains(name));
        var judged = measures
            .Where(same => IsJudged(same.Key))
            .OrderBy(same => same.Key != TotalResistance)
            .Select(same => new JudgedQuantity(
                same.Key,
                same.ToDictionary(named => named.Comparison, named => named.Measure),
                limits.GetValueOrDefault(same.Key, threshold)
            ));
        var rule = new VerdictRule(study, [.. judged]);
        WarnOfIdleLimits(table.Table("limits"), spellings, rule);
        return rule;
    }

    // A quantity goes by its name, and also by that of its column.
    private static Dictionary<string, string> Spellings(ILookup<string, NamedMeasure> measures)
    {
        var spellings = measures.ToDictionary(same => same.Key, same => same.Key);
        if (measures.Contains(TotalResistance))
            spellings["resistance"] = TotalResistance;
        foreach (var same in measures)
        {
            if (same.First().Measure.Quantity is { } column && !column.Name.EndsWith("_amp", StringComparison.Ordinal))
                spellings.TryAdd(column.Name, same.Key);
        }

        return spellings;
    }

    private static Dictionary<string, double> ReadLimits(Section table, Dictionary<string, string> spellings)
    {
        var limits = new Dictionary<string, double>();
        foreach (var (word, name) in spellings)
        {
            if (
                table.Between(word, VerdictRule.MinLimitPercent, VerdictRule.MaxLimitPercent) is { } limit
                && !limits.TryAdd(name, limit)
            )
                throw table.Error(word, $"is a second limit for {name}; remove one");
        }

        return limits;
    }

    private static void WarnOfIdleLimits(Section table, Dictionary<string, string> spellings, VerdictRule rule)
    {
        foreach (var (word, name) in spellings)
        {
            if (table.Has(word) && rule.Quantities.All(quantity => quantity.Name != name))
                table.Warn(word, $"has no effect, since {name} is not judged; add it to quantities under [analysis]");
        }
    }

    private sealed record NamedMeasure(string Comparison, ErrorMeasure Measure);
}
