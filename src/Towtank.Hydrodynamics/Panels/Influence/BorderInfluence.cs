using Towtank.Hydrodynamics.Lift;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// The dense part: what the hull and the collar induce on themselves. It depends on neither speed nor frequency.
/// </summary>
internal sealed class BorderInfluence : ISetup
{
    private readonly Matrix[] onHull;
    private readonly Matrix[] onPatch;
    private readonly Matrix throughHull;

    public BorderInfluence(Panelling panelling, Measures measures)
    {
        var sources = panelling.BorderSingularities();
        var hullCount = panelling.HullPanels.Count;
        var (points, normals) = panelling.BodyPoints();
        var patch = new Probes(panelling.Points(panelling.Collar.Patch));
        FlowQuantity[] onBody = [FlowQuantity.Normal, .. measures.OnHull];
        var all = Influence.Of(sources, new Probes(points, normals), onBody);
        onPatch = Influence.Of(sources, patch, measures.OnLattice);
        if (panelling.Sheet is { } sheet)
        {
            var rings = SheetInfluence.In(panelling.Mirrors, sheet);
            all = [.. all.Zip(rings.OnBody(panelling.HullPanels, onBody), AfterHull)];
            onPatch = [.. onPatch.Zip(rings.At(patch, measures.OnLattice), AfterHull)];
        }

        throughHull = all[0];
        onHull = all[1..];
        var own = HullInfluence.NormalVelocity(panelling.HullPanels, panelling.Mirrors.Doubled());
        for (var j = 0; j < hullCount; j++)
            own.Column(j).CopyTo(throughHull.Column(j));

        Matrix AfterHull(Matrix ofSources, Matrix ofRings) => ofSources.WithColumnsAt(hullCount, ofRings);
    }

    public long Bytes => onHull.Concat(onPatch).Append(throughHull).Sum(matrix => matrix.Bytes);

    /// <summary>Adds each channel of the flow at the patch's points, for a batch of the border's strengths.</summary>
    public void AddOnPatch(MatrixView border, Matrix[] channels) => AddProducts(onPatch, border, channels);

    /// <summary>Adds each of <see cref="Measures.OnHull"/> likewise.</summary>
    public void AddOnHull(MatrixView border, Matrix[] values) => AddProducts(onHull, border, values);

    /// <summary>The normal velocity on the hull from one source of the border.</summary>
    public ReadOnlySpan<float> ThroughHull(int source) => throughHull.Column(source);

    /// <summary>One channel on the patch from one source of the border.</summary>
    public Span<float> OnPatch(int channel, int source) => onPatch[channel].Column(source);

    private static void AddProducts(Matrix[] matrices, MatrixView border, Matrix[] sums)
    {
        foreach (var (matrix, sum) in matrices.Zip(sums))
            matrix.MultiplyAdd(border, sum.From(0), sum.Columns);
    }
}
