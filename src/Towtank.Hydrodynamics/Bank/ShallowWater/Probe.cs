namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>Reads the water between the grid's points. Places are in the ship's axes.</summary>
internal sealed class Probe(WaterColumns basin, FlowState state)
{
    private readonly Grid grid = basin.Grid;

    /// <summary>The water at a place, or null if it is dry or off the grid.</summary>
    public GaugeSample? At(double x, double y)
    {
        if (x < grid.X.Edge(0) || x > grid.X.Edge(grid.X.Count) || y < grid.Y.Edge(0) || y > grid.Y.Edge(grid.Y.Count))
            return null;
        if (!IsWet(grid.Index(grid.X.CellAt(x), grid.Y.CellAt(y))))
            return null;
        var u = state.Velocity.X.Values;
        var v = state.Velocity.Y.Values;
        double level = 0;
        double along = 0;
        double across = 0;
        double total = 0;
        foreach (var (i, alongWeight) in Neighbours(grid.X, x))
        {
            foreach (var (j, acrossWeight) in Neighbours(grid.Y, y))
            {
                var k = grid.Index(i, j);
                var weight = IsWet(k) ? alongWeight * acrossWeight : 0;
                level += weight * (state.Rise.Values[k] + Math.Max(0, basin.Bed.Height.Values[k]));
                along += weight * (u[k] + u[k + 1]) / 2;
                across += weight * (v[k] + v[k + grid.Stride]) / 2;
                total += weight;
            }
        }

        return new GaugeSample(-x, level / total, along / total, across / total);
    }

    /// <summary>
    /// What a gauge at <paramref name="y"/> records as a steady flow passes, up to <paramref name="reach"/> either way.
    /// </summary>
    public List<GaugeSample> Passing(double y, double reach) =>
        [
            .. Enumerable
                .Range(0, grid.X.Count)
                .Reverse()
                .Select(grid.X.Centre)
                .Where(x => Math.Abs(x) <= reach)
                .Select(x => At(x, y))
                .OfType<GaugeSample>(),
        ];

    /// <summary>
    /// The level on an even mesh, two lengths long and at most two wide, less the places that are dry or under the
    /// hull.
    /// </summary>
    public WaveField Pattern(Geometry.Hulls.Hull hull)
    {
        const int Columns = 120;
        const int Rows = 80;
        var starboard = Math.Max(grid.Y.Edge(0), -hull.Length);
        var port = Math.Min(grid.Y.Edge(grid.Y.Count), hull.Length);
        var samples = new List<SurfaceSample>();
        for (var i = 0; i <= Columns; i++)
        {
            var x = double.Lerp(-hull.Length, hull.Length, (double)i / Columns);
            for (var j = 0; j <= Rows; j++)
            {
                var y = double.Lerp(starboard, port, (double)j / Rows);
                if (Math.Abs(y) >= hull.WaterlineHalfBreadth(x) && At(x, y) is { } water)
                    samples.Add(new SurfaceSample(x, y, water.Level));
            }
        }

        return new WaveField("steady", samples);
    }

    /// <summary>The two cells whose centres lie round a position, with their weights.</summary>
    private static (int Cell, double Weight)[] Neighbours(GridAxis axis, double position)
    {
        var cell = axis.CellAt(position);
        var other = Math.Clamp(position < axis.Centre(cell) ? cell - 1 : cell + 1, 0, axis.Count - 1);
        var share = other == cell ? 0 : (position - axis.Centre(cell)) / (axis.Centre(other) - axis.Centre(cell));
        return [(cell, 1 - share), (other, share)];
    }

    private bool IsWet(int k) =>
        !basin.Bed.IsClosed(k)
        && Math.Max(0, -basin.Bed.Height.Values[k]) + state.Rise.Values[k] > 2 * basin.Bed.DryDepth;
}
