using Towtank.Geometry.Hulls;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// What a solver asks of the grid for a tow in calm water. Lengths are in those of the panelled body.
/// </summary>
/// <param name="ColumnsPerLength">On the default grid.</param>
/// <param name="Margin">The surface wanted ahead of the bow, and as much behind the stern.</param>
/// <param name="MinMargin">What may serve instead, where that halves the period of the transforms.</param>
/// <param name="Widening">How much wider each strip is than the one inside it, as a share, on the default grid.</param>
/// <param name="MarginsToSide">How far the surface reaches to each side in open water.</param>
internal sealed record StreamGridNeeds(
    double ColumnsPerLength,
    double Margin,
    double MinMargin,
    double Widening,
    double MarginsToSide
);

/// <summary>Plans the grid of a steady or a transient run, from the solver's needs and the user's settings.</summary>
internal static class StreamGridPlanner
{
    /// <summary>To a length, on the default grid. The cost of the dense border grows as the cube of this.</summary>
    public const double MaxColumns = 150;

    /// <summary>On fewer columns than this, the transverse wave is damped and out of phase by the stern.</summary>
    public const double MinColumnsPerWave = 9;

    /// <summary>In columns. A panelled bottom nearer the keel than this is felt as separate panels.</summary>
    public const double MinClearance = 0.3;

    /// <summary>Strips that turn by more than 45° set off waves that grow without limit at a blunt end.</summary>
    private const double SteepestCollar = 1;

    // Hull panels round the half girth, on the default grid. A submerged body's half girth is a whole side.
    private const int GirthPanelsOfShip = 10;
    private const int GirthPanelsOfFormulaHull = 8;
    private const int GirthPanelsOfSubmergedBody = 16;

    /// <summary>A margin or a hull must hold the upwind stencil twice over.</summary>
    private static readonly int MinColumns = 2 * LatticeCondition.UpwindReach.Ahead + 2;

    /// <summary>Of the transverse wave in deep water; in shallow water it is longer.</summary>
    public static double Wavelength(Tow tow) => Math.Tau * tow.Nu;

    /// <summary>The columns to a length: those asked for, or more if strips must fit beside a near wall.</summary>
    public static double ColumnsPerLength(Tow panelled, GridSettings grid, double needed)
    {
        var chosen = grid.ColumnsPerLength ?? grid.Refinement * Math.Min(needed, MaxColumns);
        var forWalls = Math.Min(StripLayout.MinHullColumns(panelled), 2 * MaxColumns);
        return Math.Max(chosen, forWalls);
    }

    /// <param name="panelled">The tow with the body that the stream goes round.</param>
    public static GridPlan Plan(Tow panelled, GridSettings grid, StreamGridNeeds needs)
    {
        var body = panelled.Hull;
        var perLength = ColumnsPerLength(panelled, grid, needs.ColumnsPerLength);
        var hullColumns = Columns((body.Bow - body.Stern) / body.Length);
        var period = LatticeSolver.PeriodFor(hullColumns + 2 * Columns(needs.MinMargin));
        var roomInPeriod = (period / 2 - hullColumns) / 2;
        var margin = Math.Min(needs.Margin, roomInPeriod / perLength);
        var openHalfWidth = Math.Max(
            needs.MarginsToSide * margin * body.Length,
            2 * (panelled.Tank.FalseBottom?.Breadth ?? 0)
        );
        return new GridPlan(
            hullColumns,
            Columns(grid.LengthsAhead ?? margin),
            Columns(grid.LengthsAstern ?? margin),
            grid.GirthPanels ?? (int)Math.Round(GirthPanels(body) * grid.Refinement)
        )
        {
            Growth = grid.StripGrowth ?? 1 + needs.Widening / grid.Refinement,
            HalfWidth = panelled.Tank.HasWalls ? double.PositiveInfinity : openHalfWidth,
            Shift = 0.5,
            SteepestCollar = body is WigleyHull ? double.PositiveInfinity : SteepestCollar,
            Stencil = LatticeCondition.UpwindReach,
        };

        int Columns(double lengths) => Math.Max(MinColumns, (int)Math.Round(lengths * perLength));
    }

    /// <summary>Why a plan's strips cannot be laid, or null.</summary>
    public static string? Obstacle(Tow panelled, GridPlan plan) =>
        plan.HullColumns < StripLayout.MinHullColumns(panelled)
            ? "the hull is too close to a wall for strips to fit between them"
            : null;

    private static int GirthPanels(Hull body) =>
        body switch
        {
            OutlinedHull => GirthPanelsOfShip,
            { PiercesSurface: true } => GirthPanelsOfFormulaHull,
            _ => GirthPanelsOfSubmergedBody,
        };
}
