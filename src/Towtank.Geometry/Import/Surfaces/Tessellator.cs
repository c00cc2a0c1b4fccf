using Clipper2Lib;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Surfaces;

/// <summary>
/// Covers a trimmed surface with triangles. A grid in (u, v) is made fine enough to follow the surface, and the cells
/// that a trimming loop crosses are cut along it.
/// </summary>
internal sealed class Tessellator
{
    /// <summary>
    /// How far the surface may stand from its triangles, in the model's sizes. A ship's wetted area times its length is
    /// about 45 times its volume, so this loses under 0.1 % of the volume.
    /// </summary>
    private const double Tolerance = 3e-5;

    /// <summary>The longest side of a cell, in the model's sizes. It limits the error of a twisted cell.</summary>
    private const double MaxChord = 0.02;

    /// <summary>The grid is fitted to this many curves along each parameter, less one.</summary>
    private const int CrossIntervals = 12;

    /// <summary>Polygons are cut in whole numbers, and the window is this many of them wide.</summary>
    private const double WindowWidth = 1 << 30;

    /// <summary>A region that lacks less than this share of its rectangle fills it.</summary>
    private const double Rounding = 1e-9;

    private readonly TrimmedSurface patch;
    private readonly WorkLimit work;
    private readonly Action<Triangle> add;
    private long[] linesU = [];
    private long[] linesV = [];

    private Tessellator(TrimmedSurface patch, WorkLimit work, Action<Triangle> add)
    {
        this.patch = patch;
        this.work = work;
        this.add = add;
    }

    /// <summary>The cells from one grid line to another, along u and along v.</summary>
    private readonly record struct CellBlock(int FirstU, int LastU, int FirstV, int LastV);

    /// <param name="modelSize">The size of the whole model, which sets the size of the triangles.</param>
    /// <param name="add">Takes each triangle, wound about the surface's own normal.</param>
    public static void Cover(TrimmedSurface patch, double modelSize, WorkLimit work, Action<Triangle> add)
    {
        if (patch.Window.Size is { X: > 0, Y: > 0 })
            new Tessellator(patch, work, add).Cover(modelSize);
    }

    private void Cover(double modelSize)
    {
        Paths64 loops = [.. patch.Loops.Select(loop => new Path64(loop.Select(ToWhole)))];
        var region = Clip(loops, new Rect64(0, 0, (long)WindowWidth, (long)WindowWidth));

        // A grid line through each hole keeps it from lying inside one cell.
        var throughHoles = region
            .Where(path => Clipper.Area(path) < 0)
            .Select(hole => Clipper.GetBounds(hole).MidPoint().X);
        linesU = [.. GridLines(patch.Surface.U, modelSize).Select(line => line.X).Union(throughHoles).Order()];
        linesV = [.. GridLines(patch.Surface.V, modelSize).Select(line => line.Y).Distinct()];
        Cover(region, new CellBlock(0, linesU.Length - 1, 0, linesV.Length - 1));
    }

    private IEnumerable<Point64> GridLines(SurfaceParameter along, double modelSize)
    {
        var across = patch.Surface.Other(along);
        var (min, max) = patch.Window;
        var curves = Curve
            .EvenKnots(across.Of(min), across.Of(max), CrossIntervals)
            .Select<double, Func<double, Point3>>(at => t => patch.Surface.At(at * across.Axis + t * along.Axis))
            .ToList();

        // The window of a closed parameter may begin in any period, and reach into the next.
        var periodShift = along.IsClosed ? along.Range * Math.Floor((along.Of(min) - along.Start) / along.Range) : 0;
        var knots = along.Knots.Concat(along.Knots.Skip(1).Select(knot => knot + along.Range));
        var inner = knots
            .Select(knot => knot + periodShift)
            .Where(knot => knot > along.Of(min) && knot < along.Of(max));
        var subdivision = new Subdivision(curves, Tolerance * modelSize, MaxChord * modelSize);
        return subdivision.Of([along.Of(min), .. inner, along.Of(max)]).Select(t => ToWhole(along.Set(min, t)));
    }

