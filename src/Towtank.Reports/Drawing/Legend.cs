using System.Xml.Linq;
using Towtank.Reports.Figures;
using Towtank.Studies.Analysis;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>
/// A figure's colour bars and legend. It explains only the marks that were drawn, so it is drawn last.
/// </summary>
internal sealed class Legend(Figure figure, string id)
{
    private const double RowHeight = 20,
        BarHeight = 58;

    private readonly List<Series> entries =
    [
        .. figure
            .Panels.SelectMany(panel => panel.Series)
            .Where(series => series.Label != "")
            .DistinctBy(series => series.Label)
            .OrderBy(series => series.Data.Count == 0),
    ];
    private readonly SortedSet<NodeState> states = [];
    private bool hatched;

    public string ColourOf(Series series)
    {
        var free = entries.FindAll(entry => entry.Colour is null);
        return series.Colour
            ?? (
                series.Label == "" || free.Count == 0
                    ? Palette.Of(0, 1)
                    : Palette.Of(Math.Max(0, free.FindIndex(entry => entry.Label == series.Label)), free.Count)
            );
    }

    public void Explain(NodeState state) => states.Add(state);

    /// <summary>The fill for where an error is smaller than its uncertainty.</summary>
    public string Hatch()
    {
        hatched = true;
        return $"url(#{id}-hatch)";
    }

    /// <summary>
    /// Draws between <paramref name="left"/> and <paramref name="right"/>, from <paramref name="top"/> down, and moves
    /// that past itself.
    /// </summary>
    public XElement Draw(double left, double right, ref double top)
    {
        var group = Svg("g", hatched ? Symbols.Hatching($"{id}-hatch") : null);
        foreach (
            var scale in figure.Panels.OfType<ColourMap>().Select(map => map.Scale).DistinctBy(scale => scale.Label)
        )
        {
            var width = Math.Min(460, right - left);
            group.Add(Bar(scale, new Pixel((left + right - width) / 2, top + 2), width));
            top += BarHeight;
        }

        foreach (var row in Rows(right - left + 20))
        {
            var x = (left + right - row.Sum(item => item.Width) + 20) / 2;
            foreach (var item in row)
            {
                group.Add(
                    Svg(
                        "g",
                        ("transform", $"translate({new Pixel(x, top + 8)})"),
                        item.Sample,
                        Canvas.Text(new Pixel(30, 4.5), "start", item.Label)
                    )
                );
                x += item.Width;
            }

            top += RowHeight;
        }

        return group;
    }

    private static XElement Bar(ColourScale scale, Pixel corner, double width)
    {
        var step = width / scale.Colours.Count;
        var stride = scale.Levels.Count > 13 ? (scale.Levels.Count - 1) / 4 : 1;
        return Svg(
            "g",
            ("transform", $"translate({corner})"),
            scale.Colours.Select(
                (colour, i) =>
                    Svg(
                        "rect",
                        ("x", i * step),
                        ("width", Math.Min(step + 0.5, width - i * step)),
                        ("height", 12),
                        ("fill", colour)
                    )
            ),
            Svg(
                "rect",
                ("width", width),
                ("height", 12),
                ("fill", "none"),
                ("stroke", Palette.Ink),
                ("stroke-width", 0.6)
            ),
            scale.Levels.Select(
                (level, i) =>
                    i % stride == 0
                        ? Canvas.Text(
                            new Pixel((i + 1) * step, 26),
                            "middle",
                            NumberText.Number(level),
                            ("font-size", 12)
                        )
                        : null
            ),
            Canvas.Text(new Pixel(width / 2, 44), "middle", scale.Label)
        );
    }

    private List<List<Item>> Rows(double width)
    {
        var rows = new List<List<Item>>();
        foreach (var item in Items())
        {
            if (rows.Count == 0 || rows[^1].Sum(other => other.Width) + item.Width > width)
                rows.Add([]);
            rows[^1].Add(item);
        }

        return rows;
    }

    private IEnumerable<Item> Items()
    {
        static XElement Swatch(string fill) =>
            Svg("rect", ("x", 4), ("y", -7), ("width", 18), ("height", 14), ("fill", fill));
        var centre = new Pixel(13, 0);
        foreach (var series in entries)
        {
            var line = series.Stroke == Stroke.Filled ? "M4-5h18v10h-18" : "M1 0h24";
            yield return new Item(
                series.Label,
                Svg(
                    "g",
                    series.Stroke == Stroke.None ? null : Symbols.Line(series.Stroke, line, ColourOf(series)),
                    series.Marker == Marker.None ? null : Symbols.Mark(series.Marker, centre, ColourOf(series))
                )
            );
        }

        var onMap = figure.Panels.Any(panel => panel is ContourMap);
        foreach (var state in states)
        {
            var ground = onMap ? Swatch(Symbols.GroundOf(state)) : null;
            yield return new Item(state.Name(), Svg("g", ground, Symbols.Flag(state, centre, Palette.Ink)));
        }

        if (hatched)
            yield return new Item("error smaller than its numerical uncertainty", Swatch(Hatch()));
    }

    private sealed record Item(string Label, XElement Sample)
    {
        // Text cannot be measured without the reader's font; this is a generous mean.
        public double Width => 50 + 6.3 * Label.Length;
    }
}
