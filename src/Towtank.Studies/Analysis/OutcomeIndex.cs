using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Analysis;

/// <summary>The outcome of every point that a study wants, by id.</summary>
internal sealed class OutcomeIndex(Study study)
{
    // A dictionary that outgrows its capacity doubles it, which costs a large study tens of megabytes.
    private const int RoomForReferences = 1000;

    private readonly Dictionary<PointId, Outcome> outcomes = new(capacity: study.Design.Count + RoomForReferences);
    private readonly List<Column[]> presentSets = [];
    private readonly Dictionary<PointSpec, Outcome> references = [];

    // Most positions have the same references as many others, and share one array of them.
    private readonly HashSet<Outcome?[]> referenceSets = new(
        EqualityComparer<Outcome?[]>.Create(
            (a, b) => a!.SequenceEqual(b!),
            set => set.Aggregate(0, (hash, reference) => HashCode.Combine(hash, reference))
        )
    );
    private readonly Column[] quantities =
    [
        .. study.Model.Quantities.Union(study.Model.Columns.Where(column => column.Type == ColumnType.Flag)),
    ];

    /// <summary>The columns that an outcome keeps of its row, beside the status and the solver.</summary>
    public IReadOnlyList<Column> Kept => KeepsMessages ? [.. quantities, PointColumns.Message] : quantities;

    private bool KeepsMessages => study.Purpose != StudyPurpose.Sweep;

    public int Wanted { get; private set; }

    /// <summary>How many of the wanted points have not finished.</summary>
    public int Pending { get; private set; }

    public bool Wants(PointId id) => Find(id) is not null;

    /// <summary>A wanted point's outcome; null for any other point.</summary>
    public Outcome? Find(PointId id) => outcomes.GetValueOrDefault(id) is { Spec: not null } wanted ? wanted : null;

    /// <summary>
    /// Keeps a finished point's row. In a study that refines, a stored point that is not wanted yet may be wanted
    /// later.
    /// </summary>
    public void Record(Row row, bool evenIfUnwanted)
    {
        if (!PointId.TryParse(row.Text(PointColumns.Id), out var id) || !(evenIfUnwanted || Wants(id)))
            return;
        var outcome = OutcomeOf(id);
        if (outcome is { Spec: not null, State: NodeState.Pending })
            Pending--;
        outcome.Message = KeepsMessages ? row.Text(PointColumns.Message) : null;
        outcome.Finish(row, PresentIn(row));
    }

    /// <summary>The position at <paramref name="spec"/>, whose points are wanted from now on.</summary>
    public Position Place(PointSpec spec, Role role)
    {
        var roleOfRepeats = role == Role.Remedy ? Role.Remedy : Role.Refinement;
        Position[] repeats = study.Settings.Analysis.Uncertainty
            ? [.. study.OnThreeGrids(spec).Select(repeat => Place(repeat, roleOfRepeats, []))]
            : [];
        return Place(spec, role, repeats);
    }

    /// <summary>How many more points would be wanted if <paramref name="spec"/> were placed.</summary>
    public int CostOf(PointSpec spec) =>
        study
            .OnThreeGrids(spec)
            .Append(spec)
            .SelectMany(own => study.ReferencesOf(own).Append(own))
            .Select(part => study.Resolve(part).Id)
            .Distinct()
            .Count(id => !Wants(id));

    private Position Place(PointSpec spec, Role role, IReadOnlyList<Position> repeats)
    {
        var comparisons = study.Model.Comparisons;
        var roleOfReferences = role == Role.Remedy ? Role.Remedy : Role.Reference;
        var own = new Outcome?[comparisons.Count];
        for (var i = 0; i < own.Length; i++)
        {
            if (
                (comparisons[i].Name == Comparison.Wall || !spec.Has(Variants.Glance))
                && comparisons[i].ReferenceOf(spec) is { } reference
            )
                own[i] = references.GetValueOrDefault(reference)
                    ?? (references[reference] = Want(reference, roleOfReferences));
        }

        if (!referenceSets.TryGetValue(own, out var shared))
            referenceSets.Add(shared = own);
        return new Position(spec, Want(spec, role), comparisons, shared) { Role = role, Repeats = repeats };
    }

    private Outcome Want(PointSpec spec, Role role)
    {
        var outcome = OutcomeOf(study.Resolve(spec).Id);
        var isNew = outcome.Spec is null;
        if (isNew)
        {
            Wanted++;
            Pending += outcome.State == NodeState.Pending ? 1 : 0;
        }

        // All planned points are placed before any row is stored, so a stored row's role never changes during a run.
        if (isNew || (role == Role.Planned && outcome.Role != Role.Planned))
        {
            outcome.Spec = spec;
            outcome.Role = role;
        }

        return outcome;
    }

    private Outcome OutcomeOf(PointId id) =>
        outcomes.TryGetValue(id, out var known) ? known : outcomes[id] = new Outcome(id);

    /// <summary>The quantities that a row has. A solver gives few of them, and nearly always the same.</summary>
    private Column[] PresentIn(Row row)
    {
        var present = Array.FindAll(quantities, quantity =>
            quantity.Type == ColumnType.Flag ? row.Flag(quantity) == true : row.Number(quantity) is not null
        );
        if (presentSets.Find(known => known.SequenceEqual(present, ReferenceEqualityComparer.Instance)) is { } shared)
            return shared;
        presentSets.Add(present);
        return present;
    }
}
