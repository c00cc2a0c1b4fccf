using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Towtank.Geometry.Text;

/// <summary>Numbers as people and spreadsheets write them.</summary>
internal static partial class TypedNumber
{
    /// <summary>
    /// Takes a point or a comma as the decimal mark, a typographic minus, full-width digits and <c>inf</c>. Never gives
    /// NaN.
    /// </summary>
    public static bool TryParse(string text, out double value)
    {
        var narrow = Ascii.IsValid(text) ? text : string.Concat(text.Select(Narrow));

        // A spreadsheet puts an apostrophe before a number that is stored as text.
        var plain = narrow.Trim().TrimStart('\'').Replace(',', '.');
        if (plain.TrimStart('+').ToUpperInvariant() is "INF" or "INFINITY" or "∞")
        {
            value = double.PositiveInfinity;
            return true;
        }

        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    /// <summary>Whether the mark in a number such as 1,234 or 1.234 could as well group its thousands.</summary>
    public static bool MayGroupThousands(string text) => Grouped().IsMatch(text);

    /// <summary>The ASCII character that a typographic minus or a full-width character stands for.</summary>
    private static char Narrow(char letter) =>
        letter switch
        {
            '−' => '-',
            >= '！' and <= '～' => (char)(letter - '！' + '!'),
            _ => letter,
        };

    [GeneratedRegex(@"^[+\-−]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Grouped();
}
