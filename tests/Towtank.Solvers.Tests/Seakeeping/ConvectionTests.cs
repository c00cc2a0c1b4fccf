using System.Numerics;
using Towtank.Geometry;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Hydrodynamics.Seakeeping.TimeDomain;
using Towtank.Solvers.Tests.Panels;

namespace Towtank.Solvers.Tests.Seakeeping;

public sealed class ConvectionTests
{
    /// <summary>
    /// The quadratic spline through e^(iθn) has the slope 4 i sin θ / (3 + cos θ). Cutting its weights short costs 1 %.
    /// </summary>
    [Fact]
    public void The_spline_scheme_has_a_quadratic_splines_slope_and_lets_nothing_grow()
    {
        foreach (var turn in Enumerable.Range(1, 30).Select(i => 0.1 * i))
        {
            var slope = ConvectionScheme
                .BSpline.Weights()
                .Aggregate(Complex.Zero, (sum, each) =>
                    sum + Complex.FromPolarCoordinates(each.Weight, turn * each.Ahead)
                );

            Assert.InRange((slope.Imaginary - 4 * Math.Sin(turn) / (3 + Math.Cos(turn))) / turn, -0.01, 0.01);
            Assert.InRange(slope.Real, -1.1, 1e-12);
        }
    }

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void Splines_give_the_motions_of_the_upwind_scheme_in_both_domains()
    {
        var upwind = Models.WigleyIII.At(0.2, Tank.OpenWater with { Depth = 0.375 }).HeadSeas(3.5) with
        {
            Basis = BasisFlow.DoubleBody,
        };
        var expected = upwind.Solve().Motion;
        var splined = upwind with { Scheme = ConvectionScheme.BSpline };

        foreach (var result in new[] { splined.Solve(), TimeDomainSolver.Solve(splined, Models.Cached) })
        {
            Assert.Null(result.Doubt);
            Assert.All([2, 4], mode =>
                Assert.InRange((result.Motion[mode] / expected[mode] - 1).Magnitude, 1e-7, 0.01)
            );
        }
    }
}
