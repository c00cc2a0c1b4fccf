using Towtank.Studies.Designs;
using Towtank.Studies.Points;

namespace Towtank.Studies.Analysis;

/// <summary>
/// One comparison's maps over two axes. Refinement halves cells; the map is then drawn on the finest lattice that any
/// cell has reached, and interpolated where no point was solved.
/// </summary>
internal sealed class MapSlice(Study study, Comparison comparison, Sweep x, Sweep y) : Slice
{
    private const int MaxHalvings = 4;
    private const int MaxNodes = 100_000;
    private IReadOnlyList<ErrorMap>? maps;

    public IReadOnlyList<ErrorMap> Maps => maps ??= Build();

    private PointSpec Corner => Positions.First().Spec;

    /// <summary>The slices of a grid, over the first two of <paramref name="axes"/> whose numbers it sweeps.</summary>
    public static IEnumerable<MapSlice> Of(
        Study study,
        Comparison comparison,
        IEnumerable<Axis> axes,
        IReadOnlyList<Sweep> sweeps,
        IEnumerable<Position> positions
    )
    {
        var varied = axes.Where(axis => axis.Alternatives is null)
            .SelectMany(axis => sweeps.Where(sweep => sweep.Axis == axis))
            .Select(sweep => sweep with { Values = Array.FindAll(sweep.Values, double.IsFinite) })
            .Where(sweep => sweep.Values.Length > 1)
            .ToList();
        if (varied is not [var x, var y, ..])
            return [];
        var slices = new Dictionary<PointSpec, MapSlice>();
        foreach (var position in positions.Where(position => position.Reference(comparison) is not null))
        {
            bool IsFiniteOn(Sweep sweep) => position.Spec[sweep.Axis] < double.PositiveInfinity;
            if (!IsFiniteOn(x) || !IsFiniteOn(y))
                continue;
            var held = position.Spec.Without(x.Axis).Without(y.Axis);
            if (!slices.TryGetValue(held, out var slice))
                slices[held] = slice = new MapSlice(study, comparison, x, y);
            slice.Add(position);
        }

        return slices.Values;
    }

    public override void Invalidate() => maps = null;

    public override IEnumerable<Proposal> Propose(double tolerance)
    {
        var xs = x.Values;
        var ys = y.Values;
        var corner = Corner;
        for (var halvings = 0; halvings < MaxHalvings && 4L * xs.Length * ys.Length <= MaxNodes; halvings++)
        {
            var solved = new double[xs.Length, ys.Length];
            foreach (var (i, j) in Indices(xs.Length, ys.Length))
                solved[i, j] = At(SpecAt(corner, xs[i], ys[j]))?.Error(comparison, comparison.Measures[0]).Percent
                    ?? double.NaN;
            var finerXs = Halved(xs);
            var finerYs = Halved(ys);
            foreach (var (i, j) in Indices(xs.Length - 1, ys.Length - 1))
            {
                var shift = ContourShift.InCell(xs, ys, solved, i, j);
                var finer = shift > tolerance ? Indices(3, 3) : [];
                var specs = finer.Select(step => SpecAt(corner, finerXs[2 * i + step.I], finerYs[2 * j + step.J]));

                // A setting that takes whole numbers has no point half way.
                foreach (var spec in specs.Where(spec => At(spec) is null && study.CanSolve(spec)))
                    yield return new Proposal(this, spec, shift);
            }

            xs = finerXs;
            ys = finerYs;
        }
    }

    private static IEnumerable<(int I, int J)> Indices(int columns, int rows) =>
        Enumerable.Range(0, columns).SelectMany(i => Enumerable.Range(0, rows).Select(j => (i, j)));

    private static double[] Halved(double[] values) =>
        [
            .. Enumerable
                .Range(0, 2 * values.Length - 1)
                .Select(i => Rounding.Input((values[i / 2] + values[(i + 1) / 2]) / 2)),
        ];

    private static ErrorNode Between(params ReadOnlySpan<ErrorNode> around)
    {
        var sum = new ErrorNode(null, NodeState.Ok, 0, 0);
        foreach (var node in around)
        {
            sum = new ErrorNode(
                null,
                ErrorNode.Worse(sum.State, node.State),
                sum.Percent + node.Percent / around.Length,
                sum.Uncertainty + node.Uncertainty / around.Length
            );
        }

        return sum;
    }

    private PointSpec SpecAt(PointSpec corner, double atX, double atY) => corner.With(x.Axis, atX).With(y.Axis, atY);

    // A measure that the solver does not give, as thin-ship theory gives no sinkage, gets no map.
    private List<ErrorMap> Build() =>
        [
            .. comparison
                .Measures.Where((measure, i) => measure.IsMapped && (i == 0 || HasValues(measure)))
                .Select(Build),
        ];

    private bool HasValues(ErrorMeasure measure) =>
        Positions.Any(position => position.Error(comparison, measure).Percent is not null);

    private ErrorMap Build(ErrorMeasure measure)
    {
        var xs = x.Values;
        var ys = y.Values;
        var corner = Corner;
        var nodes = new ErrorNode[xs.Length, ys.Length];
        foreach (var (i, j) in Indices(xs.Length, ys.Length))
            nodes[i, j] = At(SpecAt(corner, xs[i], ys[j]))!.Error(comparison, measure);
        for (int placed = nodes.Length, halvings = 0; placed < Positions.Count && halvings < MaxHalvings; halvings++)
        {
            var coarse = nodes;
            xs = Halved(xs);
            ys = Halved(ys);
            nodes = new ErrorNode[xs.Length, ys.Length];
            foreach (var (i, j) in Indices(xs.Length, ys.Length))
            {
                var isNew = i % 2 == 1 || j % 2 == 1;
                var solved = isNew
                    ? At(SpecAt(corner, xs[i], ys[j]))?.Error(comparison, measure)
                    : coarse[i / 2, j / 2];
                placed += isNew && solved is not null ? 1 : 0;
                nodes[i, j] = solved is { State: not NodeState.Pending } known
                    ? known
                    : Between(
                        coarse[i / 2, j / 2],
                        coarse[(i + 1) / 2, j / 2],
                        coarse[i / 2, (j + 1) / 2],
                        coarse[(i + 1) / 2, (j + 1) / 2]
                    );
            }
        }

        var held = corner.Without(x.Axis).Without(y.Axis);
        return new ErrorMap(
            comparison,
            measure,
            held,
            x.Axis,
            xs,
            y.Axis,
            ys,
            nodes,
            MarchingSquares.Trace(xs, ys, nodes, ErrorMap.Levels)
        );
    }
}
