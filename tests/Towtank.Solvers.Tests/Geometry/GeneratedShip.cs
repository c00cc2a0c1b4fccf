using Towtank.Geometry.Import;
using Towtank.Numerics;

namespace Towtank.Solvers.Tests.Geometry;

/// <summary>
/// A random ship as a mesh, in metres, with its stern at x = 0, its bow towards +x and its baseline at z = 0. It has at
/// least one of a transom, a bulb, a sonar dome and a skeg, and may have a raked stem, sheer, flare and a deckhouse.
/// </summary>
internal sealed class GeneratedShip
{
    private readonly Random random;
    private readonly double halfBreadth;
    private readonly double designDraught;
    private readonly double depth;
    private readonly double transom;
    private readonly double counter;
    private readonly double rake;
    private readonly double entrance;
    private readonly double run;
    private readonly double bilge;
    private readonly double flare;
    private readonly double sheer;
    private readonly double bulb;
    private readonly double dome;
    private readonly double skeg;
    private readonly double[] stations;
    private readonly double[] levels;

    public GeneratedShip(Random random)
    {
        this.random = random;
        Length = random.Next(2) == 0 ? Between(2.5, 8) : Between(20, 320);
        halfBreadth = Length / Between(4, 9) / 2;
        designDraught = 2 * halfBreadth / Between(2.2, 4);
        depth = designDraught * Between(1.3, 2);
        var features = random.Next(1, 16);
        transom = features % 2 == 1 ? Between(0.3, 0.95) : 0;
        bulb = (features & 2) > 0 ? Between(0.12, 0.25) * halfBreadth : 0;
        dome = (features & 4) > 0 ? Between(0.2, 0.5) * designDraught : 0;
        skeg = (features & 8) > 0 ? Between(0.05, 0.5) * designDraught : 0;
        counter = designDraught * Between(0.6, 1.15);
        rake = Sometimes(Between(0.01, 0.08));
        entrance = Between(0.15, 0.5);
        run = Between(0.2, 0.45);
        bilge = Between(0.15, 1);
        flare = Sometimes(Between(0, 0.15));
        sheer = Sometimes(Between(0, 0.4) * depth);
        stations = [.. Even(0, 1, random.Next(30, 70))];

        // The baseline is a level twice, for the appendages below it and for the hull above.
        var hang = Math.Max(dome, skeg);
        levels = [.. hang > 0 ? Even(-hang, -1e-9, 4) : [], .. Even(0, depth, random.Next(8, 16))];
        Port = [.. Side(), .. random.Next(4) > 0 ? Transom() : []];
        Keel = Bounds.Of(Port).Min.Z;
        Waterline = designDraught * Between(0.7, 1.05);
    }

    public double Length { get; }

    /// <summary>The port side of the skin, wound outwards and open at the top.</summary>
    public List<Triangle> Port { get; }

    public double Keel { get; }

    public double Waterline { get; }

    /// <summary>The volume of both sides under water, and where its centre lies.</summary>
    public (double Volume, double Centre) Buoyancy()
    {
        var wet = Port.Moved(p => p with { Z = p.Z - Waterline }).UnderWater();
        return (2 * wet.Sum(Volume), CentreOf(wet));
    }

    /// <summary>The distance of the centre of buoyancy ahead of the middle of some wetted facets.</summary>
    public static double CentreOf(List<Triangle> wet) =>
        wet.Sum(facet => Volume(facet) * facet.Centroid.X) / wet.Sum(Volume) - Bounds.Of(wet).Middle.X;

    /// <summary>The port side of a main deck, a deckhouse and some inner decks, any of which may be left out.</summary>
    public IEnumerable<Triangle> Decks()
    {
        var inner = Enumerable.Range(0, random.Next(3)).Select(_ => levels.Length - 2 - random.Next(6)).Distinct();
        var decks = inner.SelectMany(Deck).ToList();
        if (random.Next(3) == 0)
            return decks;
        var middle = new Point3(Between(0.25, 0.7) * Length, 0, depth * Between(1.3, 2.5));
        var size = new Point3(Between(0.1, 0.3) * Length, Between(0.5, 1.4) * halfBreadth, middle.Z - depth);
        var house = SampleFiles.Box(middle, size).SelectMany(p => Split(p.A, p.B, p.C, p.D));
        var portOfHouse = house.Select(facet => facet.Moved(p => p with { Y = Math.Max(0, p.Y) })).Where(IsOffCentre);
        return [.. decks, .. Deck(levels.Length - 1), .. random.Next(2) == 0 ? portOfHouse : []];
    }

