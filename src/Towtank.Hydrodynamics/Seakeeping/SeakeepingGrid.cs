using System.Numerics;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>
/// Chooses the grid for a point in waves. Near the hull it depends on the speed, the frequency and the depth under the
/// ship alone, so that a point and its open-water reference share their errors.
/// </summary>
internal sealed class SeakeepingGrid
{
    // Columns along the hull come in steps, so that neighbouring frequencies share their influence matrices.
    private const double MinColumns = 30;
    private const double MaxColumns = 96;
    private const double ColumnStep = 6;
    private const double ColumnsPerWave = 12;
    private const double MinColumnsPerWave = 6;

    // At τ = ¼ the waves that keep pace with the ship are four times as short as those that it sends sideways. They
    // get this share more columns there, and the extra falls to nothing this far from that τ.
    private const double CriticalTau = 0.25;
    private const double ExtraAtCriticalTau = 1.5;
    private const double CriticalTauRange = 0.12;

    // Raised sources carry a wave on few strips, as long as those are not much wider than the sources are high. So a
    // wave has the usual number of strips, or as few as the least where they are no wider than so many columns.
    private const double StripsPerWave = 8;
    private const double MinStripsPerWave = 4.5;
    private const double WideStripColumns = 2.4;
    private const double StripGrowth = 0.2;

    // Hull panels are this many columns long round the girth, within these limits on their number.
    private const double GirthPanelColumns = 1 / 0.7;
    private const double MinGirthPanels = 8;
    private const double MaxGirthPanels = 20;

    // In open water the surface ends sideways in a beach, which begins and ends these many wavelengths out, and
    // reaches at least so many ship lengths.
    private const double BeachStart = 0.25;
    private const double BeachEnd = 2.25;
    private const double MinHalfWidth = 0.75;

    // The ring holds at least this many ships and longest waves, and at most so many complex entries in its inverse.
    private const double WavesPerRing = 12;
    private const double MaxEntries = 2e7;

    // The walls must hold over this share of the ring, by which the longest waves' influence has died away sideways.
    private const double WallReach = 1.0 / 6;

    private readonly Tow tow;

    public SeakeepingGrid(SeakeepingCase seakeeping)
    {
        tow = seakeeping.Tow;
        var hull = tow.Hull;
        var grid = seakeeping.Grid;
        var encounter = seakeeping.Encounter;
        var wavelength = encounter.SidewaysWavelength(tow.Tank.DepthUnderShip);
        var columns = HullColumns(tow, grid, wavelength, encounter.Tau);
        var spacing = (hull.Bow - hull.Stern) / columns;

        Beach = tow.Tank.HasWalls ? null : SideBeach(tow, encounter);
        Ring = RingColumns(tow, encounter, spacing);
        FastestWave = tow.Speed + Math.Max(GroupVelocity(tow.Tank.Depth), GroupVelocity(tow.Tank.DepthUnderShip));

        var reach = tow.Speed > 0 ? seakeeping.Scheme.Reach() : default;
        var girthPanels = grid.GirthPanels ?? GirthPanels(hull, spacing, grid.Refinement);
        Plan = new GridPlan(columns, (Ring - columns) / 2, (Ring - columns + 1) / 2, girthPanels)
        {
            Growth = grid.StripGrowth ?? 1 + StripGrowth / grid.Refinement,
            SteepestCollar = tow.Speed > 0 ? GridPlan.SteepestCollarInStream(hull) : double.PositiveInfinity,
            WidestStrip = WidestStrip(wavelength, spacing, grid.Refinement),
            HalfWidth = Beach?.End ?? double.PositiveInfinity,
            Stencil = reach,

            // A potential that is zero where it fades out leaves no step there, which would scatter the longest waves.
            Datum = RingTaper.Middle * Ring * spacing / 2,

            // No straight cell's condition may read a point that has stepped aside.
            CollarMargin = new StencilReach(reach.Astern, reach.Ahead),
        };
        Obstacle = FindObstacle(wavelength / spacing);

        double GroupVelocity(double depth) =>
            Dispersion.GroupVelocity(encounter.AsternWavenumber(depth), depth, tow.Water.Gravity);
    }

