using Towtank.Studies.Points;

namespace Towtank.Studies.Analysis;

/// <summary>
/// Adds positions in rounds. A round is chosen only when all before it has finished, so the choice depends on the
/// results and never on their order, and a resumed study replays its rounds from the stored rows.
/// </summary>
internal sealed class Refinement(
    OutcomeIndex outcomeIndex,
    RefinementSettings settings,
    Role role,
    Func<IEnumerable<Slice>> slices
)
{
    private readonly Dictionary<PointSpec, Position> added = [];
    private readonly List<Position> round = [];
    private int spent;
    private bool isFinished;

    public IReadOnlyCollection<Position> Added => added.Values;

    /// <summary>Whether the budget ran out before the tolerance was met.</summary>
    public bool IsShortOfBudget { get; private set; }

    /// <summary>Begins as many rounds as the results allow, and gives the unfinished points of the last.</summary>
    public IEnumerable<Outcome> Advance()
    {
        while (outcomeIndex.Pending == 0 && !isFinished)
        {
            round.Clear();
            var proposals = slices()
                .SelectMany(slice => slice.Propose(settings.Tolerance))
                .OrderByDescending(proposal => proposal.Priority)
                .ToList();
            isFinished = true;
            foreach (var proposal in proposals)
                isFinished &= !Accept(proposal);
        }

        return round
            .SelectMany(position => position.Outcomes)
            .Distinct()
            .Where(outcome => outcome.State == NodeState.Pending);
    }

    private bool Accept(Proposal proposal)
    {
        if (!added.TryGetValue(proposal.Spec, out var position))
        {
            var cost = outcomeIndex.CostOf(proposal.Spec);
            IsShortOfBudget |= spent + cost > settings.Budget;
            if (IsShortOfBudget)
                return false;
            spent += cost;
            round.Add(added[proposal.Spec] = position = outcomeIndex.Place(proposal.Spec, role));
        }

        proposal.Slice.Add(position);
        return true;
    }
}
