using Towtank.Geometry;
using Towtank.Studies.Advice;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Seakeeping;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Tests.Studies;

public sealed class SeakeepingStudyTests : IDisposable
{
    private const string Spheroid = "problem = 'seakeeping'\n[hull]\nkind = 'spheroid'\nlength = 2\nbreadth = 0.4\n";
    private const string Taus = "fn = 0.2\nd_over_l = 1\ntau = [0.2, 0.3, 0.4, 0.5, 0.6]";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_three_ways_of_giving_a_frequency_agree()
    {
        var byLength = Inputs("fn = 0.1\nlambda_over_l = 1.47");

        // In deep head seas τ = √(kL) Fn + kL Fn², which Yuan and Incecik round to 0.25.
        var tau = Math.Sqrt(2 * Math.PI / 1.47) * 0.1 + 2 * Math.PI / 1.47 * 0.01;
        Assert.Equal(tau, byLength.Number(Axes.Tau.Column).Value, 1e-9);
        Assert.Equal(
            1.47,
            Inputs(FormattableString.Invariant($"fn = 0.1\ntau = {tau}")).Number(Axes.LambdaOverL.Column).Value,
            1e-8
        );
        Assert.Equal(Point("fn = 0.1\ntau = 0.3").Id, Point("fn = 0.1\nomega_e_nd = 3\nheading_deg = -180").Id);
    }

    [Fact]
    public void A_wave_is_shorter_in_shallow_water()
    {
        var wavenumber =
            2 * Math.PI / (2 * Inputs("fn = 0\nomega_e_nd = 1\nh_over_d = 2").Number(Axes.LambdaOverL.Column).Value);
        Assert.Equal(0.5, wavenumber * Math.Tanh(0.4 * wavenumber), 1e-8);
    }

