using Towtank.Hydrodynamics.Bank.ShallowWater;

namespace Towtank.Hydrodynamics.Bank;

/// <summary>Tows a hull from rest along a bank, in the depth-averaged nonlinear shallow-water equations.</summary>
internal static class ShallowWaterSolver
{
    public const int Revision = 2;

    /// <summary>Progress stops here while a run outlasts its expected time.</summary>
    private const double MaxProgress = 0.99;

    /// <summary>
    /// Finds what depth averaging misses, tows the hull until its loads settle, and takes their means.
    /// </summary>
    public static BankResult Solve(BankCase tow, SolveContext context)
    {
        var missedSquat = tow.HeedsVerticalFlow ? VerticalFlow.For(tow, context).PerSpeedSquared : default;
        var run = new CarriageRun(tow, missedSquat, MissedLoads.For(tow, context));
        if (context.Checkpoint?.Load() is { } saved)
            run.Restore(saved);
        if (Tow(tow, run, context) is { } accident)
            return run.Result() with { Mean = Response.Unknown, Doubt = accident };
        return run.Result() with { Doubt = BankDoubts.OfShallowWater(tow, run) };
    }

    public static SolveCost Estimate(BankCase tow)
    {
        // The arrays of a run, the cells that pad each, and the hull's footprint.
        const int Fields = 54;
        const int PaddingAlong = 32;
        const int PaddingAcross = 8;
        const long BytesPerHullCell = 256;

        // The coarse panel solves of VerticalFlow and MissedLoads.
        const long PanelBytes = 64 << 20;
        const double PanelSeconds = 0.5;

        // A wave's speed counts 0.62 √2 times in the longest stable step on square cells.
        const double WaveShare = 0.88;
        const double SecondsPerCellStep = 4.5e-8;

        var layout = ShipGrid.For(tow);
        var size = Math.Min(layout.X.Width(layout.Hull.Left), Enumerable.Range(0, layout.Y.Count).Min(layout.Y.Width));
        var fastest = WaveShare * Math.Sqrt(tow.Water.Gravity * tow.Depth) + tow.Speed;
        var steps = new Schedule(tow).Expected * fastest / (tow.Courant * size);
        var paddedCells = (long)(layout.X.Count + PaddingAlong) * (layout.Y.Count + PaddingAcross);
        var bytes = sizeof(float) * Fields * paddedCells + BytesPerHullCell * tow.CellsOnHull + PanelBytes;
        return new SolveCost(layout.Unknowns, bytes, SecondsPerCellStep * layout.Cells * steps + PanelSeconds);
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
                return BankDoubts.Unstable(run);
            if (tow.FreeToSquat && clearance.Minimum(run.Series[^1].Response) <= 0)
                return BankDoubts.Aground(run);
            context.Progress?.Report(Math.Min(MaxProgress, run.Time / schedule.Expected));
        }

        return null;
    }
}
