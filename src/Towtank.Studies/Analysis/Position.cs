using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Analysis;

/// <summary>
/// A place in the study: a point as it was asked for, with its references. Several positions share one point where they
/// are physically equal, as at every depth of a false bottom with no breadth.
/// </summary>
/// <param name="references">One for each of <paramref name="comparisons"/>.</param>
internal sealed class Position(
    PointSpec spec,
    Outcome point,
    IReadOnlyList<Comparison> comparisons,
    Outcome?[] references
)
{
    public PointSpec Spec => spec;

    public Outcome Point => point;

    public Role Role { get; init; }

    /// <summary>
    /// The same position on the coarse, default and fine grids, where the study asks for uncertainty.
    /// </summary>
    public IReadOnlyList<Position> Repeats { get; init; } = [];

    /// <summary>Every point on which this position's errors depend.</summary>
    public IEnumerable<Outcome> Outcomes =>
        references.OfType<Outcome>().Append(point).Concat(Repeats.SelectMany(repeat => repeat.Outcomes));

    public void Watch(Slice slice)
    {
        point.Watch(slice);
        foreach (var reference in references)
            reference?.Watch(slice);
        for (var i = 0; i < Repeats.Count; i++)
            Repeats[i].Watch(slice);
    }

    public Outcome? Reference(Comparison comparison)
    {
        for (var i = 0; i < references.Length; i++)
        {
            if (comparisons[i].Name == comparison.Name)
                return references[i];
        }

        return null;
    }

    public ErrorNode Error(Comparison comparison, ErrorMeasure measure)
    {
        if (Reference(comparison) is not { } reference)
            return new ErrorNode(point.Id, NodeState.Unresolved, null);
        var state = ErrorNode.Worse(point.State, reference.State);
        if (state != NodeState.Ok)
            return new ErrorNode(point.Id, state, null);
        if (
            point.Solver != reference.Solver
            || measure.Percent(point, reference) is not { } percent
            || !double.IsFinite(percent)
        )
            return new ErrorNode(point.Id, NodeState.Unresolved, null);
        var convergence =
            Repeats.Count == 0 ? null : ConvergenceOf(percent, repeat => repeat.Error(comparison, measure).Percent);
        return new ErrorNode(point.Id, NodeState.Ok, percent, convergence?.Uncertainty);
    }

    /// <summary>How a quantity changes from grid to grid; null unless all three are sound.</summary>
    public GridConvergence? Convergence(Column quantity) =>
        point[quantity] is { } value
            ? ConvergenceOf(value, repeat => repeat.Point.State == NodeState.Ok ? repeat.Point[quantity] : null)
            : null;

    // A solver without a grid has one point for all three.
    private GridConvergence? ConvergenceOf(double value, Func<Position, double?> valueOf) =>
        Repeats is [var first, var second, var third]
        && first.Point != third.Point
        && (valueOf(first), valueOf(second), valueOf(third)) is ({ } coarse, { } medium, { } fine)
            ? GridConvergence.Of(value, coarse, medium, fine)
            : null;
}

/// <summary>The positions along one axis with the others held, by rising value.</summary>
internal sealed record Curve(PointSpec Fixed, Axis Axis, IReadOnlyList<Position> Positions);
