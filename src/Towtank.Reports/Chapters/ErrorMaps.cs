using Towtank.Reports.Figures;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;

namespace Towtank.Reports.Chapters;

/// <summary>Turns errors into plots, with their limit, their hazards and their dimensional scales.</summary>
internal static class ErrorMaps
{
    public static ContourMap Contours(StudyView view, ErrorMap map, ColourScale scale)
    {
        var nodes = new Spot[map.Xs.Count, map.Ys.Count];
        for (var i = 0; i < map.Xs.Count; i++)
        {
            for (var j = 0; j < map.Ys.Count; j++)
                nodes[i, j] = SpotOf(map.Xs[i], map.Ys[j], map.Nodes[i, j]);
        }

        double[] xs = [.. map.Xs];
        double[] ys = [.. map.Ys];
        var held = view.Study.Axes.Where(map.Fixed.Has).ToArray();
        var quantity = view.Rule.QuantityOf(map.Measure);
        var solved = new bool[xs.Length, ys.Length];
        var solvers = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var (index, position) in view.Positions.Index())
        {
            if (!Holds(position.Spec, held, map.Fixed))
                continue;
            var i = Array.BinarySearch(xs, position.Spec[map.X]!.Value);
            var j = Array.BinarySearch(ys, position.Spec[map.Y]!.Value);
            if (i < 0 || j < 0 || map.Nodes[i, j].Id is null)
                continue;
            solved[i, j] = true;
            nodes[i, j] = AtTest(view, nodes[i, j], index, map.Comparison) with
            {
                IsExempt = view.IsExempt(view.Tests[index], quantity),
            };
            if (position.Point.Solver is { } solver)
                solvers.Add(solver);
        }

        SpreadMarks(nodes, solved);
        PointSpec[] corners =
        [
            .. from x in new[] { xs[0], xs[^1] }
            from y in new[] { ys[0], ys[^1] }
            select map.Fixed.With(map.X, x).With(map.Y, y),
        ];
        var fallback = solvers.FirstOrDefault(solver => solver != view.Study.Settings.Solver);
        var remark = fallback is null ? "" : $" ({(solvers.Count > 1 ? "partly " : "")}{fallback})";
        var title = (SliceTitle(view, map.Fixed, corners) + remark).Trim();
        return new ContourMap(AxisOf(map.X), AxisOf(map.Y), scale, nodes)
        {
            Title = title == "" ? null : title,
            Top = TopScales(view, map.X, corners),
            Right = DimensionalScale.Beside(view, map.Y, corners),
            Limit = view.LimitOf(map.Measure),
        };
    }

    public static ScatterMap Dots(StudyView view, Comparison comparison, ErrorMeasure measure, Axis x, Axis y)
    {
        var quantity = view.Rule.QuantityOf(measure);
        Spot At(int index)
        {
            var position = view.Positions[index];
            var spot = SpotOf(
                position.Spec[x] ?? double.NaN,
                position.Spec[y] ?? double.NaN,
                position.Error(comparison, measure)
            );
            return AtTest(view, spot, index, comparison) with { IsExempt = view.IsExempt(view.Tests[index], quantity) };
        }

        var compared = Enumerable
            .Range(0, view.Positions.Count)
            .Where(index => view.Positions[index].Reference(comparison) is not null);
        var specs = view.Positions.Select(position => position.Spec);
        return new ScatterMap(AxisOf(x), AxisOf(y), ScaleOf(comparison, measure), [.. compared.Select(At)])
        {
            Top = TopScales(view, x, specs),
            Right = DimensionalScale.Beside(view, y, specs),
            Limit = view.LimitOf(measure),
        };
    }

    // An error that stands for several quantities is a size.
    public static ColourScale ScaleOf(Comparison comparison, ErrorMeasure measure)
    {
        var label = ComparisonPhrases.ErrorLabel(comparison, measure);
        return measure.Quantity is null ? ColourScale.ErrorSizes(label) : ColourScale.Errors(label);
    }

    /// <summary>The axes that a panel holds, with the speed or depth behind a ratio where there is just one.</summary>
    public static string SliceTitle(StudyView view, PointSpec held, IEnumerable<PointSpec> points)
    {
        var axes = view.Varied.Where(held.Has).ToList();
        var title = StudyView.Describe(held, axes);
        if (axes is not [var axis] || DimensionalScale.Beside(view, axis, points) is not { } scale)
            return title;
        var value = NumberText.Number(held[axis]!.Value * scale.Factor, 3);
        return $"{title} ({StudyView.Describe(scale.Label, "=\u00a0" + value)})";
    }

    /// <summary>
    /// A false bottom's breadth is also given in the model's breadths, as Li, Yuan and Delefortrie give it.
    /// </summary>
    public static IReadOnlyList<SecondScale> TopScales(StudyView view, Axis x, IEnumerable<PointSpec> points)
    {
        if (DimensionalScale.Beside(view, x, points) is not { } scale)
            return [];
        return
            x == Axes.BdOverBt
            && points.Select(spec => view.FacilityAt(spec).Hull.Breadth).Distinct().ToList() is [var breadth]
            ? [scale, new SecondScale("Bd/B", scale.Factor / breadth)]
            : [scale];
    }

    private static PlotAxis AxisOf(Axis axis) => new(StudyView.Label(axis));

    private static bool Holds(PointSpec spec, Axis[] axes, PointSpec held)
    {
        foreach (var axis in axes)
        {
            if (spec[axis] != held[axis])
                return false;
        }

        return true;
    }

    private static Spot SpotOf(double x, double y, ErrorNode error) =>
        new(x, y, error.Percent ?? double.NaN, error.State, Uncertainty: error.Uncertainty);

    // An error with no meaning, between two sound points, is no fault of the solver.
    private static Spot AtTest(StudyView view, Spot spot, int index, Comparison comparison)
    {
        var position = view.Positions[index];
        var reference = position.Reference(comparison)?.State ?? NodeState.Unresolved;
        return spot with
        {
            State = ErrorNode.Worse(position.Point.State, reference),
            Point = view.Rows.LinkTo(position),
            Hazard = view.Tests[index].Hazard,
        };
    }

    // A node that refinement left unsolved takes the marks of the solved node nearest to it.
    private static void SpreadMarks(Spot[,] nodes, bool[,] solved)
    {
        var reached = (bool[,])solved.Clone();
        var queue = new Queue<(int I, int J)>();
        for (var i = 0; i < nodes.GetLength(0); i++)
        {
            for (var j = 0; j < nodes.GetLength(1); j++)
            {
                if (solved[i, j])
                    queue.Enqueue((i, j));
            }
        }

        var missing = nodes.Length - queue.Count;
        while (missing > 0 && queue.TryDequeue(out var from))
        {
            foreach (
                var (i, j) in new[]
                {
                    (from.I + 1, from.J),
                    (from.I - 1, from.J),
                    (from.I, from.J + 1),
                    (from.I, from.J - 1),
                }
            )
            {
                if (i < 0 || j < 0 || i >= nodes.GetLength(0) || j >= nodes.GetLength(1) || reached[i, j])
                    continue;
                nodes[i, j] = nodes[i, j] with
                {
                    Hazard = nodes[from.I, from.J].Hazard,
                    IsExempt = nodes[from.I, from.J].IsExempt,
                };
                reached[i, j] = true;
                missing--;
                queue.Enqueue((i, j));
            }
        }
    }
}
