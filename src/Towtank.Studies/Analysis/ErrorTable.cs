using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Analysis;

/// <summary>
/// The table <c>errors</c>, which has a row for each position, and the export, which joins it to the results.
/// </summary>
internal sealed class ErrorTable
{
    private static readonly Column Label = Column.Text("label", "The point's name in its list");
    private static readonly Column State = Column.Text(
        "error_status",
        "ok, pending, unresolved or failed: the worst of the point and its references"
    );

    private readonly Study study;
    private readonly List<Column> errorColumns = [Label, State];
    private readonly Dictionary<string, Column> uncertainties = [];
    private readonly Dictionary<Column, Column> orders = [];

    public ErrorTable(Study study)
    {
        this.study = study;
        var comparisons = study.Model.Comparisons;
        var measures = comparisons.SelectMany(comparison => comparison.Measures).ToList();
        errorColumns.AddRange([
            .. measures.Select(measure => measure.Column),
            .. comparisons.Select(comparison => comparison.ReferenceId),
        ]);
        if (!study.Settings.Analysis.Uncertainty)
            return;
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
            orders[quantity] = Column.Number(
                $"{quantity.Name}_order",
                "",
                $"Observed order of convergence of {quantity.Name}"
            );
        }

        errorColumns.AddRange([.. uncertainties.Values, .. orders.Values]);
    }

    public Table Of(IReadOnlyList<Position> positions) =>
        new(
            "errors",
            [PointColumns.Id, .. study.Problem.Axes.Select(axis => axis.Column), .. errorColumns, .. study.Labels],
            positions.Select(
                (position, index) =>
                    Complete(study.Describe(position.Spec), position, index)
                        .Set(PointColumns.Id, position.Point.Id.ToString())
            )
        );

    public Table WithResults(IReadOnlyList<Position> positions, Func<PointId, Row?> stored) =>
        new("points", [.. study.Columns, .. errorColumns], Joined(positions, stored));

    private IEnumerable<Row> Joined(IReadOnlyList<Position> positions, Func<PointId, Row?> stored)
    {
        foreach (var (index, position) in positions.Index())
        {
            if (stored(position.Point.Id) is { } row)
                yield return Complete(row.With(study.Describe(position.Spec)), position, index);
        }

        var comparisons = study.Model.Comparisons;
        var listed = positions.Select(position => position.Point).ToHashSet();
        foreach (var comparison in comparisons)
        {
            foreach (
                var reference in positions
                    .Select(position => position.Reference(comparison))
                    .OfType<Outcome>()
                    .Where(listed.Add)
            )
            {
                var itself = new Position(PointSpec.Empty, reference, [comparison], [reference])
                {
                    Role = reference.Role,
                };
                if (stored(reference.Id) is { } row)
                    yield return Complete(row.With(new Row()), itself, int.MaxValue);
            }
        }
    }

    // The axes are written as they were asked for, which for a false bottom with no breadth is not as they physically
    // are.
    private Row Complete(Row row, Position position, int index)
    {
        foreach (var axis in study.Axes.Where(position.Spec.Has))
            axis.Write(row, position.Spec[axis]);
        row.Set(LabelColumns.Role, position.Role.Name());
        var state = position.Point.State;
        foreach (var comparison in study.Model.Comparisons)
        {
            if (position.Reference(comparison) is not { } reference)
                continue;
            row.Set(comparison.ReferenceId, reference.Id.ToString());
            state = ErrorNode.Worse(
                state,
                comparison.Measures.Min(measure => position.Error(comparison, measure).State)
            );
            foreach (var measure in comparison.Measures)
            {
                var error = position.Error(comparison, measure);
                row.Set(measure.Column, error.Percent);
                if (error.Uncertainty is not null)
                    row.Set(uncertainties[measure.Column.Name], error.Uncertainty);
            }
        }

        foreach (var (quantity, order) in orders)
        {
            var convergence = position.Convergence(quantity);
            row.Set(order, convergence?.Order).Set(uncertainties[quantity.Name], convergence?.Uncertainty);
        }

        return row.Set(Label, index < study.Design.Count ? study.Design.LabelOf(index) : null).Set(State, state.Name());
    }
}
