using Towtank.Reports.Drawing;
using Towtank.Reports.Figures;

namespace Towtank.Studies.Tests.Reports;

/// <summary>The manual's figures are drawn by the tests that check their numbers: see <see cref="Docs"/>.</summary>
internal static class DocsFigures
{
    public static Series Measured(IEnumerable<Datum> data) =>
        new("measured", [.. data])
        {
            Stroke = Stroke.None,
            Marker = Marker.Square,
            Colour = Palette.Ink,
        };

    public static void Draw(string name, string caption, int columns, IReadOnlyList<Plot> plots) =>
        Save(new Figure(name, caption, plots) { Columns = columns });

    public static void Save(Figure figure) => Docs.SaveFigure(figure.Name, FigureSvg.ForPaper(figure));
}
