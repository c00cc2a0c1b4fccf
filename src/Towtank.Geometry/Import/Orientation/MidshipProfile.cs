using Towtank.Numerics;

namespace Towtank.Geometry.Import.Orientation;

/// <summary>The heights of an upright hull's keel and deck amidships, in its own units.</summary>
/// <param name="Baseline">The lowest point amidships. A dome or a skeg may hang below it.</param>
/// <param name="Deck">The top of the hull's side, without any deckhouse.</param>
internal sealed record MidshipProfile(double Baseline, double Deck)
{
    private const int Levels = 200;

    /// <summary>
    /// A level belongs to the hull, and not to a deckhouse, if it has this share of the section's breadth.
    /// </summary>
    private const double HullBreadth = 0.8;

    /// <summary>The keel is looked for this far to either side of the middle, in lengths.</summary>
    private const double KeelReach = 0.05;

    /// <summary>
    /// The stations that are looked at, in lengths from the middle. The lowest deck among them is taken.
    /// </summary>
    private static readonly double[] Stations = [-0.153, -0.077, 0.003, 0.081, 0.157];

    public static MidshipProfile Of(IReadOnlyList<Triangle> facets)
    {
        var bounds = Bounds.Of(facets);
        var caster = new RayCaster(facets, UnitVectors.Y);
        var deck = Stations.Min(station => DeckAt(bounds.Middle.X + station * bounds.Size.X));

        var reach = KeelReach * bounds.Size.X;
        var amidships = facets
            .Where(facet => facet.Minimum(UnitVectors.X) < bounds.Middle.X + reach)
            .Where(facet => facet.Maximum(UnitVectors.X) > bounds.Middle.X - reach);
        var baseline = amidships.Select(facet => facet.Minimum(UnitVectors.Z)).DefaultIfEmpty(bounds.Min.Z).Min();
        return new MidshipProfile(baseline, deck);

        double DeckAt(double x)
        {
            var heights = Enumerable
                .Range(0, Levels)
                .Select(i => double.Lerp(bounds.Min.Z, bounds.Max.Z, (i + RayCaster.NearlyHalf) / Levels))
                .ToList();
            var breadths = heights.ConvertAll(z => caster.Reach(new Point3(x, 0, z), 0));
            var least = HullBreadth * breadths.Max();
            return heights[breadths.FindLastIndex(breadth => breadth >= least)];
        }
    }
}
