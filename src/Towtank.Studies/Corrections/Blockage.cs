using Towtank.Hydrodynamics;

namespace Towtank.Studies.Corrections;

/// <summary>
/// ΔV/V by one of the standard formulas: the measured resistance belongs to V + ΔV without the walls.
/// </summary>
/// <param name="Percent">Null where the formula's denominator is not positive.</param>
internal sealed record SpeedCorrection(double? Percent, bool IsInRange);

/// <summary>
/// A model in a tank's cross-section, as Schuster's and Tamura's formulas see it. Lengths are in metres.
/// </summary>
/// <param name="Depth">Under the ship.</param>
internal sealed record Blockage(
    double MidshipArea,
    double Length,
    double Breadth,
    double Depth,
    double DepthFroudeNumber
)
{
    private const double SchusterMaxFh = 0.7;

    // Tamura's formula is for tanks about twice as wide as they are deep.
    private const double TamuraMinBreadthOverDepth = 1.5;
    private const double TamuraMaxBreadthOverDepth = 3;

    /// <summary>
    /// Neither formula knows of water that escapes round a false bottom, nor of a model near one wall.
    /// </summary>
    public bool IsCentredInPlainTank { get; init; } = true;

    /// <summary>m, the midship section over the water's cross-section.</summary>
    private double Ratio => MidshipArea / (Breadth * Depth);

    private double FhSquared => DepthFroudeNumber * DepthFroudeNumber;

    public static Blockage Of(Tow tow) =>
        new(tow.Hull.MidshipArea, tow.Hull.Length, tow.Tank.Breadth, tow.Tank.DepthUnderShip, tow.DepthFroudeNumber)
        {
            IsCentredInPlainTank = tow.Tank.FalseBottom is null && tow.LateralOffset == 0,
        };

    /// <summary>ΔV/V = m/(1 − m − Fh²) + (1 − R_V/R_T) (2/3) Fh¹⁰.</summary>
    /// <param name="viscousShare">R_V/R_T.</param>
    public SpeedCorrection Schuster(double viscousShare)
    {
        var denominator = 1 - Ratio - FhSquared;
        if (denominator <= 0)
            return new SpeedCorrection(null, IsInRange: false);
        var waves = (1 - viscousShare) * 2 / 3 * Math.Pow(DepthFroudeNumber, 10);
        return new SpeedCorrection(
            100 * (Ratio / denominator + waves),
            IsCentredInPlainTank && DepthFroudeNumber <= SchusterMaxFh
        );
    }

    /// <summary>ΔV/V = 0.67 m (L/b)^¾ / (1 − Fh²).</summary>
    public SpeedCorrection Tamura()
    {
        if (FhSquared >= 1)
            return new SpeedCorrection(null, IsInRange: false);
        var correction = 0.67 * Ratio * Math.Pow(Length / Breadth, 0.75) / (1 - FhSquared);
        var hasUsualShape = Breadth / Depth is >= TamuraMinBreadthOverDepth and <= TamuraMaxBreadthOverDepth;
        return new SpeedCorrection(100 * correction, IsCentredInPlainTank && hasUsualShape);
    }
}
