using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>What a problem needs measured.</summary>
/// <param name="OnLattice">
/// What the conditions read, at the lattice's points. Its indices are the channels of a <see cref="Term"/>.
/// </param>
/// <param name="OnHull">What the pressure needs, at the hull's centroids.</param>
internal sealed record Measures(IReadOnlyList<FlowQuantity> OnLattice, IReadOnlyList<FlowQuantity> OnHull)
{
    public string Key => $"{string.Join(' ', OnLattice)}; {string.Join(' ', OnHull)}";
}

/// <summary>
/// The strengths of a panelling's singularities. The lattice's are zero in the collar and outside the active columns.
/// </summary>
internal sealed record Strengths(float[] Border, float[] Lattice);

/// <summary>
/// What the boundary conditions read of a flow, as working arrays to which the flow's parts are added.
/// </summary>
internal sealed class Fields(Panelling panelling, int channels)
{
    /// <summary>
    /// By channel, at every point of the lattice. Within the patch they count only after <see cref="MergePatch"/>.
    /// </summary>
    public float[][] Lattice { get; } =
    [.. Enumerable.Range(0, channels).Select(_ => new float[panelling.Lattice.Cells])];

    /// <summary>By channel, at the points of the collar's patch, which lie aside from the straight ones.</summary>
    public float[][] Patch { get; } =
    [.. Enumerable.Range(0, channels).Select(_ => new float[Lanes.Padded(panelling.Collar.Patch.Cells)])];

    /// <summary>The normal velocity on the hull's panels, and then on its vortex sheet.</summary>
    public float[] Hull { get; } = new float[Lanes.Padded(panelling.BodySize)];

    public void Clear()
    {
        Array.ForEach(Lattice, Array.Clear);
        ClearBorder();
    }

    public void ClearBorder()
    {
        Array.ForEach(Patch, Array.Clear);
        Array.Clear(Hull);
    }

    public void MergePatch()
    {
        for (var channel = 0; channel < channels; channel++)
            panelling.Collar.Patch.Write(Patch[channel], Lattice[channel], panelling.Lattice.Width);
    }
}

/// <summary>A flow at the hull's centroids.</summary>
internal sealed class HullFlow(IReadOnlyList<FlowQuantity> quantities, float[][] values)
{
    public float[] this[FlowQuantity quantity] => values[quantities.Index().First(each => each.Item == quantity).Index];

    public HullFlow Combined(HullFlow other, Func<float[], float[], float[]> combine) =>
        new(quantities, [.. quantities.Select(quantity => combine(this[quantity], other[quantity]))]);
}
