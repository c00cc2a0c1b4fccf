using Towtank.Studies.Advice;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tables;
using Towtank.Studies.Tests.Studies;
using Towtank.Studies.Verdicts;
using static System.FormattableString;

namespace Towtank.Studies.Tests.Advice;

/// <summary>Advice from real solves.</summary>
public sealed class AdviceTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_narrow_false_bottom_is_blamed_and_each_remedy_holds_when_solved_as_a_study_of_its_own()
    {
        var advice = Advise("fn = 0.2\nh_over_d = 1.2\nbd_over_bt = 0.01");

        Assert.Equal(Verdict.Spoiled, advice.Verdict);
        Assert.Equal([Cause.FalseBottom], advice.Causes);
        var cw = Assert.Single(advice.Judgement.Quantities);
        Assert.Equal(1 / (1 + cw.Error.Value / 100), advice.Factors[cw.Quantity].ToOpenWater.Value, 1e-12);
        Assert.Equal(1 / (1 + cw.ByFalseBottom.Value / 100), advice.Factors[cw.Quantity].ToFullBottom.Value, 1e-12);
        var remedies = advice.Remedies.ToDictionary(remedy => remedy.Variable);
        var cover = remedies[RemedyVariable.FalseBottom].Value;
        var fn = remedies[RemedyVariable.Speed].Value;
        var scale = remedies[RemedyVariable.Scale].Value;
        Assert.Equal(remedies[RemedyVariable.FalseBottom].Worst.Error.Value, Error(0.2, cover, 1), 1e-6);
        Assert.Equal(remedies[RemedyVariable.Speed].Worst.Error.Value, Error(fn, 0.01, 1), 1e-6);

        // A model that really is smaller, where the advice solved a larger tank.
        Assert.Equal(remedies[RemedyVariable.Scale].Worst.Error.Value, Error(0.2, 0.01, scale), 0.01);
        Assert.All(advice.Remedies, remedy => Assert.InRange(remedy.Worst.Error.Value, -5, 5));
        Assert.All([Error(0.2, cover - 0.01, 1), Error(fn + 0.005, 0.01, 1), Error(0.2, 0.01, scale + 0.02)], nearer =>
            Assert.NotInRange(nearer, -5, 5)
        );
    }

    [Fact]
    public void Thin_ship_theory_says_what_it_cannot_judge()
    {
        var advice = Advise("fn = 0.3");

        Assert.Equal(Verdict.Clean, advice.Verdict);
        Assert.Equal(["the thin-ship solver gives no Ct, sinkage or trim to judge"], advice.Caveats);
        Assert.Empty(advice.Remedies);
        Assert.All(advice.Rules, rule => Assert.True(rule.Passes && !rule.Misleads));
    }

    [Fact]
    public void The_Kelvin_wedge_is_shown_to_mislead_near_the_critical_speed()
    {
        var advice = Advise("fh = 0.95\nh_over_d = 2\nd_over_l = 0.3");
        Assert.Superset(new HashSet<Cause> { Cause.Walls, Cause.NearCriticalSpeed }, advice.Causes.ToHashSet());
        Assert.True(advice.Rules.Single(rule => rule.Name == "wedge") is { Passes: true, Misleads: true });
        Assert.True(advice.Rules.Single(rule => rule.Name == "critical_froude") is { Passes: false, Misleads: false });
    }

    [Fact]
    public void A_run_that_cannot_be_resolved_is_never_called_clean()
    {
        var advice = Advise("fh = 1.0\nh_over_d = 2\nd_over_l = inf");
        Assert.Equal(Verdict.Unknown, advice.Verdict);
        Assert.Null(advice.Judgement.Worst);
        Assert.Contains(advice.Caveats, caveat => caveat.StartsWith("unresolved: ", StringComparison.Ordinal));
    }

    [Fact]
    public void The_limit_travels_in_the_snapshot()
    {
        var study = Study.LoadForAdvice(scratch.Write("plan.toml", $"{Scratch.Tank}[sweep]\nfn = 0.3"), 2.5);
        var stored = Study.FromSnapshot(study.Snapshot);
        Assert.Equal(StudyPurpose.Advice, stored.Purpose);
        Assert.All(stored.Rule.Quantities, quantity => Assert.Equal(2.5, quantity.LimitPercent));
    }

    private RunAdvice Advise(string run, Dictionary<PointId, Row> stored = null)
    {
        var analysis = Scratch.Run(
            Study.LoadForAdvice(scratch.Write("plan.toml", $"{Scratch.Tank}[sweep]\n{run}")),
            stored
        );
        Assert.Single(analysis.Tables().Single(table => table.Name == "advice").Rows);
        return Assert.Single(analysis.Advice.Runs);
    }

    private double Error(double fn, double cover, double scale)
    {
        var hull =
            "solver = 'thin-ship'\n[hull]\nkind = 'wigley3'\n"
            + Invariant($"length = {3 * scale}\nbreadth = {0.003 * scale}\ndraught = {0.1875 * scale}\n");
        double Cw(string rest) =>
            Scratch.Solve(scratch.Load(hull + rest).Schedule().Last()).Number(SteadyColumns.Cw).Value;
        var sweep = Invariant($"[sweep]\nfn = {fn}\nh_over_d = 1.2\n");
        return 100 * (Cw(Invariant($"[tank]\nbreadth = 16\ndepth = 7\n{sweep}bd_over_bt = {cover}")) / Cw(sweep) - 1);
    }
}
