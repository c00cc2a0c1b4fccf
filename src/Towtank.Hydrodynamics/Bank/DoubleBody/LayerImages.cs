using MathNet.Numerics.Integration;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Bank.DoubleBody;

/// <summary>
/// A rigid surface and a flat bed mirror a singularity into an endless column of images, two in every 2h. The nearest
/// stand as they are. The rest blur into a line, which is integrated by Gauss's rule in the logarithm of the height.
/// </summary>
internal static class LayerImages
{
    private const int ExactPeriods = 2;
    private const int Nodes = 8;

    /// <summary>The line ends this many times as far away as the field must hold.</summary>
    private const double LineLength = 20;

    /// <param name="reach">How far from a singularity its field must hold.</param>
    public static MirrorImage[] For(double depth, double reach)
    {
        var start = (2 * ExactPeriods + 1) * depth;
        var rule = new GaussLegendreRule(Math.Log(start), Math.Log(LineLength * Math.Max(start, reach)), Nodes);

        // Euler and Maclaurin's term for the joint moves 1/24 of the last image out by a period. Without it the bed
        // leaks.
        static double Share(int period) =>
            period < ExactPeriods ? 1
            : period == ExactPeriods ? 23.0 / 24
            : 1.0 / 24;
        var near = Enumerable
            .Range(-ExactPeriods - 1, 2 * ExactPeriods + 3)
            .Select(period => (Shift: 2 * period * depth, Weight: Share(Math.Abs(period))));
        var far = rule
            .Abscissas.Select(Math.Exp)
            .Zip(rule.Weights, (height, weight) => (Shift: height, Weight: weight * height / (2 * depth)))
            .ToList();
        return
        [
            .. near.Concat(far)
                .Concat(far.Select(above => above with { Shift = -above.Shift }))
                .SelectMany(
                    _ => new[] { 1, -1 },
                    (place, sign) => new MirrorImage(1, 0, sign, (float)place.Shift, (float)place.Weight)
                ),
        ];
    }
}
