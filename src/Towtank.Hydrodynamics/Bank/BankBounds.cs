using static System.FormattableString;

namespace Towtank.Hydrodynamics.Bank;

/// <summary>Finds a mean response beside a bank that physics does not allow.</summary>
internal static class BankBounds
{
    // In ½ ρ U² L T. A surge force under this is a fraction of any model's friction, and within the solvers' error.
    private const double NegligibleSurge = 1e-3;

    /// <summary>Why the response cannot be right, or null.</summary>
    public static string? Breach(BankCase tow, Response mean)
    {
        var bounds = new ForceBounds(tow.Hull, tow.Water, Math.Abs(tow.SpeedThroughWater), tow.Depth);
        (string Name, double Size, double Max, string Unit)[] limits =
        [
            ("surge force", Math.Abs(mean.Surge), bounds.Surge, "N"),
            ("sway force", Math.Abs(mean.Sway), bounds.Sway, "N"),
            ("yaw moment", Math.Abs(mean.Yaw), bounds.Yaw, "N m"),
            ("rise", -mean.Sinkage, bounds.Rise, "m"),
        ];
        foreach (var (name, size, max, unit) in limits)
        {
            if (size <= max)
                continue;
            return Invariant($"the {name} is {size:G3} {unit}, and the water could give at most {max:G3} {unit}; ")
                + "try a finer grid";
        }

        // Still water in a uniform waterway has no energy to give, so the force along the track cannot be a thrust.
        var isStill = tow.Waterway.IsUniform && tow.Current == 0 && tow.Drift == default;
        return isStill && mean.Surge > NegligibleSurge * tow.ReferenceForce
            ? Invariant($"the water comes out pushing the hull ahead, with {mean.Surge:G3} N; try a finer grid")
            : null;
    }
}
