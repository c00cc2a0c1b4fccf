using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>How the potential and the elevation are differentiated along the stream.</summary>
internal enum ConvectionScheme
{
    /// <summary><see cref="LatticeCondition.Upwind"/>.</summary>
    FifthOrder,

    /// <summary>The slope of the quadratic B-spline through the lattice's values, as in Mei and others.</summary>
    BSpline,
}

/// <summary>∂/∂x times the spacing, as weights by columns upstream.</summary>
internal static class Convection
{
    private const int SplineReach = 4;

    // The sixth difference by which the upwind scheme damps waves too short for the lattice. A spline's slope has no
    // damping of its own.
    private static readonly double[] Filter = [-20.0 / 60, 15.0 / 60, -6.0 / 60, 1.0 / 60, 0];

    private static readonly (int Ahead, double Weight)[] Spline = FilteredSpline();

    public static IReadOnlyList<(int Ahead, double Weight)> Weights(this ConvectionScheme scheme) =>
        scheme == ConvectionScheme.BSpline ? Spline : LatticeCondition.Upwind;

    /// <summary>−U ∂x, as weights by columns upstream. At rest there are none.</summary>
    public static (int Ahead, double Weight)[] Convected(this ConvectionScheme scheme, double speed, double spacing) =>
        speed > 0 ? [.. scheme.Weights().Select(each => (each.Ahead, -speed / spacing * each.Weight))] : [];

    /// <summary>The antisymmetric part of <see cref="Weights"/>, which damps nothing.</summary>
    public static IReadOnlyList<(int Ahead, double Weight)> CentralWeights(this ConvectionScheme scheme) =>
        [
            .. scheme
                .Weights()
                .SelectMany(each => new[] { each, (Ahead: -each.Ahead, Weight: -each.Weight) })
                .GroupBy(each => each.Ahead, (ahead, terms) => (ahead, terms.Sum(each => each.Weight) / 2)),
        ];

    /// <summary>Of the second derivative.</summary>
    public static StencilReach Reach(this ConvectionScheme scheme) =>
        new(2 * scheme.Weights().Max(each => each.Ahead), -2 * scheme.Weights().Min(each => each.Ahead));

    /// <summary>
    /// The spline's coefficients c obey (c₋₁ + 6 c₀ + c₁) / 8 = f₀, and its slope is (c₁ − c₋₁) / 2. So a value k
    /// columns away has a weight in proportion to (√8 − 3)^(k − 1), which is under a thousandth beyond the reach. The
    /// weights are scaled to be exact for a line.
    /// </summary>
    private static (int Ahead, double Weight)[] FilteredSpline()
    {
        static double Share(int ahead) => Math.Sign(ahead) * Math.Pow(Math.Sqrt(8) - 3, Math.Abs(ahead) - 1);
        var columns = Enumerable.Range(-SplineReach, 2 * SplineReach + 1).ToList();
        var scale = 1 / columns.Sum(ahead => ahead * Share(ahead));
        return [.. columns.Select(ahead => (ahead, scale * Share(ahead) + Filter[Math.Abs(ahead)]))];
    }
}
