using System.Numerics;

namespace Towtank.Numerics;

/// <summary>
/// Complex values as all their real parts and then all their imaginary parts, so that real operators apply to each
/// half.
/// </summary>
internal sealed class ComplexArray(int count)
{
    public float[] Values { get; } = new float[2 * count];

    public int Count => count;

    public Span<float> Real => Part(0);

    public Span<float> Imaginary => Part(1);

    public Complex this[int index]
    {
        get => new(Values[index], Values[count + index]);
        set => ((Parts)this).Set(index, value);
    }

    public static ComplexArray Of(ReadOnlySpan<Complex> values)
    {
        var array = new ComplexArray(values.Length);
        for (var i = 0; i < values.Length; i++)
            array[i] = values[i];
        return array;
    }

    /// <summary>0 is the real part and 1 the imaginary.</summary>
    public Span<float> Part(int part) => Values.AsSpan(part * count, count);
}
