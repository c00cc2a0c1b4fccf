namespace Towtank.Studies.Points;

/// <summary>Removes the noise of binary arithmetic, so that 0.1 + 0.2 and 0.3 are one value.</summary>
internal static class Rounding
{
    // Each is exact, which makes the rounded value the double nearest to its decimal.
    private static readonly double[] PowersOfTen =
    [
        1e0,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
        1e16,
        1e17,
        1e18,
        1e19,
        1e20,
        1e21,
        1e22,
    ];

    /// <summary>For what goes into a solver and a point's id.</summary>
    public static double Input(double value) => ToDigits(value, 12);

    /// <summary>For a ratio of two inputs, which must come out as the user typed it.</summary>
    public static double Derived(double value) => ToDigits(value, 10);

    /// <summary>For a sum over panels, whose last digits may differ between processors.</summary>
    public static double Measured(double value) => ToDigits(value, 7);

    private static double ToDigits(double value, int digits)
    {
        if (value == 0)
            return 0;
        if (!double.IsNormal(value) || Math.Abs(value) < 1e-200)
            return value;
        var shift = digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value)));
        var scale = Math.Abs(shift) < PowersOfTen.Length ? PowersOfTen[Math.Abs(shift)] : Math.Pow(10, Math.Abs(shift));
        return shift >= 0 ? Math.Round(value * scale) / scale : Math.Round(value / scale) * scale;
    }
}
