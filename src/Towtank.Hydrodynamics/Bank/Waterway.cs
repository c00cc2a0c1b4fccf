namespace Towtank.Hydrodynamics.Bank;

/// <summary>The cross-section at <paramref name="X"/> metres along the tank.</summary>
internal sealed record Station(double X, CrossSection Section);

/// <summary>
/// The bed of a straight tank or canal. Its stations lie in order of x and share their walls. The bed changes linearly
/// from each to the next, and keeps the first and the last section beyond them.
/// </summary>
internal sealed record Waterway(IReadOnlyList<Station> Stations)
{
    public bool IsUniform => Stations.Count == 1;

    public static Waterway Uniform(CrossSection section) => new([new Station(0, section)]);

    /// <summary>
    /// The least depth of still water anywhere along the line <paramref name="y"/>; negative on land.
    /// </summary>
    public double MinDepth(double y) => -Stations.Max(station => station.Section.Bed(y));

    /// <summary>
    /// The furthest that water at height <paramref name="z"/> extends to either side of <paramref name="y"/>.
    /// </summary>
    public Reach WidestReach(double y, double z) =>
        new(Reaches(y, z).Min(r => r.Starboard), Reaches(y, z).Max(r => r.Port));

    /// <summary>
    /// The nearest that the bed comes up to <paramref name="z"/> on either side of <paramref name="y"/>.
    /// </summary>
    public Reach NarrowestReach(double y, double z) =>
        new(Reaches(y, z).Max(r => r.Starboard), Reaches(y, z).Min(r => r.Port));

    /// <summary>The same bed with the water raised by <paramref name="rise"/>.</summary>
    public Waterway Flooded(double rise) =>
        new([.. Stations.Select(s => s with { Section = s.Section.Flooded(rise) })]);

    private IEnumerable<Reach> Reaches(double y, double z) =>
        Stations.Select(station => station.Section.ReachAround(y, z));
}
