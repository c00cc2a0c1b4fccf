using System.Globalization;

namespace Towtank.Reports.Figures;

/// <summary>Colours that stay distinct with any common kind of colour blindness.</summary>
internal static class Palette
{
    /// <summary>For text, axes and the curve that others are compared with.</summary>
    public const string Ink = "#1f2328";

    public const string Grey = "#6e7781";

    public const string Muted = "#59636e";

    public const string CleanEdge = "#74d3ae";
    public const string CleanGround = "#cdf0df";
    public const string CleanText = "#00694b";

    /// <summary>Okabe and Ito's set, without its yellow, which is too faint for a line.</summary>
    public static readonly IReadOnlyList<string> Distinct =
    [
        "#0072b2",
        "#d55e00",
        "#009e73",
        "#cc79a7",
        "#e69f00",
        "#56b4e9",
    ];

    // Viridis, by van der Walt and Smith, short of its yellow end.
    private static readonly string[] Rising = ["#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#c2df23"];

    /// <summary>
    /// The colour of one of <paramref name="count"/> curves: distinct hues for a few, a ramp for many.
    /// </summary>
    public static string Of(int index, int count) =>
        count <= Distinct.Count ? Distinct[index] : Between(Rising, index / (count - 1.0));

    /// <summary>The colour at <paramref name="share"/>, from 0 to 1, of the way through evenly spaced stops.</summary>
    public static string Between(IReadOnlyList<string> stops, double share)
    {
        var place = share * (stops.Count - 1);
        var low = Math.Min((int)place, stops.Count - 2);
        var mixed = Channels(stops[low])
            .Zip(Channels(stops[low + 1]), (from, to) => (byte)Math.Round(double.Lerp(from, to, place - low)));
        return "#" + string.Concat(mixed.Select(channel => channel.ToString("x2", CultureInfo.InvariantCulture)));
    }

    public static byte[] Channels(string colour) => Convert.FromHexString(colour.AsSpan(1));
}
