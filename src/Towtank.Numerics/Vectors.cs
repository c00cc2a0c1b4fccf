using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Towtank.Numerics;

/// <summary>
/// Vector arithmetic that is inlined, for spans so short that a call to TensorPrimitives would cost more than the work.
/// </summary>
internal static class Vectors
{
    /// <summary>Asks for the cache line so many floats further on. It is only a hint, so any address is safe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch(ref float start, nint offset)
    {
        if (Sse.IsSupported)
            Sse.Prefetch1((float*)Unsafe.AsPointer(ref start) + offset);
    }

    /// <summary>All but <see cref="Lanes.Widest"/> of some floats on the stack, starting on a cache line.</summary>
    public static unsafe Span<float> Aligned(Span<float> onStack)
    {
        var past = (int)((nuint)Unsafe.AsPointer(ref onStack[0]) / sizeof(float) % Lanes.Widest);
        return onStack.Slice(Lanes.Widest - past, onStack.Length - Lanes.Widest);
    }

    /// <summary>y += a x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<float> y, float a, ReadOnlySpan<float> x)
    {
        x = x[..y.Length];
        ref var from = ref MemoryMarshal.GetReference(x);
        ref var to = ref MemoryMarshal.GetReference(y);
        var factor = new Vector<float>(a);
        nuint i = 0;
        for (; i + (nuint)Vector<float>.Count <= (nuint)y.Length; i += (nuint)Vector<float>.Count)
            Vector
                .MultiplyAddEstimate(Vector.LoadUnsafe(ref from, i), factor, Vector.LoadUnsafe(ref to, i))
                .StoreUnsafe(ref to, i);
        for (var rest = (int)i; rest < y.Length; rest++)
            y[rest] += a * x[rest];
    }

    /// <summary>y += a x, where all three are real or the vectors are both complex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Parts y, Complex a, Parts x)
    {
        if (y.Count == 1)
        {
            AddScaled(y.Real, (float)a.Real, x.Real);
            return;
        }

        var count = y.Real.Length;
        var factor = ComplexLanes.All(a);
        ref var xRe = ref FirstVector(x.Real[..count]);
        ref var xIm = ref FirstVector(x.Imaginary[..count]);
        ref var yRe = ref FirstVector(y.Real);
        ref var yIm = ref FirstVector(y.Imaginary[..count]);
        var whole = count / Vector<float>.Count;
        for (nint i = 0; i < whole; i++)
        {
            var term = factor * ComplexLanes.Load(ref xRe, ref xIm, i);
            (ComplexLanes.Load(ref yRe, ref yIm, i) + term).Store(ref yRe, ref yIm, i);
        }

        for (var rest = whole * Vector<float>.Count; rest < count; rest++)
            y.Set(rest, y.At(rest) + a * x.At(rest));
    }

    /// <summary>y = a y, where both are real or y is complex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(Parts y, Complex a)
    {
        if (y.Count == 1)
        {
            TensorPrimitives.Multiply(y.Real, (float)a.Real, y.Real);
            return;
        }

        var count = y.Real.Length;
        var factor = ComplexLanes.All(a);
        ref var re = ref FirstVector(y.Real);
        ref var im = ref FirstVector(y.Imaginary[..count]);
        var whole = count / Vector<float>.Count;
        for (nint i = 0; i < whole; i++)
            (factor * ComplexLanes.Load(ref re, ref im, i)).Store(ref re, ref im, i);
        for (var rest = whole * Vector<float>.Count; rest < count; rest++)
            y.Set(rest, a * y.At(rest));
    }

    /// <summary>y += a x for complex values, element by element over the length of <paramref name="a"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddComplexProducts(Parts y, Parts a, Parts x)
    {
        var count = a.Real.Length;
        Span<float> turned = stackalloc float[count];
        AddScaled(turned, -1, a.Imaginary);
        AddProducts(y.Real[..count], a.Real, x.Real);
        AddProducts(y.Real[..count], turned, x.Imaginary);
        AddProducts(y.Imaginary[..count], a.Real, x.Imaginary);
        AddProducts(y.Imaginary[..count], a.Imaginary, x.Real);
    }

    /// <summary>y += a x, element by element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProducts(Span<float> y, ReadOnlySpan<float> a, ReadOnlySpan<float> x)
    {
        ref var factors = ref MemoryMarshal.GetReference(a[..y.Length]);
        ref var from = ref MemoryMarshal.GetReference(x[..y.Length]);
        ref var to = ref MemoryMarshal.GetReference(y);
        nuint i = 0;
        for (; i + (nuint)Vector<float>.Count <= (nuint)y.Length; i += (nuint)Vector<float>.Count)
        {
            Vector
                .MultiplyAddEstimate(
                    Vector.LoadUnsafe(ref from, i),
                    Vector.LoadUnsafe(ref factors, i),
                    Vector.LoadUnsafe(ref to, i)
                )
                .StoreUnsafe(ref to, i);
        }

        for (var rest = (int)i; rest < y.Length; rest++)
            y[rest] += a[rest] * x[rest];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector<float> FirstVector(Span<float> values) =>
        ref Unsafe.As<float, Vector<float>>(ref MemoryMarshal.GetReference(values));
}
