using Towtank.Reports.Figures;
using Towtank.Studies;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;

namespace Towtank.Reports.Explorer;

/// <summary>The rows of the page's data: the study's positions, then the references that are not among them.</summary>
internal sealed class ExploredRows
{
    /// <summary>More positions than this are thinned, so that the page stays small and quick.</summary>
    public const int MaxPositions = 120_000;

    private readonly Dictionary<Position, int> rowOfPosition = [];
    private readonly Dictionary<Outcome, int> rowOfPoint = [];
    private readonly List<Position> rows = [];

    public ExploredRows(Study study, IReadOnlyList<Position> positions)
    {
        foreach (var index in Kept(study, positions))
        {
            rowOfPosition[positions[index]] = rows.Count;
            rowOfPoint.TryAdd(positions[index].Point, rows.Count);
            rows.Add(positions[index]);
            PositionIndices.Add(index);
        }

        var references = PositionIndices
            .SelectMany(index => study.Model.Comparisons.Select(positions[index].Reference))
            .OfType<Outcome>();
        foreach (var reference in references.Where(reference => rowOfPoint.TryAdd(reference, rows.Count)))
            rows.Add(new Position(reference.Spec!, reference, [], []));
    }

    public IReadOnlyList<Position> All => rows;

    /// <summary>For each row that is a position, its index among the study's.</summary>
    public List<int> PositionIndices { get; } = [];

    /// <summary>Null where the position was thinned out.</summary>
    public PointLink? LinkTo(Position position) =>
        rowOfPosition.TryGetValue(position, out var row) ? new PointLink(position.Point.Id, row) : null;

    public PointLink? LinkTo(Outcome point) =>
        rowOfPoint.TryGetValue(point, out var row) ? new PointLink(point.Id, row) : null;

    // A grid loses whole lines, from its longest axes, so that what is left is a grid still.
    private static IEnumerable<int> Kept(Study study, IReadOnlyList<Position> positions)
    {
        var all = Enumerable.Range(0, positions.Count);
        if (positions.Count <= MaxPositions)
            return all;
        if (study.Design.AsGrid() is not { } sweeps)
            return StudyView.Spread([.. all], MaxPositions);

        var counts = sweeps.Select(sweep => sweep.Values.Length).ToArray();
        while (counts.Aggregate(1L, (product, count) => product * count) > MaxPositions)
            counts[Array.IndexOf(counts, counts.Max())]--;
        var kept = new Dictionary<Axis, HashSet<double>>();
        foreach (var (sweep, count) in sweeps.Zip(counts))
            kept[sweep.Axis] = [.. StudyView.Spread(sweep.Values, count)];
        return all.Where(index => kept.All(axis => axis.Value.Contains(positions[index].Spec[axis.Key]!.Value)));
    }
}
