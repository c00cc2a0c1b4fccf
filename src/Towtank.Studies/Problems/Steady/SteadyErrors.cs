using Towtank.Studies.Analysis;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Steady;

/// <summary>How a steady point differs from its reference.</summary>
internal static class SteadyErrors
{
    // Far below the Cw of even a very thin, slow hull: a ratio to less than this is rounding noise.
    private const double NegligibleCw = 1e-14;

    // Sinkage and trim each pass through zero, but not together, so neither is measured against less than this share of
    // both.
    private const double MinShareOfMovement = 0.1;

    /// <summary>Null where either Cw is no larger than its own noise.</summary>
    public static ErrorMeasure WaveResistance(string name)
    {
        var relative = ErrorMeasure.Relative(name, "Cw", SteadyColumns.Cw, NegligibleCw);
        return relative with
        {
            Percent = (point, reference) =>
                IsNoise(point) || IsNoise(reference) ? null : relative.Percent(point, reference),
        };

        static bool IsNoise(Outcome outcome) => outcome[SteadyColumns.Cw] <= outcome[SteadyColumns.CwNoise];
    }

    public static ErrorMeasure TotalResistance(string prefix) =>
        ErrorMeasure.Relative($"{prefix}ct_percent", "Ct", SteadyColumns.Ct, negligible: 0);

    public static ErrorMeasure Sinkage(string prefix, double length) =>
        Movement($"{prefix}sinkage_percent", "sinkage", SteadyColumns.Sinkage, arm: 1, length);

    public static ErrorMeasure Trim(string prefix, double length) =>
        Movement($"{prefix}trim_percent", "trim", SteadyColumns.Trim, arm: length / 2, length);

    /// <param name="arm">Turns the quantity into a movement of the hull's ends.</param>
    private static ErrorMeasure Movement(string name, string label, Column quantity, double arm, double length)
    {
        double? Percent(Outcome point, Outcome reference)
        {
            if (point[quantity] is not { } value || reference[quantity] is not { } exact)
                return null;
            var movement =
                Math.Abs(reference[SteadyColumns.Sinkage] ?? 0)
                + Math.Abs(reference[SteadyColumns.Trim] ?? 0) * length / 2;
            var scale = Math.Max(Math.Abs(exact), MinShareOfMovement * movement / arm);
            return scale > 0 ? 100 * (value - exact) / scale : null;
        }

        var meaning =
            $"Change in {quantity.Name} over the reference's size, "
            + $"which counts as at least a tenth of the ends' movement";
        return new ErrorMeasure(ErrorMeasure.PercentColumn(name, meaning), label, Percent) { Quantity = quantity };
    }
}
