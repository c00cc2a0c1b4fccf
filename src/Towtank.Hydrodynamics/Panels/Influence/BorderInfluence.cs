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
        var all = Influence.Of(
            sources,
            HullInfluence.Centroids(panelling.HullPanels),
            [FlowQuantity.Normal, .. measures.OnHull]
        );
        throughHull = all[0];
        onHull = all[1..];
        var own = HullInfluence.NormalVelocity(panelling.HullPanels, panelling.Mirrors.Doubled());
        for (var j = 0; j < hullCount; j++)
            own.Column(j).CopyTo(throughHull.Column(j));
        onPatch = Influence.Of(sources, new Probes(panelling.Points(panelling.Collar.Patch)), measures.OnLattice);
    }

    public long Bytes => onHull.Concat(onPatch).Append(throughHull).Sum(matrix => matrix.Bytes);

    /// <summary>Adds the border's flow at the patch's points.</summary>
    public void AddOnPatch(Parts border, Fields[] parts)
    {
        for (var channel = 0; channel < onPatch.Length; channel++)
            onPatch[channel].MultiplyAddParts(border, Parts.Of(parts, fields => fields.Patch[channel]));
    }

    /// <summary>Adds the border's share of each of <see cref="Measures.OnHull"/>.</summary>
    public void AddOnHull(Parts border, float[][][] values)
    {
        for (var q = 0; q < onHull.Length; q++)
            onHull[q].MultiplyAddParts(border, Parts.Of(values, part => part[q]));
    }

    /// <summary>The normal velocity on the hull from one source of the border.</summary>
    public ReadOnlySpan<float> ThroughHull(int source) => throughHull.Column(source);

    /// <summary>One channel on the patch from one source of the border.</summary>
    public ReadOnlySpan<float> OnPatch(int channel, int source) => onPatch[channel].Column(source);
}
