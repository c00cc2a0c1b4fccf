using System.Text;
using System.Xml.Linq;
using Towtank.Reports.Figures;
using Towtank.Studies.Analysis;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>Draws a curve, at a size that does not grow with its points.</summary>
internal static class SeriesSvg
{
    private const double MarkSpacing = 7;

    // A curve of more points than this has several to a pixel.
    private const int DenseCount = 1000;

    /// <summary>
    /// Returns the line, and adds its points to <paramref name="marks"/>, which lie above all lines and are not
    /// clipped.
    /// </summary>
    public static XElement? Draw(Series series, Plot plot, Canvas canvas, XElement marks)
    {
        var colour = canvas.Legend.ColourOf(series);
        string Describe(Datum datum) =>
            $"{(series.Label == "" ? "" : series.Label + "\n")}{plot.X.Label} = {NumberText.Number(datum.X)}\n"
            + (datum.IsDrawn ? $"{plot.Y.Label} = {NumberText.Number(datum.Y)}" : datum.State.Name());

        XElement MarkOf(Datum datum) =>
            datum.Hazard is { } hazard
                ? canvas.Flag(hazard, canvas.At(datum.X, datum.Y), colour)
                : Symbols.Mark(series.Marker, canvas.At(datum.X, datum.Y), colour);
        foreach (var datum in Marked(series, canvas))
            marks.Add(canvas.Named(MarkOf(datum), datum.Point, () => Describe(datum)));

        Pixel FlagAt(Datum datum) =>
            series.FlagsInPlace ? canvas.At(datum.X, datum.Y) : canvas.At(datum.X, 0) with { Y = canvas.Height - 6 };
        var unsound = series
            .Data.Where(datum => datum.State != NodeState.Ok && canvas.X.Holds(datum.X))
            .DistinctBy(datum => (datum.State, FlagAt(datum).Cell(MarkSpacing)));
        foreach (var datum in unsound)
        {
            var flag = canvas.Flag(datum.Hazard ?? PointFlags.Of(datum.State), FlagAt(datum), colour);
            marks.Add(canvas.Named(flag, datum.Point, () => Describe(datum)));
        }

        if (series.Stroke == Stroke.None || Path(series, canvas) is not { Length: > 0 } path)
            return null;

        // Over a map, a pale casing keeps a dark line in sight on dark colours.
        var line = Symbols.Line(series.Stroke, path, colour);
        return plot is ContourMap
            ? Svg(
                "g",
                Svg(
                    "path",
                    ("d", path),
                    ("fill", "none"),
                    ("stroke", "#fff"),
                    ("stroke-opacity", 0.7),
                    ("stroke-width", 3)
                ),
                line
            )
            : line;
    }

    // A crowded line needs no dots, but for points that have no neighbour to be joined to.
    private static IEnumerable<Datum> Marked(Series series, Canvas canvas)
    {
        var data = series.Data;
        var crowded = series is { Marker: Marker.Dot, Stroke: not Stroke.None } && data.Count > canvas.Width / 4;
        bool IsAlone(int i) => (i == 0 || !data[i - 1].IsDrawn) && (i == data.Count - 1 || !data[i + 1].IsDrawn);
        var cell = data.Count > DenseCount ? 2 * MarkSpacing : 1;
        return data.Where(
                (datum, i) =>
                    series.Marker != Marker.None
                    && datum.IsDrawn
                    && (!crowded || IsAlone(i) || datum.Hazard is not null)
            )
            .Where(datum => canvas.X.Holds(datum.X) && canvas.Y.Holds(datum.Y))
            .DistinctBy(datum => canvas.At(datum.X, datum.Y).Cell(cell));
    }

    // Of successive points in one column of pixels, only the highest and the lowest can be seen.
    private static string Path(Series series, Canvas canvas)
    {
        var path = new StringBuilder();
        var column = new List<Pixel>();
        var joined = false;
        var broken = false;
        void Flush()
        {
            if (column.Count > 1 || (column.Count == 1 && (joined || !broken)))
            {
                var high = column.MinBy(pixel => pixel.Y);
                var low = column.MaxBy(pixel => pixel.Y);
                path.Append(joined ? ' ' : 'M')
                    .AppendJoin(
                        ' ',
                        column.Count <= 3 ? column : column.Where(pixel => pixel == high || pixel == low).Distinct()
                    );
            }

            joined = column.Count > 0 && !broken;
            broken = false;
            column.Clear();
        }

        foreach (var datum in series.Data)
        {
            if (!datum.IsDrawn)
            {
                broken = true;
                continue;
            }

            var pixel = canvas.At(datum.X, datum.Y);
            if (column.Count > 0 && ((int)pixel.X != (int)column[0].X || (broken && series.Data.Count < DenseCount)))
                Flush();
            broken &= column.Count > 0;
            column.Add(pixel);
        }

        broken = true;
        Flush();
        return path.ToString();
    }
}
