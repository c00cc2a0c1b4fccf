using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Towtank.Numerics;

/// <summary>What is the same for every width of <see cref="ILanes{T}"/>.</summary>
internal static class Lanes
{
    /// <summary>Arrays that kernels sweep are padded to a multiple of this.</summary>
    public const int Widest = 16;

    /// <summary>Whether kernels should use <see cref="WideLanes"/>.</summary>
    public static bool AreWide => Vector512.IsHardwareAccelerated;

    /// <summary>
    /// A lattice's rows are padded to eight floats only, so a runtime told to widen its vectors would overrun them.
    /// </summary>
    public static int Padded(int count) =>
        System.Numerics.Vector<float>.Count <= 8
            ? (count + Widest - 1) / Widest * Widest
            : throw new NotSupportedException(
                "the runtime's vectors are wider than 256 bits; unset DOTNET_MaxVectorTBitWidth"
            );

    /// <summary>One Newton step from an estimate of 1/√a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T RefineInverseSqrt<T>(T a, T estimate)
        where T : struct, ILanes<T> => estimate * T.MultiplyAdd(T.All(-0.5f) * a, estimate * estimate, T.All(1.5f));

    /// <summary>|atan2(y, x)|, from 0 to π, to within 1e-6.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Angle<T>(T y, T x)
        where T : struct, ILanes<T>
    {
        // Halving the angle of (|x|, |y|) twice brings it under π/8, where a few terms of the arctangent's series
        // suffice.
        var run = T.Abs(x) + T.Sqrt(T.MultiplyAdd(x, x, y * y));
        var t = T.Abs(y) / T.Max(run + T.Sqrt(T.MultiplyAdd(run, run, y * y)), T.All(1e-30f));
        var t2 = t * t;
        var series = T.MultiplyAdd(t2, T.All(1f / 13), T.All(-1f / 11));
        series = T.MultiplyAdd(t2, T.MultiplyAdd(t2, series, T.All(1f / 9)), T.All(-1f / 7));
        series = T.MultiplyAdd(t2, T.MultiplyAdd(t2, series, T.All(1f / 5)), T.All(-1f / 3));
        var acute = T.All(4) * t * T.MultiplyAdd(t2, series, T.All(1));
        return T.IfNegative(x, T.All(MathF.PI) - acute, acute);
    }
}
