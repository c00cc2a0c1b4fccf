using System.Numerics;
using Towtank.Geometry;

namespace Towtank.Hydrodynamics.Steady.ThinShip;

/// <summary>The terms, modes and wavenumbers with which the flow past a false bottom is resolved.</summary>
internal sealed record PlateGrid(Tow Tow, FalseBottom Plate)
{
    public const int MaxTerms = 400;

    // The trapezoid rule's step along both mapped lines; its error is e^(−π²/2h), or 4e-7.
    private const double Step = 1.0 / 3;

    public int TermsNeeded => (int)Math.Min(1e6, 10 + 3.5 * Plate.Breadth / 2 / EchoPath);

    public int Terms => Math.Min(TermsNeeded, MaxTerms);

    /// <summary>Infinite where the walls are too far away to change what the plate does.</summary>
    public double TankBreadth =>
        Tow.Tank.Breadth / 2 > Extent + 20 * Length ? double.PositiveInfinity : Tow.Tank.Breadth;

    /// <summary>
    /// Whether even the longest free wave dies out above the plate, which then changes no resistance.
    /// </summary>
    public bool IsOutOfReach => ShortestFelt * Nu < 1;

    /// <summary>On the centre line the odd flow vanishes.</summary>
    public IReadOnlyList<Parity> Parities => Tow.LateralOffset == 0 ? [Parity.Even] : [Parity.Even, Parity.Odd];

    private double Length => Tow.Hull.Length;

    private double Nu => Tow.Speed * Tow.Speed / Tow.Water.Gravity;

    private double Extent => Plate.Breadth / 2 + Math.Abs(Tow.LateralOffset);

    // A wave of wavenumber κ feels the plate as e^(−κ × this): down from the surface and back up to the keel.
    private double EchoPath => 2 * Plate.Depth - Tow.Hull.Draught * (Tow.Hull.PiercesSurface ? 1 : 1.9);

    private double ShortestFelt => 12 / EchoPath;

    private double LastAcross => Math.Clamp(4 / (Tow.Tank.Depth - Plate.Depth), 1.5 * ShortestFelt, 4 * ShortestFelt);

    public IReadOnlyList<CrossMode> Modes(Parity parity)
    {
        var modes = new List<CrossMode>();
        if (double.IsFinite(TankBreadth))
        {
            var spacing = Math.Tau / TankBreadth;
            for (var m = parity == Parity.Even ? 0 : 0.5; m * spacing < LastAcross || m < 8; m++)
                modes.Add(new CrossMode(m * spacing, (m == 0 ? 2 : 4) / TankBreadth));
            return modes;
        }

        // μ = A ln(1 + eᵗ) closes up geometrically towards zero, where the longest waves vary fastest.
        var scale = Math.PI / (Extent + 2 * Length) / Step;
        for (var t = -14.0; t * scale < LastAcross || t < 4; t += Step)
        {
            var inverseSlope = 1 + Math.Exp(-t);
            modes.Add(new CrossMode(scale * (t + Math.Log(inverseSlope)), 2 / Math.PI * Step * scale / inverseSlope));
        }

        return modes;
    }

    /// <summary>
    /// A path from k = 0 that passes above the free waves' poles on the real axis: k = A ln(1 + e^(t + iπ/4)). The
    /// weights fade out, by a factor that is real on the real axis, beyond the last wave that feels the plate.
    /// </summary>
    public IReadOnlyList<PathNode> Path()
    {
        var scale = 2.5 / Length;
        var fade = Math.Sqrt(ShortestFelt / Nu) / scale + 8;
        var nodes = new List<PathNode>();
        for (var t = -6.0; t < fade + 3.2; t += Step)
        {
            var exponent = new Complex(t, Math.PI / 4);
            var inverse = 1 + Complex.Exp(-exponent);
            var place = exponent + Complex.Log(inverse);
            nodes.Add(new PathNode(scale * place, scale * Step / inverse * Complex.Exp(-Complex.Exp(place - fade))));
        }

        return nodes;
    }
}

internal readonly record struct PathNode(Complex Along, Complex Weight);
