using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>Every reason to distrust a steady flow or to remark on it, and its wording.</summary>
internal static class SteadyDoubts
{
    /// <summary>So near Fh = 1, linear waves are longer than any lattice.</summary>
    private const double CriticalBand = 0.008;

    /// <summary>In U²/2g. No water can rise above one such head, but a linear condition does not know that.</summary>
    private const double MaxHeads = 1.5;

    /// <summary>
    /// Beyond this ratio of the second order's velocities to the first's, the expansion means nothing.
    /// </summary>
    private const double MaxSecondOrder = 1;

    /// <summary>The pressure integral errs by up to this in Cw on a full ship, whatever its waves.</summary>
    private const double PressureError = 1e-3;

    /// <summary>About a model's friction. If Cw is uncertain by more than this, so is the whole of Ct.</summary>
    private const double MaxDisagreement = 3e-3;

    /// <summary>Waves that the grid leaves out are mentioned if they may be more than this share of Cw.</summary>
    private const double ShareWorthMentioning = 0.05;

    /// <summary>Why a flow is not to be trusted, or null.</summary>
    public static string? About(SteadyCase steady, SteadyFlow flow) =>
        AtCriticalSpeed(steady.Tow)
        ?? TooCloseToPlate(steady.Tow, flow.Panelling)
        ?? PanelSolution.DoubtAbout(flow.Solution.Residual, flow.Solution.Iterations)
        ?? CriticalBesideHull(steady.Tow, flow)
        ?? ExpansionFails(flow)
        ?? WavesTooHigh(steady, flow);

    /// <summary>Adds the doubts and remarks that follow from a finished result.</summary>
    /// <param name="leftOut">The most that waves too short for the grid may add to Cw.</param>
    public static SteadyResult Judge(SteadyCase steady, SteadyResult result, double leftOut)
    {
        var disagreement = MethodsDisagree(result, PressureError);
        string?[] remarks = [result.Remark, Choking(steady.Tow), ShortWaves(result, leftOut), disagreement];
        var remark = string.Join("; ", remarks.OfType<string>());
        return result with
        {
            Doubt = result.Doubt ?? NoOverspeed(result) ?? BeyondPhysics(steady.Tow, result) ?? FarApart(result),
            Remark = remark.Length > 0 ? remark : null,
        };
    }

    private static string? AtCriticalSpeed(Tow tow) =>
        Math.Abs(tow.BottomFroudeNumber - 1) < CriticalBand
            ? $"Fh {tow.BottomFroudeNumber:F3} is the critical speed, at which no steady linear flow exists"
            : null;

    private static string? TooCloseToPlate(Tow tow, Panelling panelling) =>
        tow.Tank.FalseBottom?.Depth - panelling.Hull.Draught
        < StreamGridPlanner.MinClearance * panelling.Lattice.Spacing
            ? "the false bottom is too close to the keel for this grid; raise columns_per_length"
            : null;

    private static string? CriticalBesideHull(Tow tow, SteadyFlow flow)
    {
        var critical = Math.Sqrt(tow.Water.Gravity * tow.Tank.Depth);
        return tow.Speed < critical && flow.SpeedBesideHull >= critical
            ? "the flow beside the hull passes the critical speed, so it is not steady; "
                + "surface = \"neumann-kelvin\" gives linear theory's answer"
            : null;
    }

    private static string? ExpansionFails(SteadyFlow flow) =>
        flow.SecondOrderShare is { } share && !(share <= MaxSecondOrder)
            ? $"the second order is {100 * share:F0} % of the first, so the expansion fails here; "
                + "use surface = \"double-body\""
            : null;

    private static string? WavesTooHigh(SteadyCase steady, SteadyFlow flow)
    {
        if (steady is not { Tow.Hull: OutlinedHull, SquatOnly: false })
            return null;
        var heads = flow.Surface.Profile().Samples.Max(sample => Math.Abs(sample.Elevation)) / (steady.Tow.Nu / 2);
        return heads > MaxHeads
            ? $"the waves at the hull reach {heads:F1} times U²/2g, which is beyond linear theory; "
                + "the hull is too blunt for this speed"
            : null;
    }

    private static string? NoOverspeed(SteadyResult result) =>
        result.Overspeed is double.NaN
            ? "the solver did not converge in open water, against which the overspeed is measured; try another grid"
            : null;

    /// <summary>
    /// Stagnation pressure over the whole bow and as much suction over the whole stern would give ρU² times the
    /// midship section. Only a surface that is torn open could give more.
    /// </summary>
    private static string? BeyondPhysics(Tow tow, SteadyResult result)
    {
        var maxCw = 2 * tow.Hull.MidshipArea / tow.Hull.Hydrostatics.WettedArea;
        return result.Cw > maxCw
            ? $"Cw comes to {result.Cw:G3}, more than the {maxCw:G3} that the water could exert on this hull"
            : null;
    }

    /// <summary>In a sound linear flow the work done on the hull is the energy of its waves.</summary>
    private static string? MethodsDisagree(SteadyResult result, double allowed) =>
        result.CwByPressure is { } byPressure && result.Cw - byPressure > Math.Max(allowed, result.Cw / 2)
            ? $"Cw is uncertain, since the waves' energy gives {result.Cw:G3} and the pressure {byPressure:G3}"
            : null;

    private static string? FarApart(SteadyResult result) =>
        MethodsDisagree(result, MaxDisagreement) is null
            ? null
            : "the flow is beyond linear theory; the hull is too blunt, or the speed too near the critical one";

    private static string? Choking(Tow tow)
    {
        var range = CriticalRange.Of(tow.Hull, tow.Tank.Breadth, tow.Tank.Depth);
        return range.Contains(tow.BottomFroudeNumber)
            ? $"from Fh {range.From:F2} to {range.To:F2} a real model in this tank sends solitons ahead, "
                + "which linear theory leaves out"
            : null;
    }

    private static string? ShortWaves(SteadyResult result, double leftOut)
    {
        var bound = $"waves too short for the grid add at most {leftOut:0.0e0} to Cw";
        if (result.Cw <= result.CwNoise)
            return $"{bound}, and Cw is no larger than its noise, so its own error is left out";
        return leftOut > ShareWorthMentioning * result.Cw ? bound : null;
    }
}
