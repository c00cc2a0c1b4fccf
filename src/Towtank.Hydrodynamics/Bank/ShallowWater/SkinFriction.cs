namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>
/// The local Fanning friction factor of a hull, τ = ½ ρ c u², in the four regimes of Helsloot's thesis.
/// </summary>
internal static class SkinFriction
{
    /// <summary>The boundary layer of a flat plate at <paramref name="distance"/> from its leading edge.</summary>
    public static BoundaryLayer OnPlate(double distance, double speed, Friction friction)
    {
        var reynolds = Math.Max(1, speed * distance / friction.KinematicViscosity);
        var laminar = reynolds < friction.TransitionReynolds;

        // Blasius's solution, and von Kármán's integral of a one-seventh power profile.
        var scale = laminar ? 1 / Math.Sqrt(reynolds) : Math.Pow(reynolds, -1.0 / 7);
        return laminar
            ? new BoundaryLayer(0.664 * scale, 4.91 * scale * distance)
            : new BoundaryLayer(0.027 * scale, 0.16 * scale * distance);
    }

    /// <summary>
    /// Flow between parallel plates, once the boundary layer fills the <paramref name="gap"/>: laminar or turbulent,
    /// whichever resists more. Both laws take the Reynolds number on the hydraulic diameter, twice the gap.
    /// </summary>
    public static double InGap(double gap, double speed, Friction friction)
    {
        var reynolds = Math.Max(1, speed * 2 * gap / friction.KinematicViscosity);
        return Math.Max(24 / reynolds, 0.079 / Math.Sqrt(Math.Sqrt(reynolds)));
    }
}

/// <param name="Factor">The Fanning friction factor.</param>
/// <param name="Thickness">In metres.</param>
internal readonly record struct BoundaryLayer(double Factor, double Thickness);
