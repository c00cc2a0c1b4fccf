using System.Globalization;
using Towtank.Reports.Figures;

namespace Towtank.Reports.Drawing;

/// <summary>An axis's range, with round ticks.</summary>
internal sealed record AxisTicks(double From, double To)
{
    // Values outside 0.01 to 100,000 are shown times a power of a thousand.
    private int Exponent =>
        Math.Max(Math.Abs(From), Math.Abs(To)) is var size and (< 0.01 or >= 1e5)
            ? -3 * (int)Math.Floor(Math.Log10(size) / 3)
            : 0;

    /// <param name="margin">The share of the range to add at each free end.</param>
    public static AxisTicks Fit(PlotAxis axis, IEnumerable<double> values, double margin)
    {
        var low = double.PositiveInfinity;
        var high = double.NegativeInfinity;
        foreach (
            var value in values.Append(axis.From ?? double.NaN).Append(axis.To ?? double.NaN).Where(double.IsFinite)
        )
        {
            low = Math.Min(low, value);
            high = Math.Max(high, value);
        }

        if (low > high)
            return new AxisTicks(-margin, 1 + margin);
        low = axis.From ?? low;
        high = axis.To ?? high;
        if (high - low > 1e-9 * Math.Max(Math.Abs(low), Math.Abs(high)))
            return new AxisTicks(axis.From ?? low - margin * (high - low), axis.To ?? high + margin * (high - low));
        var room = low == 0 ? 1 : 0.1 * Math.Abs(low);
        return new AxisTicks(axis.From ?? low - room, low + room);
    }

    /// <summary>
    /// 0 at <see cref="From"/> and 1 at <see cref="To"/>. Far outside, it is held where a renderer can still clip it.
    /// </summary>
    public double Share(double value) => Math.Clamp((value - From) / (To - From), -1000, 1000);

    public AxisTicks Times(double factor) => new(From * factor, To * factor);

    public bool Holds(double value) => Share(value) is > -1e-6 and < 1 + 1e-6;

    public IEnumerable<double> Ticks(int maxCount)
    {
        var minStep = (To - From) / Math.Max(2, maxCount);
        var decade = Math.Pow(10, Math.Floor(Math.Log10(minStep)));
        var step = decade * Array.Find([1.0, 2, 5, 10], round => round * decade >= minStep * (1 - 1e-9));
        for (var i = Math.Ceiling(From / step - 1e-6); i <= To / step + 1e-6; i++)
            yield return i * step;
    }

    public string Show(double tick) => NumberText.Number(tick * Math.Pow(10, Exponent), digits: 10);

    public string Title(string label) => Exponent == 0 ? label : $"{label} × 10{Raised(Exponent)}";

    private static string Raised(int exponent) =>
        string.Concat(
            exponent
                .ToString(CultureInfo.InvariantCulture)
                .Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0'])
        );
}
