using System.Globalization;
using System.Xml.Linq;
using CsCheck;
using Towtank.Reports;
using Towtank.Reports.Drawing;
using Towtank.Reports.Figures;
using Towtank.Studies.Analysis;

namespace Towtank.Studies.Tests.Reports;

public sealed class DrawingTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    private static readonly double[] Xs = [0, 100, 250, 300, 500],
        Ys = [0, 200, 300, 400];
    private static readonly Gen<double[,]> Grids = Gen.Int[-9, 8].Select(value => value + 0.5).Array2D[
        Xs.Length,
        Ys.Length
    ];

    [Fact]
    public void The_regions_above_and_below_a_level_tile_the_map() =>
        Grids
            .Where(HasNoLevelSaddle)
            .Sample(
                values =>
                {
                    var above = new Region(Xs, Ys, (i, j) => values[i, j]);
                    var below = new Region(Xs, Ys, (i, j) => -values[i, j]);
                    Assert.Equal(500 * 400, Area(above) + Area(below), 1.0);
                },
                seed: Seed,
                iter: 200
            );

    [Fact]
    public void The_lines_drawn_are_the_contours_that_the_analysis_stores() =>
        Grids.Sample(
            values =>
            {
                var nodes = new ErrorNode[Xs.Length, Ys.Length];
                foreach (var (i, j) in Xs.Index().SelectMany(x => Ys.Index().Select(y => (x.Index, y.Index))))
                    nodes[i, j] = new ErrorNode(null, NodeState.Ok, values[i, j] > 7 ? null : values[i, j]);
                var stored = MarchingSquares
                    .Trace(Xs, Ys, nodes, [0])
                    .Select(line => line.Points.Select(point => new Pixel(point.X, point.Y)));
                var drawn = new Region(Xs, Ys, (i, j) => nodes[i, j].Percent ?? double.NaN).Contours();
                Assert.Equal(Segments(stored), Segments(drawn));
            },
            seed: Seed,
            iter: 200
        );

    [Fact]
    public void Ticks_are_few_distinct_and_inside_any_range() =>
        Gen.Select(Gen.Double[-1, 1], Gen.Double[-8, 1], Gen.Int[-12, 12])
            .Sample(
                (start, logSpan, exponent) =>
                {
                    var unit = Math.Pow(10, exponent);
                    var ruler = AxisTicks.Fit(
                        new PlotAxis(""),
                        [start * unit, (start + Math.Pow(10, logSpan)) * unit],
                        0
                    );
                    var ticks = ruler.Ticks(6).ToList();
                    Assert.InRange(ticks.Count, 2, 7);
                    Assert.All(ticks, tick => Assert.True(ruler.Holds(tick)));
                    Assert.Equal(ticks.Count, ticks.Select(ruler.Show).Distinct().Count());
                },
                seed: Seed,
                iter: 300
            );

    [Fact]
    public void A_curve_breaks_at_a_point_that_is_not_sound()
    {
        Datum[] data = [new(0, 0), new(1, 1), new(2, 9, NodeState.Unresolved), new(3, 1), new(4, 0)];

        Assert.Equal("M0 100 135 0M405 0 540 100", PathOf(data, new PlotAxis("y", 0, 1)));
    }

    [Fact]
    public void A_dense_curve_is_thinned_but_keeps_its_spike()
    {
        var path = PathOf(
            [.. Enumerable.Range(0, 100_000).Select(i => new Datum(4e-5 * i, i == 50_001 ? 1 : 0.1 * (i % 2)))],
            new PlotAxis("y", 0, 1)
        );

        Assert.InRange(path.Length, 1000, 20_000);
        Assert.Contains(" 270 0 ", path);
    }

    [Fact]
    public void A_dense_map_keeps_a_single_failed_point_in_sight()
    {
        var map = Map(400, (i, j) => new Spot(i, j, 0, i == 201 && j == 133 ? NodeState.Failed : NodeState.Ok));

        Assert.Contains(Draw(map).Descendants().Attributes("fill"), fill =>
            fill.Value == Symbols.GroundOf(PointFlag.Failed) && fill.Parent.Name.LocalName == "path"
        );
    }

    [Fact]
    public void A_map_is_hatched_where_the_error_is_smaller_than_its_uncertainty()
    {
        XElement Hatch(double? uncertainty) =>
            Draw(Map(5, (i, j) => new Spot(i, j, i - 1.5, Uncertainty: uncertainty)))
                .Descendants()
                .SingleOrDefault(path =>
                    path.Name.LocalName == "path"
                    && ((string)path.Attribute("fill"))?.StartsWith("url(", StringComparison.Ordinal) == true
                );

        // The whole map, less its two sure parts. No node lies in the band that is left, from x = 1.3 to 1.7.
        var spans = Hatch(0.2)
            .Attribute("d")
            .Value.Split('z', StringSplitOptions.RemoveEmptyEntries)
            .Select(loop => Numbers(loop).Chunk(2).Select(point => Math.Round(point[0] / 135, 2)).ToList());

        Assert.Equal([(0, 4), (1.7, 4), (0, 1.3)], spans.Select(xs => (xs.Min(), xs.Max())));
        Assert.Null(Hatch(null));
    }

    [Fact]
    public void A_film_plays_whole_on_the_page_and_prints_as_four_stills()
    {
        var frames = Enumerable
            .Range(1, 20)
            .Select(Plot (i) => new LineChart(new PlotAxis("x"), new PlotAxis("y")) { Title = $"t = {i} s" });
        var film = new Figure("film", "", [.. frames]) { IsAnimation = true };

        Assert.Equal(
            20,
            FigureSvg.ForPage(film).Descendants().Attributes("class").Count(name => name.Value == "frame")
        );
        Assert.Equal(
            ["(a) t = 5 s", "(b) t = 10 s", "(c) t = 15 s", "(d) t = 20 s"],
            XElement
                .Parse(FigureSvg.ForPaper(film))
                .Descendants()
                .Where(text => text.Attribute("font-weight") is not null)
                .Select(text => text.Value)
        );
    }

    [Theory]
    [InlineData(-0.0, "0")]
    [InlineData(0.30000000000000004, "0.3")]
    [InlineData(-12345.6, "−12350")]
    [InlineData(1.4758e-7, "1.476e−7")]
    [InlineData(double.PositiveInfinity, "∞")]
    public void Numbers_read_as_an_engineer_writes_them(double value, string text) =>
        Assert.Equal(text, NumberText.Number(value));

    private static bool HasNoLevelSaddle(double[,] values) =>
        Enumerable
            .Range(0, Xs.Length - 1)
            .All(i =>
                Enumerable
                    .Range(0, Ys.Length - 1)
                    .All(j => values[i, j] + values[i + 1, j] + values[i, j + 1] + values[i + 1, j + 1] != 0)
            );

    internal static double[] Numbers(string path) =>
        [
            .. path.Split([' ', 'M', 'z'], StringSplitOptions.RemoveEmptyEntries)
                .Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
        ];

    private static double Area(Region region) =>
        region
            .Outline()
            .Split('z', StringSplitOptions.RemoveEmptyEntries)
            .Sum(path =>
            {
                var loop = Numbers(path).Chunk(2).ToList();
                return loop.Zip(loop.Skip(1).Append(loop[0]), (from, to) => from[0] * to[1] - from[1] * to[0]).Sum()
                    / 2;
            });

    private static List<string> Segments(IEnumerable<IEnumerable<Pixel>> lines) =>
        [
            .. lines
                .SelectMany(line =>
                    line.Zip(line.Skip(1), (from, to) =>
                        FormattableString.Invariant($"{from.X + to.X:F5} {from.Y + to.Y:F5}")
                    )
                )
                .Order(StringComparer.Ordinal),
        ];

    private static ContourMap Map(int size, Func<int, int, Spot> spot)
    {
        var nodes = new Spot[size, size];
        for (var k = 0; k < size * size; k++)
            nodes[k / size, k % size] = spot(k / size, k % size);
        return new ContourMap(new PlotAxis("x"), new PlotAxis("y"), ColourScale.Errors("error"), nodes);
    }

    private static XElement Draw(Plot plot) => XElement.Parse(FigureSvg.ForPaper(new Figure("figure", "", [plot])));

    private static string PathOf(Datum[] data, PlotAxis y) =>
        Draw(new LineChart(new PlotAxis("x", 0, 4), y) { Series = [new("", data)], Aspect = 100.0 / 540 })
            .Descendants()
            .Single(path => path.Attribute("stroke-linejoin") is not null)
            .Attribute("d")
            .Value;
}
