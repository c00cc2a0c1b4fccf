using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Transient;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Transient;

internal sealed class TransientPoint(
    PointSpec spec,
    PointId id,
    StudySettings settings,
    TransientCase run,
    SettlingCriteria steadiness
) : CasePoint(spec, id, settings.Solver)
{
    // Where a hull makes next to no waves, rounding may leave Cw this far below zero.
    private const double NegligibleCw = 2e-5;

    public TransientCase Case => run;

    public override string GeometryKey => TransientSolver.GeometryKey(run);

    public override SolveCost Estimate() => TransientSolver.Estimate(run);

    public override Row Inputs()
    {
        var row = settings
            .Facility.Cells(run.Tow, Spec)
            .Set(TransientColumns.Ramp, run.Ramp)
            .Set(TransientColumns.Duration, run.Duration)
            .Set(TransientColumns.ApproachDepth, run.Bottom?.ApproachDepth)
            .Set(TransientColumns.Edge, run.Bottom?.Edge);
        return run is { Bottom: FinitePlate, Tow.Tank.FalseBottom: null }
            ? row.Set(Axes.BdOverBt.Column, 1).Set(Axes.FalseBottomBreadth.Column, run.Tow.Tank.Breadth)
            : row;
    }

    protected override Solution Compute(SolveContext context)
    {
        var result = TransientSolver.Solve(run, context);
        var summary = new RunSummary(run, result, steadiness);
        var negative =
            result.Steady?.Cw < -NegligibleCw
                ? "the steady resistance comes out negative, "
                    + "since the linear condition errs by more than so slow or full a hull's waves are worth"
                : null;
        var doubt = result.Doubt
            ?? (negative is not null && steadiness.Signal == Signal.Cw ? $"{negative}; give signal = \"cz\"" : null);
        var note = string.Join("; ", new[] { summary.Note, negative }.OfType<string>());
        return new Solution(summary.Row, result.Unknowns, doubt)
        {
            Iterations = result.Iterations,
            Note = doubt is null && note.Length > 0 ? note : null,
            Details = [.. SeriesTable.Of(result.Series), .. SnapshotTable.Of(result)],
        };
    }
}
