namespace Towtank.Hydrodynamics.Bank;

/// <summary>
/// The squat that depth-averaged flow misses. Water is pushed down under the forebody and rises under the stern, and
/// the pressure that turns it lifts the hull. That pressure is local to the hull and goes as the square of the speed.
/// So it is found once for each depth, as the difference between three-dimensional and depth-averaged flow in a plain
/// channel, both without friction and so slow that the surface stays flat.
/// </summary>
/// <param name="PerSpeedSquared">
/// What to add to the depth-averaged squat, over the square of the speed through the water.
/// </param>
internal sealed record VerticalFlow(SinkageAndTrim PerSpeedSquared) : ISetup
{
    private const double FroudeNumber = 0.05;
    private const int MaxCells = 700;

    public long Bytes => 256;

    public static VerticalFlow For(BankCase tow, SolveContext context)
    {
        var hull = tow.Hull;
        var cells = Math.Min(tow.CellsOnHull, MaxCells);
        return context.Cache.GetOrBuild((hull.Identity, tow.Depth, tow.Water, cells), () =>
        {
            var channel = Waterway.Uniform(CrossSection.Rectangle(Math.Max(hull.Length, 4 * hull.Breadth), tow.Depth));
            var slow = new BankCase(
                hull,
                channel,
                tow.Water,
                FroudeNumber * Math.Sqrt(tow.Water.Gravity * tow.Depth),
                0
            )
            {
                Friction = Friction.None,
                FreeToSquat = false,
                HeedsVerticalFlow = false,
                HasLift = false,
                CellsOnHull = cells,
                Grid = new GridSettings { Resolution = Resolution.Coarse },
            };
            var aside = new SolveContext { Cancellation = context.Cancellation };
            var difference = DoubleBodySolver.Solve(slow, aside).Mean - ShallowWaterSolver.Solve(slow, aside).Mean;
            return new VerticalFlow(
                1 / (slow.Speed * slow.Speed) * new SinkageAndTrim(difference.Sinkage, difference.Trim)
            );
        });
    }
}
