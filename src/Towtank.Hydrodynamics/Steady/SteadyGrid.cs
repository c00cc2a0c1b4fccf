using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Panels;
using Towtank.Hydrodynamics.Steady.WaveEnergy;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>
/// What a steady point needs of its grid. Near the hull the grid does not depend on the tank, unless a wall or the
/// bottom is very close, so that a point and its reference share their errors. A ship has one grid at every speed.
/// </summary>
internal static class SteadyGrid
{
    /// <summary>To a length. They carry the back flow and the long waves.</summary>
    private const double MinColumns = 60;

    /// <summary>
    /// To a length. They carry a ship's waves from about Fn 0.13 up; slower, those are a few per cent of its
    /// resistance.
    /// </summary>
    private const double ColumnsOfShip = 72;

    /// <summary>To the transverse wave of a Wigley hull or a spheroid, whose Cw is what its study is about.</summary>
    private const double ColumnsPerWave = 18;

    /// <summary>The keel's clearance over the least that is allowed, which leaves room for the coarse grid.</summary>
    private const double ClearanceReserve = 1.6;

    private const double Widening = 0.12;
    private const double MarginsToSide = 2;

    // The surface ahead and astern, in lengths. It goes up in steps, so that neighbouring points share their matrices.
    private const double MinMargin = 1.6;
    private const double MaxMargin = 4.8;
    private const double MarginStep = 0.2;

    /// <summary>
    /// The share of the margin for waves that may serve, where that halves the period of the transforms.
    /// </summary>
    private const double MinShareOfMargin = 0.75;

    /// <summary>
    /// Towards the critical speed the flow stretches along the tank as 1/√|1 − Fh²|; this scales that.
    /// </summary>
    private const double StretchFactor = 0.7;
    private const double MaxStretch = 2.5;

    /// <summary>The most that the surface's ends may change the speed of the water at the hull, over U.</summary>
    private const double MaxEcho = 4e-4;

    /// <summary>The current that a short surface leaves in a deep channel, over U and the blockage.</summary>
    private const double CurrentOverBlockage = 0.1;

    /// <summary>
    /// What the beach ahead leaves of the front end's wave grows with the blockage and fades with distance. These keep
    /// it under half a per cent of Cw.
    /// </summary>
    private const double MarginOverBlockage = 50;
    private const double MaxMarginForBlockage = 3;

    /// <summary>
    /// The plan is that of the hull at rest in any attitude, so that the grid does not change as the hull settles.
    /// </summary>
    public static Panelling Panel(SteadyCase steady, Attitude attitude = default) =>
        Panel(steady, Plan(steady), attitude);

    public static Panelling Panel(SteadyCase steady, GridPlan plan, Attitude attitude)
    {
        var tow = Panelled(steady, attitude);
        var symmetry = Panelling.IsSymmetric(tow) ? Symmetry.Even : Symmetry.None;
        return new Panelling(tow, plan, symmetry, plan.Columns * plan.SpacingOn(tow.Hull));
    }

    public static GridPlan Plan(SteadyCase steady)
    {
        var tow = Panelled(steady);
        var forWaves = Stepped(MarginForWaves(tow));
        var forEcho = Stepped(Math.Max(MarginForEcho(steady.Tow), MarginForCurrent(steady.Tow)));
        var needs = new StreamGridNeeds(
            NeededColumns(steady),
            Math.Max(forWaves, forEcho),
            Math.Max(MinShareOfMargin * forWaves, forEcho),
            Widening,
            MarginsToSide
        );
        var plan = StreamGridPlanner.Plan(tow, steady.Grid, needs);
        return steady.Scheme == UpwindScheme.Paper
            ? plan with
            {
                Shift = 0,
                Stencil = NeumannKelvinCondition.ReachOf(steady.Scheme),
            }
            : plan;
    }

    /// <summary>
    /// Whether the most columns that the settings allow would carry the transverse wave undamped past the hull.
    /// </summary>
    public static bool CanResolveWaves(SteadyCase steady)
    {
        var columns = StreamGridPlanner.ColumnsPerLength(Panelled(steady), steady.Grid, StreamGridPlanner.MaxColumns);
        var perWave = columns * StreamGridPlanner.Wavelength(steady.Tow) / steady.Tow.Hull.Length;
        return perWave >= StreamGridPlanner.MinColumnsPerWave;
    }

