using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Analysis;

/// <summary>The outcome of every point that a study wants, by id.</summary>
internal sealed class OutcomeIndex(Study study)
{
    private readonly Dictionary<PointId, Outcome> outcomes = [];
    private readonly Dictionary<PointSpec, Outcome> references = [];
    private readonly Column[] quantities =
    [
        .. study.Model.Quantities.Union(study.Model.Columns.Where(column => column.Type == ColumnType.Flag)),
    ];

    /// <summary>The columns that an outcome keeps of its row, beside the status and the solver.</summary>
    public IReadOnlyList<Column> Kept => study.AsksForAdvice ? [.. quantities, PointColumns.Message] : quantities;

    public int Wanted { get; private set; }

    /// <summary>How many of the wanted points have not finished.</summary>
    public int Pending { get; private set; }

    public bool Wants(PointId id) => outcomes.GetValueOrDefault(id)?.Spec is not null;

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
        outcome.Message = study.AsksForAdvice ? row.Text(PointColumns.Message) : null;
        outcome.Finish(row);
    }

    /// <summary>The position at <paramref name="spec"/>, whose points are wanted from now on.</summary>
    public Position Place(PointSpec spec) =>
        Place(
            spec,
            study.Settings.Analysis.Uncertainty ? [.. study.OnThreeGrids(spec).Select(repeat => Place(repeat, []))] : []
        );

    /// <summary>How many more points would be wanted if <paramref name="spec"/> were placed.</summary>
    public int CostOf(PointSpec spec) =>
        study
            .OnThreeGrids(spec)
            .Append(spec)
            .SelectMany(own => study.ReferencesOf(own).Append(own))
            .Select(part => study.Resolve(part).Id)
            .Distinct()
            .Count(id => !Wants(id));

    private Position Place(PointSpec spec, IReadOnlyList<Position> repeats)
    {
        var comparisons = study.Model.Comparisons;
        var own = new Outcome?[comparisons.Count];
        for (var i = 0; i < own.Length; i++)
        {
            if (
                (comparisons[i].Name == Comparison.Wall || !spec.Has(Variants.Glance))
                && comparisons[i].ReferenceOf(spec) is { } reference
            )
                own[i] = references.GetValueOrDefault(reference) ?? (references[reference] = Want(reference));
        }

        return new Position(spec, Want(spec), comparisons, own) { Repeats = repeats };
    }

    private Outcome Want(PointSpec spec)
    {
        var outcome = OutcomeOf(study.Resolve(spec).Id);
        if (outcome.Spec is null)
        {
            outcome.Spec = spec;
            Wanted++;
            Pending += outcome.State == NodeState.Pending ? 1 : 0;
        }

        return outcome;
    }

    private Outcome OutcomeOf(PointId id) =>
        outcomes.TryGetValue(id, out var known) ? known : outcomes[id] = new Outcome(id, quantities);
}
