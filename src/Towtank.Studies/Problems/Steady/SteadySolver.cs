using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Hydrodynamics.Steady.ThinShip;

namespace Towtank.Studies.Problems.Steady;

/// <summary>A solver of the steady problem, as a study sees it.</summary>
/// <param name="Identity">Its revision and those of a case's options that it heeds, as text for a point's id.</param>
internal sealed record SteadySolver(
    string Name,
    Func<SteadyCase, string> Identity,
    Func<SteadyCase, SolveContext, SteadyResult> Solve,
    Func<SteadyCase, SolveCost> Estimate,
    Func<SteadyCase, bool> CanResolve,
    Func<SteadyCase, string> GeometryKey
)
{
    public static SteadySolver Panel { get; } =
        new(
            "panel",
            steady =>
                $"{SteadyPanelSolver.Revision} {Facility.IdText(steady.Grid)} {steady.Scheme} "
                + $"{steady.Condition} {steady.IsFree} {steady.FairsTransom} {steady.SquatOnly}"
                + (steady.Drift == default ? "" : FormattableString.Invariant($" drift {steady.Drift.Degrees}")),
            SteadyPanelSolver.Solve,
            SteadyPanelSolver.Estimate,
            SteadyPanelSolver.CanResolve,
            SteadyPanelSolver.GeometryKey
        );

    public static SteadySolver ThinShip { get; } =
        new(
            "thin-ship",
            _ => $"{ThinShipSolver.Revision}",
            ThinShipSolver.Solve,
            ThinShipSolver.Estimate,
            _ => true,
            steady => steady.Tow.Hull.Identity
        );

    /// <summary>The default first.</summary>
    public static IReadOnlyList<SteadySolver> All { get; } = [Panel, ThinShip];
}
