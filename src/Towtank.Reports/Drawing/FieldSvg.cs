using System.Xml.Linq;
using Towtank.Reports.Figures;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>Draws a field as an embedded picture, interpolated between its samples.</summary>
internal static class FieldSvg
{
    private const double DotsPerPixel = 1.5;

    public static XElement Draw(FieldMap map, Canvas canvas)
    {
        // A page holds hundreds of narrow pictures, one for each point.
        var dotsPerPixel = canvas.Medium == Medium.Narrow ? 1 : DotsPerPixel;
        var width = (int)(dotsPerPixel * canvas.Width);
        var height = (int)(dotsPerPixel * canvas.Height);
        var samples = map
            .Samples.Where(sample => double.IsFinite(sample.X + sample.Y + sample.Value))
            .Select(sample =>
                (
                    Column: (int)Math.Round(width * canvas.X.Share(sample.X)),
                    Row: (int)Math.Round(height * (1 - canvas.Y.Share(sample.Y))),
                    sample.Value
                )
            )
            .ToList();
        int[] columns = [.. samples.Select(sample => sample.Column).Distinct().Order()];
        int[] rows = [.. samples.Select(sample => sample.Row).Distinct().Order()];
        var grid = new double?[columns.Length, rows.Length];
        foreach (var (column, row, value) in samples)
            grid[Array.BinarySearch(columns, column), Array.BinarySearch(rows, row)] = value;

        var across = Brackets(columns, width);
        var down = Brackets(rows, height);
        var picture = new byte[height, width];
        for (var y = 0; y < height; y++)
        {
            for (var x = 0; x < width; x++)
                picture[y, x] = Interpolate(grid, across[x], down[y]) is { } value
                    ? (byte)(1 + map.Scale.BandOf(value))
                    : (byte)0;
        }

        var png = IndexedPng.Encode(picture, ["#ffffff", .. map.Scale.Colours]);
        XNamespace xlink = "http://www.w3.org/1999/xlink";
        return Svg(
            "image",
            ("width", canvas.Width),
            ("height", canvas.Height),
            ("preserveAspectRatio", "none"),
            new XAttribute(XNamespace.Xmlns + "xlink", xlink),
            new XAttribute(xlink + "href", "data:image/png;base64," + Convert.ToBase64String(png))
        );
    }

    // For each dot, the grid line before it and how far it lies towards the next; null beyond the samples.
    private static Bracket?[] Brackets(int[] lines, int dots) =>
        [
            .. Enumerable
                .Range(0, dots)
                .Select(dot =>
                {
                    var found = Array.BinarySearch(lines, dot);
                    var low = found >= 0 ? found : ~found - 1;
                    return low < 0 || low + 1 >= lines.Length
                        ? (Bracket?)null
                        : new Bracket(low, (dot + 0.5 - lines[low]) / (lines[low + 1] - lines[low]));
                }),
        ];

    // Beside missing samples, as along a hull, the corners that exist share the weight.
    private static double? Interpolate(double?[,] grid, Bracket? across, Bracket? down)
    {
        if (across is not { } x || down is not { } y)
            return null;
        double sum = 0;
        double weights = 0;
        for (var corner = 0; corner < 4; corner++)
        {
            var right = corner % 2;
            var below = corner / 2;
            if (grid[x.Low + right, y.Low + below] is not { } value)
                continue;
            var weight = (right == 1 ? x.Share : 1 - x.Share) * (below == 1 ? y.Share : 1 - y.Share);
            sum += weight * value;
            weights += weight;
        }

        return weights > 0 ? sum / weights : null;
    }

    private readonly record struct Bracket(int Low, double Share);
}
