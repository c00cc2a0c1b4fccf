namespace Towtank.Geometry.Hulls;

internal enum WigleyForm
{
    Parabolic,
    WigleyI,
    WigleyIII,
}

/// <summary>
/// Wigley's hulls, as given by Journée (1992): 2y/B = (1 − ζ²)(1 − ξ²)(1 + a ξ²) + b ζ²(1 − ζ⁸)(1 − ξ²)⁴, with ξ = 2x/L
/// and ζ = z/D. The parabolic hull has a = b = 0, Wigley III a = 0.2, and Wigley I a = 0.2 and b = 1.
/// </summary>
internal sealed class WigleyHull(WigleyForm form, double length, double breadth, double draught) : Hull
{
    public override string Identity => FormattableString.Invariant($"{form} {length:G12} {breadth:G12} {draught:G12}");

    public override double Length => length;

    public override double Breadth => breadth;

    public override double Draught => draught;

    public override SectionPoint[] Section(double x, int segments)
    {
        var section = new SectionPoint[segments + 1];
        for (var i = 0; i <= segments; i++)
        {
            // Closer at the keel, where the section turns, and at the waterline, where short waves live.
            var even = (double)i / segments;
            var z = draught * (0.5 * even + 0.25 * (1 - Math.Cos(Math.PI * even)) - 1);
            section[i] = new SectionPoint(HalfBreadth(x, z), z);
        }

        return section;
    }

    public override double WaterlineHalfBreadth(double x) => HalfBreadth(x, 0);

    private double HalfBreadth(double x, double z)
    {
        var xi2 = Math.Min(1, 4 * x * x / (length * length));
        var zeta2 = z * z / (draught * draught);
        var shape = (1 - zeta2) * (1 - xi2) * (form == WigleyForm.Parabolic ? 1 : 1 + 0.2 * xi2);
        if (form == WigleyForm.WigleyI)
            shape += zeta2 * (1 - Math.Pow(zeta2, 4)) * Math.Pow(1 - xi2, 4);
        return breadth / 2 * shape;
    }
}
