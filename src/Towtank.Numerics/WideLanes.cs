using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Towtank.Numerics;

/// <summary>Sixteen floats: one AVX-512 register.</summary>
internal readonly struct WideLanes(Vector512<float> values) : ILanes<WideLanes>
{
    private readonly Vector512<float> v = values;

    public static int Count => Vector512<float>.Count;

    [MethodImpl(AggressiveInlining)]
    public static WideLanes operator +(WideLanes a, WideLanes b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes operator -(WideLanes a, WideLanes b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes operator *(WideLanes a, WideLanes b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes operator /(WideLanes a, WideLanes b) => new(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes All(float value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes Load(ref float source, int offset) => new(Vector512.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public static void Store(WideLanes value, ref float target, int offset) =>
        value.v.StoreUnsafe(ref target, (nuint)offset);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes MultiplyAdd(WideLanes a, WideLanes b, WideLanes c) =>
        new(Vector512.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes Sqrt(WideLanes a) => new(Vector512.Sqrt(a.v));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes InverseSqrt(WideLanes a) =>
        Avx512F.IsSupported
            ? Lanes.RefineInverseSqrt(a, new WideLanes(Avx512F.ReciprocalSqrt14(a.v)))
            : new(Vector512<float>.One / Vector512.Sqrt(a.v));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes Log(WideLanes a) => new(Vector512.Log(a.v));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes Abs(WideLanes a) => new(Vector512.Abs(a.v));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes Max(WideLanes a, WideLanes b) => new(Vector512.MaxNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes IfNegative(WideLanes test, WideLanes then, WideLanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan<float>(test.v, default), then.v, otherwise.v));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyLess(WideLanes a, WideLanes b) => Vector512.LessThanAny(a.v, b.v);
}
