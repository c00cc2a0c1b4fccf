namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>The cells along one direction of the grid. Beyond its ends they repeat the width of the last.</summary>
internal sealed class GridAxis(double[] edges)
{
    public int Count => edges.Length - 1;

    public static GridAxis Uniform(double from, double to, int count) =>
        new([.. Enumerable.Range(0, count + 1).Select(i => double.Lerp(from, to, (double)i / count))]);

    /// <summary>The low edge of cell <paramref name="i"/>.</summary>
    public double Edge(int i) =>
        i < 0 ? edges[0] + i * Width(0)
        : i > Count ? edges[^1] + (i - Count) * Width(i)
        : edges[i];

    public double Centre(int i) => Edge(i) + Width(i) / 2;

    public double Width(int i)
    {
        var inside = Math.Clamp(i, 0, Count - 1);
        return edges[inside + 1] - edges[inside];
    }

    /// <summary>The distance between the centres on either side of edge <paramref name="i"/>.</summary>
    public double Gap(int i) => (Width(i - 1) + Width(i)) / 2;

    /// <summary>The cell that holds <paramref name="position"/>, or the nearest.</summary>
    public int CellAt(double position)
    {
        var found = Array.BinarySearch(edges, position);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, Count - 1);
    }
}
