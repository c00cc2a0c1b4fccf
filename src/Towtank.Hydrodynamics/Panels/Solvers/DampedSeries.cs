using System.Numerics;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// Inverts the lattice's condition T at one wavenumber. With damping ε its matrix T_ε has the right inverse at the
/// wrong frequency, and the series T_ε⁻¹ (1 + E + … + E⁷), with E = (T_ε − T) T_ε⁻¹, takes the damping out again near
/// the ship. In time, that is a motion begun long ago and gently: waves leave at their group velocity, whichever way
/// that points, and fade with distance. Away from any free wave E is small, and the sum is simply T⁻¹.
/// </summary>
/// <param name="undamped">The stencil on φ in T, as <paramref name="damped"/> is in T_ε.</param>
/// <param name="strip">The strip in which the result is watched.</param>
internal sealed class DampedSeries(ComplexStencil undamped, ComplexStencil damped, int width, int strip)
{
    // The series is (1 + E)(1 + E²)(1 + E⁴). It stops early where the next power of E would be under this.
    private const int Doublings = 3;
    private const float Negligible = 1e-4f;

    // Where E⁸ is under this, less damping would not change the sum.
    private const float Settled = 1e-3f;

    private readonly ComplexArray factors = new(width);
    private readonly ComplexArray change = new(width);
    private readonly ComplexArray ones = ComplexArray.Of([.. Enumerable.Repeat(Complex.One, width)]);
    private readonly float[] powers = new float[SmallComplexMatrix.Floats(width)];
    private readonly float[] work = new float[2 * SmallComplexMatrix.Floats(width)];

    /// <summary>Writes T⁻¹ itself, for a wavenumber at which the series is known to settle.</summary>
    public void WriteUndamped(KernelSymbol symbol, double angle, SmallComplexMatrix inverse)
    {
        undamped.WriteSymbol(angle, factors);
        Invert(symbol, inverse);
    }

    /// <summary>Writes the series' sum.</summary>
    /// <returns>The watched strip's entry of E⁸, or null if the series has settled.</returns>
    public Complex? WriteSum(KernelSymbol symbol, double angle, SmallComplexMatrix inverse)
    {
        SetFactors(angle);
        Invert(symbol, inverse);

        var power = new SmallComplexMatrix(powers, width);
        power.Clear();
        power.AddScaledRows(change, symbol.Potential);
        power.SetProduct(power, inverse, work, Accumulation.Replace);
        for (var doubling = 1; ; doubling++)
        {
            inverse.SetProduct(inverse, power, work, Accumulation.Add);
            var nextPower = power.SquaredNorm();
            if (nextPower < Negligible || doubling == Doublings)
                return nextPower < Settled ? null : WatchedEntryOfSquare(power);
            power.SetProduct(power, power, work, Accumulation.Replace);
        }
    }

    /// <summary>The watched strip's entry of (T_ε − T) times an inverse, which for the sum is E + … + E⁸.</summary>
    public Complex Response(KernelSymbol symbol, double angle, SmallComplexMatrix inverse)
    {
        SetFactors(angle);
        var potential = Complex.Zero;
        for (var source = 0; source < width; source++)
            potential += symbol.Potential[source * width + strip] * inverse[source, strip];
        return change[strip] * potential;
    }

    private void SetFactors(double angle)
    {
        damped.WriteSymbol(angle, factors);
        undamped.WriteSymbol(angle, change);
        for (var i = 0; i < change.Values.Length; i++)
            change.Values[i] = factors.Values[i] - change.Values[i];
    }

    private void Invert(KernelSymbol symbol, SmallComplexMatrix inverse)
    {
        inverse.Clear();
        inverse.AddScaledRows(ones, symbol.Vertical);
        inverse.AddScaledRows(factors, symbol.Potential);
        inverse.Invert();
    }

    private Complex WatchedEntryOfSquare(SmallComplexMatrix matrix)
    {
        var sum = Complex.Zero;
        for (var k = 0; k < width; k++)
            sum += matrix[strip, k] * matrix[k, strip];
        return sum;
    }
}
