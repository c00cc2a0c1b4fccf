using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>
/// A derivative of values at the free surface's points, as differences: upwind along the strips, which bend round the
/// hull, and central across them. It is zero outside the active columns and on a false bottom.
/// </summary>
internal sealed class SurfaceDerivative
{
    private readonly Lattice lattice;
    private readonly Dictionary<(int Ahead, int Across), float[]> weights = [];

    private SurfaceDerivative(Lattice lattice) => this.lattice = lattice;

    /// <summary><paramref name="speed"/> times d/dx along each strip.</summary>
    public static SurfaceDerivative AlongStrips(Panelling panelling, Func<int, double> speed)
    {
        var derivative = new SurfaceDerivative(panelling.Lattice);
        foreach (var (column, strip) in new Window(panelling.ActiveColumns, panelling.SurfaceStrips).Each())
        {
            var cell = column * panelling.Lattice.Width + strip;
            foreach (var (ahead, weight) in LatticeCondition.Upwind)
                derivative.Add(cell, ahead, 0, speed(cell) * weight / panelling.Lattice.Spacing);
        }

        return derivative;
    }

    /// <summary>
    /// ∂/∂x and ∂/∂y. The first is the derivative along a strip less what the strip's slope takes of the second.
    /// </summary>
    public static (SurfaceDerivative X, SurfaceDerivative Y) Gradient(Panelling panelling)
    {
        var lattice = panelling.Lattice;
        var innermost = panelling.Collar.InnermostStrip;
        var ddx = AlongStrips(panelling, _ => 1);
        var ddy = new SurfaceDerivative(lattice);
        var everywhere = new Window(new Extent(0, lattice.Columns), new Extent(0, lattice.Width));
        var y = Array.ConvertAll(panelling.Points(everywhere), point => (float)point.Y);
        var slope = ddx.Of(y);
        foreach (var (column, strip) in new Window(panelling.ActiveColumns, panelling.SurfaceStrips).Each())
        {
            // No difference reaches through the hull, or beyond the last strip.
            var cell = column * lattice.Width + strip;
            var below = strip == 0 || strip == innermost ? 0 : -1;
            var above = strip == panelling.SurfaceStrips.End - 1 || strip == innermost - 1 ? 0 : 1;
            var weight = 1.0 / (y[cell + above] - y[cell + below]);
            ddy.Add(cell, 0, above, weight);
            ddy.Add(cell, 0, below, -weight);
            ddx.Add(cell, 0, above, -slope[cell] * weight);
            ddx.Add(cell, 0, below, slope[cell] * weight);
        }

        return (ddx, ddy);
    }

    public float[] Of(float[] values)
    {
        var derivative = new float[lattice.Cells];
        foreach (var (offset, own) in weights)
            Vectors.AddScaled(derivative, 1, TimesShifted(own, values, offset));
        return derivative;
    }

    /// <summary>
    /// The derivative of <paramref name="factor"/> times an unknown channel, as terms of a condition.
    /// </summary>
    public IEnumerable<Term> Of(float[] factor, int channel) =>
        weights.Select(each => new Term(
            channel,
            TimesShifted(each.Value, factor, each.Key),
            each.Key.Ahead,
            each.Key.Across
        ));

    private float[] TimesShifted(float[] own, float[] values, (int Ahead, int Across) offset)
    {
        var product = new float[own.Length];
        var shift = offset.Across - offset.Ahead * lattice.Width;
        for (var cell = Math.Max(0, -shift); cell < own.Length - Math.Max(0, shift); cell++)
            product[cell] = own[cell] * values[cell + shift];
        return product;
    }

    private void Add(int cell, int ahead, int across, double weight)
    {
        if (!weights.TryGetValue((ahead, across), out var own))
            weights[(ahead, across)] = own = new float[lattice.Cells];
        own[cell] += (float)weight;
    }
}
