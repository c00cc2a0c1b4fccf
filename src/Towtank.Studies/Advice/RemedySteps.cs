using Towtank.Studies.Points;

namespace Towtank.Studies.Advice;

/// <summary>
/// The round values to which one variable can be moved, from the nearest to the planned run outwards.
/// </summary>
/// <param name="Apply">The run with the variable at a value.</param>
internal sealed record RemedySteps(
    RemedyVariable Variable,
    IReadOnlyList<double> Steps,
    Func<double, PointSpec> Apply,
    Func<double, string> Describe
)
{
    /// <summary>
    /// The multiples of <paramref name="step"/> beyond <paramref name="from"/>, as far as <paramref name="to"/>.
    /// </summary>
    public static IReadOnlyList<double> Multiples(double from, double to, double step)
    {
        var first = Math.Floor(from / step + 1e-6) + 1;
        var count = (int)Math.Max(0, Math.Floor(to / step + 1e-6) - first + 1);
        return [.. Enumerable.Range(0, count).Select(i => Rounding.Input((first + i) * step))];
    }

    /// <summary>
    /// Strides outwards to a clean step, and then halves back to one whose nearer neighbour is not clean. An error need
    /// not fall steadily, so a narrow clean stretch within a stride can be missed.
    /// </summary>
    /// <param name="isClean">Null for a run that has not been solved.</param>
    /// <returns>The step found, or the next to solve, or neither where no step is clean.</returns>
    public (double? Found, double? Next) Search(Func<PointSpec, bool?> isClean)
    {
        var spoiled = -1;
        var clean = -1;
        var longestStride = Math.Max(4, Steps.Count / 5);
        while (clean < 0 ? spoiled < Steps.Count - 1 : clean - spoiled > 1)
        {
            var step =
                clean < 0
                    ? Math.Min(Steps.Count - 1, spoiled + Math.Clamp(spoiled + 1, 4, longestStride))
                    : (spoiled + clean) / 2;
            if (isClean(Apply(Steps[step])) is not { } verdict)
                return (null, Steps[step]);
            (spoiled, clean) = verdict ? (spoiled, step) : (step, clean);
        }

        return (clean < 0 ? null : Steps[clean], null);
    }
}
