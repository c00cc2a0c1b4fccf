using System.Numerics;
using System.Numerics.Tensors;

namespace Towtank.Hydrodynamics.Steady.ThinShip;

/// <summary>
/// Galerkin's equations S c = v for one parity of the flow past a false bottom, at one wavenumber k along the tank:
/// the plate's own upwash S c cancels the upwash v of the hull.
/// </summary>
internal sealed class PlateSystem
{
    private readonly HullSpectrum hull;
    private readonly Tow tow;
    private readonly Parity parity;
    private readonly IReadOnlyList<CrossMode> modes;
    private readonly double[][] transforms;
    private readonly double[,] unboundedUpwash;
    private readonly ModeValues self,
        forward,
        backward,
        scaled;
    private readonly Complex[][] rows;

    public PlateSystem(HullSpectrum hull, Tow tow, PlateGrid grid, Parity parity)
    {
        this.hull = hull;
        this.tow = tow;
        this.parity = parity;
        var basis = new PlateBasis(grid.Plate.Breadth / 2, parity, grid.Terms);
        modes = grid.Modes(parity);
        transforms = basis.Transforms(modes);
        unboundedUpwash = basis.UnboundedUpwash(grid.TankBreadth);
        self = new(modes.Count);
        forward = new(modes.Count);
        backward = new(modes.Count);
        scaled = new(modes.Count);
        rows = [.. Enumerable.Range(0, basis.Terms).Select(_ => new Complex[basis.Terms + 2])];
    }

    /// <summary>v(k)ᵀ S⁻¹ v(−k): the plate's reaction on the hull.</summary>
    public Complex Reaction(Complex along)
    {
        EvaluateModes(along);
        Assemble();
        return Eliminate();
    }

    private static Complex Decay(Complex wavenumber, double distance) =>
        wavenumber.Real * distance > 40 ? Complex.Zero : Complex.Exp(-wavenumber * distance);

    // With α = νk², the plate at depth H and the bed at depth T, a mode's upwash at the plate is A times
    // ((κ + α) e^(κ(z − H)) + (κ − α) e^(−κ(z + H)))/2 from a source at z, and κ((κ + α) e^(−2κH) − (κ − α))/2 from the
    // jump, where A = (1 − e^(−2κ(T − H))) / ((κ − α) − (κ + α) e^(−2κT)).
    private void EvaluateModes(Complex along)
    {
        var ahead = hull.Evaluate(along);
        var astern = hull.Evaluate(-along);
        var alpha = tow.Speed * tow.Speed / tow.Water.Gravity * along * along;
        var plateDepth = tow.Tank.DepthUnderShip;
        for (var m = 0; m < modes.Count; m++)
        {
            var (across, weight) = modes[m];
            var kappa = Complex.Sqrt(along * along + across * across);
            var above = Decay(kappa, 2 * plateDepth);
            var below = Decay(kappa, 2 * (tow.Tank.Depth - plateDepth));
            var half = 0.5 * weight * (1 - below) / (kappa - alpha - (kappa + alpha) * above * below);
            self[m] = half * kappa * ((kappa + alpha) * above - (kappa - alpha)) + weight * across / 2;

            var shape =
                parity == Parity.Even ? Math.Cos(across * tow.LateralOffset) : Math.Sin(across * tow.LateralOffset);
            var reflected = shape * half * (kappa + alpha) * Decay(kappa, plateDepth - hull.Bands.Top);
            var direct = shape * half * (kappa - alpha) * Decay(kappa, plateDepth + hull.Bands.Keel);
            var exponentials = hull.Bands.At(kappa);
            forward[m] = reflected * exponentials.FromTop(ahead) + direct * exponentials.FromKeel(ahead);
            backward[m] = reflected * exponentials.FromTop(astern) + direct * exponentials.FromKeel(astern);
        }
    }

    // Each row holds the upper triangle of S, then v(k) and v(−k).
    private void Assemble()
    {
        for (var p = 0; p < rows.Length; p++)
        {
            TensorPrimitives.Multiply(self.Real, transforms[p], scaled.Real);
            TensorPrimitives.Multiply(self.Imaginary, transforms[p], scaled.Imaginary);
            for (var q = p; q < rows.Length; q++)
                rows[p][q] = unboundedUpwash[p, q] + scaled.Dot(transforms[q]);
            rows[p][^2] = forward.Dot(transforms[p]);
            rows[p][^1] = backward.Dot(transforms[p]);
        }
    }

    // No pivoting is needed: each leading block is the same problem with fewer terms, singular only where k² is real.
    private Complex Eliminate()
    {
        var reaction = Complex.Zero;
        for (var p = 0; p < rows.Length; p++)
        {
            var pivotRow = rows[p];
            var inverse = Complex.Reciprocal(pivotRow[p]);
            reaction += pivotRow[^2] * pivotRow[^1] * inverse;
            for (var q = p + 1; q < rows.Length; q++)
            {
                var row = rows[q];
                var factor = pivotRow[q] * inverse;
                for (var column = q; column < row.Length; column++)
                    row[column] -= factor * pivotRow[column];
            }
        }

        return reaction;
    }

    /// <summary>A complex number for each mode, stored by component.</summary>
    private sealed class ModeValues(int count)
    {
        public double[] Real { get; } = new double[count];

        public double[] Imaginary { get; } = new double[count];

        public Complex this[int mode]
        {
            set => (Real[mode], Imaginary[mode]) = (value.Real, value.Imaginary);
        }

        public Complex Dot(double[] weights) =>
            new(TensorPrimitives.Dot(Real, weights), TensorPrimitives.Dot(Imaginary, weights));
    }
}
