using System.Globalization;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Seakeeping.TimeDomain;

/// <summary>The frequency domain's grid, cut off ahead and astern by beaches like the one at its side.</summary>
internal sealed class BeachedGrid
{
    // Above this τ every wave that the hull makes is swept astern, and none can come back from a beach.
    private const double SweptTau = 0.3;

    // The surface reaches this many wavelengths beyond the hull, or these ship lengths if that is more. This part of it
    // is beach.
    private const double Wavelengths = 2.25;
    private const double MinLengths = 1;
    private const double BeachShare = 0.85;

    private const int MaxColumns = 2048;

    // An echo that comes back after the ship has run this many lengths misses it.
    private const double EchoLengths = 3;

    private readonly Tow tow;
    private readonly WaveEncounter encounter;
    private readonly Beach? sideBeach;

    public BeachedGrid(SeakeepingCase seakeeping, SeakeepingGrid grid)
    {
        tow = seakeeping.Tow;
        encounter = seakeeping.Encounter;
        sideBeach = grid.Beach;
        var plan = grid.Plan;
        double sideways = encounter.SidewaysWavelength(tow.Tank.Depth);
        double astern = 2 * Math.PI / encounter.AsternWavenumber(tow.Tank.Depth);
        Plan = plan with
        {
            ColumnsAhead = Columns(IsSwept ? sideways / 2 : sideways) + plan.Stencil.Ahead,
            ColumnsAstern = Columns(IsSwept ? sideways : astern) + plan.Stencil.Astern,
            Datum = null,
        };

        int Columns(double wavelength)
        {
            var reach = Math.Max(Wavelengths * wavelength, MinLengths * tow.Hull.Length);
            return (int)Math.Min(MaxColumns, Math.Ceiling(reach / plan.SpacingOn(tow.Hull)));
        }
    }

    public GridPlan Plan { get; }

    /// <summary>Why this grid cannot be used, or null.</summary>
    public string? Obstacle =>
        tow.Tank.HasWalls && !IsSwept
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"below τ = {SweptTau} the waves that run between walls would come back from the beaches; "
                    + $"use solver = \"panel\""
            )
        : Plan.Columns > MaxColumns
            ? $"the waves are too long for beaches within {MaxColumns} columns; use solver = \"panel\""
        : null;

    /// <summary>
    /// A run may look settled before the walls' echo has come, so it lasts until that is back or the ship has left it
    /// behind.
    /// </summary>
    public double EchoPeriods
    {
        get
        {
            if (!tow.Tank.HasWalls)
                return 0;
            var depth = tow.Tank.DepthUnderShip;
            var wavenumber = 2 * Math.PI / encounter.SidewaysWavelength(depth);
            var toFarWallAndBack = tow.Tank.Breadth + 2 * Math.Abs(tow.LateralOffset);
            var untilBack = toFarWallAndBack / Dispersion.GroupVelocity(wavenumber, depth, tow.Water.Gravity);
            var untilLeftBehind = EchoLengths * tow.Hull.Length / tow.Speed;
            return Math.Min(untilBack, untilLeftBehind) * encounter.Frequency / (2 * Math.PI);
        }
    }

    private bool IsSwept => encounter.Tau >= SweptTau;

    public Panelling Panel(Symmetry symmetry) => new(tow, Plan, symmetry, Plan.Columns * Plan.SpacingOn(tow.Hull));

    /// <summary>The damping of the beach at the side, in 1/s.</summary>
    public double Damping(Strip strip) => encounter.Frequency * (sideBeach?.DampingAt(strip.Point.Y) ?? 0);

    /// <summary>That of the beaches at the ends.</summary>
    public double DampingIn(int column) =>
        Math.Max(
            Damping(1 - (column + 0.5) / (BeachShare * Plan.ColumnsAhead)),
            Damping(1 - (Plan.Columns - column - 0.5) / (BeachShare * Plan.ColumnsAstern))
        );

    private double Damping(double depthIn) => encounter.Frequency * Beach.Damping(depthIn);
}
