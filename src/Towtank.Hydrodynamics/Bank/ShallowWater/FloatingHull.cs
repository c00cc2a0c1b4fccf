using System.Numerics;
using Towtank.Geometry.Hulls;
using static Towtank.Hydrodynamics.Bank.ShallowWater.KernelMath;

namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>
/// The hull as a rigid lid on pressurised water. What flows beneath it passes through the true gap whatever the
/// pressure, so the hull keeps its shape at any under-keel Froude number. To let an explicit step find that pressure,
/// each covered cell stores a little water as the pressure rises (Preissmann's slot): just enough to keep pressure
/// waves as slow as the surface waves beside the hull. The store drops out of a steady flow.
/// </summary>
internal sealed class FloatingHull
{
    /// <summary>Cells beyond the hull that still belong to the near field.</summary>
    private const int Margin = 3;

    private const double MinStorage = 0.05;

    private readonly WaterColumns basin;
    private readonly Grid grid;
    private readonly FaceField blockedAtRest;
    private readonly FaceField faceX;

    /// <summary>The rise in each cell when the hull drops by one metre before any water can escape.</summary>
    private readonly Field squeeze;

    private readonly Waterplane waterplane;
    private readonly Waterplane squeezed;

    public FloatingHull(Hull hull, WaterColumns basin, CellBlock cells)
    {
        this.basin = basin;
        grid = basin.Grid;
        Footprint = new HullFootprint(hull, grid, cells);
        basin.NearField = new CellBlock(
            cells.Left - Margin,
            cells.Right + Margin + 1,
            Math.Max(0, cells.Bottom - Margin),
            Math.Min(grid.Y.Count, cells.Top + Margin)
        );
        faceX = new FaceField(grid.NewField((i, _) => grid.X.Edge(i)), grid.NewField((i, _) => grid.X.Centre(i)));
        blockedAtRest = grid.NewFaceField();
        squeeze = grid.NewField();
        CoverFaces(cells);
        foreach (var (i, j) in Enumerate(cells.Left, cells.Right, cells.Bottom, cells.Top))
        {
            var k = grid.Index(i, j);
            var storage = Storage(k, basin.Bed.GreatestDepth(j));
            basin.Stiffness.Values[k] /= (float)storage;
            squeeze.Values[k] = (float)(1 / storage - 1);
            var area = Footprint.Cover.Values[k] * grid.Area.Values[k];
            waterplane = waterplane.With(area, grid.X.Centre(i));
            squeezed = squeezed.With(area / storage, grid.X.Centre(i));
        }

        Place(default);
    }

    public HullFootprint Footprint { get; }

    public SinkageAndTrim Squat { get; private set; }

    /// <summary>The sinkage and trim at which the hull would float on these pressures.</summary>
    public SinkageAndTrim Equilibrium(Field rise)
    {
        var (force, moment) = Lift(rise);
        return waterplane.Displacing(-force, -moment);
    }

    /// <summary>
    /// Moves the hull until it floats, and raises the pressure under it by the water that the move displaces. Its own
    /// inertia is neglected beside that of the water, which must squeeze through the gap.
    /// </summary>
    /// <param name="extra">The squat from forces other than the pressure in <paramref name="rise"/>.</param>
    public void Float(Field rise, SinkageAndTrim extra)
    {
        var (force, moment) = Lift(rise);
        var borne = Squat + -1 * extra;
        var drop = squeezed.Displacing(
            -force - waterplane.Area * borne.Sinkage - waterplane.First * borne.Trim,
            -moment - waterplane.First * borne.Sinkage - waterplane.Second * borne.Trim
        );
        var near = basin.NearField;
        for (var j = near.Bottom; j < near.Top; j++)
        {
            for (int k = grid.Index(near.Left, j), end = k + near.Columns; k < end; k += Count)
                rise[k] += squeeze[k] * (All((float)drop.Sinkage) + faceX.Y[k] * (float)drop.Trim);
        }

        Place(Squat + drop);
    }

    /// <summary>Sets the gaps under the hull, leaving the water as it is.</summary>
    public void Place(SinkageAndTrim squat)
    {
        Squat = squat;
        Lower(basin.Thickness, Footprint.Thickness, basin.Open, faceX.Y);
        foreach (var direction in grid.Directions)
            Lower(basin.Blocked[direction], blockedAtRest[direction], basin.OpenFace[direction], faceX[direction]);
    }

    private static IEnumerable<(int I, int J)> Enumerate(int left, int right, int bottom, int top) =>
        Enumerable
            .Range(bottom, top - bottom)
            .SelectMany(j => Enumerable.Range(left, right - left).Select(i => (i, j)));

    private void CoverFaces(CellBlock cells)
    {
        var open = basin.Open.Values;
        var bed = basin.Bed;
        foreach (var (i, j) in Enumerate(cells.Left, cells.Right + 1, cells.Bottom, cells.Top + 1))
        {
            var k = grid.Index(i, j);
            open[k] = Math.Clamp(1 - Footprint.Cover.Values[k], 0, 1);
            foreach (var direction in grid.Directions)
            {
                var here = bed.MinDepth(j);
                var beside = bed.MinDepth(direction.IsX ? j : j - 1);
                var depth = Math.Min((here + beside) / 2, 2 * Math.Min(here, beside));
                blockedAtRest[direction].Values[k] = (float)Footprint.Blocked(direction, i, j, depth);
                basin.OpenFace[direction].Values[k] = Math.Min(open[k], open[k - direction.Step]);
            }
        }
    }

    private double Storage(int k, double depth)
    {
        var blocked = grid.Directions.Average(d =>
            (blockedAtRest[d].Values[k] + blockedAtRest[d].Values[k + d.Step]) / 2
        );
        return depth > 0 ? Math.Clamp(Math.Max(basin.Open.Values[k], 1 - blocked / depth), MinStorage, 1) : 1;
    }

    private void Lower(Field taken, Field atRest, Field open, Field x)
    {
        var near = basin.NearField;
        var sinkage = All((float)Squat.Sinkage);
        var trim = (float)Squat.Trim;
        for (var j = near.Bottom; j < near.Top; j++)
        {
            for (int k = grid.Index(near.Left, j), end = k + near.Columns; k < end; k += Count)
                taken[k] = atRest[k] + (Vector<float>.One - open[k]) * (sinkage + x[k] * trim);
        }
    }

    /// <summary>∫ rise dA and ∫ x rise dA over the waterplane.</summary>
    private (double Force, double Moment) Lift(Field rise)
    {
        var near = basin.NearField;
        var cover = Footprint.Cover;
        var area = grid.Area;
        var x = faceX.Y;
        double force = 0;
        double moment = 0;
        for (var j = near.Bottom; j < near.Top; j++)
        {
            Vector<float> rowForce = default;
            Vector<float> rowMoment = default;
            for (int k = grid.Index(near.Left, j), end = k + near.Columns; k < end; k += Count)
            {
                var lift = cover[k] * area[k] * rise[k];
                rowForce += lift;
                rowMoment += lift * x[k];
            }

            force += Vector.Sum(rowForce);
            moment += Vector.Sum(rowMoment);
        }

        return (force, moment);
    }
}
