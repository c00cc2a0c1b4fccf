using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Towtank.Numerics;

/// <summary>A vector of complex values in two registers. Loads and stores do not check bounds.</summary>
internal readonly struct ComplexLanes(Vector<float> real, Vector<float> imaginary)
{
    private readonly Vector<float> re = real;
    private readonly Vector<float> im = imaginary;

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes operator +(ComplexLanes a, ComplexLanes b) => new(a.re + b.re, a.im + b.im);

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes operator -(ComplexLanes a, ComplexLanes b) => new(a.re - b.re, a.im - b.im);

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes operator *(ComplexLanes a, ComplexLanes b) =>
        new(a.re * b.re - a.im * b.im, Vector.MultiplyAddEstimate(a.re, b.im, a.im * b.re));

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes All(Complex value) =>
        new(new Vector<float>((float)value.Real), new Vector<float>((float)value.Imaginary));

    /// <param name="offset">In vectors.</param>
    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes Load(ref Vector<float> real, ref Vector<float> imaginary, nint offset) =>
        new(Unsafe.Add(ref real, offset), Unsafe.Add(ref imaginary, offset));

    [MethodImpl(AggressiveInlining)]
    public void Store(ref Vector<float> real, ref Vector<float> imaginary, nint offset)
    {
        Unsafe.Add(ref real, offset) = re;
        Unsafe.Add(ref imaginary, offset) = im;
    }

    [MethodImpl(AggressiveInlining)]
    public ComplexLanes TimesConjugate(ComplexLanes other) =>
        new(Vector.MultiplyAddEstimate(re, other.re, im * other.im), im * other.re - re * other.im);

    [MethodImpl(AggressiveInlining)]
    public ComplexLanes PlusITimes(ComplexLanes other) => new(re - other.im, im + other.re);

    [MethodImpl(AggressiveInlining)]
    public ComplexLanes MinusITimes(ComplexLanes other) => new(re + other.im, im - other.re);
}
