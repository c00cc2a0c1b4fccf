using Towtank.Studies.Designs;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Advice;

/// <summary>What the tables with a row for each run of a list have in common.</summary>
internal static class RunTable
{
    private static readonly Column Label = Column.Text("label", "The run's name in the list, or else its number");

    public static Column Status { get; } =
        Column.Text("status", "ok, pending, unresolved or failed: the worst of the points that the answer rests on");

    public static Column Caveats { get; } =
        Column.Text("caveats", "The doubts and warnings of the rows that the answer rests on, parted by |");

    public static string LabelOf(Study study, int index) =>
        study.Design.LabelOf(index) is { Length: > 0 } label ? label : $"{index + 1}";

    /// <summary>Null where there is nothing to join.</summary>
    public static string? Joined(string separator, IEnumerable<string> texts) =>
        string.Join(separator, texts) is { Length: > 0 } joined ? joined : null;

    /// <summary>Puts each run's name and conditions before its own cells, and the list's other columns after.</summary>
    /// <param name="rows">One for each point of the study's design, in its order.</param>
    public static Table Of(string name, Study study, IReadOnlyList<Column> columns, IEnumerable<Row> rows)
    {
        var conditions = study.Axes.Union(study.Problem.Axes).Select(axis => axis.Column);
        List<Column> own =
        [
            .. conditions
                .Concat(columns)
                .Concat(study.Labels.Where(column => column != LabelColumns.Role))
                .Prepend(PointColumns.Id)
                .Prepend(Label)
                .DistinctBy(column => column.Name),
        ];

        var carried = new CarriedColumns(study.Design, own);

        Row Complete(Row row, int index)
        {
            var spec = study.Design[index];
            var whole = study.Describe(spec).With(row).Set(Label, LabelOf(study, index));
            foreach (var axis in study.Axes.Where(spec.Has))
                axis.Write(whole, spec[axis]);
            return carried.Write(whole, index);
        }

        return new Table(name, [.. own, .. carried.Columns], rows.Select(Complete));
    }
}
