using Towtank.Studies.Designs;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Analysis;

/// <summary>The columns that hold a position's errors and their uncertainties.</summary>
internal sealed class ErrorColumns
{
    private static readonly Column Label = Column.Text("label", "The point's name in its list");
    private static readonly Column State = Column.Text(
        "error_status",
        "ok, pending, unresolved or failed: the worst of the point and its references"
    );

    private static readonly Column ImpossibleReference = Column.Flag(
        "reference_grounds_or_chokes",
        "Whether a reference grounds or is choked, so that the errors against it are only linear theory's"
    );

    private readonly Study study;
    private readonly CarriedColumns carried;
    private readonly Dictionary<string, Column> uncertainties = [];
    private readonly Dictionary<Column, Column> orders = [];

    public ErrorColumns(Study study)
    {
        this.study = study;
        var comparisons = study.Model.Comparisons;
        var measures = comparisons.SelectMany(comparison => comparison.Measures).ToList();
        if (study.Settings.Analysis.Uncertainty)
            AddUncertainties(measures);

        List<Column> own =
        [
            Label,
            State,
            .. measures.Select(measure => measure.Column),
            .. comparisons.Select(comparison => comparison.ReferenceId),
            .. uncertainties.Values,
            .. orders.Values,
        ];
        if (CanGround)
            own.Add(ImpossibleReference);
        carried = new CarriedColumns(study.Design, [.. study.Columns, .. own]);
        All = [.. own, .. carried.Columns];
    }

    public IReadOnlyList<Column> All { get; }

    private bool CanGround => study.Problem is SteadyProblem;

    /// <summary>
    /// Adds a position's cells to its point's row. The axes are written as they were asked for, which for a false
    /// bottom with no breadth is not as they physically are.
    /// </summary>
    /// <param name="index">The position's place in the study's design; beyond its end if it was added later.</param>
    public Row Fill(Row row, Position position, int index)
    {
        foreach (var axis in study.Axes.Where(position.Spec.Has))
            axis.Write(row, position.Spec[axis]);
        var state = position.Point.State;
        foreach (var comparison in study.Model.Comparisons)
        {
            if (position.Reference(comparison) is not { } reference)
                continue;
            row.Set(comparison.ReferenceId, reference.Id.ToString());
            state = ErrorNode.Worse(state, FillErrors(row, position, comparison));
        }

        foreach (var (quantity, order) in orders)
        {
            var convergence = position.Convergence(quantity);
            row.Set(order, convergence?.Order).Set(uncertainties[quantity.Name], convergence?.Uncertainty);
        }

        if (CanGround && state != NodeState.Pending)
            row.Set(ImpossibleReference, study.Rule.HasImpossibleReference(position));
        carried.Write(row, index);
        return row.Set(Label, index < study.Design.Count ? study.Design.LabelOf(index) : null)
            .Set(State, state.Name())
            .Set(LabelColumns.Role, position.Role.Name());
    }

    /// <returns>The best state among the errors: one that has no meaning does not put the others in doubt.</returns>
    private NodeState FillErrors(Row row, Position position, Comparison comparison)
    {
        var best = NodeState.Failed;
        foreach (var measure in comparison.Measures)
        {
            var error = position.Error(comparison, measure);
            row.Set(measure.Column, error.Percent);
            if (error.Uncertainty is not null)
                row.Set(uncertainties[measure.Column.Name], error.Uncertainty);
            if (error.State < best)
                best = error.State;
        }

        return best;
    }

    private void AddUncertainties(List<ErrorMeasure> measures)
    {
        var quantities = measures
            .Select(measure => measure.Quantity)
            .OfType<Column>()
            .DefaultIfEmpty(study.Model.Quantities[0])
            .Distinct()
            .ToList();
        foreach (var column in measures.Select(measure => measure.Column).Concat(quantities))
        {
            uncertainties[column.Name] = column with
            {
                Name = $"{column.Name}_uncertainty",
                Meaning = $"Numerical uncertainty of {column.Name}",
            };
        }

        foreach (var quantity in quantities)
        {
            var meaning = $"Observed order of convergence of {quantity.Name}";
            orders[quantity] = Column.Number($"{quantity.Name}_order", "", meaning);
        }
    }
}
