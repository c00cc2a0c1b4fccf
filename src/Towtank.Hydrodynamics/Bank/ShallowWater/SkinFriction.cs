namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>
/// The local Fanning friction factor of a hull, τ = ½ ρ c u², in the four regimes of Helsloot's thesis.
/// </summary>
internal static class SkinFriction
{
    /// <summary>Blasius's solution: the factor and the thickness over the distance, each times √Re.</summary>
    private static readonly BoundaryLayer Laminar = new(0.664, 4.91);

    /// <summary>Von Kármán's integral of a one-seventh power profile: the same, each times Re^(1/7).</summary>
    private static readonly BoundaryLayer Turbulent = new(0.027, 0.16);

    // Between plates the factor is Poiseuille's 24/Re, or Blasius's 0.079/Re^¼.
    private const double LaminarInGap = 24;
    private const double TurbulentInGap = 0.079;

    /// <summary>The boundary layer of a flat plate at <paramref name="distance"/> from its leading edge.</summary>
    public static BoundaryLayer OnPlate(double distance, double speed, Friction friction)
    {
        var reynolds = Math.Max(1, speed * distance / friction.KinematicViscosity);
        var laminar = reynolds < friction.TransitionReynolds;
        var law = laminar ? Laminar : Turbulent;
        var scale = laminar ? 1 / Math.Sqrt(reynolds) : Math.Pow(reynolds, -1.0 / 7);
        return new BoundaryLayer(law.Factor * scale, law.Thickness * scale * distance);
    }

    /// <summary>
    /// Flow between parallel plates, once the boundary layer fills the <paramref name="gap"/>: laminar or turbulent,
    /// whichever resists more. Both laws take the Reynolds number on the hydraulic diameter, twice the gap.
    /// </summary>
    public static double InGap(double gap, double speed, Friction friction)
    {
        var reynolds = Math.Max(1, speed * 2 * gap / friction.KinematicViscosity);
        return Math.Max(LaminarInGap / reynolds, TurbulentInGap / Math.Sqrt(Math.Sqrt(reynolds)));
    }
}

/// <param name="Factor">The Fanning friction factor.</param>
/// <param name="Thickness">In metres.</param>
internal readonly record struct BoundaryLayer(double Factor, double Thickness);
