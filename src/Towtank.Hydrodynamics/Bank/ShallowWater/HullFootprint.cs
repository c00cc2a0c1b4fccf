using Towtank.Geometry.Hulls;

namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>
/// A hull at rest, seen from above: how much of the water column it takes up. It is sampled more finely than the grid.
/// </summary>
internal sealed class HullFootprint
{
    private const int SamplesAlong = 4;
    private const int SamplesAcross = 8;
    private const int GirthSegments = 48;

    /// <summary>In depths. A gap that is all but shut keeps a finite resistance.</summary>
    private const double MinGap = 1e-3;

    private readonly Grid grid;
    private readonly CellBlock cells;

    /// <summary>The height of hull in the vertical at each sample of the port half, by x and then by y.</summary>
    private readonly double[][] thickness;

    /// <param name="cells">Even cells that span the hull, in an even number of rows.</param>
    public HullFootprint(Hull hull, Grid grid, CellBlock cells)
    {
        this.grid = grid;
        this.cells = cells;
        Thickness = grid.NewField();
        Cover = grid.NewField();
        WettedArea = grid.NewField();
        thickness = new double[SamplesAlong * cells.Columns][];
        var dx = grid.X.Width(cells.Left) / SamplesAlong;
        for (var sample = 0; sample < thickness.Length; sample++)
        {
            var x = grid.X.Edge(cells.Left) + (sample + 0.5) * dx;
            thickness[sample] = Rasterise(hull.Section(x, GirthSegments), sample / SamplesAlong);
        }
    }

    /// <summary>The hull's volume in each cell over the cell's area. A bulb counts with its own height.</summary>
    public Field Thickness { get; }

    /// <summary>The share of each cell that lies in the waterplane.</summary>
    public Field Cover { get; }

    /// <summary>The hull's surface in each cell, in m².</summary>
    public Field WettedArea { get; }

    public CellBlock Cells => cells;

    private int HalfRows => (cells.Top - cells.Bottom) / 2;

    /// <summary>
    /// The depth that the hull takes from a face in water of <paramref name="depth"/>. Gaps that the flow meets one
    /// after another add like resistances in series, and gaps side by side like resistances in parallel. So a vertical
    /// side blocks the flow rightly wherever in a cell it stands.
    /// </summary>
    public double Blocked(FaceDirection direction, int i, int j, double depth)
    {
        var x = (i - cells.Left) * SamplesAlong;
        var y = (j - cells.Bottom - HalfRows) * SamplesAcross;
        var paths = direction.IsX ? SamplesAcross : SamplesAlong;
        var half = (direction.IsX ? SamplesAlong : SamplesAcross) / 2;
        var axis = direction.IsX ? grid.X : grid.Y;
        var edge = direction.IsX ? i : j;
        var open = 0.0;
        for (var path = 0; path < paths; path++)
        {
            var resistance = 0.0;
            for (var n = -half; n < half; n++)
            {
                var taken = direction.IsX ? Sample(x + n, y + path) : Sample(x + path, y + n);
                var length = axis.Width(n < 0 ? edge - 1 : edge) / (2 * half);
                resistance += length / Math.Max(depth - taken, MinGap * depth);
            }

            open += axis.Gap(edge) / resistance / paths;
        }

        return depth > 0 ? depth - open : 0;
    }

    private double Sample(int x, int y)
    {
        var port = y < 0 ? -1 - y : y;
        return x >= 0 && x < thickness.Length && port < thickness[x].Length ? thickness[x][port] : 0;
    }

    /// <summary>
    /// Surface that faces down adds its depth to the thickness, and surface that faces up takes its depth away.
    /// </summary>
    private double[] Rasterise(SectionPoint[] section, int column)
    {
        var heights = new double[SamplesAcross * HalfRows];
        var dy = grid.Y.Width(cells.Bottom) / SamplesAcross;
        var length = grid.X.Width(cells.Left) / SamplesAlong;
        foreach (var (a, b) in section.Zip(section.Skip(1)))
        {
            var inner = Math.Min(a.Y, b.Y) / dy;
            var outer = Math.Max(a.Y, b.Y) / dy;
            var girth = outer > 0 ? double.Hypot(b.Y - a.Y, b.Z - a.Z) : 0;
            var first = Math.Clamp((int)inner, 0, heights.Length - 1);
            var last = Math.Clamp((int)outer, 0, heights.Length - 1);
            for (var bin = first; bin <= last; bin++)
            {
                var from = bin == first ? inner : bin;
                var to = bin == last ? outer : bin + 1;
                var facingDown = Math.Sign(b.Y - a.Y) * (to - from);
                var depth = facingDown == 0 ? 0 : -double.Lerp(a.Z, b.Z, ((from + to) / 2 * dy - a.Y) / (b.Y - a.Y));
                heights[bin] += facingDown * depth;
                AddToBothSides(Thickness, column, bin, facingDown * depth / (SamplesAlong * SamplesAcross));
                AddToBothSides(Cover, column, bin, facingDown / (SamplesAlong * SamplesAcross));
                AddToBothSides(
                    WettedArea,
                    column,
                    bin,
                    length * girth * (first == last ? 1 : (to - from) / (outer - inner))
                );
            }
        }

        return heights;
    }

    private void AddToBothSides(Field field, int column, int bin, double amount)
    {
        var middle = cells.Bottom + HalfRows;
        var row = bin / SamplesAcross;
        field.Values[grid.Index(cells.Left + column, middle + row)] += (float)amount;
        field.Values[grid.Index(cells.Left + column, middle - 1 - row)] += (float)amount;
    }
}
