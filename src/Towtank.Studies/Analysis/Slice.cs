using Towtank.Studies.Points;

namespace Towtank.Studies.Analysis;

/// <summary>A position that refinement would like to add.</summary>
/// <param name="Priority">
/// How far it may move a line, as a fraction. Where the budget is short, the greatest go first.
/// </param>
internal sealed record Proposal(Slice Slice, PointSpec Spec, double Priority);

/// <summary>
/// A part of the analysis that depends on some of the points, and is rebuilt only after one of those has finished.
/// </summary>
internal abstract class Slice
{
    private readonly Dictionary<PointSpec, Position> positions = [];

    /// <summary>An array of this slice alone, which most of its points share as their list of watchers.</summary>
    public Slice[] Alone => field ??= [this];

    protected IReadOnlyCollection<Position> Positions => positions.Values;

    /// <summary>Forgets what was built.</summary>
    public abstract void Invalidate();

    /// <summary>
    /// The positions to add next. It is asked only when all of its own have finished, and depends on nothing else.
    /// </summary>
    public abstract IEnumerable<Proposal> Propose(double tolerance);

    public void Add(Position position)
    {
        positions[position.Spec] = position;
        position.Watch(this);
        Invalidate();
    }

    protected Position? At(PointSpec spec) => positions.GetValueOrDefault(spec);
}