    public override string ToString() =>
        $"L {Length:G3}, transom {transom:G2}, bulb {bulb:G2}, dome {dome:G2}, skeg {skeg:G2}, rake {rake:G2}, "
        + $"sheer {sheer:G2}, {stations.Length} by {levels.Length}";

    private static IEnumerable<double> Even(double from, double to, int intervals) =>
        Enumerable.Range(0, intervals + 1).Select(i => double.Lerp(from, to, (double)i / intervals));

    private static double Volume(Triangle facet) => facet.VectorArea.Y * facet.Centroid.Y;

    private static bool IsOffCentre(Triangle facet) => facet.Maximum(UnitVectors.Y) > 0 && facet.VectorArea.Length > 0;

    private static IEnumerable<Triangle> Split(Point3 a, Point3 b, Point3 c, Point3 d) =>
        new Triangle[] { new(a, b, c), new(a, c, d) }.Where(IsOffCentre);

    private static Point3 OnCentre(Point3 point) => point with { Y = 0 };

    private static double Ellipsoid(double along, double up) => Math.Sqrt(Math.Max(0, 1 - along * along - up * up));

    private double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());

    private double Sometimes(double value) => random.Next(2) * value;

    private IEnumerable<Triangle> Side()
    {
        for (var i = 1; i < stations.Length; i++)
        {
            var bottom = Split(OnCentre(Node(i, 0)), OnCentre(Node(i - 1, 0)), Node(i - 1, 0), Node(i, 0));
            var side = Enumerable
                .Range(1, levels.Length - 1)
                .SelectMany(j => Split(Node(i, j - 1), Node(i - 1, j - 1), Node(i - 1, j), Node(i, j)));
            foreach (var facet in bottom.Concat(side))
                yield return facet;
        }
    }

    private IEnumerable<Triangle> Transom() =>
        Enumerable
            .Range(1, levels.Length - 1)
            .SelectMany(j => Split(Node(0, j - 1), OnCentre(Node(0, j - 1)), OnCentre(Node(0, j)), Node(0, j)));

    private IEnumerable<Triangle> Deck(int level) =>
        Enumerable
            .Range(1, stations.Length - 1)
            .SelectMany(i =>
                Split(Node(i, level), Node(i - 1, level), OnCentre(Node(i - 1, level)), OnCentre(Node(i, level)))
            );

    private Point3 Node(int station, int level)
    {
        var s = stations[station];
        var z = levels[level];
        var freeboard = Math.Max(0, (z - designDraught) / (depth - designDraught));
        var y = station == stations.Length - 1 ? 0 : Math.Max(Hull(s, z), Appendages(s, z));
        return new Point3(s * Length, y, z + sheer * freeboard * Math.Pow(2 * s - 0.9, 2));
    }

    private double Hull(double s, double z)
    {
        var stem = (bulb > 0 ? 0.965 : 1) - rake * (1 - z / depth);
        var aft = Math.Max(0, 1 - s / run);
        var fore = Math.Clamp(1 - (stem - s) / entrance, 0, 1);
        var bottom = counter * aft * aft;
        if (z < bottom)
            return 0;
        var plan = (1 - (1 - transom) * aft * aft * aft) * (1 - fore * fore);
        var belowTurn = Math.Max(0, 1 - (z - bottom) / (bilge * designDraught));
        var flatBottom = Math.Max(0, 0.8 - bilge);
        var section = flatBottom + (1 - flatBottom) * Ellipsoid(belowTurn, 0);
        return halfBreadth * plan * section * (1 - flare * (1 - z / depth));
    }

    private double Appendages(double s, double z)
    {
        var ofBulb = bulb * Ellipsoid((s - 0.92) / 0.08, (z - 0.4 * designDraught) / (0.35 * designDraught));
        var ofDome = dome > 0 ? 0.2 * halfBreadth * Ellipsoid((s - 0.88) / 0.08, (z + 0.2 * dome) / (0.8 * dome)) : 0;
        var isInSkeg = skeg > 0 && s > 0.05 && z < counter && z >= -skeg * Math.Min(1, 1.5 - 3 * s) && s < 0.5;
        return Math.Max(Math.Max(ofBulb, ofDome), isInSkeg ? 0.05 * halfBreadth : 0);
    }
}
