using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Towtank.Hydrodynamics.Seakeeping.TimeDomain;

/// <summary>
/// The water's force in each mode at one instant, which is <paramref name="Convected"/> plus the time derivative of
/// <paramref name="Momentum"/>.
/// </summary>
internal sealed record WaterLoad(double[] Convected, double[] Momentum)
{
    /// <summary>From the forces that the instant's flow would give as the amplitude of a harmonic one.</summary>
    public WaterLoad(Complex[] forces, double frequency)
        : this([.. forces.Select(force => force.Real)], [.. forces.Select(force => -force.Imaginary / frequency)]) { }
}

/// <summary>
/// The equations of motion of a free hull, solved in each step together with the water. Soft springs and dampers keep
/// it on station. They pull towards the harmonic motion of the last period, not towards zero, so that they leave no
/// trace in a settled run.
/// </summary>
internal sealed class FloatingBody
{
    // The springs' natural frequency over the run's, and their damping over the critical.
    private const double Softness = 1.0 / 6;
    private const double DampingRatio = 0.7;

    // The stream turns a yawed hull further at a rate of about 4 U / L, which the spring in yaw must outweigh.
    private const double YawRate = 5;

    private readonly TimeSteps clock;
    private readonly int[] modes;
    private readonly RigidBody body;
    private readonly double[] springs = new double[Modes.Count];
    private readonly double[] dampers = new double[Modes.Count];
    private readonly LU<double> step;
    private readonly Queue<float[]> lastPeriod = new(
        Enumerable.Repeat(new float[Modes.Count], TimeSteps.StepsPerPeriod)
    );
    private readonly LastThreeLevels momenta = new(Modes.Count);
    private readonly LastThreeLevels strays = new(Modes.Count);

    /// <param name="modes">Those that are free.</param>
    /// <param name="impulses">
    /// For each of them, the load from still water after a unit displacement within one step.
    /// </param>
    public FloatingBody(Tow tow, RigidBody body, TimeSteps clock, int[] modes, WaterLoad[] impulses)
    {
        this.clock = clock;
        this.modes = modes;
        this.body = body;
        var rate = clock.Rate;
        foreach (var (j, mode) in modes.Index().Where(each => each.Item is not (Modes.Heave or Modes.Pitch)))
        {
            var inertia = body.Inertia[mode, mode] - impulses[j].Momentum[mode] / rate;
            var natural = double.Hypot(
                Softness * clock.Frequency,
                mode == Modes.Yaw ? YawRate * tow.Speed / tow.Hull.Length : 0
            );
            springs[mode] = mode == Modes.Roll ? 0 : inertia * natural * natural;
            dampers[mode] = 2 * DampingRatio * inertia * natural;
        }

        step = Matrix<double>
            .Build.Dense(modes.Length, modes.Length, (i, j) =>
                rate * (rate * body.Inertia[modes[i], modes[j]] - impulses[j].Momentum[modes[i]])
                + body.Stiffness[modes[i], modes[j]]
                - impulses[j].Convected[modes[i]]
                + (i == j ? springs[modes[i]] + rate * dampers[modes[i]] : 0)
            )
            .LU();
    }

    /// <summary>
    /// What each free mode's guessed position lacks, given the water's load at that guess and the undisturbed wave's
    /// force.
    /// </summary>
    public double[] Correction(float[] position, float[] velocity, WaterLoad load, double[] waveForce)
    {
        var stray = Stray(position);
        float[] inertial = clock.Derivative(Momentum(velocity, load), momenta);
        float[] straying = clock.Derivative(stray, strays);
        return [.. step.Solve(CreateVector.DenseOfEnumerable(modes.Select(Unbalanced)))];

        double Unbalanced(int i) =>
            load.Convected[i]
            + waveForce[i]
            - inertial[i]
            - Times(body.Stiffness, i, position)
            - springs[i] * stray[i]
            - dampers[i] * straying[i];
    }

    public void Accept(float[] position, float[] velocity, WaterLoad load)
    {
        momenta.Add(Momentum(velocity, load));
        strays.Add(Stray(position));
        lastPeriod.Dequeue();
        lastPeriod.Enqueue(position);
    }

    private static double Times(Matrix<double> matrix, int row, float[] values) =>
        values.Select((value, j) => matrix[row, j] * value).Sum();

    private float[] Momentum(float[] velocity, WaterLoad load) =>
        [.. load.Momentum.Select((water, i) => (float)(Times(body.Inertia, i, velocity) - water))];

    /// <summary>How far the hull is from where the last period's first harmonic would put it.</summary>
    private float[] Stray(float[] position) =>
        [
            .. position.Select(
                (now, i) =>
                    (float)(now - 2 * lastPeriod.Select((then, k) => then[i] * TimeSteps.Phase(k).Real).Average())
            ),
        ];
}
