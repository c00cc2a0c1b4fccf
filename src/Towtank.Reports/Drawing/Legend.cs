using System.Xml.Linq;
using Towtank.Reports.Figures;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>
/// A figure's colour bars and legend. It explains only the marks that were drawn, so it is drawn last.
/// </summary>
internal sealed class Legend(Figure figure, string id)
{
    private const double MaxBarWidth = 460;
    private const double Margin = 12;
    private const double SampleWidth = 30;
    private const double ItemGap = 14;

    // A bar with more levels than this has five of them numbered.
    private const int MaxNumberedLevels = 13;

    private readonly List<Series> entries =
    [
        .. figure
            .Panels.SelectMany(panel => panel.Series)
            .Where(series => series.Label != "")
            .DistinctBy(series => series.Label)
            .OrderBy(series => series.Data.Count == 0),
    ];
    private readonly SortedSet<PointFlag> flags = [];
    private bool hatched;

    public int PanelCount => figure.Panels.Count;

    public string ColourOf(Series series)
    {
        if (series.Colour is { } own)
            return own;
        var uncoloured = entries.FindAll(entry => entry.Colour is null);
        var index = uncoloured.FindIndex(entry => entry.Label == series.Label);
        return index < 0 ? Palette.Of(0, 1) : Palette.Of(index, uncoloured.Count);
    }

    public void Explain(PointFlag flag) => flags.Add(flag);

    /// <summary>The fill for where an error is smaller than its uncertainty.</summary>
    public string Hatch()
    {
        hatched = true;
        return $"url(#{id}-hatch)";
    }

    public Block Draw(double width)
    {
        var group = Svg("g", hatched ? Symbols.Hatching($"{id}-hatch") : null);
        var top = 0.0;
        var room = width - 2 * Margin;
        var scales = figure.Panels.OfType<ColourMap>().Select(map => map.Scale).DistinctBy(scale => scale.Label);
        foreach (var scale in scales)
        {
            var barWidth = Math.Min(MaxBarWidth, room);
            var bar = Bar(scale, barWidth);
            group.Add(Svg("g", ("transform", $"translate({new Pixel((width - barWidth) / 2, top + 2)})"), bar.Content));
            top += bar.Height;
        }

        foreach (var row in Rows(room))
        {
            var x = (width - row.Sum(item => item.Width) + ItemGap) / 2;
            foreach (var item in row)
            {
                var label = item.Label.Draw(new Pixel(SampleWidth, 4.5), "start");
                group.Add(Svg("g", ("transform", $"translate({new Pixel(x, top + 8)})"), item.Sample, label));
                x += item.Width;
            }

            top += row.Max(item => item.Label.Height) + 4;
        }

        return new Block(group, top);
    }

    private static Block Bar(ColourScale scale, double width)
    {
        const double Height = 12;
        var step = width / scale.Colours.Count;
        var stride = scale.Levels.Count > MaxNumberedLevels ? (scale.Levels.Count - 1) / 4 : 1;
        var label = TextLines.Wrap(scale.Label, width, PanelLayout.LabelSize);

        // Each band overlaps the next, so that no seam shows between them.
        XElement Band(string colour, int i) =>
            Svg(
                "rect",
                ("x", i * step),
                ("width", Math.Min(step + 0.5, width - i * step)),
                ("height", Height),
                ("fill", colour)
            );
        XElement? Number(double level, int i) =>
            i % stride == 0
                ? Canvas.Text(
                    new Pixel((i + 1) * step, 26),
                    "middle",
                    NumberText.Number(level),
                    ("font-size", PanelLayout.TickSize)
                )
                : null;
        var bar = Svg(
            "g",
            scale.Colours.Select(Band),
            Svg(
                "rect",
                ("width", width),
                ("height", Height),
                ("fill", "none"),
                ("stroke", Palette.Ink),
                ("stroke-width", 0.6)
            ),
            scale.Levels.Select(Number),
            label.Draw(new Pixel(width / 2, 44), "middle")
        );
        return new Block(bar, 42 + label.Height);
    }

    private static XElement Swatch(string fill) =>
        Svg("rect", ("x", 4), ("y", -7), ("width", 18), ("height", 14), ("fill", fill));

    private List<List<Item>> Rows(double width)
    {
        var rows = new List<List<Item>>();
        foreach (var (label, sample) in Samples())
        {
            var item = new Item(TextLines.Wrap(label, width - SampleWidth, PanelLayout.LabelSize), sample);
            if (rows.Count == 0 || rows[^1].Sum(other => other.Width) + item.Width > width + ItemGap)
                rows.Add([]);
            rows[^1].Add(item);
        }

        return rows;
    }

    private IEnumerable<(string Label, XElement Sample)> Samples()
    {
        var centre = new Pixel(13, 0);
        foreach (var limit in figure.Panels.OfType<ColourMap>().Select(map => map.Limit).OfType<double>().Distinct())
        {
            var text = $"limit, {NumberText.Limit(limit)}";
            yield return figure.Panels[0] is ContourMap
                ? ($"{text}; clean on the green side", LimitSvg.Sample())
                : ($"past the {text}", SpotSvg.Ringed(centre, 5, "#fff"));
        }

        foreach (var series in entries)
        {
            var line = series.Stroke == Stroke.Filled ? "M4-5h18v10h-18" : "M1 0h24";
            var sample = Svg(
                "g",
                series.Stroke == Stroke.None ? null : Symbols.Line(series.Stroke, line, ColourOf(series)),
                series.Marker == Marker.None ? null : Symbols.Mark(series.Marker, centre, ColourOf(series))
            );
            yield return (series.Label, sample);
        }

        if (figure.Panels.Any(panel => panel is LineChart { Clean: not null }))
            yield return ("clean", Swatch(Palette.CleanGround));
        var onMap = figure.Panels.Any(panel => panel is ContourMap);
        foreach (var flag in flags)
        {
            var ground = onMap ? Swatch(Symbols.GroundOf(flag)) : null;
            yield return (flag.Meaning(), Svg("g", ground, Symbols.Flag(flag, centre, Palette.Ink)));
        }

        if (hatched)
            yield return ("error smaller than its numerical uncertainty", Swatch(Hatch()));
    }

    private sealed record Item(TextLines Label, XElement Sample)
    {
        public double Width => SampleWidth + Label.Width + ItemGap;
    }
}
