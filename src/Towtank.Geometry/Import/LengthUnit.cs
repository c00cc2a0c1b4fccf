namespace Towtank.Geometry.Import;

/// <summary>A unit in which a hull file may be drawn.</summary>
internal sealed record LengthUnit(string Symbol, string Name, double Metres)
{
    public static LengthUnit Metre { get; } = new("m", "metres", 1);

    public static LengthUnit Centimetre { get; } = new("cm", "centimetres", 0.01);

    public static LengthUnit Millimetre { get; } = new("mm", "millimetres", 0.001);

    public static LengthUnit Foot { get; } = new("ft", "feet", 0.3048);

    public static LengthUnit Inch { get; } = new("in", "inches", 0.0254);

    public static IReadOnlyList<LengthUnit> All { get; } = [Metre, Centimetre, Millimetre, Foot, Inch];

    public static string Choices => string.Join(", ", All.Select(unit => unit.Symbol));

    /// <summary>By its symbol or its name, in the singular or the plural and in either spelling.</summary>
    public static LengthUnit? Find(string name)
    {
        var word = name.Trim().ToLowerInvariant().Replace("meter", "metre", StringComparison.Ordinal);
        var plural = word switch
        {
            "foot" => Foot.Name,
            "inch" => Inch.Name,
            _ => word + "s",
        };
        return All.FirstOrDefault(unit => word == unit.Symbol || word == unit.Name || plural == unit.Name);
    }
}
