using Towtank.Studies.Analysis;

namespace Towtank.Reports.Figures;

/// <summary>A point of a map. Its value counts only if it is sound.</summary>
/// <param name="Point">Null where the value is interpolated.</param>
/// <param name="Uncertainty">The map is hatched where this exceeds the value's size.</param>
internal readonly record struct Spot(
    double X,
    double Y,
    double Value,
    NodeState State = NodeState.Ok,
    PointLink? Point = null,
    double? Uncertainty = null
)
{
    /// <summary>What spoils the test here, whatever its value.</summary>
    public PointFlag? Hazard { get; init; }

    /// <summary>Whether the test is not judged by this value, so that the map's limit does not hold here.</summary>
    public bool IsExempt { get; init; }

    public bool IsSound => State == NodeState.Ok && double.IsFinite(Value);

    /// <summary>Null for a spot that is drawn as a plain dot.</summary>
    public PointFlag? Flag => Hazard ?? (IsSound ? null : PointFlags.Of(State));

    /// <summary>
    /// What stands for several spots in too little room: the worst state, then a hazard, then the largest value. A
    /// pending spot hides no finished one, so that a large study shows its shape early.
    /// </summary>
    public static Spot Worst(IEnumerable<Spot> spots) =>
        spots.MaxBy(spot =>
            (
                spot.State != NodeState.Pending,
                spot.State,
                spot.Hazard is not null,
                spot.IsSound ? Math.Abs(spot.Value) : -1
            )
        );
}
