using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// The influences that involve the border, for one panelling. They come from the cache, so points that differ only in
/// speed or frequency share them all, and points that differ in their plate share all but its own.
/// </summary>
internal sealed class TankInfluence
{
    private readonly BorderCoupling[] couplings;
    private readonly SolveContext context;

    public TankInfluence(Panelling panelling, Measures measures, SolveContext context)
    {
        Panelling = panelling;
        Measures = measures;
        this.context = context;
        var key = (panelling.SurfaceKey, measures.Key);
        (Border, couplings) = context.Both(
            () => context.Cache.GetOrBuild(key, () => new BorderInfluence(panelling, measures)),
            BorderCoupling[] () =>
                panelling.PlateStrips.Count > 0
                    ?
                    [
                        Coupling(key, panelling.SurfaceStrips),
                        Coupling((panelling.Key, measures.Key), panelling.PlateStrips),
                    ]
                    : [Coupling(key, panelling.SurfaceStrips)]
        );

        BorderCoupling Coupling(object under, Extent strips)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            return context.Cache.GetOrBuild(under, () => new BorderCoupling(panelling, strips, measures));
        }
    }

    public Panelling Panelling { get; }

    public Measures Measures { get; }

    public BorderInfluence Border { get; }

    public Fields NewFields() => new(Panelling, Measures.OnLattice.Count);

    /// <summary>Adds the border's flow at all the lattice's points, those of the patch included.</summary>
    public void AddBorderOnLattice(Parts border, params Fields[] parts)
    {
        Border.AddOnPatch(border, parts);
        foreach (var coupling in couplings)
            coupling.AddOnLattice(border, parts, Panelling.Lattice.Width);
    }

    /// <summary>Adds the lattice's flow at the patch's points and through the hull.</summary>
    public void AddLatticeOnBorder(Parts lattice, params Fields[] parts)
    {
        foreach (var coupling in couplings)
            coupling.AddOnBorder(lattice, Panelling.Lattice.Width, parts);
    }

    public HullFlow OnHull(Strengths strengths) => OnHull([strengths])[0];

    /// <summary>For a real flow, or for the two parts of a harmonic one.</summary>
    public HullFlow[] OnHull(Strengths[] parts)
    {
        var length = Lanes.Padded(Panelling.HullPanels.Count);
        var values = Array.ConvertAll(parts, _ => Measures.OnHull.Select(_ => new float[length]).ToArray());
        Border.AddOnHull(Parts.Of(parts, part => part.Border), values);
        foreach (var coupling in couplings)
            coupling.AddOnHull(Parts.Of(parts, part => part.Lattice), Panelling.Lattice.Width, values);
        return Array.ConvertAll(values, part => new HullFlow(Measures.OnHull, part));
    }

    /// <summary>The LU factors of the border's conditions on its own sources.</summary>
    public LuFactors FactoriseBorder(LatticeCondition condition)
    {
        var matrix = new Matrix(Panelling.BorderSize, Panelling.BorderSize);
        for (var source = 0; source < matrix.Columns; source++)
        {
            Border.ThroughHull(source).CopyTo(matrix.Column(source));
            AddCollarRows(condition, source, matrix.Column(source)[Panelling.HullPanels.Count..]);
        }

        return new LuFactors(matrix, context.Cancellation);
    }

    /// <summary>The same through the cache, since points that differ in their plate alone share them.</summary>
    public LuFactors SharedBorderFactors(LatticeCondition condition)
    {
        var key = (Panelling.SurfaceKey, Measures.Key, condition.DigestInCollar(Panelling));
        return context.Cache.GetOrBuild(key, () => new BorderFactors(FactoriseBorder(condition))).Factors;
    }

    /// <summary>Adds what a condition makes, in the collar's cells, of one source of the border.</summary>
    public void AddCollarRows(LatticeCondition condition, int source, Span<float> rows)
    {
        for (var channel = 0; channel < Measures.OnLattice.Count; channel++)
            condition.AddOnCollar(Panelling, channel, Border.OnPatch(channel, source), rows);
    }

    /// <summary>Adds what a condition makes, in the collar's cells, of a flow on the patch.</summary>
    public void AddCollarRows(LatticeCondition condition, Fields fields, Span<float> rows, float scale = 1)
    {
        for (var channel = 0; channel < Measures.OnLattice.Count; channel++)
            condition.AddOnCollar(Panelling, channel, fields.Patch[channel], rows, scale);
    }

    private sealed record BorderFactors(LuFactors Factors) : ISetup
    {
        public long Bytes => Factors.Bytes;
    }
}
