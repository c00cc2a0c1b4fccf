using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Lift;

/// <summary>A ring of a vortex sheet or its wake, and the unknown that is its strength.</summary>
internal readonly record struct SheetRing(Quad Panel, int Unknown);

/// <summary>
/// A vortex lattice on a hull's centre plane, with normals to port. Its rings stand in columns from the stem to the
/// sternpost, and in rows that close up at the keel. No water crosses it at its <see cref="Points"/>. Each row's last
/// strength carries on far astern, which is the Kutta condition. Unknowns are numbered column after column.
/// </summary>
internal sealed class VortexSheet
{
    private const int UsualColumns = 30;
    private const int UsualRows = 8;

    /// <summary>
    /// A column's vortex lies a quarter of the way along it and its point three quarters, which gives a flat plate its
    /// exact lift and moment in two dimensions.
    /// </summary>
    private const double VortexPlace = 0.25;

    /// <summary>Draughts behind the stern within which the hull's own flow still bends the stream.</summary>
    private const double NearWake = 2;

    /// <summary>
    /// In ship lengths. The vortex that closes the wake changes the cross-flow by under 0.3 % from there.
    /// </summary>
    private const double WakeLength = 60;

    /// <summary>
    /// Each column of the far wake is this many times as long as the one before.
    /// </summary>
    private const double WakeGrowth = 3.5;

    private readonly bool piercesSurface;
    private readonly double stem;
    private readonly double[] stations;
    private readonly VerticalSpan[] spans;

    /// <param name="refinement">See <see cref="GridSettings.Refinement"/>.</param>
    /// <param name="sternpostShift">See <see cref="SheetOutline"/>.</param>
    public VortexSheet(Hull hull, double refinement, double sternpostShift = 0)
    {
        var outline = new SheetOutline(hull, sternpostShift);
        piercesSurface = hull.PiercesSurface;
        stem = outline.Stem;
        Identity = FormattableString.Invariant($"{hull.Identity} {refinement} {sternpostShift}");
        Columns = (int)Math.Round(UsualColumns * refinement);
        Rows = (int)Math.Round(UsualRows * refinement);
        Spacing = (outline.Stem - outline.Sternpost) / Columns;
        var nearWake = outline.Sternpost - hull.Stern + NearWake * hull.Draught;
        NearColumns = Columns + Math.Clamp((int)Math.Ceiling(nearWake / Spacing), 1, Columns);

        var places = Enumerable.Range(0, NearColumns + 1).Select(n => stem - (n + VortexPlace) * Spacing).ToList();
        while (places[^1] > -WakeLength * hull.Length)
            places.Add(places[^1] + WakeGrowth * (places[^1] - places[^2]));
        stations = [.. places];
        spans = outline.Spans(stations.Take(Columns + 1));
    }

    /// <summary>Equal for sheets of the same shape.</summary>
    public string Identity { get; }

    /// <summary>From the stem to the sternpost.</summary>
    public int Columns { get; }

    /// <summary><see cref="Columns"/> and those of the wake that are as short, and stay on the centre plane.</summary>
    public int NearColumns { get; }

    public int Rows { get; }

    public int Unknowns => Columns * Rows;

    /// <summary>The length of a near column.</summary>
    public double Spacing { get; }

    /// <summary>How far the far wake moves to port for each metre astern. It follows the stream.</summary>
    public double WakeSlope { get; init; }

    /// <summary>Whether the top edge lies in the still surface, where its mirror image cancels it.</summary>
    public bool MeetsSurface => piercesSurface;

    /// <summary>The x at which the wake ends.</summary>
    public double WakeEnd => stations[^1];

    /// <summary>Where each unknown's condition holds.</summary>
    public Point3[] Points => [.. Enumerable.Range(0, Unknowns).Select(n => Point(n / Rows, n % Rows))];

    public Point3[] Normals => [.. Enumerable.Repeat(new Point3(0, 1, 0), Unknowns)];

    /// <summary>The corners of the near columns' rings, station after station and from the top down.</summary>
    public Point3[] NearCorners =>
        [.. Enumerable.Range(0, (NearColumns + 1) * (Rows + 1)).Select(n => Corner(n / (Rows + 1), n % (Rows + 1)))];

    public IEnumerable<SheetRing> NearRings() => Enumerable.Range(0, NearColumns).SelectMany(n => Rings(n, n + 1));

    /// <summary>The rest of the wake, in columns that grow astern.</summary>
    public IEnumerable<SheetRing> FarWakeInPieces() =>
        Enumerable.Range(NearColumns, stations.Length - 1 - NearColumns).SelectMany(n => Rings(n, n + 1));

    /// <summary>The same as one column.</summary>
    public IEnumerable<SheetRing> FarWakeWhole() => Rings(NearColumns, stations.Length - 1);

    public int UnknownOf(int column, int row) => Math.Min(column, Columns - 1) * Rows + row;

    /// <summary>A row's height in the wake.</summary>
    public double WakeHeight(int row) => Corner(Columns, row).Z - Corner(Columns, row + 1).Z;

    /// <summary>The place midway between a ring's vortices. Columns go on at the same spacing into the wake.</summary>
    public Point3 Point(int column, int row) =>
        new(stem - (column + VortexPlace + 0.5) * Spacing, 0, SpanOf(column).At(ShareOfSpan(row + 0.5)));

    /// <summary>The column whose points lie at <paramref name="x"/>, as a fraction.</summary>
    public double ColumnAt(double x) => (stem - x) / Spacing - VortexPlace - 0.5;

    /// <summary>The row whose point in a column lies at <paramref name="z"/>, as a fraction.</summary>
    public double RowAt(int column, double z)
    {
        var span = SpanOf(column);
        var share = Math.Clamp((span.Top - z) / span.Height, 0, 1);
        return Rows * (piercesSurface ? 2 * double.AsinPi(share) : double.AcosPi(1 - 2 * share)) - 0.5;
    }

    /// <summary>The column of rings between two stations.</summary>
    private IEnumerable<SheetRing> Rings(int fore, int aft) =>
        Enumerable
            .Range(0, Rows)
            .Select(row => new SheetRing(
                new Quad(Corner(aft, row + 1), Corner(aft, row), Corner(fore, row), Corner(fore, row + 1)),
                UnknownOf(fore, row)
            ));

    private VerticalSpan SpanOf(int column)
    {
        var fore = spans[Math.Min(column, Columns)];
        var aft = spans[Math.Min(column + 1, Columns)];
        return new VerticalSpan((fore.Top + aft.Top) / 2, (fore.Bottom + aft.Bottom) / 2);
    }

    private Point3 Corner(int station, int edge)
    {
        var x = stations[station];
        var y = WakeSlope * Math.Max(0, stations[NearColumns] - x);
        return new Point3(x, y, spans[Math.Min(station, Columns)].At(ShareOfSpan(edge)));
    }

    /// <summary>
    /// Rows are even in an angle, in which the square-root fall of the load at a free edge is smooth.
    /// </summary>
    private double ShareOfSpan(double row) =>
        piercesSurface ? double.SinPi(row / Rows / 2) : (1 - double.CosPi(row / Rows)) / 2;
}
