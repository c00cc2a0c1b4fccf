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
    private const double MaxColumns = 150;
    private const double MinColumnsPerWave = 9;
    private const double RingingWavesOfMargin = 2.2;

    // The ringing wave spreads faster sideways than along the course, and a near or steep beach would hold it in like a
    // wall.
    private const double MarginsToSide = 2.4;

    // In a deep-water ringing period. Past the most, rounding in single precision shows in the forces.
    private const double StepsPerPeriod = 40;
    private const double MinStepsPerPeriod = 10;
    private const double MaxStepsPerPeriod = 1000;

    // A bottom nearer the keel than this, in columns, is felt as separate panels.
    private const double MinClearance = 0.3;
    private const double MinClearanceOfSmallBody = 1;

    private readonly TransientCase run;

    public TransientGrid(TransientCase run)
    {
        this.run = run;
        var tow = run.Tow;
        var grid = run.Grid;
        Body = BodyOf(tow);
        var length = Body.Length;
        var forWaves = Math.Max(
            Body is SmallBody ? MinColumnsOfSmallBody : MinColumns,
            ColumnsPerWave * length / Wavelength(tow)
        );
        var wanted = Math.Max(forWaves, 1.1 * NeededClearance * length / Clearance);
        var forWalls = Math.Min(StripLayout.MinHullColumns(tow with { Hull = Body }), 2 * MaxColumns);
        var perLength = Math.Max(grid.ColumnsPerLength ?? grid.Refinement * Math.Min(wanted, MaxColumns), forWalls);
        var hullColumns = Columns((Body.Bow - Body.Stern) / length);

        var ringing = RingingWave.Of(tow)?.Wavelength ?? 0;
        var margin = Math.Clamp(
            RingingWavesOfMargin * Math.Clamp(ringing, 4 * Wavelength(tow), 12 * Wavelength(tow)) / length,
            1.25,
            20
        );

        // A slightly shorter lattice is worth having where it halves the period of the transforms.
        var room = LatticeSolver.PeriodFor(hullColumns + 2 * Columns(0.75 * margin)) / 2 - hullColumns;
        margin = Math.Min(margin, room / 2 / perLength);
        Plan = new GridPlan(
            hullColumns,
            Columns(grid.LengthsAhead * tow.Hull.Length / length ?? margin),
            Columns(grid.LengthsAstern * tow.Hull.Length / length ?? margin),
            grid.GirthPanels
                ?? (int)
                    Math.Round(
                        (
                            Body is OutlinedHull ? 10
                            : Body.PiercesSurface ? 8
                            : 16
                        ) * grid.Refinement
                    )
        )
        {
            Growth = grid.StripGrowth ?? 1 + (tow.Tank.HasWalls ? 0.14 : 0.18) / grid.Refinement,
            HalfWidth = tow.Tank.HasWalls
                ? double.PositiveInfinity
                : Math.Max(MarginsToSide * margin * length, 2 * (tow.Tank.FalseBottom?.Breadth ?? 0)),
            Shift = 0.5,
            SteepestCollar = Body is OutlinedHull ? 1 : double.PositiveInfinity,
            Stencil = LatticeCondition.UpwindReach,
        };

        // The bottom moves by whole columns, so that its edge looks the same to the lattice at every step.
        var column = Spacing / tow.Speed;
        var longest = DeepPeriod / StepsPerPeriod / grid.Refinement;
        var minColumns = Math.Ceiling(DeepPeriod / MaxStepsPerPeriod / column);
        var step = column * Math.Max(minColumns, Math.Floor(Math.Min(longest / column, hullColumns / 10.0)));
        Carriage = new Carriage(tow.Speed, run.Ramp ?? 0, run.Duration, run.TimeStep ?? step);

        int Columns(double lengths) =>
            Math.Max(2 * LatticeCondition.UpwindReach.Ahead + 2, (int)Math.Round(lengths * perLength));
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

    private double DeepPeriod => 8 * Math.PI * run.Tow.Speed / run.Tow.Water.Gravity;

    private double Clearance =>
        Math.Min(run.Tow.Tank.DepthUnderShip, run.Bottom?.ApproachDepth ?? double.PositiveInfinity) - Body.Draught;

    private double NeededClearance =>
        run.Bottom is null && run.Tow.Tank.FalseBottom is null ? 0
        : Body is SmallBody ? MinClearanceOfSmallBody
        : MinClearance;

    /// <summary>The hull's length, or one steady wave for a submerged body that is shorter.</summary>
    public static double ScaleOf(Tow tow) =>
        tow.Hull.PiercesSurface ? tow.Hull.Length : Math.Max(tow.Hull.Length, Wavelength(tow));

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

    /// <summary>Why no grid within the limits can be laid for this run, or null.</summary>
    public string? Obstacle()
    {
        var perWave = Wavelength(run.Tow) / Spacing;
        if (perWave < MinColumnsPerWave)
        {
            return FormattableString.Invariant($"the waves at Fn {run.Tow.FroudeNumber:G3} span {perWave:F1} columns ")
                + $"and need {MinColumnsPerWave}; raise columns_per_length";
        }

        return Plan.HullColumns < StripLayout.MinHullColumns(run.Tow with { Hull = Body })
            ? "the hull is too close to a wall for strips to fit between them"
            : null;
    }

    /// <summary>Why the grid's answer is not to be trusted, or null.</summary>
    public string? Doubt() =>
        Clearance < NeededClearance * Spacing
            ? "the bottom is too close to the keel for this grid; raise columns_per_length"
        : run.TimeStep > DeepPeriod / MinStepsPerPeriod
            ? "the time step is too long to follow the ringing; shorten time_step_s"
        : run.TimeStep < DeepPeriod / MaxStepsPerPeriod
            ? "the time step is so short that rounding shows in the forces; lengthen time_step_s"
        : null;

    /// <summary>
    /// A time step costs about a sixth of a steady solve, and twice that over an uneven bottom. A change of speed costs
    /// about a whole one.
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
        var steps = Carriage.LastStep * (uneven ? 0.3 : 0.15) * (run.IsNonlinear ? 2.5 : 1);
        return steady with
        {
            Bytes = steady.Bytes * (uneven ? 4 : 2),
            Seconds = steady.Seconds * (3 + steps + Carriage.RampSteps),
        };
    }

    private static Hull BodyOf(Tow tow) =>
        ScaleOf(tow) > tow.Hull.Length ? new SmallBody(tow.Hull, ScaleOf(tow))
        : tow.Hull is OutlinedHull ship && FairedTransom.Suits(ship) ? new FairedTransom(ship, Wavelength(tow))
        : tow.Hull;

    /// <summary>Of the steady transverse wave in deep water.</summary>
    private static double Wavelength(Tow tow) => 2 * Math.PI * tow.Speed * tow.Speed / tow.Water.Gravity;
}
