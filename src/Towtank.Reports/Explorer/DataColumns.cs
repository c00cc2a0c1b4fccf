using Towtank.Reports.Chapters;
using Towtank.Reports.Figures;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;
using Towtank.Studies.Tables;

namespace Towtank.Reports.Explorer;

/// <summary>Makes the columns of the page's data from the study's declared axes, errors and quantities.</summary>
internal sealed class DataColumns(StudyView view)
{
    /// <summary>A study with more rows than this has shorter numbers, and no ids or derived inputs.</summary>
    private const int MaxDetailedRows = 5000;

    private readonly IReadOnlyList<Position> rows = view.Rows.All;
    private readonly IReadOnlyList<TestSummary> tests =
    [
        .. view.Rows.PositionIndices.Select(index => view.Tests[index]),
    ];

    private bool IsDetailed => rows.Count <= MaxDetailedRows;

    /// <summary>Without these the page cannot place or judge a point.</summary>
    public IEnumerable<DataColumn> Required()
    {
        foreach (var axis in view.Study.Axes)
        {
            var scale = DimensionalScale.Of(axis);
            var column = new DataColumn(axis.Name, ColumnRole.Axis, StudyView.Label(axis))
            {
                Meaning = axis.Column.Meaning,
                ScaleLabel = scale?.Label,
                Texts = axis.Alternatives is { } names ? Packing.Texts(names) : null,
            };
            yield return WithNumbers(column, row => rows[row].Spec[axis]);
            if (scale is not null)
                yield return Hidden($"{axis.Name}:factor", row =>
                    rows[row].Spec.Has(axis) ? scale.FactorAt(view, rows[row].Spec) : null
                );
        }

        if (view.HasTests)
            yield return WithTexts(new DataColumn("verdict", ColumnRole.Verdict, "Verdict"), VerdictAt);
        yield return WithTexts(new DataColumn("status", ColumnRole.Detail, "Status"), row =>
            rows[row].Point.State.Name()
        );
        yield return Hidden("hazard", row => row < tests.Count ? (int?)tests[row].Hazard : null);
        foreach (var comparison in view.Comparisons)
            yield return Hidden($"{comparison.Name}:flag", row => (int?)FlagAt(rows[row], comparison));
    }

    /// <summary>
    /// In groups that stand or fall together, the most wanted first. Each is made when it is asked for.
    /// </summary>
    public IEnumerable<IReadOnlyList<DataColumn>> Optional()
    {
        var errors =
            from comparison in view.Comparisons
            from measure in view.MeasuresOf(comparison)
            select (Comparison: comparison, Measure: measure);
        var ranked = errors.ToLookup(error => error.Measure.IsMapped || view.LimitOf(error.Measure) is not null);
        foreach (var (comparison, measure) in ranked[true])
            yield return [.. Error(comparison, measure)];
        if (view.HasLabels)
            yield return [WithTexts(new DataColumn("label", ColumnRole.Label, "Test"), LabelAt)];
        if (IsDetailed || rows.Any(row => row.Point.State > NodeState.Pending))
            yield return [Messages()];
        var inputs = view.Study.Problem.Axes.Select(axis => axis.Column).ToList();
        var results = view
            .Study.Model.Quantities.Except(inputs)
            .Where(column =>
                column.Type == ColumnType.Number
                && rows.Any(row => Math.Abs(row.Point[column] ?? 0) > StudyView.Rounding)
            )
            .ToList();
        foreach (var column in results)
            yield return [Value(view.Shown(column), ColumnRole.Value, row => rows[row].Point[column])];
        foreach (var (comparison, measure) in ranked[false])
            yield return [.. Error(comparison, measure)];
        if (IsDetailed)
            yield return
            [
                .. Details([
                    .. view.Study.Model.Quantities.Except(inputs),
                    .. view.Study.Axes.Select(axis => axis.Column),
                ]),
            ];
    }

    private static PointFlag? FlagAt(Position position, Comparison comparison) =>
        position.Reference(comparison) is { } reference
        && ErrorNode.Worse(position.Point.State, reference.State) is not NodeState.Ok and var state
            ? PointFlags.Of(state)
            : null;

    private string? VerdictAt(int row) => row < tests.Count ? tests[row].Words : null;

    private string? LabelAt(int row) => row < tests.Count ? view.LabelOf(view.Rows.PositionIndices[row]) : null;

