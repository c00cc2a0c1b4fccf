using System.Numerics;
using System.Runtime.CompilerServices;

namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>The arithmetic that the kernels share.</summary>
internal static class KernelMath
{
    public static int Count => Vector<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> All(float value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Min(Vector<float> a, Vector<float> b) => Vector.MinNative(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Max(Vector<float> a, Vector<float> b) => Vector.MaxNative(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Positive(Vector<float> a) => Vector.MaxNative(a, Vector<float>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Hypot(Vector<float> a, Vector<float> b) => Vector.SquareRoot(a * a + b * b);

    /// <summary>
    /// Rounds what is below 1e-16 to zero. Ahead of a wave front values would fade into subnormals, which are slow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Flushed(Vector<float> a) => a + All(1e-9f) - All(1e-9f);

    /// <summary>
    /// The value midway between <paramref name="k"/> − <paramref name="step"/> and <paramref name="k"/>, as a flow with
    /// the sign of <paramref name="flow"/> brings it: third order where smooth, with Koren's limiter at jumps.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Upwind(Field field, int k, int step, Vector<float> flow)
    {
        var forwards = Vector.GreaterThan(flow, Vector<float>.Zero);
        var low = field[k - step];
        var high = field[k];
        var near = Vector.ConditionalSelect(forwards, low, high);
        var behind = near - Vector.ConditionalSelect(forwards, field[k - 2 * step], field[k + step]);
        var ahead = Vector.ConditionalSelect(forwards, high, low) - near;
        return near + Smaller(Smaller(behind, ahead), (behind + ahead + ahead) * (1f / 6));
    }

    /// <summary>The one nearer zero, or zero if their signs differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Smaller(Vector<float> a, Vector<float> b) =>
        Vector.MaxNative(Vector.MinNative(a, b), Vector.MinNative(Vector.MaxNative(a, b), Vector<float>.Zero));
}
