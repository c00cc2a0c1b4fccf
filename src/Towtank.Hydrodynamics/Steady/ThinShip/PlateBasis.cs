using System.Numerics.Tensors;

namespace Towtank.Hydrodynamics.Steady.ThinShip;

/// <summary>The symmetry of a flow about the tank's centre line.</summary>
internal enum Parity
{
    Even,
    Odd,
}

/// <summary>A wave cos μy or sin μy across the tank, and its weight in the sum or integral over μ.</summary>
internal readonly record struct CrossMode(double Across, double Weight);

/// <summary>
/// The jump of the potential through a plate of half-breadth a, as a series in sin nθ / (πn) with y = a cos θ. Each
/// term has the right square root at the edges. Odd n make the even flow and even n the odd one.
/// </summary>
internal sealed class PlateBasis(double halfBreadth, Parity parity, int terms)
{
    public int Terms => terms;

    /// <summary>For each term, its transform ±J_n(μa)/μ at every mode.</summary>
    public double[][] Transforms(IReadOnlyList<CrossMode> modes)
    {
        var transforms = Enumerable.Range(0, terms).Select(_ => new double[modes.Count]).ToArray();
        for (var m = 0; m < modes.Count; m++)
        {
            var across = Math.Max(modes[m].Across, 1e-9 / halfBreadth);
            var bessel = BesselJ(Order(terms - 1), across * halfBreadth);
            for (var p = 0; p < terms; p++)
                transforms[p][m] = (p % 2 == 0 ? 1 : -1) * bessel[Order(p)] / across;
        }

        return transforms;
    }

    /// <summary>
    /// The upwash that each term induces on each other in two-dimensional flow with no surface and no bottom: the sum
    /// of −μ/2 over all modes, in closed form. It is diagonal but for the plate's images in the walls.
    /// </summary>
    public double[,] UnboundedUpwash(double tankBreadth)
    {
        var upwash = double.IsFinite(tankBreadth) ? ImageUpwash(tankBreadth) : new double[terms, terms];
        for (var p = 0; p < terms; p++)
            upwash[p, p] -= 1 / (Math.Tau * Order(p));
        return upwash;
    }

    // Miller's backward recurrence gives every order at once.
    private static double[] BesselJ(int lastOrder, double x)
    {
        var values = new double[(int)(Math.Max(lastOrder, x) + 20 + 10 * Math.Cbrt(x)) + 2];
        values[^2] = 1e-100;
        for (var n = values.Length - 2; n > 0; n--)
        {
            values[n - 1] = 2 * n / x * values[n] - values[n + 1];
            if (Math.Abs(values[n - 1]) > 1e100)
                TensorPrimitives.Multiply(values, 1e-200, values);
        }

        var norm = values[0];
        for (var n = 2; n < values.Length; n += 2)
            norm += 2 * values[n];
        TensorPrimitives.Divide(values, norm, values);
        return values;
    }

    private int Order(int term) => 2 * term + (parity == Parity.Even ? 1 : 2);

    private double[,] ImageUpwash(double tankBreadth)
    {
        var nodes = 2 * terms + (int)Math.Min(600, 8 / Math.Sqrt(1 - 2 * halfBreadth / tankBreadth));
        double[] angles = [.. Enumerable.Range(0, nodes).Select(i => Math.PI * (i + 0.5) / nodes)];
        var places = Array.ConvertAll(angles, angle => halfBreadth * Math.Cos(angle));
        var shapes = Enumerable
            .Range(0, terms)
            .Select(Order)
            .Select(n =>
                Array.ConvertAll(angles, angle => halfBreadth * Math.Sin(n * angle) * Math.Sin(angle) / (n * nodes))
            )
            .ToList();
        var kernel = Array.ConvertAll(places, y => Array.ConvertAll(places, source => Images(y - source, tankBreadth)));
        var upwash = new double[terms, terms];
        for (var p = 0; p < terms; p++)
        {
            var induced = Array.ConvertAll(kernel, row => TensorPrimitives.Dot(row, shapes[p]));
            for (var q = 0; q < terms; q++)
                upwash[p, q] = TensorPrimitives.Dot(induced, shapes[q]);
        }

        return upwash;
    }

    // Σ (±1)^j / π(y + jb)² over j ≠ 0, with alternating signs in the odd flow.
    private double Images(double y, double tankBreadth)
    {
        var angle = Math.PI * y / tankBreadth;
        var (sin, cos) = Math.SinCos(angle);
        var sum =
            Math.Abs(angle) < 1e-3
                ? parity == Parity.Even
                    ? 1.0 / 3
                    : -1.0 / 6
                : (parity == Parity.Even ? 1 : cos) / (sin * sin) - 1 / (angle * angle);
        return Math.PI / (tankBreadth * tankBreadth) * sum;
    }
}
