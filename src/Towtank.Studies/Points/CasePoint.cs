using System.Diagnostics;
using Towtank.Hydrodynamics;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Points;

/// <summary>
/// A finished point: its row of <c>results</c>, and tables such as <c>fields</c> and <c>series</c>, whose rows have its
/// id.
/// </summary>
internal sealed record PointResult(Row Row, IReadOnlyList<Table> Details);

/// <summary>What a problem's solver gave.</summary>
/// <param name="Values">The problem's own result columns.</param>
/// <param name="Doubt">Why the values cannot be trusted, or null.</param>
internal sealed record Solution(Row Values, int Unknowns, string? Doubt)
{
    public int? Iterations { get; init; }

    /// <summary>What the user should know about a sound result.</summary>
    public string? Note { get; init; }

    /// <summary>Tables in long form, without the point's id, which is added to them.</summary>
    public IReadOnlyList<Table> Details { get; init; } = [];
}

/// <summary>One case to solve. Making one and reading its id is cheap; all else is worked out when asked for.</summary>
internal abstract class CasePoint(PointSpec spec, PointId id, string solver)
{
    public PointSpec Spec => spec;

    public PointId Id => id;

    public string Solver => solver;

    /// <summary>Equal for points that can share set-up work, and so should go to one silo.</summary>
    public abstract string GeometryKey { get; }

    public abstract SolveCost Estimate();

    /// <summary>
    /// A new row with the axes of the physical case, derived ones too. Physically equal points have equal cells.
    /// </summary>
    public abstract Row Inputs();

    /// <summary>
    /// Solves on the calling thread. An exception other than cancellation is for the caller to turn into
    /// <see cref="Failed"/>.
    /// </summary>
    public PointResult Solve(SolveContext context)
    {
        var start = Stopwatch.GetTimestamp();
        var solution = Compute(context);
        var message = string.Join("; ", new[] { solution.Doubt, solution.Note }.OfType<string>());
        var row = Labelled(
                solution.Doubt is null ? PointColumns.Ok : PointColumns.Unresolved,
                message.Length > 0 ? message : null
            )
            .With(solution.Values)
            .SetInteger(PointColumns.Unknowns, solution.Unknowns)
            .SetInteger(PointColumns.Iterations, solution.Iterations)
            .Set(PointColumns.SolveSeconds, Stopwatch.GetElapsedTime(start).TotalSeconds);
        var key = id.ToString();
        return new PointResult(
            row,
            [
                .. solution.Details.Select(table => new Table(
                    table.Name,
                    [PointColumns.Id, .. table.Columns],
                    table.Rows.Select(detail => detail.Set(PointColumns.Id, key))
                )),
            ]
        );
    }

    public PointResult Failed(string reason) => new(Labelled(PointColumns.Failed, reason), []);

    protected abstract Solution Compute(SolveContext context);

    private Row Labelled(string status, string? message) =>
        Inputs()
            .Set(PointColumns.Id, id.ToString())
            .Set(PointColumns.Status, status)
            .Set(PointColumns.Message, message)
            .Set(PointColumns.Solver, solver);
}
