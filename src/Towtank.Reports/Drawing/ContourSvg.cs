using System.Text;
using System.Xml.Linq;
using Towtank.Reports.Figures;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>
/// Draws a contour map: a tile for each node that no whole cell covers, the filled contours over them, then the nodes'
/// marks.
/// </summary>
internal sealed class ContourSvg
{
    private const double FinestCell = 3;
    private const double MarkSpacing = 24;
    private const int MaxNodesAlong = 100;
    private const int MaxCrossingsInFigure = 8000;
    private const int MaxMarks = 500;
    private const int MaxLargeMarks = 100;

    // The word "clean" needs this much room to each side of its centre, in pixels.
    private const double WordReachAcross = 20;
    private const double WordReachUp = 8;

    private readonly ContourMap map;
    private readonly Canvas canvas;
    private readonly Spot[,] nodes;
    private readonly double[] xs;
    private readonly double[] ys;

    public ContourSvg(ContourMap map, Canvas canvas)
    {
        this.map = map;
        this.canvas = canvas;

        // Nodes closer than the eye can part are merged into the worst of them, so that no fault or peak is lost. So
        // are those of a noisy map, whose contours would otherwise fill the page.
        var maxCrossings = MaxCrossingsInFigure / canvas.Legend.PanelCount / (canvas.Medium == Medium.Narrow ? 2 : 1);
        double maxAlong = MaxNodesAlong;
        do
        {
            var across = Blocks(map.Nodes.GetLength(0), Math.Min(maxAlong, canvas.Width / FinestCell));
            var up = Blocks(map.Nodes.GetLength(1), Math.Min(maxAlong, canvas.Height / FinestCell));
            xs = [.. across.Select(block => canvas.At(map.Nodes[Middle(block, across), 0].X, 0).X)];
            ys = [.. up.Select(block => canvas.At(0, map.Nodes[0, Middle(block, up)].Y).Y)];
            nodes = new Spot[xs.Length, ys.Length];
            foreach (var (i, j) in Indices())
                nodes[i, j] = Spot.Worst(across[i].SelectMany(x => up[j].Select(y => map.Nodes[x, y])));
            maxAlong = Math.Max(xs.Length, ys.Length) / 2.0;
        } while (nodes.Length > MaxMarks && Crossings() > maxCrossings);
    }

    /// <summary>Returns the map, and adds its points to <paramref name="marks"/>.</summary>
    public XElement Draw(XElement marks)
    {
        var fills = Svg("g", Tiles(TileColour));
        var levels = new List<LevelLines>();
        Fill(fills, Where(_ => 1), map.Scale.ColourOf(0));
        foreach (var (index, level) in map.Scale.Levels.Index().OrderBy(entry => Math.Abs(entry.Item)))
        {
            var region = Where(spot => level > 0 ? spot.Value - level : level - spot.Value);
            Fill(fills, region, map.Scale.Colours[level > 0 ? index + 1 : index]);
            levels.Add(new LevelLines(level, [.. region.Contours()]));
        }

        fills.Add(Hatching());
        var words = PlaceOfWord().ToList();
        marks.Add(Marks(), ContourLabels.Draw(levels, canvas, words), words.Select(LimitSvg.Word));
        if (IsSpoiledThroughout())
            marks.Add(
                Canvas.Outlined(
                    new Pixel(canvas.Width / 2, 2 * WordReachUp),
                    "all past the limit",
                    ("font-style", "italic")
                )
            );
        var lines = string.Concat(levels.SelectMany(level => level.Lines).Select(Canvas.Path));
        return Svg(
            "g",
            fills,
            Svg(
                "path",
                ("d", lines),
                ("fill", "none"),
                ("stroke", Palette.Ink),
                ("stroke-opacity", 0.45),
                ("stroke-width", 0.5)
            ),
            Limit(),
            Tiles(HazardColour)
        );
    }

    private static int[][] Blocks(int count, double maxBlocks) =>
        [.. Enumerable.Range(0, count).Chunk((int)Math.Ceiling(count / Math.Max(maxBlocks, 2)))];

