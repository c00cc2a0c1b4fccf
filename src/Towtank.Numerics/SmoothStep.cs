namespace Towtank.Numerics;

internal static class SmoothStep
{
    /// <summary>Rises from 0 at x = 0 to 1 at x = 1, with three derivatives that vanish at both ends.</summary>
    public static double At(double x)
    {
        var t = Math.Clamp(x, 0, 1);
        return t * t * t * t * (35 + t * (-84 + t * (70 - 20 * t)));
    }

    /// <summary>The same, stretched to rise between two values.</summary>
    public static double Between(double x, double from, double to) => At((x - from) / (to - from));
}
