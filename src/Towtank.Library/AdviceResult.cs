namespace Towtank;

/// <summary>The advice on a plan, as <c>towtank advise</c> gives it.</summary>
public sealed class AdviceResult
{
    internal AdviceResult(IReadOnlyList<ResultRow> runs, ResultRow wholePlan, IReadOnlyList<string> summary)
    {
        Runs = runs;
        WholePlan = wholePlan;
        Summary = summary;
    }

    /// <summary>
    /// The table <c>advice</c>, in the plan's order. Read a run's <c>caveats</c> beside its <c>verdict</c>.
    /// </summary>
    public IReadOnlyList<ResultRow> Runs { get; }

    /// <summary>The row of <c>whole_plan</c>: the largest model and the narrowest false bottom for every run.</summary>
    public ResultRow WholePlan { get; }

    /// <summary>The counts of the verdicts and the answers for the whole plan, in sentences.</summary>
    public IReadOnlyList<string> Summary { get; }
}
