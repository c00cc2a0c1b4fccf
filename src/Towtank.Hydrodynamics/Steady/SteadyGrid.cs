using System.Globalization;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>
/// Chooses the grid for a steady point. Near the hull it depends on the speed alone, unless a wall or the bottom is
/// very close, so that a point and its reference share their errors. From Fn 0.22 up it is the same at every speed.
/// </summary>
internal static class SteadyGrid
{
    private const double MinColumns = 60;
    private const double ColumnsPerWave = 18;
    private const double MaxColumns = 150;

    // On fewer columns than this, the transverse wave is damped and out of phase by the stern.
    private const double MinColumnsPerWave = 9;

    // A plate nearer the keel than this, in columns, is felt as separate vortices.
    private const double MinClearance = 0.3;

    // So near the critical speed, linear waves are longer than any lattice.
    private const double CriticalBand = 0.008;

    /// <summary>
    /// The plan is that of the hull at rest in any attitude, so that the grid does not change as the hull settles.
    /// </summary>
    public static Panelling Panel(SteadyCase steady, Attitude attitude = default)
    {
        var tow = Panelled(steady, attitude);
        var plan = Plan(steady);
        var symmetry = Panelling.IsSymmetric(tow) ? Symmetry.Even : Symmetry.None;
        return new Panelling(tow, plan, symmetry, plan.Columns * plan.SpacingOn(tow.Hull));
    }

    public static GridPlan Plan(SteadyCase steady)
    {
        var tow = Panelled(steady);
        var grid = steady.Grid;
        var hull = tow.Hull;
        var length = tow.Hull.Length;
        var clearance = tow.Tank.DepthUnderShip - hull.Draught;
        var forWaves = steady.SquatOnly ? 0 : ColumnsPerWave * length / Wavelength(tow);
        var wanted = Math.Max(Math.Max(MinColumns, forWaves), 1.6 * MinClearance * length / clearance);
        var chosen = grid.ColumnsPerLength ?? grid.Refinement * Math.Min(wanted, MaxColumns);
        var perLength = Math.Max(chosen, Math.Min(StripLayout.MinHullColumns(tow), 2 * MaxColumns));

        // Towards the critical speed the flow stretches along the tank.
        var stretch = Math.Clamp(0.7 / Math.Sqrt(Math.Abs(1 - Math.Pow(tow.BottomFroudeNumber, 2))), 1, 2.5);

        // The room for long waves goes up in steps, so that neighbouring speeds share their matrices.
        var margin = 1.6 * Math.Max(stretch, Math.Ceiling(8 * Math.Min(Wavelength(tow) / length, 3) - 0.25) / 8);

        // In shallow water the back flow reaches the lattice's ends, and their echo is a drag that a slow hull's small
        // Cw would show. A ship's own error is far larger, and on so long a lattice its solve converges badly.
        if (
            steady is { SquatOnly: false, Tow.Hull: not OutlinedHull }
            && tow.FroudeNumber < 0.245
            && tow.Tank.DepthUnderShip < length / 4
        )
            margin = Math.Max(margin, 3);
        var hullColumns = Columns((hull.Bow - hull.Stern) / length);

        // A slightly shorter lattice is worth having where it halves the period of the transforms.
        var room = LatticeSolver.PeriodFor(hullColumns + 2 * Columns(0.85 * margin)) / 2 - hullColumns;
        margin = Math.Min(margin, room / 2 / perLength);
        return new GridPlan(
            hullColumns,
            Columns(grid.LengthsAhead ?? margin),
            Columns(grid.LengthsAstern ?? margin),
            grid.GirthPanels
                ?? (int)
                    Math.Round(
                        (
                            hull is OutlinedHull ? 10
                            : hull.PiercesSurface ? 8
                            : 16
                        ) * grid.Refinement
                    )
        )
        {
            Growth = grid.StripGrowth ?? 1 + 0.12 / grid.Refinement,
            HalfWidth = tow.Tank.HasWalls
                ? double.PositiveInfinity
                : Math.Max(2 * margin * length, 2 * (tow.Tank.FalseBottom?.Breadth ?? 0)),
            Shift = steady.Scheme == UpwindScheme.Paper ? 0 : 0.5,
            SteepestCollar = GridPlan.SteepestCollarInStream(hull),
            Stencil = NeumannKelvinCondition.ReachOf(steady.Scheme),
        };

        int Columns(double lengths) =>
            Math.Max(2 * LatticeCondition.UpwindReach.Ahead + 2, (int)Math.Round(lengths * perLength));
    }

    /// <summary>Why no grid within the limits can be laid for this point, or null.</summary>
    public static string? Obstacle(SteadyCase steady)
    {
        var tow = Panelled(steady);
        var plan = Plan(steady);
        var perWave = Wavelength(tow) / plan.SpacingOn(tow.Hull);
        if (!steady.SquatOnly && perWave < MinColumnsPerWave)
        {
            const string Remedy = "use a finer grid or the thin-ship solver";
            return string.Create(
                CultureInfo.InvariantCulture,
                $"the waves at Fn {tow.FroudeNumber:G3} span {perWave:F1} columns and need {MinColumnsPerWave}; "
                    + $"{Remedy}"
            );
        }

        return plan.HullColumns < StripLayout.MinHullColumns(tow)
            ? "the hull is too close to a wall for strips to fit between them"
            : null;
    }

    /// <summary>Why the grid's answer is not to be trusted, or null.</summary>
    public static string? Doubt(Tow tow, Panelling panelling)
    {
        if (Math.Abs(tow.BottomFroudeNumber - 1) < CriticalBand)
            return FormattableString.Invariant(
                $"Fh {tow.BottomFroudeNumber:F3} is the critical speed, at which no steady linear flow exists"
            );
        return
            tow.Tank.FalseBottom is { } plate
            && plate.Depth - panelling.Hull.Draught < MinClearance * panelling.Lattice.Spacing
            ? "the false bottom is too close to the keel for this grid; raise columns_per_length"
            : null;
    }

    /// <summary>
    /// The tow with the body that the stream goes round: the hull in an attitude, and the hollow behind its transom.
    /// </summary>
    public static Tow Panelled(SteadyCase steady, Attitude attitude = default)
    {
        var hull = steady.Tow.Hull;
        if (steady.FairsTransom && hull is OutlinedHull ship && FairedTransom.Suits(ship))
            hull = new FairedTransom(ship, Wavelength(steady.Tow));
        return steady.Tow with { Hull = attitude == default ? hull : new SunkenHull(hull, attitude) };
    }

    /// <summary>Of the transverse wave in deep water; in shallow water it is longer.</summary>
    private static double Wavelength(Tow tow) => 2 * Math.PI * tow.Speed * tow.Speed / tow.Water.Gravity;
}
