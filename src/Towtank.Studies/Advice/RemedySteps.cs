using Towtank.Studies.Points;

namespace Towtank.Studies.Advice;

/// <summary>The round values to which one variable of a run can be moved.</summary>
/// <param name="Planned">The variable's value in the run as it is planned.</param>
/// <param name="Safest">The end of its range at which the tank does least harm.</param>
/// <param name="Step">Every value that is tried is a multiple of this.</param>
internal sealed record RemedySteps(RemedyVariable Variable, double Planned, double Safest, double Step)
{
    // A quotient this near to a whole number is that number.
    private const double Slack = 1e-6;

    /// <summary>The other end of the range, towards which a clean plan may be moved.</summary>
    public double Boldest { get; init; } = Planned;

    /// <summary>
    /// With no estimate to go by, the search visits the multiples of this. Runs then share their trials.
    /// </summary>
    public required double Stride { get; init; }

    /// <summary>The power of the variable as which errors usually grow; null where they follow none.</summary>
    public double? Exponent { get; init; }

    /// <summary>The run with the variable at a value.</summary>
    public required Func<double, PointSpec> Apply { get; init; }

    /// <summary>A value in the engineer's units.</summary>
    public required Func<double, double> Size { get; init; }

    public required Func<double, string> Describe { get; init; }

    /// <summary>The steps beyond <paramref name="from"/>, as far as <paramref name="to"/>, the nearest first.</summary>
    public IReadOnlyList<double> Between(double from, double to)
    {
        var step = to < from ? -Step : Step;
        var first = Math.Floor(from / step + Slack) + 1;
        var count = (int)Math.Max(0, Math.Floor(to / step + Slack) - first + 1);
        return [.. Enumerable.Range(0, count).Select(i => Rounding.Input((first + i) * step))];
    }

    public bool IsOnStride(double value) => Math.Abs(Math.IEEERemainder(value / Stride, 1)) < Slack;
}
