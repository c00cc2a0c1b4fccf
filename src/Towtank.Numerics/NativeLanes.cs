using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Towtank.Numerics;

/// <summary>The runtime's own vector: eight floats with AVX2, four on Arm.</summary>
internal readonly struct NativeLanes(Vector<float> values) : ILanes<NativeLanes>
{
    private readonly Vector<float> v = values;

    public static int Count => Vector<float>.Count;

    [MethodImpl(AggressiveInlining)]
    public static NativeLanes operator +(NativeLanes a, NativeLanes b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static NativeLanes operator -(NativeLanes a, NativeLanes b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static NativeLanes operator *(NativeLanes a, NativeLanes b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static NativeLanes operator /(NativeLanes a, NativeLanes b) => new(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static NativeLanes All(float value) => new(Vector.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static NativeLanes Load(ref float source, int offset) => new(Vector.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public static void Store(NativeLanes value, ref float target, int offset) =>
        value.v.StoreUnsafe(ref target, (nuint)offset);

    [MethodImpl(AggressiveInlining)]
    public static NativeLanes MultiplyAdd(NativeLanes a, NativeLanes b, NativeLanes c) =>
        new(Vector.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(AggressiveInlining)]
    public static NativeLanes Sqrt(NativeLanes a) => new(Vector.SquareRoot(a.v));

    [MethodImpl(AggressiveInlining)]
    public static NativeLanes InverseSqrt(NativeLanes a) =>
        Avx.IsSupported && Count == 8
            ? Lanes.RefineInverseSqrt(a, new NativeLanes(Avx.ReciprocalSqrt(a.v.AsVector256()).AsVector()))
            : new(Vector<float>.One / Vector.SquareRoot(a.v));

    [MethodImpl(AggressiveInlining)]
    public static NativeLanes Log(NativeLanes a) => new(Vector.Log(a.v));

    [MethodImpl(AggressiveInlining)]
    public static NativeLanes Abs(NativeLanes a) => new(Vector.Abs(a.v));

    [MethodImpl(AggressiveInlining)]
    public static NativeLanes Max(NativeLanes a, NativeLanes b) => new(Vector.MaxNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static NativeLanes IfNegative(NativeLanes test, NativeLanes then, NativeLanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan<float>(test.v, default), then.v, otherwise.v));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyLess(NativeLanes a, NativeLanes b) => Vector.LessThanAny(a.v, b.v);
}
