using System.Text.RegularExpressions;
using Towtank.Reports.Chapters;
using Towtank.Studies.Analysis;
using Towtank.Studies.Tables;

namespace Towtank.Reports;

/// <summary>Names a column for people, from its declared meaning and unit.</summary>
internal static partial class QuantityNames
{
    private const double Thousand = 1000;

    /// <summary>For the middle of a sentence: <c>Cw</c>, <c>sinkage</c>, <c>pitch damping</c>.</summary>
    public static string Of(ErrorMeasure measure) =>
        measure.Parts.Count > 0 ? "the worst coefficient or force" : measure.Label;

    /// <summary>In the unit that a tank reads it in: thousandths, millimetres or degrees.</summary>
    public static ShownQuantity Show(Column column)
    {
        var meaning = Typeset(column.Meaning);
        var name = NameOf(column);
        if (SymbolOf(column) is { } symbol)
        {
            var part = column.Name.Split('_', 2) is [_, var rest] ? $", {rest.Replace('_', ' ')}" : "";
            return new ShownQuantity(column, $"{symbol} × 10³{part}", meaning, Thousand);
        }

        return column.Unit switch
        {
            "m" when column.Name.Contains("sinkage", StringComparison.Ordinal) => new(
                column,
                $"{name} (mm)",
                meaning,
                Thousand
            ),
            "rad" => new(column, $"{name} (°)", meaning, 180 / Math.PI),
            "deg" => new(column, $"{name} (°)", meaning),
            "" => new(column, name, meaning),
            var unit => new(column, $"{name} ({unit})", meaning),
        };
    }

    /// <summary>The first clause of the column's meaning.</summary>
    public static string NameOf(Column column)
    {
        if (Phase().Match(column.Name) is { Success: true } phase)
            return $"Phase of {(phase.Groups["kind"].Value == "f" ? "force" : "motion")} in "
                + $"{ModeName(phase.Groups["mode"].Value)}";
        var meaning = Coefficient().Replace(Typeset(column.Meaning), "${kind} in ${mode}");
        var name =
            column.Unit == ""
                ? Clause().Split(meaning)[0].Replace(" over ½", " / ½", StringComparison.Ordinal)
                : Clause().Split(meaning)[0];

        // A long clause makes no label, and then the column's own words serve.
        const int MaxLetters = 36;
        return name.Length <= MaxLetters
            ? name
            : NumberText.Capitalised(UnitSuffix().Replace(column.Name, "").Replace('_', ' '));
    }

    /// <summary>A force coefficient goes by its symbol: <c>cw</c> and <c>cw_mean</c> are Cw.</summary>
    public static string? SymbolOf(Column column) =>
        column.Unit == "" && CoefficientName().IsMatch(column.Name) ? NumberText.Capitalised(column.Name[..2]) : null;

    /// <summary>Text from a declaration, with its subscripts lowered and no column named in it.</summary>
    public static string Typeset(string text) =>
        PartOfCoefficient()
            .Replace(Amplitude().Replace(text, "it"), match => $"{NumberText.Capitalised(match.Groups[1].Value)} ")
            .Replace("ω_e", "ωₑ", StringComparison.Ordinal);

    private static string ModeName(string digit) =>
        new[] { "surge", "sway", "heave", "roll", "pitch", "yaw" }[digit[0] - '1'];

    [GeneratedRegex("^c[a-z](_|$)")]
    private static partial Regex CoefficientName();

    [GeneratedRegex("^(c[a-z]): ")]
    private static partial Regex PartOfCoefficient();

    [GeneratedRegex(@"\w+_amp\b")]
    private static partial Regex Amplitude();

    [GeneratedRegex("^(?<kind>f|rao)(?<mode>[1-6])_phase")]
    private static partial Regex Phase();

    [GeneratedRegex(@"^(?<kind>[\w ]+): (?<mode>\w+) from \k<mode>$")]
    private static partial Regex Coefficient();

    [GeneratedRegex("[,;] | per metre")]
    private static partial Regex Clause();

    [GeneratedRegex("_(m_s|m|s|n|nm|percent|deg|rad)$")]
    private static partial Regex UnitSuffix();
}
