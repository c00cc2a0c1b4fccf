using System.Numerics;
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
}
