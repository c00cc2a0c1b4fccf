using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Hydrodynamics.Seakeeping.TimeDomain;

namespace Towtank.Studies.Problems.Seakeeping;

/// <summary>A solver of the seakeeping problem, as a study sees it.</summary>
internal sealed record SeakeepingSolver(
    string Name,
    int Revision,
    Func<SeakeepingCase, SolveContext, SeakeepingResult> Solve,
    Func<SeakeepingCase, SolveCost> Estimate
)
{
    /// <summary>The default first.</summary>
    public static IReadOnlyList<SeakeepingSolver> All { get; } =
    [
        new("panel", FrequencyDomainSolver.Revision, FrequencyDomainSolver.Solve, FrequencyDomainSolver.Estimate),
        new("time-domain", TimeDomainSolver.Revision, TimeDomainSolver.Solve, TimeDomainSolver.Estimate),
    ];
}
