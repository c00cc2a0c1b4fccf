using System.Numerics;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>The complex amplitude of a vector.</summary>
internal readonly record struct ComplexVector(Complex X, Complex Y, Complex Z)
{
    public static implicit operator ComplexVector(Point3 real) => new(real.X, real.Y, real.Z);

    public static ComplexVector operator +(ComplexVector a, ComplexVector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static ComplexVector operator *(Complex factor, ComplexVector a) =>
        new(factor * a.X, factor * a.Y, factor * a.Z);

    public static ComplexVector operator -(ComplexVector a, ComplexVector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public ComplexVector Conjugate() => new(Complex.Conjugate(X), Complex.Conjugate(Y), Complex.Conjugate(Z));

    /// <summary>With no conjugate.</summary>
    public Complex Dot(ComplexVector other) => X * other.X + Y * other.Y + Z * other.Z;

    public ComplexVector Cross(ComplexVector other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}

/// <summary>The complex amplitudes of a potential and its gradient at one place.</summary>
internal readonly record struct HarmonicFlow(Complex Potential, ComplexVector Velocity)
{
    public static HarmonicFlow operator +(HarmonicFlow a, HarmonicFlow b) =>
        new(a.Potential + b.Potential, a.Velocity + b.Velocity);

    public static HarmonicFlow operator *(Complex factor, HarmonicFlow a) =>
        new(factor * a.Potential, factor * a.Velocity);

    /// <summary>One flow plus so many times another, place by place.</summary>
    public static HarmonicFlow[] Sum(HarmonicFlow[] first, Complex factor, HarmonicFlow[] second) =>
        [.. first.Zip(second, (a, b) => a + factor * b)];

    /// <summary>The flow's mirror image in y = 0, at the mirrored place.</summary>
    public HarmonicFlow Mirrored() => this with { Velocity = Velocity with { Y = -Velocity.Y } };
}
