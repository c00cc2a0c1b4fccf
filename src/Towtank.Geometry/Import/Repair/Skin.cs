namespace Towtank.Geometry.Import.Repair;

/// <summary>
/// A body's facets sorted into its outer skin and its inner surfaces, with triangles that bridge its holes.
/// </summary>
/// <param name="Facets">All of the file's facets, in the file's order.</param>
/// <param name="Inner">Those that are decks and bulkheads.</param>
/// <param name="Outer">The others.</param>
internal sealed record Skin(List<Triangle> Facets, List<Triangle> Outer, List<Triangle> Inner, List<Triangle> Bridges)
{
    /// <summary>The outer facets and the bridges together.</summary>
    public List<Triangle> Closed => Bridges.Count == 0 ? Outer : [.. Outer, .. Bridges];

    public static Skin AsGiven(List<Triangle> facets) => new(facets, facets, [], []);

    /// <param name="facets">Both sides of an upright hull whose centre plane is y = 0.</param>
    public static Skin Repaired(List<Triangle> facets)
    {
        var connectivity = new Connectivity(facets);
        var isInner = new InnerSurfaces(facets).Find(connectivity);
        List<Triangle> inner = [.. facets.Where((_, i) => isInner[i])];
        var outer = inner.Count == 0 ? facets : [.. facets.Where((_, i) => !isInner[i])];
        var rims = Rims.Of(connectivity, isInner).Select(rim => rim.ConvertAll(CornerOf));
        return new Skin(facets, outer, inner, new HoleBridging(outer).Bridges(rims));

        HoleCorner CornerOf(FacetEdge edge) => new(connectivity.Corners[edge.From], facets[edge.Facet]);
    }

    /// <summary>The same change, made to every part.</summary>
    public Skin Changed(Func<List<Triangle>, List<Triangle>> change)
    {
        var facets = change(Facets);
        return new Skin(facets, Outer == Facets ? facets : change(Outer), change(Inner), change(Bridges));
    }
}
