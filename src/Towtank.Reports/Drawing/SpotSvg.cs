using System.Xml.Linq;
using Towtank.Reports.Figures;
using Towtank.Studies.Analysis;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>Draws the points of maps.</summary>
internal static class SpotSvg
{
    private const int MaxSpots = 900;

    /// <summary>A sound point without a value has an error with no meaning.</summary>
    public static NodeState StateOf(Spot spot) =>
        spot.State == NodeState.Ok && !spot.IsSound ? NodeState.Unresolved : spot.State;

    public static XElement Scatter(ScatterMap map, Canvas canvas)
    {
        var spots = map.Spots.Where(spot => canvas.X.Holds(spot.X) && canvas.Y.Holds(spot.Y)).ToList();
        var cell = spots.Count > MaxSpots ? Math.Sqrt(canvas.Width * canvas.Height / MaxSpots) : 1;
        var radius = Math.Clamp(
            0.3 * Math.Sqrt(canvas.Width * canvas.Height / Math.Clamp(spots.Count, 1, MaxSpots)),
            3.6,
            6
        );
        var shown = spots
            .GroupBy(spot => ((int)(canvas.At(spot.X, spot.Y).X / cell), (int)(canvas.At(spot.X, spot.Y).Y / cell)))
            .Select(Spot.Worst)
            .OrderBy(spot => spot.IsSound ? Math.Abs(spot.Value) : double.PositiveInfinity);
        return Svg(
            "g",
            ("class", "scatter"),
            ("stroke", Palette.Grey),
            ("stroke-width", 0.6),
            shown.Select(spot =>
                Mark(map, canvas, spot, place => Symbols.Dot(place, radius, ("fill", map.Scale.ColourOf(spot.Value))))
            )
        );
    }

    /// <summary>The point's own mark if it is sound, and otherwise its flag.</summary>
    public static XElement Mark(ColourMap map, Canvas canvas, Spot spot, Func<Pixel, XElement> sound)
    {
        var place = canvas.At(spot.X, spot.Y);
        return canvas.Named(spot.IsSound ? sound(place) : canvas.Flag(StateOf(spot), place, Palette.Ink), spot.Id, () =>
            $"{map.X.Label} = {NumberText.Number(spot.X)}, {map.Y.Label} = {NumberText.Number(spot.Y)}\n"
            + (spot.IsSound ? $"{map.Scale.Label}: {NumberText.Number(spot.Value, 3)}" : StateOf(spot).Name())
            + (spot is { IsSound: true, Uncertainty: { } uncertainty } ? $" ± {NumberText.Number(uncertainty, 2)}" : "")
        );
    }
}
