using Towtank.Hydrodynamics.Bank.ShallowWater;

namespace Towtank.Hydrodynamics.Bank;

/// <summary>Tows a hull from rest along a bank, in the depth-averaged nonlinear shallow-water equations.</summary>
internal static class ShallowWaterSolver
{
    public const int Revision = 1;

    /// <summary>Depth over ship length beyond which the pressure is too far from hydrostatic.</summary>
    private const double DeepestWater = 0.125;

    public static BankResult Solve(BankCase tow, SolveContext context)
    {
        var run = new CarriageRun(
            tow,
            tow.HeedsVerticalFlow ? VerticalFlow.For(tow, context).PerSpeedSquared : default
        );
        if (context.Checkpoint?.Load() is { } saved)
            run.Restore(saved);
        if (Tow(tow, run, context) is { } accident)
            return run.Result() with { Mean = Response.Unknown, Doubt = accident };
        return run.Result() with { Doubt = TooDeep(tow) ?? Unsettled(tow, run) };
    }

    public static SolveCost Estimate(BankCase tow)
    {
        const int Fields = 54;
        const double SecondsPerCellStep = 8e-8;
        var layout = ShipGrid.For(tow);
        var size = Math.Min(layout.X.Width(layout.Hull.Left), Enumerable.Range(0, layout.Y.Count).Min(layout.Y.Width));
        var steps =
            new Schedule(tow).Expected
            * (0.88 * Math.Sqrt(tow.Water.Gravity * tow.Depth) + tow.Speed)
            / (tow.Courant * size);
        var bytes = 4L * Fields * (layout.X.Count + 32) * (layout.Y.Count + 8) + 256L * tow.CellsOnHull;
        return new SolveCost(3 * layout.Cells, bytes + (16 << 20), SecondsPerCellStep * layout.Cells * steps + 0.3);
    }

    /// <summary>
    /// Runs until the means settle, the bank is passed or time is up. It says what cut the run short, if anything did.
    /// </summary>
    private static string? Tow(BankCase tow, CarriageRun run, SolveContext context)
    {
        var schedule = run.Schedule;
        var clearance = new Clearance(tow);
        while (run.Time < schedule.Longest && !schedule.HasSettled(run.Series))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (context.Checkpoint is { IsDue: true })
                context.Checkpoint.Save(run.Save());
            if (!run.Advance())
                return $"the flow became unstable after {run.Time:F1} s; try a smaller courant";
            if (tow.FreeToSquat && clearance.Minimum(run.Series[^1].Response) <= 0)
                return $"the hull sank on to the bed at {run.Series[^1].Speed:F3} m/s";
            context.Progress?.Report(Math.Min(0.99, run.Time / schedule.Expected));
        }

        return null;
    }

    private static string? Unsettled(BankCase tow, CarriageRun run) =>
        tow.Waterway.IsUniform && !run.Schedule.HasSettled(run.Series)
            ? $"the means had not settled after {run.Time:F0} s; the time series shows how they vary"
            : null;

    private static string? TooDeep(BankCase tow) =>
        tow.Depth > DeepestWater * tow.Hull.Length
            ? $"the water is {tow.Depth / tow.Hull.Length:F2} ship lengths deep, "
                + $"and the shallow-water equations hold up to {DeepestWater}; "
                + "use the double-body solver"
            : null;
}
