using Towtank.Geometry.Hulls;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>How many columns upstream and downstream a free-surface condition reads.</summary>
internal readonly record struct StencilReach(int Ahead, int Astern);

/// <summary>The numbers from which a tank is panelled. Each solver chooses them from its own waves.</summary>
/// <param name="HullColumns">Columns from bow to stern.</param>
/// <param name="ColumnsAhead">Columns ahead of the bow, as <paramref name="ColumnsAstern"/> behind the stern.</param>
/// <param name="GirthPanels">Hull panels from keel to waterline.</param>
internal sealed record GridPlan(int HullColumns, int ColumnsAhead, int ColumnsAstern, int GirthPanels)
{
    /// <summary>
    /// The narrowest strip, in columns. Under a third of the sources' height, their strengths would not be determined.
    /// </summary>
    public const double FirstStrip = 0.5;

    /// <summary>
    /// The sources' height above the still surface, in columns. Higher is more accurate and worse conditioned.
    /// </summary>
    public double SourceHeight { get; init; } = 1.5;

    /// <summary>The most that a strip may be wider than the one inside it, as a ratio.</summary>
    public double Growth { get; init; } = 1.1;

    /// <summary>In metres.</summary>
    public double WidestStrip { get; init; } = double.PositiveInfinity;

    /// <summary>How far the surface extends to each side of the hull where no wall ends it sooner, in metres.</summary>
    public double HalfWidth { get; init; }

    /// <summary>How far the surface's collocation points lie upstream of their sources, in columns: 0 or ½.</summary>
    public double Shift { get; init; }

    public StencilReach Stencil { get; init; }

    /// <summary>Straight columns that the collar takes in, ahead of the bow and behind the stern.</summary>
    public StencilReach CollarMargin { get; init; }

    /// <summary>
    /// The steepest slope at which the collar steps aside. At a blunter end it cuts the corner, and leaves a wedge of
    /// the surface rigid.
    /// </summary>
    public double SteepestCollar { get; init; } = double.PositiveInfinity;

    /// <summary>See <see cref="Mirrors.Datum"/>.</summary>
    public double? Datum { get; init; }

    public int Columns => ColumnsAhead + HullColumns + ColumnsAstern;

    /// <summary>
    /// Differences along strips that turn more sharply than this set off spurious waves at a flat bow,
    /// and erratic pressures at a flat stern.
    /// </summary>
    public static double SteepestCollarInStream(Hull hull) => hull is OutlinedHull ? 1 : double.PositiveInfinity;

    public double SpacingOn(Hull hull) => (hull.Bow - hull.Stern) / HullColumns;
}
