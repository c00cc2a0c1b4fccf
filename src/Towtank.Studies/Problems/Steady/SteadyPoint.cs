using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Steady;

internal sealed class SteadyPoint(PointSpec spec, PointId id, SteadySolver solver, SteadyCase steady, Facility facility)
    : CasePoint(spec, id, solver.Name)
{
    public SteadyCase Case => steady;

    public string? Note { get; init; }

    public override string GeometryKey => solver.GeometryKey(steady);

    public override SolveCost Estimate() => solver.Estimate(steady);

    public override Row Inputs() => facility.Cells(steady.Tow, Spec).Set(Axes.Drift.Column, steady.Drift.Degrees);

    protected override Solution Compute(SolveContext context)
    {
        var result = solver.Solve(steady, context);
        var doubt = result.Doubt
            ?? (double.IsFinite(result.Cw) || steady.SquatOnly ? null : "the solver gave no finite resistance");
        var total = new TotalResistance(steady.Tow, facility.FormFactor, result);
        var values = SteadyColumns
            .Of(result)
            .With(total.Cells())
            .With(SteadyColumns.SideCoefficients(steady.Tow, result))
            .Set(SteadyColumns.Choked, CriticalRange.Chokes(steady.Tow));
        string[] notes = [.. new[] { Note, result.Remark }.OfType<string>(), .. total.Remarks()];
        return new Solution(values, result.Unknowns, doubt)
        {
            Iterations = result.Iterations,
            Note = notes.Length > 0 ? string.Join("; ", notes) : null,
            Details = steady.WantsWavePattern ? FieldTable.Of(result.Fields) : [],
        };
    }
}
