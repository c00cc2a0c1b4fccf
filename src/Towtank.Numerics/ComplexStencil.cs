using System.Numerics;
using System.Runtime.CompilerServices;

namespace Towtank.Numerics;

/// <summary>
/// A difference with complex weights, along values that are stored in columns of <paramref name="height"/>. A term that
/// reads so many columns ahead reads earlier values.
/// </summary>
/// <param name="places">
/// How many values have weights of their own: those of one column, which must then be whole vectors, or all.
/// </param>
internal sealed class ComplexStencil(int places, int height)
{
    public const int MaxReach = 8;

    // For each reach from −MaxReach up, the real parts of all places' weights and then their imaginary parts.
    private readonly float[] weights = new float[(2 * MaxReach + 1) * 2 * places];
    private int minAhead;
    private int maxAhead;

    public void Set(int ahead, int place, Complex weight)
    {
        minAhead = Math.Min(minAhead, ahead);
        maxAhead = Math.Max(maxAhead, ahead);
        WeightsAt(ahead).Real[place] = (float)weight.Real;
        WeightsAt(ahead).Imaginary[place] = (float)weight.Imaginary;
    }

    /// <summary>Writes each place's factor on values that vary as e^(iθn) with their column n.</summary>
    public void WriteSymbol(double angle, Parts factors)
    {
        factors.Real.Clear();
        factors.Imaginary.Clear();
        var step = Complex.FromPolarCoordinates(1, -angle);
        var phase = Complex.FromPolarCoordinates(1, -angle * minAhead);
        for (var ahead = minAhead; ahead <= maxAhead; ahead++, phase *= step)
            Vectors.AddScaled(factors, phase, WeightsAt(ahead));
    }

    /// <summary>Adds the difference of real or complex values, wherever all that it reads is there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Parts sums, Parts values)
    {
        var lanes = Vector<float>.Count;
        var start = maxAhead * height;
        var end = sums.Real.Length + minAhead * height;
        if (start >= end)
            return;
        var isComplex = values.Count == 2;
        ref var valuesRe = ref values.Real[..sums.Real.Length][0];
        ref var valuesIm = ref values[values.Count - 1][..sums.Real.Length][0];
        var terms = maxAhead - minAhead + 1;
        nint toImaginary = places;
        nint toColumn = height;
        var place = start % places;
        var i = start;
        for (; i + lanes <= end; i += lanes)
        {
            Vector<float> reRe = new(sums.Real[i..]);
            Vector<float> imRe = new(sums.Imaginary[i..]);
            Vector<float> imIm = default;
            Vector<float> reIm = default;
            ref var weight = ref weights[(MaxReach + minAhead) * 2 * places + place];
            nint read = i - minAhead * height;
            for (var term = terms; term > 0; term--)
            {
                var weightRe = Vector.LoadUnsafe(ref weight);
                var weightIm = Vector.LoadUnsafe(ref weight, (nuint)toImaginary);
                var re = Vector.LoadUnsafe(ref valuesRe, (nuint)read);
                reRe = Vector.MultiplyAddEstimate(weightRe, re, reRe);
                imRe = Vector.MultiplyAddEstimate(weightIm, re, imRe);
                if (isComplex)
                {
                    var im = Vector.LoadUnsafe(ref valuesIm, (nuint)read);
                    reIm = Vector.MultiplyAddEstimate(weightRe, im, reIm);
                    imIm = Vector.MultiplyAddEstimate(weightIm, im, imIm);
                }

                weight = ref Unsafe.Add(ref weight, 2 * toImaginary);
                read -= toColumn;
            }

            (reRe - imIm).CopyTo(sums.Real[i..]);
            (imRe + reIm).CopyTo(sums.Imaginary[i..]);
            place = place + lanes < places ? place + lanes : 0;
        }

        for (; i < end; i++)
            AddAt(i, sums, values);
    }

    private void AddAt(int index, Parts sums, Parts values)
    {
        var sum = sums.At(index);
        for (var ahead = minAhead; ahead <= maxAhead; ahead++)
            sum += WeightsAt(ahead).At(index % places) * values.At(index - ahead * height);
        sums.Set(index, sum);
    }

    private Parts WeightsAt(int ahead)
    {
        var start = (MaxReach + ahead) * 2 * places;
        return new Parts(weights.AsSpan(start, places), weights.AsSpan(start + places, places));
    }
}
