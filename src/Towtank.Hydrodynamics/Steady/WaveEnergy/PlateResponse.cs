using System.Numerics.Tensors;
using Towtank.Geometry;
using Towtank.Hydrodynamics.Steady.ThinShip;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Steady.WaveEnergy;

/// <summary>
/// The jump of the potential through a false bottom that cancels an upwash on it, for a flow that varies as e^(ikx)
/// and is zero on the surface. Both are series in the tank's harmonics, and the jump is K(k²) times the upwash.
/// </summary>
/// <remarks>
/// Galerkin's method in <see cref="PlateBasis"/> gives K = T (Tᵀ G T)⁻¹ Tᵀ, where T holds the basis's transforms and G
/// is <see cref="Stiffness"/>. K has no poles for positive k², so it is found at a few values and interpolated.
/// </remarks>
internal sealed class PlateResponse
{
    /// <summary>Chebyshev nodes in log k². This many give K to about four digits.</summary>
    private const int Nodes = 10;

    /// <summary>Harmonics are kept up to this μ times the smaller of the depths above and below the plate.</summary>
    private const double HarmonicsUpTo = 14;

    private const int MaxHarmonics = 1200;

    private readonly double depthAbove;
    private readonly double depthBelow;
    private readonly double floor;
    private readonly double[] places;

    // For each node and each harmonic of the upwash, the jump in every harmonic.
    private readonly double[][][] jumps;

    /// <param name="driven">How many harmonics the upwash has.</param>
    public PlateResponse(Tank tank, Parity parity, int driven, double maxAlongSquared)
    {
        var halfBreadth = tank.FalseBottom!.Breadth / 2;
        depthAbove = tank.DepthUnderShip;
        depthBelow = tank.Depth - depthAbove;
        var lastAcross = HarmonicsUpTo / Math.Clamp(3 * depthBelow, depthAbove / 3, depthAbove);
        var count = Math.Max(2 * driven + 8, Math.Min((int)(lastAcross * tank.Breadth / Math.Tau), MaxHarmonics));
        Harmonics = [.. CrossHarmonic.Between(tank.Breadth, parity).Take(count)];

        // Each term of the basis spans about two radians of the shortest driven harmonic.
        var terms = 8 + (int)(Harmonics[driven].Across * halfBreadth / 2 + Math.Sqrt(halfBreadth / depthAbove));
        var basis = new PlateBasis(halfBreadth, parity, terms);
        var transforms = basis.Transforms([.. Harmonics.Select(harmonic => new CrossMode(harmonic.Across, 0))]);
        double[] amplitudes = [.. Harmonics.Select(harmonic => harmonic.Amplitude)];
        foreach (var transform in transforms)
            TensorPrimitives.Multiply(transform, amplitudes, transform);
        var unboundedUpwash = basis.UnboundedUpwash(tank.Breadth);

        floor = 1 / Math.Pow(Math.Min(tank.Depth, tank.Breadth), 2);
        places = [.. Enumerable.Range(0, Nodes).Select(node => NodePlace(node, maxAlongSquared))];
        jumps = Array.ConvertAll(places, place => Jumps(Math.Exp(place) - floor, transforms, unboundedUpwash, driven));
    }

    public IReadOnlyList<CrossHarmonic> Harmonics { get; }

    /// <summary>The downwash at the plate from a unit jump in one harmonic: κ / (tanh κH + coth κ(h − H)).</summary>
    public double Stiffness(double total) =>
        total / (Math.Tanh(total * depthAbove) + 1 / Math.Tanh(total * depthBelow));

    /// <summary>The weights by which <see cref="AddJump"/> interpolates to one k².</summary>
    public double[] WeightsAt(double alongSquared)
    {
        var place = Math.Log(alongSquared + floor);
        var weights = new double[Nodes];
        for (var node = 0; node < Nodes; node++)
        {
            weights[node] = 1;
            for (var other = 0; other < Nodes; other++)
                weights[node] *= other == node ? 1 : (place - places[other]) / (places[node] - places[other]);
        }

        return weights;
    }

    /// <summary>Adds the first harmonics of the jump from an upwash in one harmonic.</summary>
    public void AddJump(double[] weights, int harmonic, double upwash, Span<double> jump)
    {
        for (var node = 0; node < Nodes; node++)
            TensorPrimitives.MultiplyAdd(
                jumps[node][harmonic].AsSpan(0, jump.Length),
                weights[node] * upwash,
                jump,
                jump
            );
    }

    private double NodePlace(int node, double maxAlongSquared) =>
        double.Lerp(Math.Log(floor), Math.Log(floor + maxAlongSquared), (1 + double.CosPi((node + 0.5) / Nodes)) / 2);

    private double[][] Jumps(double alongSquared, double[][] transforms, double[,] unboundedUpwash, int driven)
    {
        // The stiffness tends to μ/2, whose sum over all harmonics the basis knows in closed form, and twice over.
        double[] excess =
        [
            .. Harmonics.Select(each =>
                Stiffness(Math.Sqrt(alongSquared + each.Across * each.Across)) - each.Across / 2
            ),
        ];
        var galerkin = new SymmetricFactors(transforms.Length);
        var weighted = new double[Harmonics.Count];
        for (var p = 0; p < transforms.Length; p++)
        {
            TensorPrimitives.Multiply(transforms[p], excess, weighted);
            for (var q = 0; q <= p; q++)
                galerkin.Row(p)[q] = TensorPrimitives.Dot<double>(weighted, transforms[q]) - unboundedUpwash[p, q] / 2;
        }

        galerkin.Factorise();
        return [.. Enumerable.Range(0, driven).Select(JumpFrom)];

        double[] JumpFrom(int harmonic)
        {
            var coefficients = Array.ConvertAll(transforms, transform => transform[harmonic]);
            galerkin.Solve(coefficients);
            var jump = new double[Harmonics.Count];
            for (var p = 0; p < transforms.Length; p++)
                TensorPrimitives.MultiplyAdd(transforms[p], coefficients[p], jump, jump);
            return jump;
        }
    }
}
