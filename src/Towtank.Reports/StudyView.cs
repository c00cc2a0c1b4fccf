using Towtank.Hydrodynamics;
using Towtank.Reports.Chapters;
using Towtank.Reports.Explorer;
using Towtank.Reports.Opening;
using Towtank.Studies;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems;
using Towtank.Studies.Storage;
using Towtank.Studies.Tables;
using Towtank.Studies.Verdicts;

namespace Towtank.Reports;

/// <summary>A study at one moment, as its report asks about it.</summary>
internal sealed class StudyView
{
    /// <summary>An error or a result that is nowhere larger than this is zero by symmetry, and is not shown.</summary>
    public const double Rounding = 1e-9;

    private readonly Dictionary<string, List<ErrorMeasure>> measures;
    private readonly Dictionary<Axis, double[]> values;
    private readonly Dictionary<JudgedQuantity, int> quantityIndices;
    private readonly Lazy<Tallies> tallies;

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
        Comparisons =
        [
            .. Study.Model.Comparisons.Where(comparison => Positions.Any(position => IsTest(position, comparison))),
        ];
        measures = Study.Model.Comparisons.ToDictionary(comparison => comparison.Name, FindMeasures);
        HasLabels = Enumerable.Range(0, Study.Design.Count).Any(index => LabelOf(index) is not null);
        Rows = new ExploredRows(Study, Positions);
        Glossary = new Glossary(
            Study.Problem.Axes.Where(axis => axis.Column.Unit == "").Union(Study.Axes),
            Study.Model.Quantities
        );
        quantityIndices = Rule.Quantities.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        tallies = new(() => new Tallies(this));
    }

    public StudyContents Contents { get; }

    public Study Study => Contents.Study;

    public StudyAnalysis Analysis => Contents.Analysis;

    public VerdictRule Rule => Study.Rule;

    public IReadOnlyList<Position> Positions { get; }

    /// <summary>The axes on which the study's points differ.</summary>
    public IReadOnlyList<Axis> Varied { get; }

    /// <summary>Those in which some position is a test.</summary>
    public IReadOnlyList<Comparison> Comparisons { get; }

    public bool HasTests => Comparisons.Count > 0;

    public bool HasLabels { get; }

    public ExploredRows Rows { get; }

    public Glossary Glossary { get; }

    public Tallies Tallies => tallies.Value;

    /// <summary>The verdict on each position.</summary>
    public IReadOnlyList<TestSummary> Tests => Tallies.Tests;

    public bool IsOffCentre => ValuesOf(Axes.YOffset).Any(offset => offset != 0);

    /// <summary>Whether a position is compared with something other than itself.</summary>
    public static bool IsTest(Position position, Comparison comparison) =>
        position.Reference(comparison) is { } reference && (reference != position.Point || comparison.IsAgainstZero);

    /// <summary>Up to <paramref name="maxCount"/> items, evenly spread, with the first and the last.</summary>
    public static IReadOnlyList<T> Spread<T>(IReadOnlyList<T> items, int maxCount)
    {
        if (items.Count <= maxCount)
            return items;
        var step = (items.Count - 1.0) / Math.Max(1, maxCount - 1);
        return [.. Enumerable.Range(0, maxCount).Select(i => items[(int)Math.Round(i * step)])];
    }

    public Facility FacilityAt(PointSpec spec) => Study.FacilityAt(spec);

    public Tow TowAt(PointSpec spec) => FacilityAt(spec).TowAt(FacilityAt(spec).Convert(spec));

    /// <summary>The study's axis that gives the same thing as <paramref name="axis"/>, in whatever unit.</summary>
    public Axis? AxisLike(Axis axis) => Study.Axes.FirstOrDefault(own => own.Quantity == axis.Quantity);

    /// <summary>The axes that the study varies, in the order in which they suit a map's x and y.</summary>
    public IEnumerable<Axis> MapAxes(IEnumerable<Comparison> comparisons) =>
        (Study.Settings.Analysis.MapAxes ?? [])
            .Concat(comparisons.SelectMany(comparison => comparison.MapAxes))
            .Concat(Study.ConfigurationAxes)
            .Concat(Varied)
            .Intersect(Varied);

    /// <summary>The user's name for a position, if it has one.</summary>
    public string? LabelOf(int index) => index < Study.Design.Count ? Study.Design.LabelOf(index) : null;

    /// <summary>Distinct and rising; none if the study does not give the axis.</summary>
    public IReadOnlyList<double> ValuesOf(Axis axis) => values.GetValueOrDefault(axis, []);

    /// <summary>
    /// The first of <paramref name="preferred"/> with values enough for a curve, or else the axis with the most; null
    /// if none has three. Two dots make no chart.
    /// </summary>
    public Axis? MainAxis(IEnumerable<Axis> preferred) =>
        preferred
            .Concat(Varied.OrderByDescending(axis => values[axis].Length))
            .FirstOrDefault(axis => IsPlottable(axis) && ValuesOf(axis).Count(double.IsFinite) > 2);

    public bool IsPlottable(Axis axis) => axis.Alternatives is null && ValuesOf(axis).Count(double.IsFinite) > 1;

    /// <summary>
    /// What a chapter leads with: the first measure that any test has. A study of squat alone has no Cw, for example.
    /// </summary>
    public ErrorMeasure MainMeasure(Comparison comparison) => MeasuresOf(comparison)[0];

    /// <summary>The measures that some test has, the main one first. Until any has one, the first.</summary>
    public IReadOnlyList<ErrorMeasure> MeasuresOf(Comparison comparison) => measures[comparison.Name];

    /// <summary>In per cent; null for an error that the study does not judge.</summary>
    public double? LimitOf(ErrorMeasure measure) =>
        measure.Parts.Count > 0 || Rule.QuantityOf(measure) is not null ? Rule.LimitOf(measure) : null;

    /// <summary>
    /// Whether a finished test is not judged by a quantity, as by Cw where that is a small part of Ct.
    /// </summary>
    public bool IsExempt(TestSummary test, JudgedQuantity? quantity) =>
        quantity is not null && test.Verdict != Verdict.Pending && (test.Judged & BitOf(quantity)) == 0;

    public long BitOf(JudgedQuantity quantity) => 1L << quantityIndices[quantity];

    /// <summary>A column as people read it. An axis's column goes by the axis's symbol.</summary>
    public ShownQuantity Shown(Column column) =>
        Study.Problem.Axes.FirstOrDefault(axis => axis.Column == column) is { } axis
            ? new ShownQuantity(column, Label(axis), QuantityNames.Typeset(column.Meaning))
            : QuantityNames.Show(column);

    /// <summary>Looks through every position, so it is for a few points only.</summary>
    public Outcome? Find(PointId id) =>
        Positions.SelectMany(position => position.Outcomes).FirstOrDefault(outcome => outcome.Id == id);

    /// <summary>Whether a point was solved by another solver than the study's own.</summary>
    public bool FellBack(Outcome point) => point.Solver is not null && point.Solver != Study.Settings.Solver;

    /// <summary>
    /// What tells this from the study's other points, as <c>Fn = 0.3, H/D = 1.2</c>; null if nothing does.
    /// </summary>
    public string? Describe(PointSpec spec) => Describe(spec, Varied) is { Length: > 0 } text ? text : null;

    public static string Describe(PointSpec spec, IEnumerable<Axis> axes) =>
        string.Join(", ", axes.Where(spec.Has).Select(axis => Describe(axis, spec[axis]!.Value)));

    /// <summary>A hull or a tank goes by its name alone.</summary>
    public static string Describe(Axis axis, double value) =>
        axis.Alternatives is null ? Describe(axis, $"=\u00a0{Show(axis, value)}") : Show(axis, value);

    /// <summary>An axis's symbol, some text, and then its unit: <c>U 1.2 to 1.9 m/s</c>.</summary>
    public static string Describe(Axis axis, string values) => Describe(Label(axis), values);

    public static string Describe(string label, string values) =>
        label.Split(" (") is [var symbol, [.. var unit, ')']]
            ? $"{symbol}\u00a0{values}{(unit == "°" ? "" : "\u00a0")}{unit}"
            : $"{label}\u00a0{values}";

    public static string Show(Axis axis, double value) => axis.Alternatives?[(int)value] ?? NumberText.Number(value);

    /// <summary>An axis's label without its unit.</summary>
    public static string Symbol(Axis axis) => Label(axis).Split(" (")[0];

    public static string InSentence(Axis axis) => NumberText.Uncapitalised(Symbol(axis));

    public static string Label(Axis axis) => QuantityNames.Typeset(axis.Label);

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

    /// <summary>Some columns of every stored row, read a file at a time. A point may come twice.</summary>
    public IEnumerable<Row> StoredRows(IReadOnlyList<Column> columns) =>
        Contents.Folder.ReadRowFiles().SelectMany(file => TableFile.Decode(file.Bytes, columns).Rows);

    private List<ErrorMeasure> FindMeasures(Comparison comparison)
    {
        var tests = Positions.Where(position => IsTest(position, comparison));

        // The leading error is shown even if it is zero throughout.
        bool IsGiven(ErrorMeasure measure, int index) =>
            tests.Any(test =>
                test.Error(comparison, measure).Percent is { } percent && (index == 0 || Math.Abs(percent) > Rounding)
            );
        return [.. comparison.Measures.Where(IsGiven).DefaultIfEmpty(comparison.Measures[0])];
    }
}
