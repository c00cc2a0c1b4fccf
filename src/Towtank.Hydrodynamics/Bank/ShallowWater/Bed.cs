using System.Numerics;
using static Towtank.Hydrodynamics.Bank.ShallowWater.KernelMath;

namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>
/// The bed under the grid. Where the waterway changes along its length, the bed slides astern as the ship advances.
/// Land that slides is never flooded: the grid would smear water up on to it, and that water would gain speed for
/// nothing as it ran off.
/// </summary>
internal sealed class Bed
{
    /// <summary>Water under this share of the greatest depth counts as dry.</summary>
    private const double DryShare = 1e-4;

    private readonly Grid grid;
    private readonly double[] stations;

    /// <summary>For each row, the bed's z at each station.</summary>
    private readonly double[][] heights;

    /// <summary>For each row, ∫ z dx from the first station to each.</summary>
    private readonly double[][] integrals;

    private readonly int[] changingRows;

    /// <summary>The z above which a cell's bed is closed to water.</summary>
    private readonly Field shore;

    /// <param name="offset">The waterway's y at the grid's y = 0.</param>
    public Bed(Grid grid, Waterway waterway, double offset)
    {
        this.grid = grid;
        stations = [.. waterway.Stations.Select(station => station.X)];
        var rows = Enumerable
            .Range(0, grid.Y.Count)
            .Select(j => new Reach(offset + grid.Y.Edge(j), offset + grid.Y.Edge(j + 1)));
        heights =
        [
            .. rows.Select(row => waterway.Stations.Select(station => MeanHeight(station.Section, row)).ToArray()),
        ];
        changingRows = [.. Enumerable.Range(0, grid.Y.Count).Where(j => heights[j].Min() < heights[j].Max())];
        foreach (var j in changingRows)
            heights[j] = Array.ConvertAll(heights[j], z => Math.Min(0, z));
        integrals = Array.ConvertAll(heights, Integrate);
        DryDepth = (float)(-DryShare * heights.Min(row => row.Min()));
        shore = grid.NewField((_, j) => changingRows.Contains(j) ? -10 * DryDepth : float.MaxValue);
        Height = grid.NewField((_, j) => Row(j)[0]);
        FaceDepth = grid.NewFaceField();
        Sill = grid.NewFaceField();
        Slide(0);
        FindFaces();
    }

    /// <summary>The z of each cell's bed.</summary>
    public Field Height { get; }

    /// <summary>The depth of still water on each face.</summary>
    public FaceField FaceDepth { get; }

    /// <summary>The level that water must pass to flow through each face.</summary>
    public FaceField Sill { get; }

    /// <summary>Water shallower than this does not flow.</summary>
    public float DryDepth { get; }

    public bool Slides => changingRows.Length > 0;

    /// <summary>The area of still water in the first station's section.</summary>
    public double FirstArea => heights.Select((row, j) => Math.Max(0, -row[0]) * grid.Y.Width(j)).Sum();

    public bool IsClosed(int k) => Height.Values[k] > shore.Values[k];

    public double MinDepth(int row) => Math.Max(0, -Row(row).Max());

    public double GreatestDepth(int row) => Math.Max(0, -Row(row).Min());

    /// <summary>Puts the grid's x = 0 at <paramref name="position"/> along the waterway.</summary>
    public void MoveTo(double position)
    {
        if (!Slides)
            return;
        Slide(position);
        FindFaces();
    }

    /// <summary>A cell with any water in it keeps that water's volume.</summary>
    private static double MeanHeight(CrossSection section, Reach cell)
    {
        var depth = section.Area(cell) / cell.Breadth;
        return depth > 1e-9 * cell.Breadth ? -depth : Math.Max(0, section.Bed((cell.Starboard + cell.Port) / 2));
    }

    private double[] Row(int j) => heights[Math.Clamp(j, 0, heights.Length - 1)];

    private double[] Integrate(double[] z)
    {
        var sums = new double[z.Length];
        for (var s = 1; s < z.Length; s++)
            sums[s] = sums[s - 1] + (stations[s] - stations[s - 1]) * (z[s - 1] + z[s]) / 2;
        return sums;
    }

    /// <summary>Gives each cell the mean of the bed along it, so that a step enters a cell gradually.</summary>
    private void Slide(double position)
    {
        Span<double> previous = new double[changingRows.Length];
        var s = 0;
        for (var i = -1; i <= grid.X.Count + 1; i++)
        {
            var x = position + grid.X.Edge(i);
            while (s + 1 < stations.Length && stations[s + 1] <= x)
                s++;
            var past = x - stations[s];
            var next = past > 0 && s + 1 < stations.Length ? s + 1 : s;
            var blend = next == s ? 0 : past / (stations[next] - stations[s]) / 2;
            var inverseWidth = 1 / grid.X.Width(i - 1);
            for (var r = 0; r < changingRows.Length; r++)
            {
                var j = changingRows[r];
                var z = heights[j];
                var integral = integrals[j][s] + past * (z[s] + blend * (z[next] - z[s]));
                if (i >= 0)
                    Height.Values[grid.Index(i - 1, j)] = (float)((integral - previous[r]) * inverseWidth);
                previous[r] = integral;
            }
        }
    }

    /// <summary>
    /// A face has the mean of its two cells' depths, but at most twice the lesser, which bounds their harmonic mean at
    /// a step.
    /// </summary>
    private void FindFaces()
    {
        foreach (var direction in grid.Directions)
        {
            var height = Height;
            var depth = FaceDepth[direction];
            var sill = Sill[direction];
            var step = direction.Step;
            for (int k = grid.Index(0, 0), end = grid.Index(0, grid.Y.Count); k < end; k += Count)
            {
                Vector<float> low = Positive(-height[k - step]);
                Vector<float> high = Positive(-height[k]);
                depth[k] = Min((low + high) * 0.5f, Min(low, high) * 2);
                var closed =
                    Vector.GreaterThan(height[k - step], shore[k - step]) | Vector.GreaterThan(height[k], shore[k]);
                sill[k] = Vector.ConditionalSelect(
                    closed,
                    All(float.MaxValue),
                    Max(height[k - step], height[k]) + All(DryDepth)
                );
            }
        }
    }
}
