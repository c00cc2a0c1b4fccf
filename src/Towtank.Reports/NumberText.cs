using System.Globalization;

namespace Towtank.Reports;

/// <summary>Numbers as a reader wants them.</summary>
internal static class NumberText
{
    public static string Number(double value, int digits = 4)
    {
        if (double.IsInfinity(value))
            return value > 0 ? "∞" : "−∞";
        var rounded =
            double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            + 0.0;
        var format = rounded == 0 || Math.Abs(rounded) is >= 1e-4 and < 1e7 ? "0.############" : "0.######e0";
        return rounded.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
    }

    /// <summary>With its sign, and a decimal only below ten.</summary>
    public static string Percent(double value) =>
        value.ToString(Math.Abs(value) < 9.95 ? "+0.0;−0.0;0.0" : "+#,0;−#,0", CultureInfo.InvariantCulture)
        + "\u00a0%";

    public static string Whole(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary><c>1 point</c>, <c>1,200 points</c>.</summary>
    public static string Count(long count, string noun) => $"{Whole(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Duration(double seconds) =>
        (long)Math.Ceiling(seconds) switch
        {
            < 90 and var whole => $"{whole} s",
            < 5400 and var whole => $"{(whole + 30) / 60} min",
            var whole => $"{whole / 3600} h {whole % 3600 / 60} min",
        };

    public static string Capitalised(string text) =>
        text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];
}
