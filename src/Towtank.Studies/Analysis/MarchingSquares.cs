namespace Towtank.Studies.Analysis;

/// <summary>Traces contours through the cells whose four corners all have a value, and through no others.</summary>
internal static class MarchingSquares
{
    public static IReadOnlyList<ContourLine> Trace(
        double[] xs,
        double[] ys,
        ErrorNode[,] nodes,
        IEnumerable<double> levels
    )
    {
        var values = new double[xs.Length, ys.Length];
        for (var i = 0; i < xs.Length; i++)
        {
            for (var j = 0; j < ys.Length; j++)
                values[i, j] = nodes[i, j].Percent ?? double.NaN;
        }

        MapPoint Crossing(Edge edge, double level)
        {
            var (i, j) = edge.AlongX ? (edge.I + 1, edge.J) : (edge.I, edge.J + 1);
            var from = values[edge.I, edge.J];
            var to = values[i, j];
            var share = (level - from) / (to - from);
            return new MapPoint(double.Lerp(xs[edge.I], xs[i], share), double.Lerp(ys[edge.J], ys[j], share));
        }

        ContourLine Along(List<Edge> path, double level) => new(level, path.ConvertAll(edge => Crossing(edge, level)));
        return [.. levels.SelectMany(level => Join(Segments(values, level)).Select(path => Along(path, level)))];
    }

    // From the edge by which a contour enters a cell to that by which it leaves, with the higher values always on the
    // same hand.
    private static Dictionary<Edge, Edge> Segments(double[,] values, double level)
    {
        var segments = new Dictionary<Edge, Edge>();
        for (var i = 0; i + 1 < values.GetLength(0); i++)
        {
            for (var j = 0; j + 1 < values.GetLength(1); j++)
            {
                var a = values[i, j] - level;
                var b = values[i + 1, j] - level;
                var c = values[i + 1, j + 1] - level;
                var d = values[i, j + 1] - level;
                if (!double.IsNaN(a + b + c + d) && (a < 0 != b < 0 || b < 0 != c < 0 || c < 0 != d < 0))
                    CrossCell(
                        [a, b, c, d],
                        [new(i, j, true), new(i + 1, j, false), new(i, j + 1, true), new(i, j, false)],
                        segments
                    );
            }
        }

        return segments;
    }

    // Edge k runs from corner k to the next. At a saddle, the mean of the corners decides which pair is joined.
    private static void CrossCell(
        ReadOnlySpan<double> corners,
        ReadOnlySpan<Edge> edges,
        Dictionary<Edge, Edge> segments
    )
    {
        var turn = corners[0] + corners[1] + corners[2] + corners[3] >= 0 ? 1 : 3;
        for (var entry = 0; entry < 4; entry++)
        {
            if (corners[entry] < 0 || corners[(entry + 1) % 4] >= 0)
                continue;
            var exit = (entry + turn) % 4;
            while (corners[exit] >= 0 || corners[(exit + 1) % 4] < 0)
                exit = (exit + turn) % 4;
            segments[edges[entry]] = edges[exit];
        }
    }

    // Open lines first, each from its start; what is left are loops.
    private static IEnumerable<List<Edge>> Join(Dictionary<Edge, Edge> segments)
    {
        var exits = segments.Values.ToHashSet();
        foreach (var start in segments.Keys.OrderBy(exits.Contains).ToList())
        {
            List<Edge> path = [start];
            while (segments.Remove(path[^1], out var next))
                path.Add(next);
            if (path.Count > 1)
                yield return path;
        }
    }

    private readonly record struct Edge(int I, int J, bool AlongX);
}
