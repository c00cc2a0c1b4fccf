using System.Numerics.Tensors;
using Towtank.Geometry;
using Towtank.Hydrodynamics.Steady.ThinShip;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Steady.WaveEnergy;

/// <summary>The free waves of one parity that are long enough to feel a false bottom.</summary>
/// <remarks>
/// Let a be the potential on the surface, by harmonics, and s = k². The flow up through the surface is
/// (κ tanh κh − E K E) a, where E a is the upwash at the plate and K is the <see cref="PlateResponse"/>. A free wave
/// makes that ν s a, so F(s) = κ tanh κh − E K E − ν s is singular. F gains one negative eigenvalue at each wave, so
/// counting those finds every wave once.
/// </remarks>
internal sealed class PlateModes
{
    private const double Tolerance = 1e-6;
    private const int MaxSteps = 60;

    /// <summary>The search starts from this share of the largest k². Longer waves carry no energy.</summary>
    private const double MinShare = 1e-6;

    private readonly Tank tank;
    private readonly double nu;
    private readonly int count;
    private readonly double maxAlongSquared;
    private readonly PlateResponse response;
    private readonly SymmetricFactors factors;

    /// <param name="count">How many harmonics feel the plate.</param>
    public PlateModes(Tank tank, double nu, Parity parity, int count)
    {
        this.tank = tank;
        this.nu = nu;
        this.count = count;

        // A plate slows every wave, so none is shorter along the tank than the next one in deep water.
        var next = CrossHarmonic.Between(tank.Breadth, parity).ElementAt(count);
        maxAlongSquared = Math.Pow(SteadyWave.With(next.Across, nu, double.PositiveInfinity).Along, 2);
        response = new PlateResponse(tank, parity, count, maxAlongSquared);
        factors = new SymmetricFactors(count);
    }

    public List<WaveMode> All()
    {
        var modes = new List<WaveMode>();
        var longest = MinShare * maxAlongSquared;
        Search(longest, WavesBelow(longest), maxAlongSquared, count);
        return modes;

        void Search(double low, int belowLow, double high, int belowHigh)
        {
            if (belowHigh <= belowLow)
                return;
            if (belowHigh == belowLow + 1 || high - low < Tolerance * Tolerance * high)
            {
                modes.Add(ModeBetween(low, high, belowLow));
                return;
            }

            var middle = (low + high) / 2;
            var belowMiddle = Math.Clamp(WavesBelow(middle), belowLow, belowHigh);
            Search(low, belowLow, middle, belowMiddle);
            Search(middle, belowMiddle, high, belowHigh);
        }
    }

    /// <summary>Inverse iteration for the shape and Newton's method for k², kept inside a shrinking bracket.</summary>
    private WaveMode ModeBetween(double low, double high, int belowLow)
    {
        // Any start serves that has some of every mode in it.
        double[] shape = [.. Enumerable.Range(1, count).Select(n => Math.Sin((double)n * n))];
        var alongSquared = (low + high) / 2;
        for (var step = 0; ; step++)
        {
            if (WavesBelow(alongSquared) > belowLow)
                high = alongSquared;
            else
                low = alongSquared;
            InverseIterate(shape);
            var eigenvalue = InverseIterate(shape);
            var nudge = 1e-4 * alongSquared;
            var lag = (eigenvalue - QuadraticForm(alongSquared + nudge, shape)) / nudge;
            var next = alongSquared + eigenvalue / lag;
            var isInside = lag > 0 && next >= low && next <= high;
            if ((isInside && Math.Abs(next - alongSquared) < Tolerance * alongSquared) || step == MaxSteps)
                return new WaveMode(Math.Sqrt(alongSquared), lag, Terms(alongSquared, shape));
            alongSquared = isInside ? next : (low + high) / 2;
        }
    }

    /// <summary>Replaces a shape by F⁻¹ times it, at unit size, and returns its Rayleigh quotient.</summary>
    private double InverseIterate(double[] shape)
    {
        double[] before = [.. shape];
        factors.Solve(shape);
        var size = TensorPrimitives.Norm<double>(shape);
        TensorPrimitives.Divide(shape, size, shape);
        return TensorPrimitives.Dot<double>(before, shape) / size;
    }

    /// <summary>Factorises F, and counts its negative eigenvalues.</summary>
    private int WavesBelow(double alongSquared)
    {
        var weights = response.WeightsAt(alongSquared);
        var (upwash, diagonal) = FlatTank(alongSquared);
        for (var n = 0; n < count; n++)
        {
            var row = factors.Row(n);
            row.Clear();
            response.AddJump(weights, n, -upwash[n], row);
            TensorPrimitives.Multiply(row, upwash.AsSpan(0, row.Length), row);
            row[n] += diagonal[n];
        }

        return factors.Factorise();
    }

    /// <summary>aᵀ F a.</summary>
    private double QuadraticForm(double alongSquared, double[] shape)
    {
        var (upwash, diagonal) = FlatTank(alongSquared);
        var jump = Jump(alongSquared, shape, upwash, count);
        var sum = 0.0;
        for (var n = 0; n < count; n++)
            sum += shape[n] * (diagonal[n] * shape[n] - upwash[n] * jump[n]);
        return sum;
    }

    private double[] Jump(double alongSquared, double[] shape, double[] upwash, int harmonics)
    {
        var weights = response.WeightsAt(alongSquared);
        var jump = new double[harmonics];
        for (var n = 0; n < count; n++)
            response.AddJump(weights, n, upwash[n] * shape[n], jump);
        return jump;
    }

    /// <summary>With no plate: E = κ sinh κ(h − H) / cosh κh, and κ tanh κh − ν s.</summary>
    private (double[] Upwash, double[] Diagonal) FlatTank(double alongSquared)
    {
        var upwash = new double[count];
        var diagonal = new double[count];
        for (var n = 0; n < count; n++)
        {
            var total = Total(alongSquared, n);
            var toPlate = Math.Exp(-total * tank.DepthUnderShip);
            var toBottomAndBack = Math.Exp(-2 * total * tank.Depth);
            upwash[n] = total * (toPlate - toBottomAndBack / toPlate) / (1 + toBottomAndBack);
            diagonal[n] = total * (1 - toBottomAndBack) / (1 + toBottomAndBack) - nu * alongSquared;
        }

        return (upwash, diagonal);
    }

    /// <summary>Above the plate, a jump J adds −G J sinh κz / (κ cosh κH) to the flat tank's flow.</summary>
    private ModeTerm[] Terms(double alongSquared, double[] shape)
    {
        var jump = Jump(alongSquared, shape, FlatTank(alongSquared).Upwash, response.Harmonics.Count);
        var terms = new ModeTerm[jump.Length];
        for (var n = 0; n < terms.Length; n++)
        {
            var total = Total(alongSquared, n);
            var toPlate = Math.Exp(-total * tank.DepthUnderShip);
            var fromPlate = response.Stiffness(total) * jump[n] / (total * (1 + toPlate * toPlate));
            var flat = TankModes.FlatTerm(response.Harmonics[n], total, n < count ? shape[n] : 0, tank);
            terms[n] = flat with
            {
                FromSurface = flat.FromSurface - fromPlate * toPlate,
                FromBottom = flat.FromBottom + fromPlate,
            };
        }

        return terms;
    }

    private double Total(double alongSquared, int harmonic)
    {
        var across = response.Harmonics[harmonic].Across;
        return Math.Sqrt(alongSquared + across * across);
    }
}
