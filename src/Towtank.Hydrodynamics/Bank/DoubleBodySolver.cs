using Towtank.Geometry;
using Towtank.Hydrodynamics.Bank.DoubleBody;
using Towtank.Hydrodynamics.Lift;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Bank;

/// <summary>
/// Three-dimensional potential flow round a hull beside a uniform bank, under a rigid surface, with the vortex sheet
/// that the stern sheds. The hull is held, and is given the sinkage and trim that its pressures would cause.
/// </summary>
internal static class DoubleBodySolver
{
    public const int Revision = 2;

    public const int MaxPanels = 16_000;

    private const int UsualColumns = 45;
    private const int UsualGirthPanels = 12;

    /// <summary>Panels on both sides for each column and girth panel, with the extra stations at the ends.</summary>
    private const double PanelsPerCell = 2.6;

    // One core's time for an entry of an influence matrix, and for a step of the factorisation.
    private const double SecondsPerInfluence = 4e-8;
    private const double SecondsPerElimination = 1.2e-11;

    public static BankResult Solve(BankCase tow, SolveContext context)
    {
        var hull = HullPanels(tow);
        var banks = new BankPanels(tow);
        var panels = hull.Count + banks.Count;
        if (BankDoubts.TooManyPanels(panels) is { } doubt)
            return new BankResult(Response.Unknown) { Doubt = doubt };

        // Every force goes as the square of the speed, so a sweep over speeds solves once.
        var key = (tow.Hull.Identity, tow.Waterway, tow.LateralOffset, tow.Grid, tow.Drift, tow.HasLift);
        var loads = context.Cache.GetOrBuild(key, () =>
            AtUnitSpeed(tow, new BankFlow(hull, banks, tow.Drift, context.Cancellation))
        );
        var response = AtSpeed(tow, loads);
        return new BankResult(response) { Unknowns = panels, Doubt = BankDoubts.OfDoubleBody(tow, response) };
    }

    public static SolveCost Estimate(BankCase tow)
    {
        const int Matrices = 2;
        var hull = PanelsPerCell * Columns(tow.Grid) * GirthPanels(tow.Grid);
        var count = Math.Min(MaxPanels, hull + new BankPanels(tow).Count);
        var entries = count * (Matrices * count + Velocities.Components.Count * hull);
        var seconds = SecondsPerInfluence * count * (count + hull) + SecondsPerElimination * Math.Pow(count, 3);
        return new SolveCost((int)count, (long)(sizeof(float) * entries), seconds);
    }

    /// <summary>Both sides of the hull.</summary>
    public static List<Quad> HullPanels(BankCase tow)
    {
        var port = tow.Hull.Panel(HullStations.For(tow.Hull, Columns(tow.Grid)), GirthPanels(tow.Grid)).Panels;
        return [.. port, .. port.Select(panel => panel.MirroredInY())];
    }

    private static int Columns(GridSettings grid) =>
        grid.ColumnsPerLength ?? (int)Math.Round(UsualColumns * grid.Refinement);

    private static int GirthPanels(GridSettings grid) =>
        grid.GirthPanels ?? (int)Math.Round(UsualGirthPanels * grid.Refinement);

    public static BankLoads AtUnitSpeed(BankCase tow, BankFlow flow)
    {
        if (!tow.HasLift)
            return flow.WithoutLift();
        var sheet = new VortexSheet(tow.Hull, tow.Grid.Refinement) { WakeSlope = tow.Drift.Sin / tow.Drift.Cos };
        return flow.WithLift(sheet);
    }

    public static Response AtSpeed(BankCase tow, BankLoads loads)
    {
        var squared = tow.SpeedThroughWater * tow.SpeedThroughWater;
        var head = squared / tow.Water.Gravity;
        var hydrostatics = tow.Hull.Hydrostatics;
        var plane = new Waterplane(
            hydrostatics.WaterplaneArea,
            hydrostatics.WaterplaneMoment,
            hydrostatics.PitchInertia
        );
        var squat = plane.Displacing(-head * loads.Heave, head * loads.Pitch);
        var pressure = tow.Water.Density * squared;
        var side = pressure * loads.Side;
        return new Response(pressure * loads.Surge, side.Sway, side.Yaw, squat.Sinkage, squat.Trim);
    }
}
