using Towtank.Studies.Analysis;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Verdicts;

namespace Towtank.Studies.Advice;

/// <summary>
/// Judges a plan's runs, and proposes the trials that find their remedies and the whole plan's answers.
/// </summary>
internal sealed class PlanAdvisor : ReplayedSlice<PlanAdvice>
{
    private readonly Study study;
    private readonly List<PlannedRun> runs;

    public PlanAdvisor(Study study, IReadOnlyList<Position> planned)
        : base(planned)
    {
        this.study = study;
        runs = [.. planned.Select((run, index) => new PlannedRun(study, RunTable.LabelOf(study, index), run))];
    }

    private static Trial TrialOf(double value, Judgement judgement)
    {
        var isClean = judgement.Verdict == Verdict.Clean;
        var severity = judgement.Worst?.Severity;
        return new Trial(value, isClean, isClean || severity > 1 ? severity : null);
    }

    protected override PlanAdvice Replay()
    {
        var verdicts = runs.ConvertAll(run => RunVerdict.Of(study, run));
        if (verdicts.Exists(run => run.Verdict == Verdict.Pending))
            return new PlanAdvice(verdicts.ConvertAll(run => run with { IsSearching = true }), []);

        var searches = runs.Zip(verdicts, (run, verdict) => SearchesOf(run, verdict.Judgement)).ToList();
        RunInPlan InPlan(int index, RemedyVariable variable) =>
            new(
                verdicts[index],
                runs[index].Tow.Speed,
                searches[index].Find(search => search.Steps.Variable == variable)
            );
        var answers = new[] { RemedyVariable.Scale, RemedyVariable.FalseBottom }.Select(variable =>
            WholePlan.Answer(variable, [.. runs.Select((_, index) => InPlan(index, variable))])
        );
        return new PlanAdvice([.. verdicts.Zip(searches, WithRemedies)], [.. answers.OfType<PlanAnswer>()]);
    }

    private List<RunSearch> SearchesOf(PlannedRun run, Judgement judgement)
    {
        var isSmooth =
            run.EncounterFrequency is null
            && judgement.Verdict != Verdict.Unknown
            && judgement.Quantities.All(judged => judged.Quantity.Column != SteadyColumns.Cw);
        return
        [
            .. run.Steps.Select(steps => new RunSearch(steps, TrialOf(steps.Planned, judgement), isSmooth, value =>
                Solve(steps, value)
            )
            {
                IsHopeless = run.IsBeyond(steps.Variable),
            }),
        ];
    }

    private RunAdvice WithRemedies(RunAdvice run, List<RunSearch> searches)
    {
        if (run.Verdict == Verdict.Clean)
            return run;
        var remedies = new List<Remedy>();
        foreach (var search in searches)
        {
            if (search.Remedy?.Changed is not { Value: var value })
                continue;
            var steps = search.Steps;
            var position = At(steps.Apply(value))!;
            var caveats = Caveats.Of(study, position).Texts;
            remedies.Add(new Remedy(steps.Variable, value, steps.Describe(value), Judge(position).Worst!, caveats));
        }

        return run with
        {
            Remedies = remedies,
            IsSearching = searches.Exists(search => search.Remedy is null),
        };
    }

    private Trial? Solve(RemedySteps steps, double value)
    {
        var spec = steps.Apply(value);
        if (At(spec) is null && !study.CanSolve(spec))
            return new Trial(value, IsClean: false, Severity: null);
        return Solved(spec) is { } position ? TrialOf(value, Judge(position)) : null;
    }

    private Judgement Judge(Position trial) => study.Rule.Judge(ScaledModel.WithOwnFriction(study, trial));
}
