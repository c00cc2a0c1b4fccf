using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Problems.Seakeeping;
using Towtank.Studies.Verdicts;

namespace Towtank.Studies.Advice;

/// <summary>What the published rules say of a run, beside its verdict.</summary>
internal static class RulesOfThumb
{
    /// <summary>The ITTC's captive-test procedure keeps Fh under this share of its critical value.</summary>
    private const double MaxShareOfCriticalSpeed = 0.8;

    /// <summary>The same procedure wants 5B(Fh + 1) clear to each side.</summary>
    private const double InfluenceBreadths = 5;

    public static IReadOnlyList<RuleCheck> Check(PlannedRun run, Verdict verdict, IReadOnlyList<Cause> causes)
    {
        RuleCheck Check(string name, string label, bool passes, bool guardsAgainstCause) =>
            new(
                name,
                label,
                passes,
                passes ? verdict == Verdict.Spoiled && guardsAgainstCause : verdict == Verdict.Clean
            );

        var wedge = run.EncounterFrequency is null ? "Kelvin wedge" : "wave wedge";
        return
        [
            Check("critical_froude", "critical Froude number", IsSubcritical(run), true),
            Check("influence_width", "influence width", HasInfluenceWidth(run), true),
            Check("wedge", wedge, WedgePassesAstern(run), causes.Contains(Cause.Walls)),
        ];
    }

    private static bool IsSubcritical(PlannedRun run)
    {
        var critical = CriticalRange.Of(run.Tow.Hull, run.Tow.Tank.Breadth, run.Depth).From;
        return run.DepthFroudeNumber <= MaxShareOfCriticalSpeed * critical;
    }

    private static bool HasInfluenceWidth(PlannedRun run)
    {
        var tow = run.Tow;
        var breadth = run.FalseBottomShare is null ? tow.Tank.Breadth : tow.Tank.FalseBottom?.Breadth ?? 0;
        var reach = breadth / 2 - Math.Abs(tow.LateralOffset);
        return reach >= InfluenceBreadths * tow.Hull.Breadth * (run.DepthFroudeNumber + 1);
    }

    private static bool WedgePassesAstern(PlannedRun run)
    {
        var tow = run.Tow;
        if (!tow.Tank.HasWalls)
            return true;
        if (run.EncounterFrequency is { } frequency)
            return tow.Speed > 0 && frequency * tow.Speed / tow.Water.Gravity >= (FarField.CriticalTau(tow) ?? 0);
        var toNearerWall = tow.Tank.Breadth / 2 - Math.Abs(tow.LateralOffset);
        return 2 * toNearerWall / tow.Hull.Length >= SteadyWave.KelvinSlope;
    }
}
