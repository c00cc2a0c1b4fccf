namespace Towtank.Hydrodynamics;

/// <summary>
/// Fresh water at a temperature in °C, from 0 to 40. Both formulas agree with the table of ITTC 7.5-02-01-03, the
/// density within 0.01 kg/m³ and the viscosity within 0.1 %.
/// </summary>
internal static class FreshWater
{
    public const double MinTemperature = 0;
    public const double MaxTemperature = 40;

    /// <summary>The ITTC's standard temperature.</summary>
    public const double StandardTemperature = 15;

    /// <summary>In kg/m³, by the formula of Tanaka and others (2001).</summary>
    public static double Density(double temperature)
    {
        var fromDensest = temperature - 3.983035;
        var expansion = fromDensest * fromDensest * (temperature + 301.797) / (522528.9 * (temperature + 69.34881));
        return 999.97495 * (1 - expansion);
    }

    /// <summary>Kinematic, in m²/s, by the formula of Kestin, Sokolov and Wakeham (1978).</summary>
    public static double Viscosity(double temperature)
    {
        const double DynamicAt20 = 1.0016e-3;
        var below = 20 - temperature;
        var series = 1.2378 + below * (-1.303e-3 + below * (3.06e-6 + below * 2.55e-8));
        return DynamicAt20 * Math.Pow(10, below / (temperature + 96) * series) / Density(temperature);
    }
}
