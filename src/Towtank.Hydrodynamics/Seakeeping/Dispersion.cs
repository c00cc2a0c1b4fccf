namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>Linear waves in water of any depth, infinite included: ω² = g k tanh(k h).</summary>
internal static class Dispersion
{
    // Beyond this k h, tanh(k h) is 1 to the last digit.
    private const double Deep = 20;

    // Each of Newton's steps doubles the digits, so these reach the last one from 5 %.
    private const int NewtonSteps = 5;

    public static double Frequency(double wavenumber, double depth, double gravity) =>
        wavenumber == 0 ? 0 : Math.Sqrt(gravity * wavenumber * Math.Tanh(wavenumber * depth));

    public static double Wavenumber(double frequency, double depth, double gravity)
    {
        var deepWavenumber = frequency * frequency / gravity;
        var y = deepWavenumber * depth;
        if (deepWavenumber == 0 || y > Deep)
            return deepWavenumber;

        // Newton's method on x tanh x = y, from Eckart's approximation, which is within 5 %.
        var x = y / Math.Sqrt(Math.Tanh(y));
        for (var step = 0; step < NewtonSteps; step++)
        {
            var tanh = Math.Tanh(x);
            x -= (x * tanh - y) / (tanh + x * (1 - tanh * tanh));
        }

        return x / depth;
    }

    /// <summary>dω/dk, which is √(g h) for the longest waves.</summary>
    public static double GroupVelocity(double wavenumber, double depth, double gravity)
    {
        if (wavenumber == 0)
            return Math.Sqrt(gravity * depth);
        var phaseVelocity = Frequency(wavenumber, depth, gravity) / wavenumber;
        var kh = wavenumber * depth;
        var shoaling = kh > Deep ? 0 : 2 * kh / Math.Sinh(2 * kh);
        return phaseVelocity * (1 + shoaling) / 2;
    }
}
