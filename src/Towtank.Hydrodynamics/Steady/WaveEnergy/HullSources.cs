using System.Numerics;
using System.Numerics.Tensors;
using Towtank.Geometry;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Steady.WaveEnergy;

/// <summary>The hull's sources as points, four to a panel, for ∫ σ ψ e^(ikx) dS.</summary>
internal sealed class HullSources
{
    /// <summary>Points where a wave has fallen by e to this power are left out.</summary>
    private const double MaxDecay = 10;

    /// <summary>A mode of many terms is tabulated over the hull's section at this many places each way.</summary>
    private const int TableSize = 32;

    private static readonly double[] GaussPlaces = [0.5 - 0.5 / Math.Sqrt(3), 0.5 + 0.5 / Math.Sqrt(3)];

    // From the shallowest point down. y is from the tank's centre line.
    private readonly float[] x;
    private readonly float[] y;
    private readonly float[] z;
    private readonly float[] strengths;
    private readonly float depthUnderShip;

    private readonly float[] tableY;
    private readonly float[] tableZ;
    private readonly Dictionary<CrossHarmonic, float[]> tabulatedHarmonics = [];
    private readonly float[][] space;

    public HullSources(Tow tow, Panelling panelling, float[] densities)
    {
        var points = panelling.HullPanels.SelectMany((panel, i) => GaussPoints(panel, densities[i])).ToArray();
        Array.Sort(Array.ConvertAll(points, point => -point.Place.Z), points);
        x = Array.ConvertAll(points, point => (float)point.Place.X);
        y = Array.ConvertAll(points, point => (float)(point.Place.Y + tow.LateralOffset));
        z = Array.ConvertAll(points, point => (float)point.Place.Z);
        strengths = Array.ConvertAll(points, point => (float)point.Strength);
        depthUnderShip = (float)tow.Tank.DepthUnderShip;
        tableY = EvenlyOver(y);
        tableZ = EvenlyOver(z);
        space = [.. Enumerable.Range(0, 3).Select(_ => new float[points.Length])];
    }

    public Complex Integral(WaveMode mode)
    {
        var weighted = mode.Terms is [var term] ? OneTerm(term) : ManyTerms(mode.Terms);
        if (weighted.IsEmpty)
            return Complex.Zero;
        var sines = space[1].AsSpan(0, weighted.Length);
        var cosines = space[2].AsSpan(0, weighted.Length);
        TensorPrimitives.Multiply(weighted, strengths.AsSpan(0, weighted.Length), weighted);
        TensorPrimitives.Multiply(x.AsSpan(0, weighted.Length), (float)mode.Along, sines);
        TensorPrimitives.SinCos(sines, sines, cosines);
        return new Complex(TensorPrimitives.Dot(weighted, cosines), TensorPrimitives.Dot(weighted, sines));
    }

    private static IEnumerable<(Point3 Place, double Strength)> GaussPoints(Quad panel, double density)
    {
        foreach (var u in GaussPlaces)
        {
            var from = panel.A + u * (panel.B - panel.A);
            var to = panel.D + u * (panel.C - panel.D);
            foreach (var v in GaussPlaces)
            {
                var along = (1 - v) * (panel.B - panel.A) + v * (panel.C - panel.D);
                var area = along.Cross(to - from).Dot(panel.Normal) / 4;
                yield return (from + v * (to - from), density * area);
            }
        }
    }

    private static float[] EvenlyOver(float[] values)
    {
        var min = TensorPrimitives.Min<float>(values);
        var max = TensorPrimitives.Max<float>(values);
        return [.. Enumerable.Range(0, TableSize).Select(i => float.Lerp(min, max, i / (TableSize - 1f)))];
    }

    /// <summary>ψ at the points that the wave reaches.</summary>
    private Span<float> OneTerm(ModeTerm term)
    {
        var tooDeep = Array.FindIndex(z, height => term.Total * height < -MaxDecay);
        var count = tooDeep < 0 ? z.Length : tooDeep;
        var values = space[0].AsSpan(0, count);
        var across = space[1].AsSpan(0, count);
        SetVertical(term, z.AsSpan(0, count), values, across);
        TensorPrimitives.Multiply(y.AsSpan(0, count), (float)term.Harmonic.Across, across);
        TensorPrimitives.Add(across, (float)term.Harmonic.Phase, across);
        TensorPrimitives.Cos(across, across);
        TensorPrimitives.Multiply(values, across, values);
        TensorPrimitives.Multiply(values, (float)term.Harmonic.Amplitude, values);
        return values;
    }

    /// <summary>ψ at all the points, from a table. Only long waves feel a plate, so it is smooth.</summary>
    private Span<float> ManyTerms(ModeTerm[] terms)
    {
        Span<float> table = stackalloc float[TableSize * TableSize];
        Span<float> vertical = stackalloc float[TableSize];
        Span<float> spare = stackalloc float[TableSize];
        foreach (var term in terms)
        {
            if (!tabulatedHarmonics.TryGetValue(term.Harmonic, out var across))
                tabulatedHarmonics[term.Harmonic] = across = Array.ConvertAll(tableY, y => (float)term.Harmonic.At(y));
            SetVertical(term, tableZ, vertical, spare);
            for (var row = 0; row < TableSize; row++)
                Vectors.AddScaled(table.Slice(row * TableSize, TableSize), vertical[row], across);
        }

        for (var i = 0; i < z.Length; i++)
        {
            var (column, sideways) = Locate(tableY, y[i]);
            var (row, upwards) = Locate(tableZ, z[i]);
            var below = table[(row * TableSize + column)..];
            var above = below[TableSize..];
            var lower = float.Lerp(below[0], below[1], sideways);
            var upper = float.Lerp(above[0], above[1], sideways);
            space[0][i] = float.Lerp(lower, upper, upwards);
        }

        return space[0];
    }

    private static (int Interval, float Share) Locate(float[] places, float value)
    {
        var index = (TableSize - 1) * (value - places[0]) / Math.Max(places[^1] - places[0], float.Epsilon);
        var interval = Math.Min((int)index, TableSize - 2);
        return (interval, index - interval);
    }

    private void SetVertical(ModeTerm term, ReadOnlySpan<float> heights, Span<float> values, Span<float> spare)
    {
        var total = (float)term.Total;
        TensorPrimitives.Multiply(heights, total, values);
        TensorPrimitives.Exp(values, values);
        TensorPrimitives.Multiply(values, (float)term.FromSurface, values);
        if (Math.Abs(term.FromBottom) < 1e-7)
            return;
        TensorPrimitives.Add(heights, depthUnderShip, spare);
        TensorPrimitives.Multiply(spare, -total, spare);
        TensorPrimitives.Exp(spare, spare);
        Vectors.AddScaled(values, (float)term.FromBottom, spare);
    }
}
