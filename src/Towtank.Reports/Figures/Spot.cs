using Towtank.Studies.Analysis;
using Towtank.Studies.Points;

namespace Towtank.Reports.Figures;

/// <summary>A point of a map. Its value counts only if it is sound.</summary>
/// <param name="Uncertainty">The map is hatched where this exceeds the value's size.</param>
internal readonly record struct Spot(
    double X,
    double Y,
    double Value,
    NodeState State = NodeState.Ok,
    PointId? Id = null,
    double? Uncertainty = null
)
{
    public bool IsSound => State == NodeState.Ok && double.IsFinite(Value);

    public static Spot Of(double x, double y, ErrorNode error) =>
        new(x, y, error.Percent ?? double.NaN, error.State, error.Id, error.Uncertainty);

    /// <summary>A spot for each node of a map, indexed [x, y].</summary>
    public static Spot[,] Over(ErrorMap map)
    {
        var spots = new Spot[map.Xs.Count, map.Ys.Count];
        for (var i = 0; i < map.Xs.Count; i++)
        {
            for (var j = 0; j < map.Ys.Count; j++)
                spots[i, j] = Of(map.Xs[i], map.Ys[j], map.Nodes[i, j]);
        }

        return spots;
    }

    /// <summary>
    /// What stands for several spots in too little room: the worst state, then the largest value. A pending spot hides
    /// no finished one, so that a large study shows its shape early.
    /// </summary>
    public static Spot Worst(IEnumerable<Spot> spots) =>
        spots.MaxBy(spot => (spot.State != NodeState.Pending, spot.State, spot.IsSound ? Math.Abs(spot.Value) : 0));
}
