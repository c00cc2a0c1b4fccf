using System.Globalization;

namespace Towtank.Reports;

/// <summary>Numbers as a reader wants them.</summary>
internal static class NumberText
{
    public static string Number(double value, int digits = 4)
    {
        if (double.IsInfinity(value))
            return value > 0 ? "∞" : "−∞";
        var significant = value.ToString($"G{digits}", CultureInfo.InvariantCulture);

        // Adding zero turns −0 into 0.
        var rounded = double.Parse(significant, CultureInfo.InvariantCulture) + 0.0;
        var format = rounded == 0 || Math.Abs(rounded) is >= 1e-4 and < 1e7 ? "0.############" : "0.######e0";
        return rounded.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
    }

    /// <summary>With its sign, and a decimal only below ten.</summary>
    public static string Percent(double value) =>
        value.ToString(Math.Abs(value) < 9.95 ? "+0.0;−0.0;0.0" : "+#,0;−#,0", CultureInfo.InvariantCulture)
        + "\u00a0%";

    /// <summary>A limit in per cent, as it was given.</summary>
    public static string Limit(double percent) => $"{Number(percent)}\u00a0%";

    public static string Whole(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary><c>3 of 12</c>, among the tests that could be judged.</summary>
    public static string Share(long part, long judged) =>
        judged == 0 ? "not known" : $"{Whole(part)} of {Whole(judged)}";

    /// <summary><c>1 point</c>, <c>1,200 points</c>.</summary>
    public static string Count(long count, string noun) => $"{Whole(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Duration(double seconds) =>
        (long)Math.Ceiling(seconds) switch
        {
            < 90 and var whole => $"{whole} s",
            < 5400 and var whole => $"{(whole + 30) / 60} min",
            var whole => $"{whole / 3600} h {whole % 3600 / 60} min",
        };

    /// <summary><c>a, b and c</c>.</summary>
    public static string List(IEnumerable<string> items) =>
        items.ToArray() is [_, _, ..] and [.. var most, var last]
            ? $"{string.Join(", ", most)} and {last}"
            : string.Concat(items);

    /// <summary>For the middle of a sentence. A name or a symbol at the start keeps its capital.</summary>
    public static string Uncapitalised(string text) =>
        text is [>= 'A' and <= 'Z', >= 'a' and <= 'z', >= 'a' and <= 'z', ..]
        && !text.StartsWith("Froude", StringComparison.Ordinal)
            ? char.ToLowerInvariant(text[0]) + text[1..]
            : text;

    public static string Capitalised(string text) =>
        text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];
}
