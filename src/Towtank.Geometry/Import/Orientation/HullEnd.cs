using Towtank.Numerics;

namespace Towtank.Geometry.Import.Orientation;

/// <summary>The shape of one end of an upright hull that has been cut off at z = 0.</summary>
internal sealed class HullEnd
{
    /// <summary>The end is this share of the length.</summary>
    private const double EndLength = 1.0 / 12;

    private const int Stations = 12;
    private const int Levels = 24;

    /// <summary>The step of the searches for a transom and a bulb, in lengths.</summary>
    private const double Step = 0.002;

    private readonly RayCaster caster;
    private readonly Bounds bounds;
    private readonly double tip;
    private readonly double inwards;

    private HullEnd(RayCaster caster, Bounds bounds, int side)
    {
        this.caster = caster;
        this.bounds = bounds;
        tip = side > 0 ? bounds.Max.X : bounds.Min.X;
        inwards = -side * bounds.Size.X;
        var sections = Enumerable
            .Range(0, Stations)
            .Select(i => Section((i + RayCaster.NearlyHalf) / Stations * EndLength))
            .ToList();
        var moment = sections.Sum(section => section.Select((breadth, level) => breadth * DepthOf(level)).Sum());
        Depth = moment / sections.Sum(section => section.Sum());
        TopBreadth = sections.Average(section => section[0]);
        FlatFace = Section(Step).Average();
    }

    /// <summary>The depth of its centre of volume, as a share of the whole depth.</summary>
    public double Depth { get; }

    /// <summary>Its mean breadth at the top, as a share of the whole breadth.</summary>
    public double TopBreadth { get; }

    /// <summary>The area of its last section, over breadth times depth.</summary>
    public double FlatFace { get; }

    /// <summary>The end towards −x, and the end towards +x.</summary>
    public static (HullEnd Minus, HullEnd Plus) Both(IReadOnlyList<Triangle> facets)
    {
        var caster = new RayCaster(facets, UnitVectors.Y);
        var bounds = Bounds.Of(facets);
        return (new HullEnd(caster, bounds, -1), new HullEnd(caster, bounds, 1));
    }

    /// <summary>
    /// The breadth of the upper part at its very end, and whether it ends square there. A transom, even a raked or a
    /// curved one, has most of its breadth at once. A round bow gains it as the square root of the distance, and so has
    /// about 0.4 of it at the nearer of the two places compared.
    /// </summary>
    public (double Breadth, bool IsSquare) UpperTip()
    {
        const int UpperLevels = Levels * 2 / 5;
        const double RudderBreadth = 0.1;
        const double MaxRudderOverhang = 0.05;
        const double Near = 0.006;
        const double Further = 0.036;
        const double MinTransomBreadth = 0.15;
        const double MinSquareness = 0.7;
        var start = Distances(MaxRudderOverhang)
            .FirstOrDefault(at => UpperBreadth(at + Step) > RudderBreadth, MaxRudderOverhang);
        var breadth = UpperBreadth(start + Near);
        return (breadth, breadth > MinTransomBreadth && breadth > MinSquareness * UpperBreadth(start + Further));

        double UpperBreadth(double distance) => Section(distance).Take(UpperLevels).Max();
    }

    /// <summary>
    /// Whether a thick body reaches the very end, under a hollow in the profile. A propeller's boss stops well short of
    /// the end, and a rudder is thin and has a gap ahead of it.
    /// </summary>
    public bool HasBulb()
    {
        const double MaxSetBack = 0.02;
        const double MinHollow = 0.008;
        const double ThicknessDistance = 0.02;
        const double MinThickness = 0.08;
        var sections = Distances(EndLength).Select(at => Section(at + RayCaster.NearlyHalf * Step)).ToList();

        // At each level, the distance from which the hull goes on without a gap.
        var profile = Enumerable
            .Range(0, Levels)
            .Select(level => Step * (1 + sections.FindLastIndex(section => section[level] == 0)))
            .ToList();
        return Enumerable
            .Range(1, Levels - 1)
            .Any(level =>
                profile[level] < MaxSetBack
                && profile.Take(level).Max() > profile[level] + MinHollow
                && Section(profile[level] + ThicknessDistance)[level] > MinThickness
            );
    }

    /// <summary>Whether something hangs below the other half of the body, and is thin, as a dome is not.</summary>
    public bool HasSkeg()
    {
        const int StationsInHalf = 25;
        const double MaxThickness = 0.1;
        var levelsOfItsOwn = Enumerable
            .Range(0, Levels)
            .Reverse()
            .TakeWhile(level => Widest(StationsInHalf, level) == 0);
        return levelsOfItsOwn.Select(level => Widest(0, level)).DefaultIfEmpty().Max() is > 0 and < MaxThickness;

        double Widest(int firstStation, int level) =>
            Enumerable
                .Range(firstStation, StationsInHalf)
                .Max(i => Breadth((i + RayCaster.NearlyHalf) / (2 * StationsInHalf), level));
    }

    private static double DepthOf(int level) => (level + RayCaster.NearlyHalf) / Levels;

    private static IEnumerable<double> Distances(double last) =>
        Enumerable.Range(0, (int)(last / Step)).Select(i => i * Step);

    /// <summary>The breadths from the top down, as shares of the whole breadth.</summary>
    /// <param name="distance">From the tip, in lengths.</param>
    private double[] Section(double distance) =>
        [.. Enumerable.Range(0, Levels).Select(level => Breadth(distance, level))];

    private double Breadth(double distance, int level)
    {
        var point = new Point3(tip + distance * inwards, 0, DepthOf(level) * bounds.Min.Z);
        return 2 * caster.Reach(point, 0) / bounds.Size.Y;
    }
}
