using Towtank.Grains.Coordination;

namespace Towtank.EndToEnd.Tests.Scheduling;

public sealed class TimeLeftTests
{
    [Fact]
    public void A_slow_start_does_not_make_the_estimate_swing()
    {
        // A million points, at 200 a second for the first ten seconds and at 3,000 a second after that.
        const int Total = 1_000_000;
        var timeLeft = new TimeLeft();
        var solved = 0;
        var estimates = 0;
        for (var second = 1; solved < Total - 3000; second++)
        {
            solved += second <= 10 ? 200 : 3000;
            if (timeLeft.Estimate(second, solved, Total - solved) is not { } estimate)
                continue;
            Assert.Equal((Total - solved) / 3000.0, estimate, tolerance: 1e-6);
            estimates++;
        }

        Assert.InRange(estimates, 300, 340);
    }
}
