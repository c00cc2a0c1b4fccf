using Towtank.Hydrodynamics.Transient;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Transient;

/// <summary>
/// The points of one transient study. Each is compared with its own steady flow, so none needs a reference point.
/// </summary>
internal sealed class TransientModel(StudySettings settings, RunReader runs) : IProblemModel
{
    private readonly string hullIdentity = settings.Facility.Hull.Identity;

    public IReadOnlyList<Column> Columns { get; } = [.. Facility.Columns, .. TransientColumns.All];

    public IReadOnlyList<Column> Quantities => TransientColumns.Numbers;

    public IReadOnlyList<Comparison> Comparisons => [];

    public SettlingCriteria Steadiness => runs.Steadiness;

    public static TransientCase CaseAt(Study study, PointSpec spec) => ((TransientPoint)study.Resolve(spec)).Case;

    public CasePoint Resolve(PointSpec spec)
    {
        var run = runs.At(spec);
        double[] bottom = run.Bottom switch
        {
            BottomStep step => [1, step.Edge, step.ApproachDepth, step.SlopeLength],
            FinitePlate plate => [2, plate.Edge, plate.ApproachDepth, plate.Length],
            _ => [],
        };
        var options = $"{Facility.IdText(run.Grid)} {run.IsNonlinear} {run.IsSource} {Steadiness.Signal.Name}";
        var id = PointId.Of(
            $"transient {TransientSolver.Revision} {options} {hullIdentity}",
            [
                .. Facility.IdInputs(run.Tow),
                run.Duration,
                run.Ramp ?? 0,
                run.TimeStep ?? 0,
                Steadiness.ThresholdPercent,
                .. bottom,
            ]
        );
        return new TransientPoint(spec, id, settings, run, Steadiness);
    }
}
