using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Towtank.Numerics;

namespace Towtank.Benchmarks;

/// <summary>
/// The hot kernels beside what limits them: a plain sum over as much memory, or a loop of nothing but multiply-adds.
/// </summary>
internal sealed class KernelsBenchmark : IBenchmark
{
    private const int Strips = 48;
    private const int Streamed = 10 << 20;
    private const int Rounds = 1 << 20;

    public string Name => "kernels";

    public void Run()
    {
        var coupling = new Matrix(1024, Streamed / 1024);
        Randomise(coupling.Values);
        float[] x = new float[coupling.Columns];
        float[] y = new float[coupling.Stride];
        var bytes = Streamed * sizeof(float);
        var small = SmallComplexMatrix.Floats(Strips);
        var memory = Rate(bytes, () => Sum(coupling.Values));
        Row("A coupling matrix times a vector", "GB/s", Rate(bytes, () => coupling.MultiplyAdd(x, y)), memory);
        Row("Each harmonic's matrix times a vector", "GB/s", Rate(bytes, () =>
            {
                for (var start = 0; start + small <= Streamed; start += small)
                    new SmallComplexMatrix(coupling.Values.AsSpan(start), Strips).MultiplyAdd(
                        x,
                        x,
                        y,
                        y.AsSpan(Strips)
                    );
            }), memory);

        var arithmetic = Lanes.AreWide ? Peak<WideLanes>() : Peak<NativeLanes>();
        float[] a = coupling.Values[..small];
        float[] product = new float[small];
        float[] work = new float[2 * small];
        var operations = 8.0 * Strips * Strips * Strips;
        Row(
            "Inverting a harmonic's matrix",
            "Gflop/s",
            Rate(operations, () => new SmallComplexMatrix([.. a], Strips).Invert()),
            arithmetic
        );
        Row(
            "Multiplying two of them",
            "Gflop/s",
            Rate(operations, () =>
                new SmallComplexMatrix(product, Strips).SetProduct(
                    new(a, Strips),
                    new(a, Strips),
                    work,
                    Accumulation.Replace
                )
            ),
            arithmetic
        );
        Row(
            "The LU of a border of 1,024",
            "Gflop/s",
            Rate(2.0 / 3 * Math.Pow(1024, 3), () =>
                _ = new LuFactors(new Matrix(1024, 1024, coupling.Values[..(1025 * 1024)]))
            ),
            arithmetic
        );
    }

    private static void Row(string kernel, string unit, double rate, double limit) =>
        Report.Row(kernel, $"{rate:F0} {unit}", $"{limit:F0} {unit}", $"{rate / limit:P0}");

    private static void Randomise(float[] values)
    {
        var random = new Random(1);
        for (var i = 0; i < values.Length; i++)
            values[i] = random.NextSingle() - 0.5f;
    }

    /// <summary>Billions a second, over the second of two seconds.</summary>
    private static double Rate(double amount, Action work)
    {
        double Measure()
        {
            var start = Timing.CpuSeconds;
            var runs = 0;
            for (; Timing.CpuSeconds - start < 1; runs += 10)
            {
                for (var run = 0; run < 10; run++)
                    work();
            }

            return amount * runs / (Timing.CpuSeconds - start) / 1e9;
        }

        Measure();
        return Measure();
    }

    /// <summary>In four streams, which a core reads faster than one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static Vector<float> Sum(float[] values)
    {
        var vectors = MemoryMarshal.Cast<float, Vector<float>>(values.AsSpan());
        var sum = Vector<float>.Zero;
        var quarter = vectors.Length / 4;
        for (var i = 0; i < quarter; i++)
            sum += vectors[i] + vectors[i + quarter] + (vectors[i + 2 * quarter] + vectors[i + 3 * quarter]);
        return sum;
    }

    private static double Peak<T>()
        where T : struct, ILanes<T> => Rate(2.0 * 12 * T.Count * Rounds, () => MultiplyAdds(T.All(0.5f)));

    /// <summary>Twelve chains, which is enough to hide a multiply-add's latency.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static T MultiplyAdds<T>(T x)
        where T : struct, ILanes<T>
    {
        T a = T.All(1);
        T b = T.All(2);
        T c = T.All(3);
        T d = T.All(4);
        T e = T.All(5);
        T f = T.All(6);
        T g = T.All(7);
        T h = T.All(8);
        T i = T.All(9);
        T j = T.All(10);
        T k = T.All(11);
        T l = T.All(12);
        for (var round = 0; round < Rounds; round++)
        {
            a = T.MultiplyAdd(a, x, x);
            b = T.MultiplyAdd(b, x, x);
            c = T.MultiplyAdd(c, x, x);
            d = T.MultiplyAdd(d, x, x);
            e = T.MultiplyAdd(e, x, x);
            f = T.MultiplyAdd(f, x, x);
            g = T.MultiplyAdd(g, x, x);
            h = T.MultiplyAdd(h, x, x);
            i = T.MultiplyAdd(i, x, x);
            j = T.MultiplyAdd(j, x, x);
            k = T.MultiplyAdd(k, x, x);
            l = T.MultiplyAdd(l, x, x);
        }

        return a + b + c + d + e + f + g + h + i + j + k + l;
    }
}