    /// <summary>Halves a block of cells until the region fills it, misses it, or lies in a single cell.</summary>
    private void Cover(Paths64 region, CellBlock block)
    {
        var box = BoxOf(block);
        var cellsU = block.LastU - block.FirstU;
        var cellsV = block.LastV - block.FirstV;
        if (region.Count == 0)
            return;
        if (Clipper.Area(region) >= (1 - Rounding) * box.Width * box.Height)
        {
            CoverWholeCells(block);
        }
        else if (cellsU == 1 && cellsV == 1)
        {
            region.FindAll(Clipper.IsPositive).ForEach(CoverPolygon);
        }
        else
        {
            var middleU = block.FirstU + cellsU / 2;
            var middleV = block.FirstV + cellsV / 2;
            CellBlock[] halves =
                cellsU >= cellsV
                    ? [block with { LastU = middleU }, block with { FirstU = middleU }]
                    : [block with { LastV = middleV }, block with { FirstV = middleV }];
            foreach (var half in halves)
                Cover(Clip(region, BoxOf(half)), half);
        }
    }

    private void CoverWholeCells(CellBlock block)
    {
        var previous = Row(block.FirstU);
        for (var i = block.FirstU + 1; i <= block.LastU; i++)
        {
            var row = Row(i);
            for (var j = 1; j < row.Length; j++)
            {
                // The diagonals alternate, so that the errors of twisted cells cancel.
                Point3[] cell = [previous[j - 1], row[j - 1], row[j], previous[j]];
                var first = (i + j + block.FirstV) % 2;
                add(new Triangle(cell[first], cell[first + 1], cell[first + 2]));
                add(new Triangle(cell[first], cell[first + 2], cell[(first + 3) % 4]));
            }

            previous = row;
        }

        Point3[] Row(int i) =>
            Array.ConvertAll(linesV[block.FirstV..(block.LastV + 1)], v => OnSurface(new Point3(linesU[i], v, 0)));
    }

    private void CoverPolygon(Path64 polygon)
    {
        work.Spend((long)polygon.Count * polygon.Count);
        foreach (var triangle in Polygon.Triangles(polygon.ConvertAll(corner => new Point3(corner.X, corner.Y, 0))))
            add(triangle.Moved(OnSurface));
    }

    private Paths64 Clip(Paths64 region, Rect64 box)
    {
        // At worst each edge crosses every other, but real loops have few such pairs.
        const int PairsPerStep = 64;
        var corners = region.Sum(path => (long)path.Count);
        work.Spend(corners * corners / PairsPerStep);
        return Clipper.Intersect(region, [box.AsPath()], FillRule.EvenOdd);
    }

    private Rect64 BoxOf(CellBlock block) =>
        new(linesU[block.FirstU], linesV[block.FirstV], linesU[block.LastU], linesV[block.LastV]);

    private Point64 ToWhole(Point3 place)
    {
        // Places far outside the window are drawn in, so that no product of whole numbers overflows.
        const double MaxWindows = 1000;
        var offset = place - patch.Window.Min;
        var shareU = Math.Clamp(offset.X / patch.Window.Size.X, -MaxWindows, MaxWindows);
        var shareV = Math.Clamp(offset.Y / patch.Window.Size.Y, -MaxWindows, MaxWindows);
        return new Point64(shareU * WindowWidth, shareV * WindowWidth);
    }

    private Point3 OnSurface(Point3 whole)
    {
        var u = double.Lerp(patch.Window.Min.X, patch.Window.Max.X, whole.X / WindowWidth);
        var v = double.Lerp(patch.Window.Min.Y, patch.Window.Max.Y, whole.Y / WindowWidth);
        return patch.Surface.At(new Point3(u, v, 0));
    }
}
