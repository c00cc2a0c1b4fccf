using Towtank.Studies.Points;

namespace Towtank.Studies.Analysis;

/// <summary>
/// A calculation on a list of runs that asks for points as it goes. It is replayed from its start over what has been
/// solved, and whatever it still lacks is proposed. So it keeps no state that the stored rows do not give.
/// </summary>
internal abstract class ReplayedSlice<T> : Slice
    where T : class
{
    private readonly List<PointSpec> lacking = [];
    private T? result;

    protected ReplayedSlice(IEnumerable<Position> runs)
    {
        foreach (var run in runs)
            Add(run);
    }

    /// <summary>As far as it is known.</summary>
    public T Result => result ??= Replay();

    public sealed override void Invalidate() => result = null;

    public sealed override IEnumerable<Proposal> Propose(double tolerance)
    {
        lacking.Clear();
        result = Replay();
        return [.. lacking.Distinct().Select(spec => new Proposal(this, spec, Priority: 1))];
    }

    protected abstract T Replay();

    /// <summary>Null until the position and its references have finished.</summary>
    protected Position? Solved(PointSpec spec)
    {
        if (At(spec) is { } position)
            return position.Outcomes.Any(outcome => outcome.State == NodeState.Pending) ? null : position;
        lacking.Add(spec);
        return null;
    }
}
