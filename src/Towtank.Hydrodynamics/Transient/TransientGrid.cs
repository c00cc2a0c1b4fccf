using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>
/// Chooses the grid and the time step. The columns follow the steady waves. The lattice's length follows the ringing
/// wave, which is four times as long and spreads both ways from the ship.
/// </summary>
internal sealed class TransientGrid
{
    public const int MaxSteps = 200_000;

    private const double MinColumns = 40;
    private const double MinColumnsOfSmallBody = 24;
    private const double ColumnsPerWave = 17;

    // The surface ahead and astern: so many ringing waves, within limits in body lengths. A share of it may serve.
    private const double RingingWavesOfMargin = 2.2;
    private const double MinMargin = 1.25;
    private const double MaxMargin = 20;
    private const double MinShareOfMargin = 0.75;

    // In steady wavelengths. The ringing wave is four of them in deep water, and endless at the critical speed.
    private const double MinRingingWave = 4;
    private const double MaxRingingWave = 12;

    private const double WideningBetweenWalls = 0.14;
    private const double WideningInOpenWater = 0.18;

    // The keel's clearance over the least that is allowed.
    private const double ClearanceReserve = 1.1;

    // The hull takes at least this many steps to pass a place.
    private const double MinStepsPerLength = 10;

    // The ringing wave spreads faster sideways than along the course, and a near or steep beach would hold it in like a
    // wall.
    private const double MarginsToSide = 2.4;

    // In a deep-water ringing period. Past the most, rounding in single precision shows in the forces.
    private const double StepsPerPeriod = 40;
    private const double MinStepsPerPeriod = 10;
    private const double MaxStepsPerPeriod = 1000;

    // In columns. A small body spans few of them, and feels separate panels from further off.
    private const double MinClearanceOfSmallBody = 1;

    private readonly TransientCase run;

    public TransientGrid(TransientCase run)
    {
        this.run = run;
        var tow = run.Tow;
        var grid = run.Grid;
        Body = BodyOf(tow);
        var length = Body.Length;
        var wavelength = StreamGridPlanner.Wavelength(tow);
        var forBody = Body is SmallBody ? MinColumnsOfSmallBody : MinColumns;
        var forWaves = ColumnsPerWave * length / wavelength;
        var forKeel = ClearanceReserve * NeededClearance * length / Clearance;
        var ringing = Math.Clamp(
            RingingWave.Of(tow)?.Wavelength ?? 0,
            MinRingingWave * wavelength,
            MaxRingingWave * wavelength
        );
        var margin = Math.Clamp(RingingWavesOfMargin * ringing / length, MinMargin, MaxMargin);
        var needs = new StreamGridNeeds(
            Math.Max(forBody, Math.Max(forWaves, forKeel)),
            margin,
            MinShareOfMargin * margin,
            tow.Tank.HasWalls ? WideningBetweenWalls : WideningInOpenWater,
            MarginsToSide
        );

        // The user's margins are in hull lengths, and a small body is longer than its hull.
        var inBodyLengths = grid with
        {
            LengthsAhead = grid.LengthsAhead * tow.Hull.Length / length,
            LengthsAstern = grid.LengthsAstern * tow.Hull.Length / length,
        };
        Plan = StreamGridPlanner.Plan(tow with { Hull = Body }, inBodyLengths, needs);

        // The bottom moves by whole columns, so that its edge looks the same to the lattice at every step.
        var column = Spacing / tow.Speed;
        var longest = DeepPeriod / StepsPerPeriod / grid.Refinement;
        var minColumns = Math.Ceiling(MinTimeStep / column);
        var step =
            column * Math.Max(minColumns, Math.Floor(Math.Min(longest / column, Plan.HullColumns / MinStepsPerLength)));
        Carriage = new Carriage(tow.Speed, run.Ramp ?? 0, run.Duration, run.TimeStep ?? step);
    }

    /// <summary>What is panelled.</summary>
    public Hull Body { get; }

    public GridPlan Plan { get; }

    public Carriage Carriage { get; }

    public double Spacing => Plan.SpacingOn(Body);

    /// <summary>
    /// Seconds after a disturbance for which the ringing decays as in an endless tank. Then it has spread to the
    /// beaches, which hold back so slow a wave rather than absorb it, and it decays too slowly.
    /// </summary>
    public double Horizon =>
        RingingWave.Of(run.Tow) is { } wave
            ? Math.Pow(Math.Min(Plan.ColumnsAhead, Plan.ColumnsAstern) * Spacing, 2) / (2 * Math.PI * wave.Spreading)
            : double.PositiveInfinity;

    public double MinTimeStep => DeepPeriod / MaxStepsPerPeriod;

    public double MaxTimeStep => DeepPeriod / MinStepsPerPeriod;

    public bool IsTooCoarseForKeel => Clearance < NeededClearance * Spacing;

    private double DeepPeriod => 8 * Math.PI * run.Tow.Speed / run.Tow.Water.Gravity;

    private double Clearance =>
        Math.Min(run.Tow.Tank.DepthUnderShip, run.Bottom?.ApproachDepth ?? double.PositiveInfinity) - Body.Draught;

    private double NeededClearance =>
        run.Bottom is null && run.Tow.Tank.FalseBottom is null ? 0
        : Body is SmallBody ? MinClearanceOfSmallBody
        : StreamGridPlanner.MinClearance;

    /// <summary>The hull's length, or one steady wave for a submerged body that is shorter.</summary>
    public static double ScaleOf(Tow tow) =>
        tow.Hull.PiercesSurface ? tow.Hull.Length : Math.Max(tow.Hull.Length, StreamGridPlanner.Wavelength(tow));

    public Panelling Panel(Tank tank, Func<Strip[], Strip[]>? beneath = null) =>
        new(
            run.Tow with
            {
                Hull = Body,
                Tank = tank,
            },
            Plan,
            Panelling.IsSymmetric(run.Tow) ? Symmetry.Even : Symmetry.None,
            Plan.Columns * Spacing,
            beneath
        );

    /// <summary>
    /// A time step costs about a fourteenth of a steady solve, and twice that over an uneven bottom. A change of speed
    /// costs about a whole one.
    /// </summary>
    public SolveCost Cost()
    {
        var uneven = run.Bottom is not null;
        var steady = PanelCost.Of(
            run.Tow with
            {
                Hull = Body,
            },
            Plan,
            LatticeSolver.PeriodFor(Plan.Columns),
            Scalars.Real
        );
        var steps = Carriage.LastStep * (uneven ? 0.14 : 0.07) * (run.IsNonlinear ? 2.5 : 1);
        return steady with
        {
            Bytes = steady.Bytes * (uneven ? 4 : 2),
            Seconds = steady.Seconds * (3 + steps + Carriage.RampSteps),
        };
    }

    private static Hull BodyOf(Tow tow) =>
        ScaleOf(tow) > tow.Hull.Length ? new SmallBody(tow.Hull, ScaleOf(tow))
        : tow.Hull is OutlinedHull ship ? ship.Faired(StreamGridPlanner.Wavelength(tow))
        : tow.Hull;
}
