using Towtank.Hydrodynamics.Bank.ShallowWater;

namespace Towtank.Hydrodynamics.Bank;

/// <summary>
/// Why a bank solver's numbers are not to be trusted, in the words that a user reads. Null is no doubt.
/// </summary>
internal static class BankDoubts
{
    /// <summary>The depth Froude number at which a free surface would add a quarter to the forces.</summary>
    private const double MaxRigidFroudeNumber = 0.45;

    /// <summary>Depth over ship length beyond which the pressure is too far from hydrostatic.</summary>
    private const double MaxShallowDepth = 0.125;

    public static string? TooManyPanels(int count) =>
        count > DoubleBodySolver.MaxPanels
            ? $"the hull and the banks need {count:N0} panels, past the limit of {DoubleBodySolver.MaxPanels:N0}; "
                + "coarsen [grid] or simplify the section"
            : null;

    public static string? OfDoubleBody(BankCase tow, Response response)
    {
        if (!response.IsFinite)
            return "the panel equations are singular; try another grid";
        if (new Clearance(tow).Minimum(response) <= 0)
            return "the hull would sink on to the bed";
        return tow.DepthFroudeNumber > MaxRigidFroudeNumber
            ? $"Fh through the water is {tow.DepthFroudeNumber:F2}, "
                + $"and the surface counts as rigid up to {MaxRigidFroudeNumber}; use the shallow-water solver"
            : BankBounds.Breach(tow, response);
    }

    public static string Unstable(CarriageRun run) =>
        $"the flow became unstable after {run.Time:F1} s; try a smaller courant";

    public static string Aground(CarriageRun run) => $"the hull sank on to the bed at {run.Series[^1].Speed:F3} m/s";

    /// <summary>For a shallow-water run that came to its end.</summary>
    public static string? OfShallowWater(BankCase tow, CarriageRun run)
    {
        var depth = tow.Depth / tow.Hull.Length;
        if (depth > MaxShallowDepth)
        {
            return $"the water is {depth:F2} ship lengths deep, "
                + $"and the shallow-water equations hold up to {MaxShallowDepth}; use the double-body solver";
        }

        return tow.Waterway.IsUniform && !run.Schedule.HasSettled(run.Series)
            ? $"the means had not settled after {run.Time:F0} s; the time series shows how they vary"
            : BankBounds.Breach(tow, run.Result().Mean);
    }
}