    // The outermost blocks keep the map's edges.
    private static int Middle(int[] block, int[][] all) =>
        block == all[0] ? block[0]
        : block == all[^1] ? block[^1]
        : block[block.Length / 2];

    private static void Fill(XElement fills, Region region, string paint)
    {
        if (!region.IsEmpty)
            fills.Add(Svg("path", ("d", region.Outline()), ("fill", paint)));
    }

    private static double Before(double[] lines, int i) =>
        (lines[Math.Max(i - 1, 0)] + lines[Math.Min(i, lines.Length - 1)]) / 2;

    private static List<int> Spaced(double[] lines)
    {
        List<int> kept = [0];
        for (var i = 1; i < lines.Length; i++)
        {
            if (Math.Abs(lines[i] - lines[kept[^1]]) >= MarkSpacing)
                kept.Add(i);
        }

        return kept;
    }

    private IEnumerable<(int I, int J)> Indices() =>
        Enumerable.Range(0, ys.Length).SelectMany(j => Enumerable.Range(0, xs.Length).Select(i => (i, j)));

    // How often the contours cross the grid's lines, which is how many points they have.
    private int Crossings()
    {
        int Between(Spot from, Spot to) =>
            from.IsSound && to.IsSound ? Math.Abs(map.Scale.BandOf(from.Value) - map.Scale.BandOf(to.Value)) : 0;
        return Indices()
            .Where(node => node is { I: > 0, J: > 0 })
            .Sum(node =>
                Between(nodes[node.I, node.J], nodes[node.I - 1, node.J])
                + Between(nodes[node.I, node.J], nodes[node.I, node.J - 1])
            );
    }

    private Region Where(Func<Spot, double> function) =>
        new(xs, ys, (i, j) => nodes[i, j].IsSound ? function(nodes[i, j]) : double.NaN);

    // Such a map has no line to show which side of the limit it is on.
    private bool IsSpoiledThroughout()
    {
        var spots = map.Nodes.Cast<Spot>();
        return spots.All(spot => spot is { IsSound: true, IsExempt: false })
            && (spots.All(spot => spot.Value > map.Limit) || spots.All(spot => spot.Value < -map.Limit));
    }

    private Region WhereJudged(Func<double, double> function) =>
        Where(spot => spot.IsExempt ? double.NaN : function(spot.Value));

    private XElement? Limit()
    {
        if (map.Limit is not { } limit)
            return null;

        // Nudged, since a value at the limit is clean.
        var above = WhereJudged(value => value - Math.BitIncrement(limit));
        var below = WhereJudged(value => -Math.BitIncrement(limit) - value);
        var lines = string.Concat(above.Contours().Concat(below.Contours()).Select(Canvas.Path));
        return lines == ""
            ? null
            : LimitSvg.Edge(lines, WhereJudged(_ => 1).Outline() + above.Outline() + below.Outline(), canvas);
    }

    // The middle of a cell, with only clean nodes around the word, and as far as can be from any that is not.
    private IEnumerable<Pixel> PlaceOfWord()
    {
        bool IsClean(int i, int j) =>
            nodes[i, j] is { Flag: null, IsExempt: false } && Math.Abs(nodes[i, j].Value) <= map.Limit;
        var others = Indices()
            .Where(node => !IsClean(node.I, node.J))
            .Select(node => new Pixel(xs[node.I], ys[node.J]))
            .ToList();
        double Room(Pixel place)
        {
            var across = Math.Min(place.X, canvas.Width - place.X) / WordReachAcross;
            var up = Math.Min(place.Y, canvas.Height - place.Y) / WordReachUp;
            return others
                .Select(other =>
                    Math.Max(Math.Abs(other.X - place.X) / WordReachAcross, Math.Abs(other.Y - place.Y) / WordReachUp)
                )
                .Append(Math.Min(across, up))
                .Min();
        }

        var rows = Spaced(ys).FindAll(j => j + 1 < ys.Length);
        var places =
            from i in Spaced(xs)
            from j in rows
            where i + 1 < xs.Length && IsClean(i, j) && IsClean(i + 1, j) && IsClean(i, j + 1) && IsClean(i + 1, j + 1)
            select new Pixel(
                Math.Clamp(Before(xs, i + 1), WordReachAcross, canvas.Width - WordReachAcross),
                Before(ys, j + 1)
            );
        return places.OrderByDescending(Room).Take(1).Where(place => Room(place) >= 1);
    }