    private IEnumerable<DataColumn> Error(Comparison comparison, ErrorMeasure measure)
    {
        var key = measure.Column.Name;
        var reference = ComparisonPhrases.Of(comparison).Reference;
        var label = ComparisonPhrases.ErrorLabel(comparison, measure);
        var column = new DataColumn(key, ColumnRole.Error, label)
        {
            Comparison = comparison.Name,
            Against = comparison.IsAgainstZero ? null : reference,
            Quantity = NumberText.Capitalised(QuantityNames.Of(measure)),
            IsSize = measure.Quantity is null ? true : null,
            Limit = view.LimitOf(measure),
        };
        yield return WithValues(column, row => rows[row].Error(comparison, measure).Percent);
        if (view.Study.Settings.Analysis.Uncertainty)
            yield return WithValues(new DataColumn($"{key}:uncertainty", ColumnRole.Hidden, ""), row =>
                rows[row].Error(comparison, measure).Uncertainty
            );
        if (view.Rule.QuantityOf(measure) is { } quantity)
            yield return Hidden($"{key}:exempt", row =>
                row < tests.Count && view.IsExempt(tests[row], quantity) ? 1 : null
            );
    }

    // Why a point is not sound; in a small study, also what was assumed for a sound one.
    private DataColumn Messages()
    {
        var stored = Stored(RowSummary.Columns, row =>
            row.Text(PointColumns.Message) is not null
            && (IsDetailed || row.Text(PointColumns.Status) != PointColumns.Ok)
        );
        return WithTexts(new DataColumn("message", ColumnRole.Detail, "Message"), row =>
            stored(row)?.Text(PointColumns.Message)
        );
    }

    // The rest of a point's row, such as the speed and the depth Froude number that follow from Fn.
    private IEnumerable<DataColumn> Details(IReadOnlyCollection<Column> shown)
    {
        var rest = view.Study.Model.Columns.Where(column => column.Type == ColumnType.Number).Except(shown).ToList();
        var stored = Stored([PointColumns.Id, .. rest], _ => true);
        foreach (
            var column in rest.Where(column =>
                Enumerable.Range(0, rows.Count).Any(row => stored(row)?.Number(column) is not null)
            )
        )
            yield return Value(view.Shown(column), ColumnRole.Detail, row => stored(row)?.Number(column));
        yield return WithTexts(new DataColumn("solver", ColumnRole.Detail, "Solver"), row => rows[row].Point.Solver);
        yield return WithTexts(new DataColumn("id", ColumnRole.Detail, "Point id"), row =>
            rows[row].Point.Id.ToString()
        );
    }

    private Func<int, Row?> Stored(IReadOnlyList<Column> columns, Func<Row, bool> isWanted)
    {
        var ids = rows.Select(row => row.Point.Id).ToHashSet();
        var stored = new Dictionary<PointId, Row>();
        foreach (var row in view.StoredRows(columns).Where(isWanted))
        {
            if (PointId.Parse(row.Text(PointColumns.Id)!) is var id && ids.Contains(id))
                stored[id] = row;
        }

        return row => stored.GetValueOrDefault(rows[row].Point.Id);
    }

    private DataColumn Value(ShownQuantity quantity, ColumnRole role, Func<int, double?> stored) =>
        WithValues(new DataColumn(quantity.Column.Name, role, quantity.Label) { Meaning = quantity.Meaning }, row =>
            stored(row) * quantity.Factor
        );

    private DataColumn Hidden(string key, Func<int, double?> cell) =>
        WithNumbers(new DataColumn(key, ColumnRole.Hidden, ""), cell);

    private DataColumn WithValues(DataColumn column, Func<int, double?> cell) =>
        WithNumbers(column, IsDetailed ? cell : row => Packing.Shortened((float)(cell(row) ?? double.NaN)));

    private DataColumn WithNumbers(DataColumn column, Func<int, double?> cell) =>
        column with
        {
            Numbers = Packing.Numbers([
                .. Enumerable.Range(0, rows.Count).Select(row => (float)(cell(row) ?? double.NaN)),
            ]),
        };

    private DataColumn WithTexts(DataColumn column, Func<int, string?> cell)
    {
        var texts = new OrderedDictionary<string, int>();
        double? IndexAt(int row)
        {
            if (cell(row) is not { } text)
                return null;
            texts.TryAdd(text, texts.Count);
            return texts[text];
        }

        return WithNumbers(column, IndexAt) with
        {
            Texts = Packing.Texts(texts.Keys),
        };
    }
}
