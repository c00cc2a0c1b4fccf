using System.Text.RegularExpressions;
using Towtank.Studies.Analysis;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Verdicts;

/// <summary>Something that a test measures, with its error against each reference and the limit on those.</summary>
/// <param name="measures">By the name of the comparison.</param>
internal sealed partial class JudgedQuantity(
    string name,
    IReadOnlyDictionary<string, ErrorMeasure> measures,
    double limitPercent
)
{
    /// <summary>As a study file spells it: <c>ct</c>, <c>sinkage</c>, <c>rao5</c>.</summary>
    public string Name => name;

    /// <summary>For people: <c>Ct</c>, <c>sinkage</c>, <c>pitch motion</c>.</summary>
    public string Label => measures.Values.First().Label;

    /// <summary>The column of <c>results</c>; null for an error that is made of several.</summary>
    public Column? Column => measures.Values.First().Quantity;

    public double LimitPercent => limitPercent;

    /// <summary>The name of the quantity whose error this is: its column's, without the unit or the kind.</summary>
    public static string NameOf(ErrorMeasure measure) =>
        Suffix().Replace((measure.Quantity ?? measure.Column).Name, "");

    public ErrorMeasure? MeasureIn(Comparison comparison) => measures.GetValueOrDefault(comparison.Name);

    public bool Allows(double errorPercent) => Math.Abs(errorPercent) <= limitPercent;

    [GeneratedRegex("_(m|rad|amp|percent|coefficient|force_n|moment_nm)$")]
    private static partial Regex Suffix();
}
