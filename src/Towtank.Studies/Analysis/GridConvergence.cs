using Towtank.Hydrodynamics;

namespace Towtank.Studies.Analysis;

/// <summary>What three grids say of a value's discretisation error.</summary>
/// <param name="Order">The observed order; null unless the three values converge monotonically.</param>
/// <param name="Uncertainty">Half the width of the band in which the grid-independent value is expected.</param>
internal sealed record GridConvergence(double? Order, double Uncertainty)
{
    // Roache's factors of safety, with and without an observed order.
    private const double SafetyWithOrder = 1.25;
    private const double SafetyWithoutOrder = 3;

    // The panels' own order is 2 at best, and below ½ the extrapolation is mostly noise.
    private const double MaxOrder = 2;
    private const double MinOrder = 0.5;

    private static readonly double Ratio = new GridSettings { Resolution = Resolution.Fine }.Refinement;

    /// <summary>
    /// A grid convergence index: 1.25 times the distance from <paramref name="value"/> to Richardson's extrapolation,
    /// for which the order counts as 2 at most. Values that oscillate, diverge or converge at an order below ½ get
    /// three times their range.
    /// </summary>
    public static GridConvergence Of(double value, double coarse, double medium, double fine)
    {
        var contraction = (coarse - medium) / (medium - fine);
        double? order = contraction > 1 && double.IsFinite(contraction) ? Math.Log(contraction, Ratio) : null;
        if (order is not >= MinOrder)
        {
            double[] values = [coarse, medium, fine];
            return new GridConvergence(order, SafetyWithoutOrder * (values.Max() - values.Min()));
        }

        var extrapolated = fine + (fine - medium) / (Math.Pow(Ratio, Math.Min(order.Value, MaxOrder)) - 1);
        return new GridConvergence(order, SafetyWithOrder * Math.Abs(value - extrapolated));
    }
}
