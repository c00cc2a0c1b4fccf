using System.Globalization;
using System.Text.RegularExpressions;
using Towtank.Geometry.Text;

namespace Towtank.Geometry.Import.Formats.Offsets;

/// <summary>The place of one station or waterline as it is written: "0.5", "WL 0.5", "500 mm WL" or "St. 9½".</summary>
/// <param name="Heading">What the words beside the number say.</param>
internal sealed partial record OffsetLabel(double Value, OffsetHeading Heading, LengthUnit? Unit)
{
    public static OffsetLabel? Parse(string cell, CsvFile csv)
    {
        if (csv.TryNumber(cell, out var value))
            return new OffsetLabel(value, new OffsetHeading(""), null);
        if (Baseline().IsMatch(cell))
            return new OffsetLabel(0, OffsetHeading.Parse("WL"), null);
        var parts = Parts().Match(cell);
        if (!parts.Success || NumberOf(parts.Groups["number"].Value, csv) is not { } number)
            return null;

        var words = Word()
            .Matches($"{parts.Groups["before"]} {parts.Groups["after"]}")
            .Select(word => word.Value)
            .ToList();
        var unit = words.Select(LengthUnit.Find).FirstOrDefault(found => found is not null);
        var heading = OffsetHeading.Parse(string.Join(' ', words.Where(word => LengthUnit.Find(word) is null)));
        var namesPlace = heading.Role is OffsetRole.Station or OffsetRole.Height;
        return namesPlace || heading.Text.Length == 0 ? new OffsetLabel(number, heading, unit) : null;
    }

    /// <summary>Whether a cell names the after or the forward perpendicular.</summary>
    public static bool IsPerpendicular(string cell) => Perpendicular().IsMatch(cell);

    /// <summary>A decimal number, or a fraction such as "1/2", "9 1/2" or "9½".</summary>
    private static double? NumberOf(string text, CsvFile csv)
    {
        if (csv.TryNumber(text, out var value))
            return value;
        var match = Fraction().Match(text);
        if (!match.Success)
            return null;
        var fraction = match.Groups["sign"].Success
            ? char.GetNumericValue(match.Groups["sign"].Value[0])
            : Whole("top") / Whole("bottom");
        return (text.StartsWith('-') ? -1 : 1) * (Whole("whole") + fraction);

        double Whole(string group) =>
            match.Groups[group].Success ? int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : 0;
    }

    /// <summary>A dash joined to the word before it, as in "WL-2", is no minus sign.</summary>
    [GeneratedRegex(
        """
            ^(?<before> \p{L}{1,12}- | \p{L}[\p{L}\ ._=:\#]{0,24}? )? \s*
            (?<number> [-−+]? (?:[0-9¼½¾]|(?<!\p{L})[.,]) [0-9.,/\ ¼½¾]{0,24}? ) \s*
            (?<after> [(\[]? \p{L}[\p{L}\ .()\[\]]{0,24} )?$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Parts();

    [GeneratedRegex(@"^-?(?:(?<whole>[0-9]{1,3}) *)?(?:(?<sign>[¼½¾])|(?<![0-9])(?<top>[0-9])/(?<bottom>[1-9]))$")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"[\p{L}#]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(?:B\.?L\.?|base ?line|base)$", RegexOptions.IgnoreCase)]
    private static partial Regex Baseline();

    [GeneratedRegex(@"^[AF]\.? ?P\.?P?\.?$", RegexOptions.IgnoreCase)]
    private static partial Regex Perpendicular();
}
