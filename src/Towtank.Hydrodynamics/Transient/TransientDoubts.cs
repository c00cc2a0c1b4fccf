using Towtank.Hydrodynamics.Panels;
using static System.FormattableString;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>Every reason to distrust a run in time, and its wording.</summary>
internal static class TransientDoubts
{
    public const string NoSteadyStart = "no steady flow was found to start from, as at the critical speed; give ramp_s";

    // A wave resistance coefficient this small is under a hundredth of any model's friction, so its sign means nothing.
    private const double NegligibleCw = 1e-5;

    /// <summary>Why no grid within the limits can be laid for a run, or null.</summary>
    public static string? Obstacle(TransientCase run, TransientGrid grid)
    {
        var perWave = StreamGridPlanner.Wavelength(run.Tow) / grid.Spacing;
        if (perWave < StreamGridPlanner.MinColumnsPerWave)
        {
            return Invariant($"the waves at Fn {run.Tow.FroudeNumber:G3} span {perWave:F1} columns ")
                + $"and need {StreamGridPlanner.MinColumnsPerWave}; raise columns_per_length";
        }

        return StreamGridPlanner.Obstacle(run.Tow with { Hull = grid.Body }, grid.Plan);
    }

    /// <summary>Why a run ended early, at this time in seconds.</summary>
    public static string Breakdown(TransientCase run, double time) =>
        Invariant($"the run stopped at {time:G4} s, where ")
        + (
            run.IsNonlinear
                ? "the waves grew too steep for the nonlinear iteration; shorten time_step_s, "
                    + "or use the linear free surface"
                : "the solver did not converge; try another grid"
        );

    /// <summary>Why a run that reached its end is not to be trusted, or null.</summary>
    public static string? About(TransientCase run, TransientGrid grid, TransientResult result)
    {
        if (grid.IsTooCoarseForKeel)
            return "the bottom is too close to the keel for this grid; raise columns_per_length";
        if (run.TimeStep > grid.MaxTimeStep)
            return "the time step is too long to follow the ringing; shorten time_step_s";
        if (run.TimeStep < grid.MinTimeStep)
            return "the time step is so short that rounding shows in the forces; lengthen time_step_s";
        return BeyondPhysics(run, result);
    }

    /// <summary>Why the run's loads cannot be right, or null.</summary>
    public static string? BeyondPhysics(TransientCase run, TransientResult result)
    {
        // A source is pulled by its own outflow, and may do work on the carriage.
        if (run.IsSource)
            return null;

        // Steady waves only carry energy away from the hull.
        if (result.Steady is { Cw: < -NegligibleCw } steady)
        {
            return Invariant($"the steady wave resistance comes out negative (Cw = {steady.Cw:G3}), ")
                + "so the grid's error is larger than the waves' resistance; use a finer grid or a higher speed";
        }

        // While the hull accelerates, the force on its added mass has no bound.
        var tow = run.Tow;
        var bounds = new ForceBounds(tow.Hull, tow.Water, tow.Speed, tow.Tank.Depth);
        var maxCw = bounds.Surge / tow.ReferenceForce;
        var maxCz = bounds.Heave / tow.ReferenceForce;
        return result
            .Test.Where(instant => !(Math.Abs(instant.Total.Cw) <= maxCw && Math.Abs(instant.Total.Cz) <= maxCz))
            .Select(instant =>
                Invariant($"at {instant.Time:G4} s the force on the hull is more than the water could give; ")
                + "the linear solution has grown without limit, as it does at the critical speed"
            )
            .FirstOrDefault();
    }
}
