using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Bank;
using Towtank.Hydrodynamics.Transient;
using Towtank.Solvers.Tests.Bank;
using Towtank.Solvers.Tests.Transient;

namespace Towtank.Solvers.Tests;

/// <summary>A value that physics does not allow is a doubt. Every solver test shows that real values pass.</summary>
public sealed class ForceBoundsTests
{
    /// <summary>A bore from depth h to H goes with a piston's speed of (H − h) √(g (H + h) / 2Hh).</summary>
    [Theory]
    [InlineData(1.01)]
    [InlineData(1.5)]
    [InlineData(4)]
    public void The_rise_is_never_under_that_of_the_exact_bore(double ratio)
    {
        const double Depth = 0.3;
        var height = ratio * Depth;
        var speed = (height - Depth) * Math.Sqrt(9.81 * (height + Depth) / (2 * height * Depth));

        var rise = new ForceBounds(Cases.ThesisShip, new Water(), speed, Depth).Rise;

        Assert.InRange(rise / (height - Depth), 1, ratio);
    }

    [Theory]
    [InlineData(-1, 0.5, 0.3, 0.002, null)]
    [InlineData(1, 0, 0, 0, "pushing the hull ahead")]
    [InlineData(-1e3, 0, 0, 0, "surge force")]
    [InlineData(-1, 1e4, 0, 0, "sway force")]
    [InlineData(-1, 0, -1e4, 0, "yaw moment")]
    [InlineData(-1, 0, 0, -0.1, "rise")]
    [InlineData(-1, double.NaN, 0, 0, "sway force")]
    public void Beside_a_bank(double surge, double sway, double yaw, double sinkage, string? expected) =>
        AssertDoubt(expected, BankBounds.Breach(Cases.Mild, new Response(surge, sway, yaw, sinkage, 0)));

    [Theory]
    [InlineData(2e-3, -1e-3, -0.02, null)]
    [InlineData(-2e-4, 1e-3, 0, "negative")]
    [InlineData(2e-3, 5, 0, "more than the water could give")]
    [InlineData(2e-3, 1e-3, -50, "more than the water could give")]
    public void In_a_run(double steadyCw, double cw, double cz, string? expected)
    {
        var run = Runs.Wigley(0.9, 1);
        var result = new TransientResult
        {
            Steady = new Loads(steadyCw, 0, 0),
            Test = [new Instant(1, 1, run.Tow.Speed, new Loads(cw, cz, 0), null)],
        };

        AssertDoubt(expected, TransientDoubts.BeyondPhysics(run, result));
    }

    private static void AssertDoubt(string? expected, string? doubt)
    {
        if (expected is null)
            Assert.Null(doubt);
        else
            Assert.Contains(expected, doubt, StringComparison.Ordinal);
    }
}
