namespace Towtank.Reports.Drawing;

/// <summary>
/// The part of a grid where a function, linear along the cells' sides, is zero or more. Cells with a NaN corner are
/// left out.
/// </summary>
internal sealed class Region
{
    private readonly double[] xs;
    private readonly double[] ys;
    private readonly double[,] values;
    private readonly HashSet<(Vertex From, Vertex To)> edges = [];

    /// <param name="xs">The grid's lines, in pixels, as are <paramref name="ys"/>.</param>
    public Region(double[] xs, double[] ys, Func<int, int, double> function)
    {
        this.xs = xs;
        this.ys = ys;
        values = new double[xs.Length, ys.Length];
        for (var i = 0; i < xs.Length; i++)
        {
            for (var j = 0; j < ys.Length; j++)
            {
                values[i, j] = function(i, j);
                if (i > 0 && j > 0)
                    AddCell(i - 1, j - 1);
            }
        }
    }

    public bool IsEmpty => edges.Count == 0;

    /// <summary>The whole outline, as an SVG path to fill.</summary>
    public string Outline() =>
        string.Concat(Chains(edges).Select(loop => Canvas.Path(WithoutStraightRuns(loop)) + "z"));

    /// <summary>The lines on which the function is zero.</summary>
    public IEnumerable<IReadOnlyList<Pixel>> Contours() =>
        Chains(edges.Where(edge => edge.From.IsCrossing && edge.To.IsCrossing));

    private static IEnumerable<Pixel> WithoutStraightRuns(List<Pixel> loop) =>
        loop.Where(
            (point, i) =>
                i == 0
                || (
                    i < loop.Count - 1
                    && !(loop[i - 1].X == point.X && loop[i + 1].X == point.X)
                    && !(loop[i - 1].Y == point.Y && loop[i + 1].Y == point.Y)
                )
        );

    private void AddCell(int i, int j)
    {
        Vertex[] corners = [new(2 * i, 2 * j), new(2 * i + 2, 2 * j), new(2 * i + 2, 2 * j + 2), new(2 * i, 2 * j + 2)];
        var sum = corners.Sum(ValueAt);
        if (double.IsNaN(sum))
            return;

        var polygon = new List<Vertex>();
        for (var side = 0; side < 4; side++)
        {
            var from = corners[side];
            var to = corners[(side + 1) % 4];
            if (ValueAt(from) >= 0)
                polygon.Add(from);
            if (ValueAt(from) >= 0 != ValueAt(to) >= 0)
                polygon.Add(new Vertex((from.I + to.I) / 2, (from.J + to.J) / 2));
        }

        // At a saddle, the mean of the corners decides whether the two that are inside are joined.
        if (polygon.Count == 6 && sum < 0)
        {
            for (var k = polygon[0].IsCrossing ? 1 : 0; k < 6; k += 3)
                AddPolygon([polygon[(k + 5) % 6], polygon[k], polygon[k + 1]]);
        }
        else
        {
            AddPolygon(polygon);
        }
    }

    // An edge that two cells share is run in both directions, and cancels.
    private void AddPolygon(List<Vertex> polygon)
    {
        for (var k = 0; k < polygon.Count; k++)
        {
            var from = polygon[k];
            var to = polygon[(k + 1) % polygon.Count];
            if (!edges.Remove((to, from)))
                edges.Add((from, to));
        }
    }

    // Open chains are started at their heads; what is left is closed.
    private IEnumerable<List<Pixel>> Chains(IEnumerable<(Vertex From, Vertex To)> links)
    {
        var ordered = links.OrderBy(link => (link.From.I, link.From.J, link.To.I, link.To.J)).ToList();
        var next = ordered
            .GroupBy(link => link.From)
            .ToDictionary(group => group.Key, group => new Stack<Vertex>(group.Select(link => link.To)));
        var entered = ordered.Select(link => link.To).ToHashSet();
        foreach (var start in ordered.Select(link => link.From).OrderBy(entered.Contains))
        {
            List<Pixel> chain = [PlaceOf(start)];
            for (var at = start; next.TryGetValue(at, out var onward) && onward.TryPop(out at);)
                chain.Add(PlaceOf(at));
            if (chain.Count > 1)
                yield return chain;
        }
    }

    private double ValueAt(Vertex corner) => values[corner.I / 2, corner.J / 2];

    private Pixel PlaceOf(Vertex vertex)
    {
        var i = vertex.I / 2;
        var j = vertex.J / 2;
        var nextI = (vertex.I + 1) / 2;
        var nextJ = (vertex.J + 1) / 2;
        var share = vertex.IsCrossing ? values[i, j] / (values[i, j] - values[nextI, nextJ]) : 0;
        return new Pixel(xs[i] + share * (xs[nextI] - xs[i]), ys[j] + share * (ys[nextJ] - ys[j]));
    }

    /// <summary>
    /// In half steps: a node has both indices even, and a crossing lies on the side between two nodes.
    /// </summary>
    private readonly record struct Vertex(int I, int J)
    {
        public bool IsCrossing => (I + J) % 2 == 1;
    }
}
