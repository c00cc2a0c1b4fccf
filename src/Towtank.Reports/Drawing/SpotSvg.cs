using System.Xml.Linq;
using Towtank.Reports.Figures;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>Draws the points of maps.</summary>
internal static class SpotSvg
{
    private const int MaxSpots = 900;
    private const double MinRadius = 3.6;
    private const double MaxRadius = 6;

    public static XElement Scatter(ScatterMap map, Canvas canvas)
    {
        var spots = map.Spots.Where(spot => canvas.X.Holds(spot.X) && canvas.Y.Holds(spot.Y)).ToList();
        var spacing = Math.Sqrt(canvas.Width * canvas.Height / Math.Clamp(spots.Count, 1, MaxSpots));
        var cell = spots.Count > MaxSpots ? spacing : 1;
        var radius = Math.Clamp(0.3 * spacing, MinRadius, MaxRadius);
        var shown = spots
            .GroupBy(spot => canvas.At(spot.X, spot.Y).Cell(cell))
            .Select(Spot.Worst)
            .OrderBy(spot => spot.IsSound ? Math.Abs(spot.Value) : double.PositiveInfinity);
        XElement Dot(Spot spot, Pixel place) =>
            !spot.IsExempt && Math.Abs(spot.Value) > map.Limit
                ? Ringed(place, radius, map.Scale.ColourOf(spot.Value))
                : Symbols.Dot(place, radius, ("fill", map.Scale.ColourOf(spot.Value)));
        return Svg(
            "g",
            ("class", "scatter"),
            ("stroke", Palette.Grey),
            ("stroke-width", 0.6),
            shown.Select(spot => Mark(map, canvas, spot, place => Dot(spot, place)))
        );
    }

    /// <summary>The dot of a test that is past the limit.</summary>
    public static XElement Ringed(Pixel place, double radius, string colour) =>
        Symbols.Dot(place, radius, ("fill", colour), ("stroke", Palette.Ink), ("stroke-width", 2));

    /// <summary>The point's flag if it has one, and otherwise its dot.</summary>
    public static XElement Mark(ColourMap map, Canvas canvas, Spot spot, Func<Pixel, XElement> dot)
    {
        var place = canvas.At(spot.X, spot.Y);
        var mark = spot.Flag is { } flag ? canvas.Flag(flag, place, Palette.Ink) : dot(place);
        return canvas.Named(mark, spot.Point, () => Describe(map, spot));
    }

    private static string Describe(ColourMap map, Spot spot)
    {
        var uncertainty = spot.Uncertainty is { } range ? $" ± {NumberText.Number(range, 2)}" : "";
        string?[] lines =
        [
            $"{map.X.Label} = {NumberText.Number(spot.X)}, {map.Y.Label} = {NumberText.Number(spot.Y)}",
            spot.IsSound ? $"{map.Scale.Label}: {NumberText.Number(spot.Value, 3)}{uncertainty}" : null,
            spot.Flag?.Meaning(),
        ];
        return string.Join('\n', lines.OfType<string>());
    }
}
