using Towtank.Studies.Advice;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tables;
using Towtank.Studies.Verdicts;
using static System.FormattableString;

namespace Towtank.Studies.Tests.Studies;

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
        Assert.Equal(1 / (1 + advice.ErrorPercent.Value / 100), advice.FactorToOpenWater.Value, 1e-12);
        Assert.Equal(1 / (1 + advice.FalseBottomPercent.Value / 100), advice.FactorToFullBottom.Value, 1e-12);
        var remedies = advice.Remedies.ToDictionary(remedy => remedy.Variable);
        var cover = remedies[RemedyVariable.FalseBottom].Value;
        var fn = remedies[RemedyVariable.Speed].Value;
        var scale = remedies[RemedyVariable.Scale].Value;
        Assert.Equal(remedies[RemedyVariable.FalseBottom].ErrorPercent, Error(0.2, cover, 1), 1e-6);
        Assert.Equal(remedies[RemedyVariable.Speed].ErrorPercent, Error(fn, 0.01, 1), 1e-6);

        // A model that really is smaller, where the advice solved a larger tank.
        Assert.Equal(remedies[RemedyVariable.Scale].ErrorPercent, Error(0.2, 0.01, scale), 0.01);
        Assert.All(advice.Remedies, remedy => Assert.InRange(remedy.ErrorPercent, -5, 5));
        Assert.All([Error(0.2, cover - 0.01, 1), Error(fn + 0.005, 0.01, 1), Error(0.2, 0.01, scale + 0.02)], nearer =>
            Assert.NotInRange(nearer, -5, 5)
        );
    }

    [Fact]
    public void A_clean_run_costs_nothing_but_its_reference()
    {
        Dictionary<PointId, Row> stored = [];
        var advice = Advise("fn = 0.3", stored);
        Assert.Equal((Verdict.Clean, 2), (advice.Verdict, stored.Count));
        Assert.Empty(advice.Remedies);
        Assert.All(advice.Rules, rule => Assert.True(rule.Passes && !rule.Misleads));
    }

    [Fact]
    public void The_Kelvin_wedge_is_shown_to_mislead_near_the_critical_speed()
    {
        var advice = Advise("fh = 0.95\nh_over_d = 2\nd_over_l = 0.3");
        Assert.Equal([Cause.Walls, Cause.NearCriticalSpeed], advice.Causes);
        Assert.True(advice.Rules.Single(rule => rule.Name == "wedge") is { Passes: true, Misleads: true });
        Assert.True(advice.Rules.Single(rule => rule.Name == "critical_froude") is { Passes: false, Misleads: false });
    }

    [Fact]
    public void A_run_that_cannot_be_resolved_is_never_called_clean()
    {
        var advice = Advise("fh = 1.0\nh_over_d = 2");
        Assert.Equal((Verdict.Unknown, null, null), (advice.Verdict, advice.ErrorPercent, advice.FactorToOpenWater));
        Assert.Equal([Cause.NearCriticalSpeed], advice.Causes);
    }

    [Fact]
    public void A_run_with_no_waves_is_judged_and_mended_by_its_sinkage()
    {
        var plan = scratch.Write(
            "plan.toml",
            $"{Scratch.SquatAlone}[sweep]\nfn = 0.08\nh_over_d = 1.2\nbd_over_bt = 0.5"
        );

        var analysis = Scratch.Run(Study.LoadForAdvice(plan), solve: point =>
            Scratch.Sunk(point, (cover, _) => 40 * (1 - cover))
        );

        var advice = Assert.Single(analysis.Advice);
        Assert.Equal((Verdict.Spoiled, "sinkage_m"), (advice.Verdict, advice.Quantity));
        Assert.Equal(1 / 1.2, advice.FactorToFullBottom.Value, 1e-12);
        Assert.True(Assert.Single(advice.Remedies) is { Variable: RemedyVariable.FalseBottom, Value: 0.88 });
    }

    [Fact]
    public void The_limit_travels_in_the_snapshot()
    {
        var study = Study.LoadForAdvice(scratch.Write("plan.toml", $"{Scratch.Tank}[sweep]\nfn = 0.3"), 2.5);
        Assert.True(
            Study.FromSnapshot(study.Snapshot) is { AsksForAdvice: true, Settings.Analysis.ThresholdPercent: 2.5 }
        );
    }

    private RunAdvice Advise(string run, Dictionary<PointId, Row> stored = null)
    {
        var analysis = Scratch.Run(
            Study.LoadForAdvice(scratch.Write("plan.toml", $"{Scratch.Tank}[sweep]\n{run}")),
            stored
        );
        Assert.Single(analysis.Tables().Single(table => table.Name == "advice").Rows);
        return Assert.Single(analysis.Advice);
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
