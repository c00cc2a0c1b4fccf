using System.Numerics.Tensors;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping.TimeDomain;

/// <summary>
/// The first harmonic of an array of signals over their last two whole periods, under a Hann window that shuts out slow
/// drift.
/// </summary>
internal sealed class FourierWindow(int length)
{
    private ComplexArray closing = new(length);
    private ComplexArray opening = new(length);

    /// <summary>Each signal is the real part of its amplitude times e^(−iωt).</summary>
    public ComplexArray Amplitudes { get; private set; } = new(length);

    /// <summary>How far the last period moved the amplitudes, over their size.</summary>
    public double Change { get; private set; } = 1;

    /// <param name="step">Counted from 1, with none left out.</param>
    public void Add(int step, ReadOnlySpan<float> values)
    {
        var inPeriod = (step - 1) % TimeSteps.StepsPerPeriod + 1;
        var rising = Math.Pow(Math.Sin(Math.PI / 2 * inPeriod / TimeSteps.StepsPerPeriod), 2);
        var phase = 2.0 / TimeSteps.StepsPerPeriod * TimeSteps.Phase(step);
        foreach (var (sum, weight) in new[] { (opening, rising), (closing, 1 - rising) })
        {
            Vectors.AddScaled(sum.Real, (float)(weight * phase.Real), values);
            Vectors.AddScaled(sum.Imaginary, (float)(-weight * phase.Imaginary), values);
        }

        if (inPeriod < TimeSteps.StepsPerPeriod)
            return;
        var size = Math.Max(TensorPrimitives.Norm<float>(closing.Values), float.Epsilon);
        Change = TensorPrimitives.Distance<float>(closing.Values, Amplitudes.Values) / size;
        Amplitudes = closing;
        closing = opening;
        opening = new(length);
    }
}
