using static System.FormattableString;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>Finds loads in a run that physics does not allow.</summary>
internal static class TransientBounds
{
    // A wave resistance coefficient this small is under a hundredth of any model's friction, so its sign means nothing.
    private const double NegligibleCw = 1e-5;

    /// <summary>Why the run's loads cannot be right, or null.</summary>
    public static string? Breach(TransientCase run, TransientResult result)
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
