using System.Text;
using System.Text.RegularExpressions;

namespace Towtank.Studies.Plans;

/// <summary>One way to read a column's heading: a name, and the unit that is written with it.</summary>
/// <param name="Name">As <see cref="NameOf"/> gives it.</param>
/// <param name="Unit">As <see cref="Units.Plain"/> gives it; empty where there is none.</param>
internal sealed partial record Heading(string Name, string Unit)
{
    private static readonly HashSet<string> KnownUnits =
    [
        .. Vocabulary.Meanings.SelectMany(same => same).SelectMany(meaning => meaning.Units.Conversions.Keys),
    ];

    /// <summary>Lower case with underscores: <c>Water depth</c> is water_depth, and <c>h/T</c> is h_over_t.</summary>
    public static string NameOf(string text)
    {
        var plain = text.Normalize(NormalizationForm.FormKC).ToLowerInvariant().Trim();
        var spelt = plain.Replace("/", "_over_", StringComparison.Ordinal);
        return NotInName().Replace(Prime().Replace(spelt, "_prime"), "_").Trim('_');
    }

    /// <summary>The name without a unit in brackets at its end.</summary>
    public static string BareNameOf(string text) => NameOf(Bracketed().Replace(WithPlainBrackets(text), ""));

    public static bool IsUnit(string text) =>
        text is "" or ['(' or '[', .., ')' or ']'] || KnownUnits.Contains(Units.Plain(text));

    /// <summary>The ways in which a heading may be read, the most literal first.</summary>
    public static IEnumerable<Heading> Readings(string text)
    {
        text = WithPlainBrackets(text).Trim();
        var bracket = Bracketed().Match(text);
        var before = bracket.Success ? text[..bracket.Index] : text;
        var inBrackets = Units.Plain(bracket.Value);
        var hasUnit = KnownUnits.Contains(inBrackets) && inBrackets != "-";

        // In Speed (model) and Depth (h/T) the brackets hold more of the name.
        if (!KnownUnits.Contains(inBrackets) && !text.EndsWith('%'))
            yield return new Heading(NameOf(text), "");
        if (bracket.Success && !KnownUnits.Contains(inBrackets) && Vocabulary.Meanings.Contains(NameOf(bracket.Value)))
            yield return new Heading(NameOf(bracket.Value), "");
        if (Multiplier().Match(before) is { Success: true } multiplier && !hasUnit)
            yield return new Heading(NameOf(before[multiplier.Length..]), Units.Plain(multiplier.Groups[1].Value));

        // A unit may also just follow its name: UKC %, depth_mm, Speed in m/s, Ct × 1000.
        var ends = hasUnit ? [] : UnitStart().Matches(before).AsEnumerable();
        foreach (var start in ends.Where(start => start.Index > 0))
        {
            var unit = Units.Plain(before[(start.Index + start.Length)..]);
            if (KnownUnits.Contains(unit))
                yield return new Heading(NameOf(before[..start.Index]), unit);
        }

        if (bracket.Success)
            yield return new Heading(NameOf(before), inBrackets);
    }

    private static string WithPlainBrackets(string text) =>
        text.Replace('（', '(').Replace('）', ')').Replace('［', '[').Replace('］', ']');

    [GeneratedRegex(@"(?<=\S\s*)[(\[{][^)\]}]*[)\]}][\s:]*$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex NotInName();

    [GeneratedRegex("(?<=^[yn])['′’]")]
    private static partial Regex Prime();

    [GeneratedRegex(@"^(1000|10\^?[3³]|1e3)\s*[x×*·]?\s*(?=\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex Multiplier();

    [GeneratedRegex(@"\s+in\s+|[\s_,/]+|(?=[%°×*·]|x\s*10)", RegexOptions.IgnoreCase)]
    private static partial Regex UnitStart();
}
