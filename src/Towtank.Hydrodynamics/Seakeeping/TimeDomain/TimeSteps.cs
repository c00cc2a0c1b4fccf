using System.Numerics;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping.TimeDomain;

/// <summary>
/// Time steps for a run at one frequency. The derivative is a backward difference over four levels. For a signal that
/// turns by θ each step, its real part is in proportion to (1 − cos θ)(cos θ − cos θ₀)², with θ₀ the run's own turn. So
/// it lets nothing grow, and it is exact at the run's frequency however long the step.
/// </summary>
internal sealed class TimeSteps
{
    public const int StepsPerPeriod = 10;
    public const int RampPeriods = 2;

    private const double Turn = 2 * Math.PI / StepsPerPeriod;

    private readonly double[] pastWeights;

    public TimeSteps(double frequency)
    {
        var c = Math.Cos(Turn);
        double[] weights = [c * c + c + 0.5, -(c * c + 2 * c + 0.75), c + 0.5, -0.25];
        var scale = -frequency / weights.Select((weight, k) => weight * Math.Sin(k * Turn)).Sum();
        Frequency = frequency;
        Rate = scale * weights[0];
        pastWeights = [.. weights[1..].Select(weight => scale * weight)];
    }

    public double Frequency { get; }

    /// <summary>The present level's weight in the derivative.</summary>
    public double Rate { get; }

    /// <summary>e^(−iωt).</summary>
    public static Complex Phase(int step) => Complex.FromPolarCoordinates(1, -Turn * (step % StepsPerPeriod));

    /// <summary><see cref="Phase"/>, rising from rest along a curve that gives a free body no net push.</summary>
    public static Complex Forcing(int step)
    {
        var part = Math.Min(1, (double)step / (RampPeriods * StepsPerPeriod));
        return (part - Math.Sin(2 * Math.PI * part) / (2 * Math.PI)) * Phase(step);
    }

    /// <summary>The next level, if the signal is a constant and a harmonic of the run's frequency.</summary>
    public static float[] Guess(LastThreeLevels past) => past.Sum([1 + 2 * Math.Cos(Turn), -1 - 2 * Math.Cos(Turn), 1]);

    /// <summary>What the past adds to the derivative.</summary>
    public float[] InDerivative(LastThreeLevels past) => past.Sum(pastWeights);

    public float[] Derivative(float[] now, LastThreeLevels past)
    {
        var derivative = InDerivative(past);
        Vectors.AddScaled(derivative, (float)Rate, now);
        return derivative;
    }
}