    private string? HazardColour(int i, int j)
    {
        if (nodes[i, j].Hazard is not { } hazard)
            return null;
        canvas.Legend.Explain(hazard);
        return Symbols.GroundOf(hazard);
    }

    // Taking out what is surely positive and surely negative leaves the band around a change of sign, even between two
    // nodes.
    private XElement? Hatching()
    {
        var known = Where(spot => spot.Uncertainty ?? double.NaN);
        if (known.IsEmpty)
            return null;
        string Sure(int sign) => Where(spot => sign * spot.Value - spot.Uncertainty ?? double.NaN).Outline();
        return Svg(
            "path",
            ("d", known.Outline() + Sure(1) + Sure(-1)),
            ("fill-rule", "evenodd"),
            ("fill", canvas.Legend.Hatch())
        );
    }

    // Neighbouring tiles of one colour are joined along each row.
    private IEnumerable<XElement> Tiles(Func<int, int, string?> colourAt)
    {
        var paths = new SortedDictionary<string, StringBuilder>(StringComparer.Ordinal);
        for (var j = 0; j < ys.Length; j++)
        {
            for (int i = 0, end; i < xs.Length; i = end)
            {
                var colour = colourAt(i, j);
                for (end = i + 1; end < xs.Length && colourAt(end, j) == colour;)
                    end++;
                if (colour is null)
                    continue;
                paths.TryAdd(colour, new StringBuilder());
                paths[colour]
                    .Append('M')
                    .Append(new Pixel(Before(xs, i), Before(ys, j)))
                    .Append('H')
                    .Append(Pixels(Before(xs, end)))
                    .Append('V')
                    .Append(Pixels(Before(ys, j + 1)))
                    .Append('H')
                    .Append(Pixels(Before(xs, i)))
                    .Append('z');
            }
        }

        return paths.Select(path => Svg("path", ("d", path.Value), ("fill", path.Key)));
    }

    private string? TileColour(int i, int j)
    {
        if (nodes[i, j] is { IsSound: false, Hazard: not null })
            return null;
        if (!nodes[i, j].IsSound)
        {
            canvas.Legend.Explain(PointFlags.Of(nodes[i, j].State));
            return Symbols.GroundOf(PointFlags.Of(nodes[i, j].State));
        }

        for (var x = Math.Max(i - 1, 0); x <= Math.Min(i + 1, xs.Length - 1); x++)
        {
            for (var y = Math.Max(j - 1, 0); y <= Math.Min(j + 1, ys.Length - 1); y++)
            {
                if (!nodes[x, y].IsSound)
                    return map.Scale.ColourOf(nodes[i, j].Value);
            }
        }

        return null;
    }

    // Only points that were solved are marked, not nodes interpolated between them.
    private XElement Marks()
    {
        var solved = Indices().Select(node => nodes[node.I, node.J]).Where(spot => spot.Point is not null).ToList();
        var rows = Spaced(ys);
        var shown =
            solved.Count <= MaxMarks && nodes.Length == map.Nodes.Length
                ? solved
                : Spaced(xs).SelectMany(i => rows.Select(j => nodes[i, j])).Where(spot => spot.Point is not null);
        return Svg(
            "g",
            shown.Select(spot =>
                SpotSvg.Mark(map, canvas, spot, place =>
                    Symbols.Dot(
                        place,
                        solved.Count <= MaxLargeMarks ? 1.5 : 1,
                        ("fill", Math.Abs(spot.Value) >= 10 ? "#fff" : Palette.Grey)
                    )
                )
            )
        );
    }
}
