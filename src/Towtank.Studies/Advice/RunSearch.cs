namespace Towtank.Studies.Advice;

/// <summary>The searches along one variable of one run. Each gives null until its trials are solved.</summary>
/// <param name="planned">The run as it is planned.</param>
internal sealed class RunSearch(RemedySteps steps, Trial planned, bool isSmooth, Func<double, Trial?> solve)
{
    private readonly StepSearch search = new(steps, isSmooth, solve);

    public RemedySteps Steps => steps;

    public Trial Planned => planned;

    /// <summary>Whether the run's references show, without a trial, that no value will make it clean.</summary>
    public bool IsHopeless { get; init; }

    /// <summary>Where a run that is not clean turns clean.</summary>
    public SearchEnd? Remedy => IsHopeless ? new SearchEnd(planned, null) : Safer(planned);

    /// <summary>Where a clean run stops being clean.</summary>
    public SearchEnd? Margin => search.From(planned, steps.Boldest);

    public SearchEnd? Safer(Trial notClean) => search.From(notClean, steps.Safest);

    public Trial? At(double value) => value == planned.Value ? planned : solve(value);
}
