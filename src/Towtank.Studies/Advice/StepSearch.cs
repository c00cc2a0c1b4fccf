namespace Towtank.Studies.Advice;

/// <summary>A run with one variable at a value, as solved.</summary>
/// <param name="Severity">
/// Its largest error over that error's limit; null where something other than an error decides the verdict.
/// </param>
internal sealed record Trial(double Value, bool IsClean, double? Severity);

/// <summary>Where a search ended.</summary>
/// <param name="Same">The furthest trial with the verdict of the start, or the start itself.</param>
/// <param name="Changed">The trial beyond it, with the other verdict; null where the range has none.</param>
internal sealed record SearchEnd(Trial Same, Trial? Changed);

/// <summary>
/// Finds the step at which a run turns clean, or stops being clean. Errors go roughly as a power of the variable, so
/// the secant of log severity against log value reaches the limit in two or three solves, where halving needs six.
/// </summary>
/// <param name="isSmooth">
/// Whether the errors change steadily, as they do where no waves are judged. Otherwise they ripple, and a narrow clean
/// stretch between two trials can be missed.
/// </param>
/// <param name="solve">Gives null for a value that has not been solved yet.</param>
internal sealed class StepSearch(RemedySteps steps, bool isSmooth, Func<double, Trial?> solve)
{
    /// <summary>A secant that has not closed in after this many trials gives way to halving.</summary>
    private const int MaxSecantTrials = 5;

    /// <summary>Null until every trial that it needs is solved.</summary>
    public SearchEnd? From(Trial start, double end)
    {
        var values = steps.Between(start.Value, end);
        List<Trial> trials = [start];
        var found = new SearchEnd(start, null);
        var same = -1;
        var changed = values.Count;
        while (changed - same > 1)
        {
            var estimate = trials.Count <= MaxSecantTrials ? Estimate(trials, values) : null;
            if (estimate <= same || estimate > changed)
                estimate = null;

            // The estimate is then an interpolation from a clean trial one step away, which needs no check.
            if (isSmooth && found.Changed is { IsClean: true } && estimate == changed)
                break;

            var next =
                found.Changed is null ? Outwards(values, same, estimate)
                : estimate is { } index ? Math.Min(index, changed - 1)
                : (same + changed) / 2;
            if (solve(values[next]) is not { } trial)
                return null;
            trials.Add(trial);
            if (trial.IsClean == start.IsClean)
            {
                same = next;
                found = found with { Same = trial };
            }
            else
            {
                changed = next;
                found = found with { Changed = trial };
            }
        }

        return found;
    }

    private int Outwards(IReadOnlyList<double> values, int same, int? estimate)
    {
        var last = values.Count - 1;
        if (steps.Exponent is not null && estimate is { } index)
            return Math.Min(index, last);
        if (isSmooth)
            return last;
        var next = same + 1;
        while (next < last && !steps.IsOnStride(values[next]))
            next++;
        return next;
    }

    /// <summary>The index of the first step past the value at which the severity is expected to be 1.</summary>
    private int? Estimate(List<Trial> trials, IReadOnlyList<double> values)
    {
        var usable = trials.FindAll(trial => trial is { Severity: > 0, Value: > 0 });
        if (usable is not [.., var latest] || latest != trials[^1])
            return null;
        var exponent = usable is [.., var earlier, _]
            ? Math.Log(latest.Severity!.Value / earlier.Severity!.Value) / Math.Log(latest.Value / earlier.Value)
            : steps.Exponent;
        if (exponent is not { } power || power == 0)
            return null;

        var atLimit = latest.Value * Math.Pow(latest.Severity!.Value, -1 / power);
        var direction = Math.Sign(values[0] - trials[0].Value);
        return direction * (atLimit - trials[0].Value) > 0
            ? values.Count(value => direction * (atLimit - value) > 0)
            : null;
    }
}
