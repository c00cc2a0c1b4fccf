using Towtank.Studies.Points;

namespace Towtank.Studies.Problems;

/// <summary>
/// The axes that restate another in other units, as <c>depth_m</c> does <c>h_over_d</c>. A point is converted before
/// its problem sees it, so a problem knows one of each pair.
/// </summary>
internal static class AxisConversions
{
    private const double MetresPerSecondPerKnot = 1852.0 / 3600;

    // The tank's breadth comes before the false bottom's, which is a fraction of it.
    private static readonly Conversion[] All =
    [
        new(Axes.Depth, Axes.HOverD, (facility, _) => facility.Hull.Draught),
        new(Axes.KeelClearance, Axes.HOverD, (facility, _) => facility.Hull.Draught, Zero: 1),
        new(Axes.TankBreadth, Axes.DOverL, (facility, _) => 2 * facility.Hull.Length),
        new(Axes.FalseBottomBreadth, Axes.BdOverBt, BreadthAroundFalseBottom),
        new(Axes.ShipSpeed, Axes.Speed, (facility, _) => KnotsPerModelSpeed(facility) ?? throw NoShipScale()),
    ];

    /// <summary>The axis that a problem sees in place of <paramref name="axis"/>, which may be that itself.</summary>
    public static Axis Converted(Axis axis) =>
        Array.Find(All, conversion => conversion.Given == axis)?.Converted ?? axis;

    public static PointSpec Convert(this Facility facility, PointSpec spec)
    {
        foreach (var conversion in All)
        {
            if (spec[conversion.Given] is { } given)
            {
                var converted = conversion.Zero + given / conversion.Unit(facility, spec);
                spec = spec.Replacing(conversion.Given, conversion.Converted, converted);
            }
        }

        return spec;
    }

    /// <summary>A complaint about a converted point, in the axes in which <paramref name="spec"/> gave it.</summary>
    public static PointException AsGiven(this Facility facility, PointException error, PointSpec spec) =>
        Array.Find(All, conversion => conversion.Converted == error.Axis && spec.Has(conversion.Given)) is { } used
            ? error.About(used.Given, limit => (limit - used.Zero) * used.Unit(facility, spec))
            : error;

    /// <summary>The ship's speed in knots at which the model makes 1 m/s, by Froude's law.</summary>
    public static double? KnotsPerModelSpeed(Facility facility) =>
        facility.ShipScale is { } scale ? 1 / (MetresPerSecondPerKnot * Math.Sqrt(scale)) : null;

    private static double BreadthAroundFalseBottom(Facility facility, PointSpec spec)
    {
        var breadth = spec[Axes.TankBreadth] ?? 2 * spec[Axes.DOverL] * facility.Hull.Length ?? facility.Tank.Breadth;
        var plate = spec[Axes.FalseBottomBreadth];
        if (plate < 0)
            throw new PointException(Axes.FalseBottomBreadth, "is a negative breadth; give 0 for no false bottom");
        if (plate > 0 && double.IsInfinity(breadth))
            throw new PointException(Axes.FalseBottomBreadth, "needs a tank around it; give breadth under [tank]");
        breadth = Rounding.Input(breadth);
        if (plate > breadth)
            throw new PointException(Axes.FalseBottomBreadth, "is wider than the tank; it must be at most", breadth);
        return breadth;
    }

    private static PointException NoShipScale() =>
        new(
            Axes.ShipSpeed,
            "needs the model's scale; under [hull] give ship_length, the ship's length in metres, "
                + "or scale, the model's size over the ship's, such as 0.02"
        );

    /// <param name="Unit">The step on the given axis that is a step of 1 on the converted one.</param>
    /// <param name="Zero">The value on the converted axis that is 0 on the given one.</param>
    private sealed record Conversion(
        Axis Given,
        Axis Converted,
        Func<Facility, PointSpec, double> Unit,
        double Zero = 0
    );
}
