using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Towtank.Numerics;

/// <summary>
/// Where a field's sources lie beside a line: from <paramref name="Start"/> to <paramref name="End"/> along it, and no
/// nearer than <paramref name="Gap"/>.
/// </summary>
internal readonly record struct SourceRange(double Start, double End, double Gap);

/// <summary>
/// Picks, from the positions along a line, the few at which a potential field must be computed for the rest to be
/// interpolated. The field is smooth on the scale of the distance to its sources, so the samples spread out in
/// proportion to that distance. Values come in rows, one for each position, whose width is a multiple of eight.
/// </summary>
internal sealed class GradedSampling
{
    private const int Order = 6;

    private readonly int[] firstSample;
    private readonly bool[] isSampled;
    private readonly float[] weights;

    /// <param name="positions">Ascending whole numbers.</param>
    /// <param name="spread">
    /// The samples' spacing over their distance from the sources. The error goes as its sixth power.
    /// </param>
    public GradedSampling(IReadOnlyList<int> positions, SourceRange sources, double spread)
    {
        var samples = Pick(positions, sources, spread);
        Samples = samples;
        firstSample = new int[positions.Count];
        isSampled = new bool[positions.Count];
        weights = new float[positions.Count * Order];
        Span<double> nodes = stackalloc double[Order];
        for (int i = 0, next = 0; i < positions.Count; i++)
        {
            if (samples[next] == positions[i])
            {
                firstSample[i] = next++;
                isSampled[i] = true;
                continue;
            }

            // Powers of the distance are nearly exponentials in this coordinate, and polynomials follow those far
            // better.
            var nearest = Math.Clamp(positions[i], sources.Start, sources.End);
            var scale = Math.Max(sources.Gap, 1);
            firstSample[i] = Math.Clamp(next - Order / 2, 0, samples.Length - Order);
            for (var k = 0; k < Order; k++)
                nodes[k] = Math.Asinh((samples[firstSample[i] + k] - nearest) / scale);
            Lagrange(nodes, Math.Asinh((positions[i] - nearest) / scale), weights.AsSpan(i * Order, Order));
        }
    }

    /// <summary>The positions at which to compute the field.</summary>
    public IReadOnlyList<int> Samples { get; }

    /// <summary>
    /// Adds the interpolated field to <paramref name="rows"/>, which lie <paramref name="stride"/> apart.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Interpolate(ReadOnlySpan<float> sampled, int width, Span<float> rows, int stride)
    {
        ref var from = ref Start(sampled, Samples.Count * width);
        ref var row = ref Start(rows, (isSampled.Length - 1) * stride + width);
        nint lanes = width / Vector<float>.Count;
        nint step = stride / Vector<float>.Count;
        for (var i = 0; i < isSampled.Length; i++)
        {
            ref var weight = ref weights[i * Order];
            ref var sample = ref Unsafe.Add(ref from, firstSample[i] * lanes);
            ref var sum = ref Unsafe.Add(ref row, i * step);
            var isSample = isSampled[i];
            for (
                var lane = lanes;
                lane > 0;
                lane--, sample = ref Unsafe.Add(ref sample, 1), sum = ref Unsafe.Add(ref sum, 1)
            )
            {
                sum += isSample
                    ? sample
                    : Three(ref sample, lanes, ref weight)
                        + Three(ref Unsafe.Add(ref sample, 3 * lanes), lanes, ref Unsafe.Add(ref weight, 3));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector<float> Three(ref Vector<float> sample, nint apart, ref float weight) =>
            Vector.MultiplyAddEstimate(
                Unsafe.Add(ref sample, 2 * apart),
                new Vector<float>(Unsafe.Add(ref weight, 2)),
                Vector.MultiplyAddEstimate(
                    Unsafe.Add(ref sample, apart),
                    new Vector<float>(Unsafe.Add(ref weight, 1)),
                    sample * weight
                )
            );
    }

    /// <summary>
    /// The transpose of <see cref="Interpolate"/>: adds to <paramref name="sampled"/> the strengths that stand in for
    /// <paramref name="rows"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(ReadOnlySpan<float> rows, int stride, Span<float> sampled, int width)
    {
        ref var to = ref Start(sampled, Samples.Count * width);
        ref var row = ref Start(rows, (isSampled.Length - 1) * stride + width);
        nint lanes = width / Vector<float>.Count;
        nint step = stride / Vector<float>.Count;
        for (var i = 0; i < isSampled.Length; i++)
        {
            ref var weight = ref weights[i * Order];
            ref var sum = ref Unsafe.Add(ref to, firstSample[i] * lanes);
            ref var value = ref Unsafe.Add(ref row, i * step);
            var isSample = isSampled[i];
            for (
                var lane = lanes;
                lane > 0;
                lane--, value = ref Unsafe.Add(ref value, 1), sum = ref Unsafe.Add(ref sum, 1)
            )
            {
                if (isSample)
                {
                    sum += value;
                    continue;
                }

                Three(ref sum, lanes, ref weight, value);
                Three(ref Unsafe.Add(ref sum, 3 * lanes), lanes, ref Unsafe.Add(ref weight, 3), value);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Three(ref Vector<float> sum, nint apart, ref float weight, Vector<float> value)
        {
            ref Vector<float> second = ref Unsafe.Add(ref sum, apart);
            ref Vector<float> third = ref Unsafe.Add(ref sum, 2 * apart);
            sum = Vector.MultiplyAddEstimate(value, new Vector<float>(weight), sum);
            second = Vector.MultiplyAddEstimate(value, new Vector<float>(Unsafe.Add(ref weight, 1)), second);
            third = Vector.MultiplyAddEstimate(value, new Vector<float>(Unsafe.Add(ref weight, 2)), third);
        }
    }

    /// <summary>Checks once that so many values are there, so that the loops need not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector<float> Start(ReadOnlySpan<float> values, int count) =>
        ref Unsafe.As<float, Vector<float>>(ref MemoryMarshal.GetReference(values[..count]));

    private static int[] Pick(IReadOnlyList<int> positions, SourceRange sources, double spread)
    {
        var longest = (positions[^1] - positions[0]) / (double)Order;
        var samples = new List<int> { positions[0] };
        for (var i = 1; i < positions.Count - 1; i++)
        {
            // Position i is needed if the step from the last sample to the one after it would be too long.
            var along = Math.Max(0, Math.Max(sources.Start - positions[i + 1], samples[^1] - sources.End));
            if (positions[i + 1] - samples[^1] > Math.Min(longest, spread * double.Hypot(along, sources.Gap)))
                samples.Add(positions[i]);
        }

        // A last step much shorter than its neighbour would magnify rounding errors.
        if (samples.Count > Order && 4 * (positions[^1] - samples[^1]) < samples[^1] - samples[^2])
            samples.RemoveAt(samples.Count - 1);
        return samples.Count + 1 < Order ? [.. positions] : [.. samples, positions[^1]];
    }

    private static void Lagrange(ReadOnlySpan<double> nodes, double at, Span<float> weights)
    {
        for (var k = 0; k < nodes.Length; k++)
        {
            double above = 1;
            double below = 1;
            for (var other = 0; other < nodes.Length; other++)
            {
                above *= other == k ? 1 : at - nodes[other];
                below *= other == k ? 1 : nodes[k] - nodes[other];
            }

            weights[k] = (float)(above / below);
        }
    }
}
