using System.Numerics;

namespace Towtank.Numerics;

/// <summary>A view of values that are real, or complex as two separate parts.</summary>
internal readonly ref struct Parts(Span<float> real, Span<float> imaginary)
{
    public Span<float> Real { get; } = real;

    /// <summary>Empty for real values.</summary>
    public Span<float> Imaginary { get; } = imaginary;

    public int Count => Imaginary.IsEmpty ? 1 : 2;

    /// <summary>0 is the real part and 1 the imaginary.</summary>
    public Span<float> this[int part] => part == 0 ? Real : Imaginary;

    public static implicit operator Parts(float[] values) => new(values, default);

    public static implicit operator Parts(Span<float> values) => new(values, default);

    public static implicit operator Parts(ComplexArray values) => new(values.Real, values.Imaginary);

    /// <summary>Cuts <paramref name="count"/> parts of one length out of working space, and clears them.</summary>
    public static Parts Cleared(Span<float> space, int length, int count)
    {
        space[..(count * length)].Clear();
        return new Parts(space[..length], space[length..(count * length)]);
    }

    public Complex At(int index) => new(Real[index], Imaginary.IsEmpty ? 0 : Imaginary[index]);

    /// <summary>Real values keep only the real part.</summary>
    public void Set(int index, Complex value)
    {
        Real[index] = (float)value.Real;
        if (!Imaginary.IsEmpty)
            Imaginary[index] = (float)value.Imaginary;
    }

    public Parts From(int start) => new(Real[start..], Imaginary.IsEmpty ? default : Imaginary[start..]);
}
