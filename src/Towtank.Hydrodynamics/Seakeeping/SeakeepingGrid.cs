using System.Numerics;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>
/// Chooses the grid for a point in waves. Near the hull it depends on the speed, the frequency and the depth under the
/// ship alone, so that a point and its open-water reference share their errors.
/// </summary>
internal sealed class SeakeepingGrid
{
    private const double MinColumns = 30;
    private const double MaxColumns = 96;
    private const double ColumnsPerWave = 12;
    private const double MinColumnsPerWave = 6;

    // In open water the surface ends sideways in a beach, which begins and ends these many wavelengths out.
    private const double BeachStart = 0.25;
    private const double BeachEnd = 2.25;

    // The ring holds at least this many ships and longest waves, and at most so many columns and complex entries in its
    // inverse.
    private const double WavesPerRing = 12;
    private const int LongestRing = 16384;
    private const double MaxEntries = 2e7;

    private readonly Tow tow;
    private readonly GridPlan plan;

    public SeakeepingGrid(SeakeepingCase seakeeping, WaveEncounter encounter)
    {
        var hull = seakeeping.Tow.Hull;
        var tank = seakeeping.Tow.Tank;
        var grid = seakeeping.Grid;
        tow = seakeeping.Tow;
        var wavelength = encounter.SidewaysWavelength(tank.DepthUnderShip);
        var extent = hull.Bow - hull.Stern;

        // Near τ = ¼ the waves that keep pace with the ship are up to four times as short.
        var shortening = 1 + 1.5 * Math.Max(0, 1 - Math.Abs(encounter.Tau - 0.25) / 0.12);
        var wanted = Math.Clamp(ColumnsPerWave * shortening * extent / wavelength, MinColumns, MaxColumns);
        var columns = Math.Max(
            grid.ColumnsPerLength * extent / hull.Length ?? grid.Refinement * 6 * Math.Ceiling(wanted / 6),
            Math.Min(StripLayout.MinHullColumns(tow), 2 * MaxColumns)
        );
        var spacing = extent / Math.Round(columns);

        // Raised sources carry a wave on few strips, as long as those are not much wider than the sources are high.
        var widest = Math.Max(wavelength / 8 / grid.Refinement, Math.Min(wavelength / 4.5, 2.4 * spacing));
        var inside = Math.Max(hull.Breadth, tank.FalseBottom?.Breadth / 2 + Math.Abs(tow.LateralOffset) ?? 0);
        var outer = encounter.SidewaysWavelength(tank.Depth);
        Beach = tank.HasWalls
            ? null
            : (inside + BeachStart * outer, Math.Max(inside + BeachEnd * outer, 0.75 * hull.Length));
        var reach = tow.Speed > 0 ? seakeeping.Scheme.Reach() : default;
        var girthPanels = grid.GirthPanels ?? (int)Math.Round(GirthPanels(hull, spacing, grid.Refinement));
        plan = new GridPlan((int)Math.Round(columns), 0, 0, girthPanels)
        {
            Growth = grid.StripGrowth ?? 1 + 0.2 / grid.Refinement,
            SteepestCollar = tow.Speed > 0 ? GridPlan.SteepestCollarInStream(hull) : double.PositiveInfinity,
            WidestStrip = widest,
            HalfWidth = Beach?.End ?? double.PositiveInfinity,
            Stencil = reach,

            // No straight cell's condition may read a point that has stepped aside.
            CollarMargin = new StencilReach(reach.Astern, reach.Ahead),
        };

        double[] depths = [tank.Depth, tank.DepthUnderShip];
        var groupVelocity = depths.Max(depth =>
            Dispersion.GroupVelocity(encounter.AsternWavenumber(depth), depth, tow.Water.Gravity)
        );
        FastestWave = tow.Speed + groupVelocity;
        var length = Math.Max(
            WavesPerRing * 2 * Math.PI / encounter.AsternWavenumber(tank.Depth),
            WavesPerRing * extent
        );
        ShortestRing = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(length / spacing, 2 * LongestRing));
        Obstacle = FindObstacle(wavelength / spacing);
    }

    /// <summary>Where the beach begins and ends, in metres from the hull's centre plane. Null between walls.</summary>
    public (double Start, double End)? Beach { get; }

    /// <summary>The greatest group velocity relative to the ship.</summary>
    public double FastestWave { get; }

    /// <summary>In columns.</summary>
    public int ShortestRing { get; }

    /// <summary>Why no grid within the limits can be laid, or null.</summary>
    public string? Obstacle { get; }

    public static bool Affords(int ring, int strips) =>
        ring <= LongestRing && (double)ring * strips * strips <= MaxEntries;

    public GridPlan Plan(int ring) =>
        plan with
        {
            ColumnsAhead = (ring - plan.HullColumns) / 2,
            ColumnsAstern = (ring - plan.HullColumns + 1) / 2,
            Datum = ring * plan.SpacingOn(tow.Hull) / 2,
        };

    /// <summary>
    /// The walls need hold only over the distance at which the longest waves' influence has died away sideways.
    /// </summary>
    public Panelling Panel(int ring, Symmetry symmetry) =>
        new(tow, Plan(ring), symmetry, ShortestRing * plan.SpacingOn(tow.Hull) / 6);

    /// <summary>Eight for a slender hull, and more for one whose girth is long beside the columns.</summary>
    private static double GirthPanels(Geometry.Hulls.Hull hull, double spacing, double refinement) =>
        Math.Clamp(0.7 * hull.Hydrostatics.WettedArea / (2 * hull.Length * spacing), 8 * refinement, 20 * refinement);

    private string? FindObstacle(double columnsPerWave)
    {
        if (columnsPerWave < MinColumnsPerWave)
        {
            return FormattableString.Invariant(
                $"the waves span {columnsPerWave:F1} columns and need {MinColumnsPerWave}; raise columns_per_length"
            );
        }
        if (plan.HullColumns < StripLayout.MinHullColumns(tow))
            return "the hull is too close to a wall for strips to fit between them";
        if (ShortestRing > LongestRing)
            return "the encounter frequency is too near zero: its waves are longer than the lattice can hold";
        var strips =
            (Panelling.IsSymmetric(tow) ? 1 : 2) * Math.Min(tow.Tank.Breadth / 2, plan.HalfWidth) / plan.WidestStrip;
        return Affords(ShortestRing, (int)Math.Min(strips, 1e6))
            ? null
            : "the tank is too many wavelengths wide to panel; leave its breadth out for open water";
    }
}
