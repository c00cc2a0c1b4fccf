using Towtank.Studies;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;
using Towtank.Studies.Tables;

namespace Towtank.Reports;

/// <summary>A study at one moment, as its report asks about it.</summary>
internal sealed class StudyView
{
    private readonly Dictionary<Axis, double[]> values;
    private readonly Lazy<Dictionary<PointId, Outcome>> outcomes;

    public StudyView(StudyContents contents)
    {
        Contents = contents;
        Positions = contents.Analysis.Positions;
        values = Study.Axes.ToDictionary(
            axis => axis,
            axis => Positions.Select(position => position.Spec[axis]).OfType<double>().Distinct().Order().ToArray()
        );
        Varied =
        [
            .. Study.Axes.Where(axis => values[axis].Length > 1 || Positions.Any(position => !position.Spec.Has(axis))),
        ];
        outcomes = new(() =>
            Positions
                .SelectMany(position => position.Outcomes)
                .DistinctBy(outcome => outcome.Id)
                .ToDictionary(outcome => outcome.Id)
        );
    }

    public StudyContents Contents { get; }

    public Study Study => Contents.Study;

    public StudyAnalysis Analysis => Contents.Analysis;

    public IReadOnlyList<Position> Positions { get; }

    /// <summary>The axes on which the study's points differ.</summary>
    public IReadOnlyList<Axis> Varied { get; }

    /// <summary>The largest error of a clean test, in per cent.</summary>
    public double Threshold => Study.Settings.Analysis.ThresholdPercent;

    public bool IsOffCentre => ValuesOf(Axes.YOffset).Any(offset => offset != 0);

    /// <summary>Whether a position has a reference of this kind, other than itself.</summary>
    public static bool IsTest(Position position, Comparison comparison) =>
        position.Reference(comparison) is { } reference && reference != position.Point;

    /// <summary>Up to <paramref name="most"/> items, evenly spread, with the first and the last.</summary>
    public static IReadOnlyList<T> Spread<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? items
            : [.. Enumerable.Range(0, most).Select(i => items[(int)Math.Round(i * (items.Count - 1.0) / (most - 1))])];

    /// <summary>Distinct and rising; none if the study does not give the axis.</summary>
    public IReadOnlyList<double> ValuesOf(Axis axis) => values.GetValueOrDefault(axis, []);

    /// <summary>
    /// The first of <paramref name="preferred"/> with several finite values, or else the axis with the most; null if
    /// none has two.
    /// </summary>
    public Axis? MainAxis(IEnumerable<Axis> preferred) =>
        preferred.Concat(Varied.OrderByDescending(axis => values[axis].Length)).FirstOrDefault(IsPlottable);

    public bool IsPlottable(Axis axis) => ValuesOf(axis).Count(double.IsFinite) > 1;

    /// <summary>
    /// What a test is judged by: the first measure that any test has. A study of squat alone has no Cw, for example.
    /// </summary>
    public ErrorMeasure MainMeasure(Comparison comparison) =>
        comparison.Measures.FirstOrDefault(
            measure =>
                measure.IsMapped && Positions.Any(position => position.Error(comparison, measure).Percent is not null),
            comparison.Measures[0]
        );

    public Outcome? Find(PointId id) => outcomes.Value.GetValueOrDefault(id);

    /// <summary>Whether a point was solved by another solver than the study's own.</summary>
    public bool FellBack(Outcome point) => point.Solver is not null && point.Solver != Study.Settings.Solver;

    /// <summary>
    /// What tells this from the study's other points, as <c>Fn = 0.3, H/D = 1.2</c>; null if nothing does.
    /// </summary>
    public string? Describe(PointSpec spec) => Describe(spec, Varied) is { Length: > 0 } text ? text : null;

    public static string Describe(PointSpec spec, IEnumerable<Axis> axes) =>
        string.Join(
            ", ",
            axes.Where(spec.Has).Select(axis => Describe(axis, $"= {NumberText.Number(spec[axis]!.Value)}"))
        );

    /// <summary>An axis's symbol, some text, and then its unit: <c>U 1.2 to 1.9 m/s</c>.</summary>
    public static string Describe(Axis axis, string values) =>
        Label(axis).Split(" (") is [var symbol, [.. var unit, ')']]
            ? $"{symbol} {values}{(unit == "°" ? "" : " ")}{unit}"
            : $"{Label(axis)} {values}";

    public static string Label(Axis axis) => axis.Label.Replace("ω_e", "ωₑ", StringComparison.Ordinal);

    /// <summary>
    /// A point's rows of a table such as <c>fields</c> or <c>series</c>; none if the study did not store them.
    /// </summary>
    public IEnumerable<Row> Details(string table, PointId id) => Contents.Folder.ReadDetails(table, id);

    /// <summary>The points that have rows in such a table.</summary>
    public IReadOnlySet<PointId> PointsWith(string table) =>
        Contents
            .Folder.DetailFilesIn(Contents.Folder.PathOf(table))
            .Select(StudyFolder.PointOf)
            .OfType<PointId>()
            .ToHashSet();
}
