namespace Towtank.Geometry.Import;

/// <summary>A unit in which a hull file may be drawn.</summary>
internal sealed record LengthUnit(string Symbol, string Name, double Metres)
{
    public static LengthUnit Metre { get; } = new("m", "metres", 1);

    public static LengthUnit Millimetre { get; } = new("mm", "millimetres", 0.001);

    public static LengthUnit Foot { get; } = new("ft", "feet", 0.3048);

    public static IReadOnlyList<LengthUnit> All { get; } =
    [Metre, new("cm", "centimetres", 0.01), Millimetre, Foot, new("in", "inches", 0.0254)];

    public static string Choices => string.Join(", ", All.Select(unit => unit.Symbol));

    public static LengthUnit? Find(string name) =>
        All.FirstOrDefault(unit =>
            name.Equals(unit.Symbol, StringComparison.OrdinalIgnoreCase)
            || name.Equals(unit.Name, StringComparison.OrdinalIgnoreCase)
        );
}