    /// <summary>Why no grid within the limits can be laid for this point, or null.</summary>
    public static string? Obstacle(SteadyCase steady) => StreamGridPlanner.Obstacle(Panelled(steady), Plan(steady));

    /// <summary>
    /// The tow with the body that the stream goes round: the hull in an attitude, and the hollow behind its transom.
    /// </summary>
    public static Tow Panelled(SteadyCase steady, Attitude attitude = default)
    {
        var hull = steady.Tow.Hull;
        if (steady.FairsTransom && hull is OutlinedHull ship)
            hull = ship.Faired(StreamGridPlanner.Wavelength(steady.Tow));
        return steady.Tow with { Hull = attitude == default ? hull : new SunkenHull(hull, attitude) };
    }

    private static double NeededColumns(SteadyCase steady)
    {
        var tow = steady.Tow;
        var clearance = tow.Tank.DepthUnderShip - tow.Hull.Draught;
        var forKeel = ClearanceReserve * StreamGridPlanner.MinClearance * tow.Hull.Length / clearance;
        var forWaves =
            steady.SquatOnly ? 0
            : tow.Hull is OutlinedHull ? ColumnsOfShip
            : ColumnsForWaves(StreamGridPlanner.Wavelength(tow) / tow.Hull.Length);
        return Math.Max(MinColumns, Math.Max(forKeel, forWaves));
    }

    /// <summary>Once even the most columns would carry no waves, they fall away again with the wavelength.</summary>
    private static double ColumnsForWaves(double wavelength)
    {
        var shortestCarried = Math.Tau / (WaveResistance.AlongLost * StreamGridPlanner.MaxColumns);
        return Math.Min(ColumnsPerWave / wavelength, StreamGridPlanner.MaxColumns * wavelength / shortestCarried);
    }

    private static double MarginForWaves(Tow tow)
    {
        var fromCritical = Math.Abs(1 - Math.Pow(tow.BottomFroudeNumber, 2));
        var stretch = Math.Clamp(StretchFactor / Math.Sqrt(fromCritical), 1, MaxStretch);
        return MinMargin * Math.Max(stretch, StreamGridPlanner.Wavelength(tow) / tow.Hull.Length);
    }

    /// <summary>
    /// In shallow water the back flow is that of a two-dimensional dipole of area ∇/H, and the surface's ends at ±R
    /// mirror it. Their images change the speed at the hull by π ∇ / (48 H R²) of U. Walls cut that off beyond half the
    /// tank's breadth, and a false bottom's edges beyond three quarters of its own.
    /// </summary>
    private static double MarginForEcho(Tow tow)
    {
        var inOpenWater = Math.Sqrt(Math.PI * tow.Hull.Hydrostatics.Volume / (48 * tow.Tank.DepthUnderShip * MaxEcho));
        var cutOff = tow.Tank.FalseBottom is { } plate ? 0.75 * plate.Breadth : 0.5 * tow.Tank.Breadth;
        return Math.Min(inOpenWater, cutOff) / tow.Hull.Length - 0.5;
    }

    /// <summary>
    /// A channel's current is held at zero well ahead of the bow, where the hull's own flow must have died out. See
    /// <see cref="NeumannKelvinCondition.StillWaterAhead"/>.
    /// </summary>
    private static double MarginForCurrent(Tow tow)
    {
        var blockage = tow.Hull.Hydrostatics.Volume / (tow.Hull.Length * tow.Tank.Breadth * tow.Tank.Depth);
        var margin = 2 * NeumannKelvinCondition.ReachOfOwnFlow(tow.Tank) / tow.Hull.Length;
        var forEndWaves = Math.Min(MarginOverBlockage * blockage, MaxMarginForBlockage);
        return Math.Max(forEndWaves, CurrentOverBlockage * blockage > MaxEcho ? margin : 0);
    }

    private static double Stepped(double margin) => Math.Min(MaxMargin, MarginStep * Math.Round(margin / MarginStep));
}
