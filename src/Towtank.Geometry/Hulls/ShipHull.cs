using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Towtank.Geometry.Panelling;

namespace Towtank.Geometry.Hulls;

/// <summary>
/// A plausible merchant hull with given main particulars: a plumb stem with no bulb, a parallel middle body that grows
/// with the block coefficient, and a stern that rises to the waterline. Each section is a superellipse, |y/b|ⁿ + |z/t|ⁿ
/// = 1.
/// </summary>
internal sealed class ShipHull : OutlinedHull
{
    public const double MinBlockCoefficient = 0.4;
    public const double GreatestBlockCoefficient = 0.9;

    private const int OutlineSegments = 96;

    private readonly double blockCoefficient;
    private readonly double midshipCoefficient;
    private readonly double foreFullness;
    private readonly double aftFullness;

    public ShipHull(double length, double breadth, double draught, double blockCoefficient)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(blockCoefficient, MinBlockCoefficient);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(blockCoefficient, GreatestBlockCoefficient);
        Length = length;
        Breadth = breadth;
        Draught = draught;
        this.blockCoefficient = blockCoefficient;

        // Two rules of thumb of ship design: the midship section's fullness, and the centre of buoyancy in lengths
        // ahead of amidships, which moves forward as ships get fuller. The halves' volumes differ by about 4.4 times
        // that.
        midshipCoefficient = 1 / (1 + Math.Pow(1 - blockCoefficient, 3.5));
        var centre = Math.Clamp(0.194 * blockCoefficient / midshipCoefficient - 0.135, -0.02, 0.025);
        var imbalance = Math.Min(2.2 * centre, (1 - blockCoefficient) / 4);
        foreFullness = FullnessFor(blockCoefficient + imbalance, Entrance);
        aftFullness = FullnessFor(blockCoefficient - imbalance, Run);
    }

    /// <summary>
    /// A section: its breadth and depth as shares of the ship's, and its area as a share of their rectangle.
    /// </summary>
    private readonly record struct Shape(double Breadth, double Depth, double Coefficient);

    public override string Identity =>
        FormattableString.Invariant($"Ship {Length:G12} {Breadth:G12} {Draught:G12} {blockCoefficient:G12}");

    public override double Length { get; }

    public override double Breadth { get; }

    public override double Draught { get; }

    public override double WaterlineHalfBreadth(double x) => ShapeAt(x).Breadth * Breadth / 2;

    public override Outline OutlineAt(double x)
    {
        var shape = ShapeAt(x);
        var halfBreadth = shape.Breadth * Breadth / 2;
        var depth = shape.Depth * Draught;
        var exponent = Brent.FindRoot(n => SuperellipseCoefficient(n) - shape.Coefficient, 1, 400, 1e-9);
        List<SectionPoint> points = depth < Draught ? [new(0, -Draught)] : [];
        for (var i = 0; i <= OutlineSegments; i++)
        {
            var (sin, cos) = double.SinCosPi(0.5 * i / OutlineSegments);
            var radius = Math.Pow(Math.Pow(sin, exponent) + Math.Pow(cos, exponent), -1 / exponent);
            points.Add(new SectionPoint(halfBreadth * radius * sin, -depth * Math.Min(1, radius * cos)));
        }

        return new Outline([.. points]);
    }

    private static double SuperellipseCoefficient(double exponent) =>
        Math.Pow(SpecialFunctions.Gamma(1 + 1 / exponent), 2) / SpecialFunctions.Gamma(1 + 2 / exponent);

    /// <summary>How far along the tapering end a station lies, from 0 to 1. A fuller ship's ends are shorter.</summary>
    private static double Taper(double fromMidships, double fullness)
    {
        var endLength = Math.Min(1, 1.4 - 1.3 * fullness);
        return Math.Clamp(1 - (1 - fromMidships) / endLength, 0, 1);
    }

    private static double FullnessFor(double blockCoefficient, Func<double, double, Shape> half) =>
        Brent.FindRoot(
            fullness =>
                Integrate.GaussLegendre(s => half(s, fullness) is var (b, t, c) ? b * t * c : 0, 0, 1, 256)
                - blockCoefficient,
            -1.5,
            1,
            1e-10
        );

    private Shape ShapeAt(double x) =>
        x >= 0 ? Entrance(2 * x / Length, foreFullness) : Run(-2 * x / Length, aftFullness);

    /// <summary>
    /// U-shaped sections and a rounded forefoot. The waterline is hollow on a fine ship and blunt on a full one.
    /// </summary>
    private Shape Entrance(double fromMidships, double fullness)
    {
        var s = Taper(fromMidships, fullness);
        var forefoot = Math.Max(0, (s - 0.8) / 0.2);
        return new Shape(
            Math.Pow(1 - Math.Pow(s, 2.2 + 0.4 * fullness), Math.Max(0.6, 1.5 - 1.1 * fullness)),
            1 - 0.3 * Math.Pow(forefoot, 3),
            double.Lerp(midshipCoefficient, 0.75, s * s)
        );
    }

    /// <summary>V-shaped sections under a waterline that stays wide, and a keel that rises to meet it.</summary>
    private Shape Run(double fromMidships, double fullness)
    {
        var s = Taper(fromMidships, fullness);
        var rise = Math.Max(0, (s - 0.65) / 0.35);
        return new Shape(
            Math.Pow(1 - Math.Pow(s, 3 + 1.5 * Math.Min(fullness, 0.5)), Math.Max(0.7, 1 - fullness)),
            1 - rise * rise * (2 - rise),
            double.Lerp(midshipCoefficient, 0.56, s * s * (2 - s))
        );
    }
}