    /// <summary>Its columns are the ring, with the hull in the middle.</summary>
    public GridPlan Plan { get; }

    /// <summary>Null between walls.</summary>
    public Beach? Beach { get; }

    /// <summary>The greatest group velocity relative to the ship.</summary>
    public double FastestWave { get; }

    /// <summary>The ring's length in columns, a power of two.</summary>
    public int Ring { get; }

    /// <summary>Why no grid within the limits can be laid, or null.</summary>
    public string? Obstacle { get; }

    public Panelling Panel(Symmetry symmetry) => new(tow, Plan, symmetry, WallReach * Ring * Plan.SpacingOn(tow.Hull));

    private static int HullColumns(Tow tow, GridSettings grid, double wavelength, double tau)
    {
        var extent = tow.Hull.Bow - tow.Hull.Stern;
        var nearness = Math.Max(0, 1 - Math.Abs(tau - CriticalTau) / CriticalTauRange);
        var forWaves = ColumnsPerWave * (1 + ExtraAtCriticalTau * nearness) * extent / wavelength;
        var steps = Math.Ceiling(Math.Clamp(forWaves, MinColumns, MaxColumns) / ColumnStep);
        var wanted = grid.ColumnsPerLength * extent / tow.Hull.Length ?? grid.Refinement * ColumnStep * steps;
        var forWalls = Math.Min(StripLayout.MinHullColumns(tow), 2 * MaxColumns);
        return (int)Math.Round(Math.Max(wanted, forWalls));
    }

    private static int GirthPanels(Hull hull, double spacing, double refinement)
    {
        var halfGirth = hull.Hydrostatics.WettedArea / (2 * hull.Length);
        var wanted = halfGirth / (GirthPanelColumns * spacing);
        return (int)Math.Round(Math.Clamp(wanted, MinGirthPanels * refinement, MaxGirthPanels * refinement));
    }

    private static double WidestStrip(double wavelength, double spacing, double refinement)
    {
        var wide = Math.Min(wavelength / MinStripsPerWave, WideStripColumns * spacing);
        return Math.Max(wavelength / StripsPerWave / refinement, wide);
    }

    private static Beach SideBeach(Tow tow, WaveEncounter encounter)
    {
        var plateEdge = tow.Tank.FalseBottom?.Breadth / 2 + Math.Abs(tow.LateralOffset) ?? 0;
        var inside = Math.Max(tow.Hull.Breadth, plateEdge);
        var wavelength = encounter.SidewaysWavelength(tow.Tank.Depth);
        var end = Math.Max(inside + BeachEnd * wavelength, MinHalfWidth * tow.Hull.Length);
        return new Beach(inside + BeachStart * wavelength, end);
    }

    private static int RingColumns(Tow tow, WaveEncounter encounter, double spacing)
    {
        var longestWave = 2 * Math.PI / encounter.AsternWavenumber(tow.Tank.Depth);
        var length = WavesPerRing * Math.Max(longestWave, tow.Hull.Bow - tow.Hull.Stern);
        return (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(length / spacing, 2 * OutgoingInverse.LongestRing));
    }

    private string? FindObstacle(double columnsPerWave)
    {
        if (columnsPerWave < MinColumnsPerWave)
        {
            return FormattableString.Invariant(
                $"the waves span {columnsPerWave:F1} columns and need {MinColumnsPerWave}; raise columns_per_length"
            );
        }

        if (Plan.HullColumns < StripLayout.MinHullColumns(tow))
            return "the hull is too close to a wall for strips to fit between them";
        if (Ring > OutgoingInverse.LongestRing)
            return "the encounter frequency is too near zero: its waves are longer than the lattice can hold";

        var sides = Panelling.IsSymmetric(tow) ? 1 : 2;
        var strips = Math.Floor(sides * Math.Min(tow.Tank.Breadth / 2, Plan.HalfWidth) / Plan.WidestStrip);
        return Ring * strips * strips <= MaxEntries
            ? null
            : "the tank is too many wavelengths wide to panel; leave its breadth out for open water";
    }
}
