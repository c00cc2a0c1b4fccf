using Towtank.Studies.Advice;
using Towtank.Studies.Corrections;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Analysis;

/// <summary>
/// A study's errors, contours and critical lines, kept up as its points finish. It holds nothing that it cannot rebuild
/// from the stored rows. One thread may use it at a time.
/// </summary>
internal sealed class StudyAnalysis
{
    private readonly OutcomeIndex outcomeIndex;
    private readonly Position[] designed;
    private readonly Lazy<List<MapSlice>> mapSlices;
    private readonly Lazy<List<CriticalSlice>> criticalSlices;
    private readonly PlanAdvisor? advisor;
    private readonly SheetCorrector? corrector;
    private readonly Refinement? refinement;

    public StudyAnalysis(Study study)
    {
        Study = study;
        outcomeIndex = new OutcomeIndex(study);
        designed =
        [
            .. Enumerable
                .Range(0, study.Design.Count)
                .Select(index => outcomeIndex.Place(study.Design[index], Role.Planned)),
        ];
        var comparisons = study.Model.Comparisons;
        mapSlices = new(() =>
            study.Design.AsGrid() is { } sweeps
                ?
                [
                    .. comparisons.SelectMany(comparison =>
                        MapSlice.Of(study, comparison, MapAxesOf(comparison), sweeps, designed)
                    ),
                ]
                : []
        );
        criticalSlices = new(() =>
            [.. comparisons.SelectMany(comparison => CriticalSlice.Of(study, comparison, designed))]
        );

        var unlimited = new RefinementSettings(Tolerance: 0, Budget: int.MaxValue);
        if (study.Purpose == StudyPurpose.Advice)
        {
            advisor = new PlanAdvisor(study, designed);
            refinement = new Refinement(outcomeIndex, unlimited, Role.Remedy, () => [advisor]);
        }
        else if (study.Purpose == StudyPurpose.Corrections)
        {
            corrector = new SheetCorrector(study, designed);
            refinement = new Refinement(outcomeIndex, unlimited, Role.Reference, () => [corrector]);
        }
        else if (study.Settings.Analysis.Refinement is { } settings)
        {
            // Errors in waves ripple at low frequency, where following their contours would spend any budget.
            refinement = new Refinement(outcomeIndex, settings, Role.Refinement, () =>
                criticalSlices.Value.Count > 0 ? criticalSlices.Value : mapSlices.Value
            );
        }
    }

    public Study Study { get; }

    /// <summary>All that <see cref="Add"/> reads of a row.</summary>
    public IReadOnlyList<Column> InputColumns =>
        [PointColumns.Id, PointColumns.Status, PointColumns.Solver, .. outcomeIndex.Kept];

    /// <summary>
    /// The distinct points that the study wants so far: its own, their references, and those that refinement has added.
    /// </summary>
    public int PointCount => outcomeIndex.Wanted;

    /// <summary>The study file's positions in its design's order, then those that <c>[refine]</c> has added.</summary>
    public IReadOnlyList<Position> Positions =>
        refinement is null || Study.Purpose != StudyPurpose.Sweep ? designed : [.. designed, .. refinement.Added];

    /// <summary>Whether the results can lead to more points, as in refinement and the search for remedies.</summary>
    public bool AddsPoints => refinement is not null;

    public IReadOnlyList<ErrorMap> Maps => [.. mapSlices.Value.SelectMany(slice => slice.Maps)];

    public IReadOnlyList<CriticalLine> CriticalLines => CriticalSlice.Lines(criticalSlices.Value);

    /// <summary>The answer for each planned run; empty unless the study asks for advice.</summary>
    public PlanAdvice Advice => advisor?.Result ?? PlanAdvice.None;

    /// <summary>The answer for each measured run; empty unless the study asks for corrections.</summary>
    public IReadOnlyList<RunCorrection> Corrections => corrector?.Result ?? [];

    /// <summary>What the user should know about the analysis as it stands.</summary>
    public IReadOnlyList<string> Warnings =>
        refinement is { IsShortOfBudget: true }
            ? ["Refinement spent its budget before it met its tolerance; raise budget under [refine]."]
            : [];

    /// <summary>
    /// Takes a finished point's row, in constant time. Rows may come in any order, twice, or from another study.
    /// </summary>
    public void Add(Row row) => outcomeIndex.Record(row, evenIfUnwanted: refinement is not null);

    /// <summary>
    /// Whether the study wants a point. After stored rows are added, call <see cref="Refine"/> first.
    /// </summary>
    public bool Includes(PointId id) => outcomeIndex.Wants(id);

    /// <summary>
    /// A stored row as the study describes its point today: with its names, its role, and any inputs that it
    /// was stored without. The row of a point that the study does not want stays as it is.
    /// </summary>
    public Row Labelled(Row stored) =>
        outcomeIndex.Find(PointId.Parse(stored.Text(PointColumns.Id)!)) is { Spec: { } spec } outcome
            ? Study.Describe(spec, stored).Set(LabelColumns.Role, outcome.Role.Name())
            : stored;

    /// <summary>
    /// The unfinished points that are wanted beyond the schedule. The study is done when the schedule is, and this is
    /// empty.
    /// </summary>
    public IReadOnlyList<CasePoint> Refine() =>
        [.. (refinement?.Advance() ?? []).Select(outcome => Study.Resolve(outcome.Spec!))];

    public IReadOnlyList<Curve> Curves(Axis along) =>
        [
            .. Positions
                .Where(position => position.Spec.Has(along))
                .GroupBy(position => position.Spec.Without(along))
                .Select(curve => new Curve(curve.Key, along, [.. curve.OrderBy(position => position.Spec[along])])),
        ];

    /// <summary>
    /// The tables of <c>analysis/</c>. Their rows are made as they are read, so read them before the next
    /// <see cref="Add"/>.
    /// </summary>
    public IReadOnlyList<Table> Tables() =>
        [
            new ErrorTable(Study, Positions).Errors(),
            LineTables.Contours(Study, Maps),
            LineTables.CriticalLines(Study, CriticalLines),
            .. advisor is null ? Array.Empty<Table>() : [new AdviceTable(Study).Of(Advice.Runs), PlanTable.Of(Advice)],
            .. corrector is null ? Array.Empty<Table>() : [CorrectionTable.Of(Study, Corrections)],
        ];

    /// <summary>
    /// A row for each finished position, with its errors, and then for each reference that is not a position itself.
    /// </summary>
    /// <param name="stored">Finds a point's row of <c>results</c>.</param>
    public Table Export(Func<PointId, Row?> stored) => new ErrorTable(Study, Positions).Points(stored);

    /// <summary>The table <c>positions</c>, with every position's inputs, values, errors, status and message.</summary>
    /// <param name="stored">The stored rows, which are read once as the table is.</param>
    public Table PositionTable(IEnumerable<Row> stored) => new ErrorTable(Study, Positions).Positions(stored);

    /// <summary>The axes that a comparison's maps may have, the preferred first.</summary>
    private IEnumerable<Axis> MapAxesOf(Comparison comparison) =>
        Study.Settings.Analysis.MapAxes ?? comparison.MapAxes.Union(Study.ConfigurationAxes).Union(Study.Axes);
}