    [Theory]
    [InlineData("fn = 0\ntau = 0.3", "study.toml:8: tau = 0.3 belongs to no wave at zero speed")]
    [InlineData("fn = 0.1\nomega_e_nd = 0", "study.toml:8: omega_e_nd = 0 belongs to no wave")]
    [InlineData("fn = 0.1", "tau is missing; give the frequency as tau, omega_e_nd or lambda_over_l")]
    [InlineData(
        "fn = 0.1\ntau = 0.3\nlambda_over_l = 2.5",
        "study.toml:8: tau = 0.3 disagrees with lambda_over_l = 2.5"
    )]
    [InlineData(
        "fn = 0.1\ntau = 0.3\n[analysis]\nquantities = ['b333']",
        "study.toml:10: quantities = [\"b333\"] is unknown; did you mean b33?"
    )]
    [InlineData(
        "fn = 0.1\ntau = 0.3\n[analysis]\nquantities = ['b22']\n[seakeeping]\nlateral = false",
        "lateral = false leaves out b22"
    )]
    public void A_point_with_no_wave_is_refused(string sweep, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Load(sweep)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_centre_of_gravity_above_the_metacentre_is_warned_of()
    {
        // A body of revolution has its metacentre on its axis.
        IEnumerable<string> Warnings(string kg) => scratch.Load($"{Spheroid}kg = {kg}\n[sweep]\n{Taus}").Warnings;
        Assert.Empty(Warnings("0.19"));
        Assert.Contains("metacentre, 0.2 m", Assert.Single(Warnings("0.21")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("panel")]
    [InlineData("time-domain")]
    public void Leaving_out_the_lateral_modes_changes_nothing_else_and_nothing_in_oblique_seas(string solver)
    {
        CasePoint With(string lateral, int heading) =>
            scratch
                .Load(
                    $"solver = '{solver}'\n{Spheroid}[grid]\nresolution = 'coarse'\n"
                        + $"[sweep]\nfn = 0.2\ntau = 0.6\nheading_deg = {heading}\n[seakeeping]\nlateral = {lateral}"
                )
                .Schedule()
                .Single();
        Row all = Scratch.Solve(With("true", 180));
        Row some = Scratch.Solve(With("false", 180));

        Assert.Equal(PointColumns.Ok, some.Text(PointColumns.Status));
        Assert.True(all.Number(SeakeepingColumns.Damping(2, 2)) > 0);
        Assert.Null(some.Number(SeakeepingColumns.Damping(2, 2)));
        Assert.All(
            [SeakeepingColumns.Damping(3, 3), SeakeepingColumns.Motion(5), SeakeepingColumns.AddedResistance],
            column => Assert.Equal(1, some.Number(column).Value / all.Number(column).Value, 1e-6)
        );
        Assert.NotEqual(With("true", 180).Id, With("false", 180).Id);
        Assert.Equal(With("true", 150).Id, With("false", 150).Id);
    }

    [Fact]
    public void A_row_has_the_couplings_and_says_which_following_wave_it_is()
    {
        var point = Point("fn = 0.2\ntau = 0.2\nheading_deg = 0\n[grid]\nresolution = 'coarse'");
        var row = Scratch.Solve(point);

        // The roots of √K − K Fn = ±τ/Fn, with K = kL.
        Assert.Contains("λ/L = 3.29, 0.48, 0.1833 share", row.Text(PointColumns.Message), StringComparison.Ordinal);
        Assert.Equal(3.29, row.Number(Axes.LambdaOverL.Column).Value, 0.001);
        Assert.All(
            [
                SeakeepingColumns.AddedMass(3, 5),
                SeakeepingColumns.Damping(5, 3),
                SeakeepingColumns.Force(3),
                SeakeepingColumns.Motion(5),
            ],
            column => Assert.NotEqual(0, row.Number(column).Value)
        );
    }

    [Fact]
    public void An_error_stays_finite_where_its_quantity_passes_through_zero()
    {
        static Row Solve(CasePoint point) =>
            Coefficients(point).Set(SeakeepingColumns.AddedMass(3, 3), IsOpen(point) ? 0 : 0.1);
        var errors = Scratch.Run(Load("fn = 0.2\nd_over_l = 1\nomega_e_nd = 2"), solve: Solve).Tables()[0];

        // Against a quarter of b/ω.
        var expected = 100 * 0.1 / (0.25 * 100 / (2 * Math.Sqrt(9.81 / 2)));
        Assert.Equal(expected, errors.Rows.Single().Number(Scratch.ColumnOf(errors, "wall_a33_percent")).Value, 1e-6);
        Assert.Equal(expected, errors.Rows.Single().Number(Scratch.ColumnOf(errors, "wall_percent")).Value, 1e-6);
    }

    [Theory]
    [InlineData(new[] { 20.0, 1, -9, 1, 0 }, "Found", 0.45)]
    [InlineData(new[] { 20.0, 9, 1, 1, double.NaN }, "Found", 0.35)]
    [InlineData(new[] { 20.0, 9, double.NaN, 1, 1 }, "Unresolved", 0.5)]
    [InlineData(new[] { 20.0, 9, 1, 7, double.NaN }, "AboveRange", 0.5)]
    [InlineData(new[] { 1.0, 1, 1, 1, 1 }, "BelowRange", 0.2)]
    public void The_critical_tau_is_where_the_error_last_exceeds_the_threshold(
        double[] percents,
        string crossing,
        double tau
    )
    {
        var analysis = Scratch.Run(Load(Taus), solve: point =>
            WithError(point, at => percents[(int)Math.Round(10 * at) - 2])
        );
        var critical = Assert.Single(Assert.Single(analysis.CriticalLines).Points);
        Assert.Equal(crossing, critical.Crossing.ToString());
        Assert.Equal(tau, critical.Tau.Value, 1e-9);

        var table = analysis.Tables().Single(table => table.Name == "critical_lines");
        Assert.Equal(["computed", "theory"], table.Rows.Select(row => row.Text(Scratch.ColumnOf(table, "source"))));
        Assert.Equal(0.2 / 0.358, table.Rows.Last().Number(Scratch.ColumnOf(table, "fn_over_tau")).Value, 0.002);
    }

    [Fact]
    public void Refinement_finds_a_ripple_that_the_grid_only_hints_at()
    {
        // A step at 0.33, and a ripple that exceeds the threshold between 0.43 and 0.47.
        static double Error(double tau) => tau < 0.33 ? 30 : Math.Max(0, 5.5 - 25 * Math.Abs(tau - 0.45));
        var refined = Scratch.Run(Load($"{Taus}\n[refine]"), solve: point => WithError(point, Error));
        Assert.Equal(0.47, refined.CriticalLines[0].Points[0].Tau.Value, 0.02 * 0.47);
        Assert.Equal(Crossing.Found, refined.CriticalLines[0].Points[0].Crossing);
    }

    [Fact]
    public void Advice_in_waves_raises_the_speed_in_the_same_waves()
    {
        var study = Study.LoadForAdvice(
            scratch.Write(
                "plan.toml",
                $"{Spheroid}[sweep]\nfn = 0.1\nd_over_l = 1\ntau = 0.25\n[analysis]\nquantities = 'b33'"
            )
        );
        var advice = Assert.Single(
            Scratch.Run(study, solve: point => WithError(point, tau => tau < 0.4 ? 25 : 1)).Advice.Runs
        );

        Assert.Equal([Cause.Walls, Cause.TankResonance], advice.Causes);
        var worst = advice.Judgement.Worst.Quantity;
        Assert.Equal(("b33", 0.8), (worst.Name, advice.Factors[worst].ToOpenWater));

        // At λ/L = 1.466, τ is 0.374 at Fn 0.14 and 0.407 at Fn 0.15.
        Assert.Equal((RemedyVariable.Speed, 0.15), (Assert.Single(advice.Remedies).Variable, advice.Remedies[0].Value));
    }

    private static bool IsOpen(CasePoint point) => point.Spec[Axes.DOverL] is double.PositiveInfinity;

    private static Row Coefficients(CasePoint point) => Scratch.Blank(point).Set(SeakeepingColumns.Damping(3, 3), 100);

    // NaN stands for an unresolved point.
    private static Row WithError(CasePoint point, Func<double, double> percentAtTau)
    {
        var percent = IsOpen(point) ? 0 : percentAtTau(point.Inputs().Number(Axes.Tau.Column).Value);
        return double.IsNaN(percent)
            ? Scratch.Blank(point, PointColumns.Unresolved)
            : Coefficients(point).Set(SeakeepingColumns.Damping(3, 3), 100 + percent);
    }

    private Study Load(string sweep) => scratch.Load($"{Spheroid}[sweep]\n{sweep}");

    private CasePoint Point(string sweep) => Load(sweep).Schedule().Single();

    private Row Inputs(string sweep) => Point(sweep).Inputs();
}
