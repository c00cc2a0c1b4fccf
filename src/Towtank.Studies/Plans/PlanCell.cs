using System.Text.RegularExpressions;

namespace Towtank.Studies.Plans;

/// <summary>A cell's number, and the unit that may be written after it, as in <c>20 %</c>.</summary>
internal sealed partial record PlanCell(string Number, string Unit)
{
    public static bool IsBlank(string cell) => cell.ToUpperInvariant() is "" or "-" or "–" or "—" or "N/A" or "NA";

    /// <summary>Whether the cell says in a word that the water has no bottom, or no walls.</summary>
    public static bool IsUnbounded(string cell) =>
        Heading.NameOf(cell) is "deep" or "deep_water" or "open" or "open_water";

    public static PlanCell Split(string cell) =>
        WithUnit().Match(cell) is { Success: true } match && Heading.IsUnit(match.Groups[2].Value)
            ? new PlanCell(match.Groups[1].Value, Units.Plain(match.Groups[2].Value))
            : new PlanCell(cell, "");

    [GeneratedRegex(@"^([-+−]?[\d.,]*\d)\s*((?![eE][-+]?\d)[\p{L}%°].*)$")]
    private static partial Regex WithUnit();
}
