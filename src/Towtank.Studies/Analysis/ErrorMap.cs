using Towtank.Studies.Points;

namespace Towtank.Studies.Analysis;

/// <summary>An error at one place. Its state is the worse of the point's and its reference's.</summary>
/// <param name="Id">
/// The point there; null where refinement has made the map finer and the value is interpolated.
/// </param>
/// <param name="Percent">
/// Null unless the state is ok. An error with no meaning, as against a reference of zero, is unresolved.
/// </param>
/// <param name="Uncertainty">In percentage points, where the study repeats its points on three grids.</param>
internal readonly record struct ErrorNode(PointId? Id, NodeState State, double? Percent, double? Uncertainty = null)
{
    // A map may have a million nodes, and three nullable fields would make each nearly twice as large.
    private readonly PointId id = Id ?? default;
    private readonly double percent = Percent ?? 0;
    private readonly double uncertainty = Uncertainty ?? 0;
    private readonly bool hasId = Id.HasValue;
    private readonly bool hasPercent = Percent.HasValue;
    private readonly bool hasUncertainty = Uncertainty.HasValue;

    public PointId? Id => hasId ? id : null;

    public double? Percent => hasPercent ? percent : null;

    public double? Uncertainty => hasUncertainty ? uncertainty : null;

    public static NodeState Worse(NodeState a, NodeState b) => a > b ? a : b;
}

internal readonly record struct MapPoint(double X, double Y);

/// <summary>One unbroken line of equal error. A closed one ends where it began.</summary>
internal sealed record ContourLine(double Level, IReadOnlyList<MapPoint> Points);

/// <summary>One error over two axes, with the other axes held. It never changes once made.</summary>
/// <param name="Fixed">The values of the study's other axes.</param>
/// <param name="Xs">Finite and rising, as are <paramref name="Ys"/>.</param>
/// <param name="Nodes">Indexed [x, y].</param>
internal sealed record ErrorMap(
    Comparison Comparison,
    ErrorMeasure Measure,
    PointSpec Fixed,
    Axis X,
    IReadOnlyList<double> Xs,
    Axis Y,
    IReadOnlyList<double> Ys,
    ErrorNode[,] Nodes,
    IReadOnlyList<ContourLine> Contours
)
{
    /// <summary>The contours' levels, in per cent.</summary>
    public static IReadOnlyList<double> Levels { get; } = [-50, -20, -10, -5, -2, -1, 1, 2, 5, 10, 20, 50];
}
