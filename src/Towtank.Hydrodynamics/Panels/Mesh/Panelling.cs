using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Lift;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// All the panels of a hull in a tank. The hull, its vortex sheet if it has one, and the collar are the border, whose
/// strengths come in that order; the other cells of the lattice are straight. The free surface's strips come before a
/// false bottom's.
/// </summary>
internal sealed class Panelling
{
    /// <param name="wallReach">See <see cref="Mirrors.Reach"/>.</param>
    /// <param name="beneath">Gives the strips under the surface's, in a tank that has no false bottom.</param>
    public Panelling(
        Tow tow,
        GridPlan plan,
        Symmetry symmetry,
        double wallReach,
        Func<Strip[], Strip[]>? beneath = null
    )
    {
        var hull = tow.Hull;
        var spacing = plan.SpacingOn(hull);
        Hull = hull;
        Plan = plan;
        Mirrors = new Mirrors(symmetry, tow.Tank.Depth, tow.Tank.Breadth, tow.LateralOffset, wallReach)
        {
            Datum = plan.Datum,
        };

        var layout = new StripLayout(plan, spacing, Mirrors);
        var surface = layout.Surface(Collar.GreatestHalfBreadth(hull));
        var plate = tow.Tank.FalseBottom is { } falseBottom
            ? layout.Plate(falseBottom)
            : beneath?.Invoke(surface) ?? [];
        SurfaceStrips = new Extent(0, surface.Length);
        Lattice = new Lattice(spacing, hull.Bow + plan.ColumnsAhead * spacing, plan.Columns, [.. surface, .. plate]);
        Collar = new Collar(hull, Lattice, plan);

        var port = hull.Panel(HullStations.For(hull, plan.HullColumns), plan.GirthPanels).Panels;
        HullPanels =
            symmetry == Symmetry.None ? [.. port.SelectMany(panel => new[] { panel, panel.MirroredInY() })] : port;
    }

    public Hull Hull { get; }

    public GridPlan Plan { get; }

    public Mirrors Mirrors { get; private set; }

    public Lattice Lattice { get; }

    public Collar Collar { get; }

    public IReadOnlyList<Quad> HullPanels { get; }

    public VortexSheet? Sheet { get; private set; }

    /// <summary>The hull's panels and the sheet's rings, through which no water flows.</summary>
    public int BodySize => HullPanels.Count + (Sheet?.Unknowns ?? 0);

    public Extent SurfaceStrips { get; }

    public Extent PlateStrips => new(SurfaceStrips.End, Lattice.Width - SurfaceStrips.End);

    /// <summary>
    /// The columns that carry strengths and conditions. The rest have only points, for the stencils to read.
    /// </summary>
    public Extent ActiveColumns => new(Plan.Stencil.Ahead, Lattice.Columns - Plan.Stencil.Ahead - Plan.Stencil.Astern);

    public int BorderSize => BodySize + Collar.Cells.Cells;

    public int Unknowns => BodySize + ActiveColumns.Count * Lattice.Width;

    /// <summary>2 where the panels cover half the hull.</summary>
    public int Sides => Mirrors.Symmetry == Symmetry.None ? 1 : 2;

    /// <summary>Equal for panellings that differ in their false bottom alone.</summary>
    public object SurfaceKey => (Hull.Identity, Plan, Mirrors, Sheet?.Identity);

    /// <summary>Equal for the same panels.</summary>
    public object Key => (SurfaceKey, string.Join(' ', Lattice.Strips.Skip(SurfaceStrips.Count).Select(Place)));

    /// <summary>
    /// A hull off the centre line has no symmetry, unless there is nothing beside it to be off centre in.
    /// </summary>
    public static bool IsSymmetric(Tow tow) =>
        tow.LateralOffset == 0 || tow.Tank is { HasWalls: false, FalseBottom: null };

    /// <summary>The same panels with a vortex sheet, for a flow that is odd where this one is even.</summary>
    public Panelling WithSheet(VortexSheet sheet)
    {
        var lifting = (Panelling)MemberwiseClone();
        lifting.Sheet = sheet;
        if (Mirrors.Symmetry == Symmetry.Even)
            lifting.Mirrors = Mirrors with { Symmetry = Symmetry.Odd };
        return lifting;
    }

    /// <summary>Where the body's conditions hold, and its normals there.</summary>
    public (Point3[] Points, Point3[] Normals) BodyPoints() =>
        (
            [.. HullPanels.Select(panel => panel.Centroid), .. Sheet?.Points ?? []],
            [.. HullPanels.Select(panel => panel.Normal), .. Sheet?.Normals ?? []]
        );

    /// <summary>The hull's and then the collar's. The sheet's are those of <see cref="SheetInfluence"/>.</summary>
    public Singularity[] BorderSingularities()
    {
        MirrorImage[] doubled = Mirrors.Doubled();
        MirrorImage[] single = Mirrors.Single();
        return
        [
            .. HullPanels.Select(panel => new Singularity(panel, SingularityKind.Source, doubled)),
            .. Collar.Cells.Each().Select(cell => Collar.Singularity(cell.Column, cell.Strip, single)),
        ];
    }

    /// <summary>
    /// Values on the whole hull from those on <see cref="HullPanels"/>. A port panel's is followed by its twin's.
    /// </summary>
    public T[] BothSides<T>(IReadOnlyList<T> values, Func<T, T> mirror) =>
        Sides == 1 ? [.. values] : [.. values.SelectMany(value => new[] { value, mirror(value) })];

    public Quad[] WholeHull() => BothSides(HullPanels, panel => panel.MirroredInY());

    public Point3[] Points(Window window) => [.. window.Each().Select(cell => Collar.Point(cell.Column, cell.Strip))];

    private static string Place(Strip strip) =>
        FormattableString.Invariant(
            $"{strip.Kind} {strip.From} {strip.To} {strip.PanelZ} {strip.Point.X} {strip.Point.Y} {strip.Point.Z}"
        );
}
