using Towtank.Geometry;
using Towtank.Studies.Advice;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Seakeeping;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tables;
using Towtank.Studies.Tests.Studies;
using Towtank.Studies.Verdicts;
using static System.FormattableString;

namespace Towtank.Studies.Tests.Advice;

/// <summary>The rule and the searches, on rows whose errors are known. At H/D 2 the blockage is 1/70.</summary>
public sealed class VerdictTests : IDisposable
{
    private const string Shallow = "[sweep]\nfn = 0.15\nh_over_d = 2\n";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_run_can_be_clean_for_resistance_and_spoiled_for_sinkage()
    {
        var analysis = Advise(Shallow, new FormulaTank { Walls = 7 });

        Assert.Equal("spoiled", Text(analysis, "verdict"));
        Assert.Equal(
            ("clean", "spoiled", null),
            (Text(analysis, "ct_verdict"), Text(analysis, "sinkage_verdict"), Text(analysis, "cw_verdict"))
        );
        Assert.Equal(10, Number(analysis, "sinkage_error_percent").Value, 0.01);
        Assert.Equal(("sinkage", "sinkage_m"), (Text(analysis, "spoiled_for"), Text(analysis, "quantity")));
        Assert.Contains("spoiled for sinkage\nclean for Ct, trim", VerdictCells(analysis));
    }

    [Theory]
    [InlineData(0.01, false)]
    [InlineData(2, true)]
    public void Cw_is_judged_where_it_is_over_a_tenth_of_Ct(double waves, bool isJudged) =>
        Assert.Equal(isJudged, Text(Advise(Shallow, new FormulaTank { Waves = waves }), "cw_verdict") is not null);

    [Theory]
    [InlineData("", 1, 5)]
    [InlineData("threshold_percent = 8", 8, 8)]
    [InlineData("limits = { sinkage = 12 }", 1, 12)]
    [InlineData("threshold_percent = 8\n[analysis.limits]\nresistance = 0.5", 0.5, 8)]
    public void Limits_may_be_set_for_each_quantity(string keys, double ct, double sinkage)
    {
        var limits = Load($"{Shallow}[analysis]\n{keys}")
            .Rule.Quantities.ToDictionary(one => one.Name, one => one.LimitPercent);
        Assert.Equal((ct, sinkage), (limits["ct"], limits["sinkage"]));
    }

    [Theory]
    [InlineData("limits = { sinkge = 2 }", "did you mean sinkage?")]
    [InlineData("limits = { ct = 0 }", "ct = 0 must be between")]
    [InlineData("quantities = ['a33']", "is unknown")]
    public void A_bad_limit_or_quantity_is_refused(string keys, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Load($"{Shallow}[analysis]\n{keys}")).Message);

    [Theory]
    [InlineData(4, "sway", "clean")]
    [InlineData(0, null, null)]
    public void Side_force_and_yaw_moment_are_judged_at_a_drift_angle(int degrees, string? spoiledFor, string? yaw)
    {
        var analysis = Advise($"{Shallow}drift_deg = {degrees}", new FormulaTank());
        Assert.Equal((spoiledFor, yaw), (Text(analysis, "spoiled_for"), Text(analysis, "yaw_verdict")));
    }

    [Fact]
    public void Quantities_narrows_the_verdict() =>
        Assert.Equal(
            "clean",
            Text(Advise($"{Shallow}[analysis]\nquantities = ['ct', 'trim']", new FormulaTank { Walls = 7 }), "verdict")
        );

    [Theory]
    [InlineData("grounds", "grounding")]
    [InlineData("choked", "choked tank")]
    public void A_run_that_grounds_or_chokes_is_never_clean_nor_offered_as_a_remedy(string flag, string cause)
    {
        var tank = new FormulaTank
        {
            Edit = (steady, row) => row.Set(Column.Flag(flag, ""), steady.Tow.FroudeNumber > 0.122),
        };

        var analysis = Advise(Shallow, tank);

        Assert.Equal(
            ("spoiled", "spoiled", cause),
            (Text(analysis, "verdict"), Text(analysis, "ct_verdict"), Text(analysis, "causes"))
        );
        Assert.Equal((0.12, null), (Number(analysis, "remedy_fn"), Number(analysis, "remedy_scale")));
    }

    [Fact]
    public void Errors_that_cancel_do_not_make_a_run_clean()
    {
        var analysis = Advise($"{Shallow}bd_over_bt = 0.3", new FormulaTank { Walls = 7, Leak = 6.4 });

        Assert.InRange(Number(analysis, "sinkage_error_percent").Value, -1, 1);
        Assert.Equal(
            ("spoiled", "false bottom, walls, errors cancel"),
            (Text(analysis, "verdict"), Text(analysis, "causes"))
        );
        Assert.Null(Number(analysis, "remedy_bd_over_bt"));
    }

    [Theory]
    [InlineData(true, "the flow is laminar")]
    [InlineData(false, "in open water, the flow is laminar")]
    public void A_warning_in_a_row_or_its_reference_stands_beside_the_verdict(bool inTank, string caveat)
    {
        var tank = new FormulaTank
        {
            Edit = (steady, row) =>
                row.Set(PointColumns.Message, steady.Tow.Tank.HasWalls == inTank ? "the flow is laminar" : null),
        };

        var analysis = Advise(Shallow, tank);

        Assert.Equal(("clean", caveat), (Text(analysis, "verdict"), Text(analysis, "caveats")));
        Assert.Contains("clean, but see note 1", VerdictCells(analysis));
        Assert.Equal("1 run: 1 clean (1 with caveats).", AdviceText.Counts(analysis.Advice.Runs));
    }

    [Fact]
    public void An_unresolved_full_bottom_leaves_the_verdict_unknown_since_errors_might_cancel()
    {
        var tank = new FormulaTank
        {
            Edit = (steady, row) =>
                steady.Tow.Tank is { HasWalls: true, FalseBottom: null }
                    ? row.Set(PointColumns.Status, PointColumns.Unresolved)
                    : row,
        };
        Assert.Equal("unknown", Text(Advise($"{Shallow}bd_over_bt = 0.3", tank), "verdict"));
    }

    [Theory]
    [InlineData("rao5_amp")]
    [InlineData("added_resistance")]
    public void In_waves_motions_and_added_resistance_are_judged(string spoilt)
    {
        Row Solve(CasePoint point)
        {
            var row = Scratch.Blank(point);
            var hasWalls = ((SeakeepingPoint)point).Case.Tow.Tank.HasWalls;
            foreach (var column in SeakeepingColumns.Results)
                row.Set(column, hasWalls && column.Name == spoilt ? 3000 : 1000);
            return row;
        }

        var path = scratch.Write(
            "plan.toml",
            $"problem = 'seakeeping'\n{FormulaTank.Setup}[sweep]\nfn = 0.2\nperiod_s = 1.4"
        );
        var analysis = Scratch.Run(Study.LoadForAdvice(path), solve: Solve);

        Assert.Equal(("spoiled", spoilt), (Text(analysis, "verdict"), Text(analysis, "quantity")));
    }

    [Fact]
    public void The_whole_plan_takes_the_largest_model_and_the_narrowest_false_bottom_that_suit_every_run()
    {
        var tank = new FormulaTank { Leak = 20 };
        string Plan(double cover) => Invariant($"[sweep]\nfn = [0.1, 0.15]\nh_over_d = [2, 3]\nbd_over_bt = {cover}\n");

        var analysis = Advise(Plan(0.3), tank);

        // 20 (0.3/7 c)² (1 − c) is 0.05 at c = 0.565, and 20 (0.3 s/2.1)² 0.7 is 0.05 at s = 0.418.
        Assert.Equal(0.57, Number(analysis, "false_bottom_bd_over_bt", "whole_plan"));
        Assert.Equal(0.4, Number(analysis, "model_scale", "whole_plan"));
        Assert.All(analysis.Advice.Answers, answer => Assert.Empty(answer.RunsLeft));
        Assert.All(Advise(Plan(0.57), tank).Advice.Runs, run => Assert.Equal(Verdict.Clean, run.Verdict));
        Assert.Contains(Advise(Plan(0.56), tank).Advice.Runs, run => run.Verdict == Verdict.Spoiled);
    }

    [Fact]
    public void The_whole_plan_moves_on_where_one_runs_remedy_spoils_another()
    {
        // The slow run is clean as planned, but not with a model from 0.4 to 0.6 of the size.
        var tank = new FormulaTank
        {
            Edit = (steady, row) =>
            {
                var scale = 7 / steady.Tow.Tank.Breadth;
                var isSpoiled = steady.Tow.FroudeNumber > 0.12 ? scale > 0.55 : scale is > 0.39 and < 0.61;
                return row.Set(SteadyColumns.Trim, isSpoiled ? 0.002 : 0.001);
            },
        };

        var analysis = Advise("[sweep]\nfn = [0.1, 0.15]\nh_over_d = 2", tank);

        Assert.Equal(0.38, Number(analysis, "model_scale", "whole_plan"));
    }

    [Fact]
    public void The_runs_that_nothing_mends_are_named_and_the_rest_still_get_an_answer()
    {
        var tank = new FormulaTank
        {
            Walls = 7,
            Edit = (steady, row) => row.Set(SteadyColumns.Grounds, steady.Tow.Tank.DepthUnderShip < 0.25),
        };

        var analysis = Advise(
            "[[points]]\nlabel = 'A'\nfn = 0.15\nh_over_d = 1.1\n[[points]]\nfn = 0.15\nh_over_d = 2.1",
            tank
        );

        Assert.Equal("A", Text(analysis, "runs_beyond_remedy", "whole_plan"));
        Assert.Equal(
            ("A", "2"),
            (Text(analysis, "model_runs_left", "whole_plan"), Text(analysis, "model_limiting_run", "whole_plan"))
        );
        Assert.Equal(0.52, Number(analysis, "model_scale", "whole_plan"));
    }

    [Fact]
    public void A_clean_plan_is_told_how_large_its_model_could_be() =>
        // Ct's error is half the blockage, 0.7 % as planned.
        Assert.InRange(Number(Advise(Shallow, new FormulaTank()), "model_scale", "whole_plan").Value, 1.4, 1.44);

    [Fact]
    public void A_smaller_model_is_judged_with_its_own_friction()
    {
        var tank = new FormulaTank { Walls = 10, Waves = 2 };
        var remedy = Advise($"{Shallow}[analysis]\nquantities = 'ct'", tank)
            .Advice.Runs[0]
            .Remedies.Single(one => one.Variable == RemedyVariable.Scale);

        var resized = Advise(Invariant($"{Shallow}hull.scale = {remedy.Value}\n[analysis]\nquantities = 'ct'"), tank);

        Assert.Equal(remedy.Worst.Error.Value, Number(resized, "ct_error_percent").Value, 1e-6);
    }

    [Fact]
    public void Verdicts_are_whole_before_any_remedy_is_tried()
    {
        var study = Load($"{Shallow}bd_over_bt = 0.3");
        var analysis = new StudyAnalysis(study);
        foreach (var point in study.Schedule())
            analysis.Add(new FormulaTank { Leak = 20 }.Solve(point));

        Assert.True(analysis.Advice is { HasEveryVerdict: true, Runs: [{ IsSearching: true, Remedies: [] }] });
    }

    [Theory]
    [InlineData("", 60)]
    [InlineData("bd_over_bt = 0.4", 90)]
    public void The_search_solves_at_most_four_times_the_points_of_the_verdicts(string falseBottom, int ofVerdicts)
    {
        var plan =
            $"[sweep]\nfn = {{ from = 0.06, to = 0.16, count = 6 }}\nh_over_d = [1.3, 1.5, 2, 2.5, 3]\n{falseBottom}";
        var analysis = Advise(plan, new FormulaTank { Walls = 5, Leak = 20 });
        Assert.InRange(analysis.PointCount - ofVerdicts, ofVerdicts, 4 * ofVerdicts);
    }

    private static (Row Row, Column Column) Cell(StudyAnalysis analysis, string column, string name)
    {
        var table = analysis.Tables().Single(table => table.Name == name);
        return (table.Rows.First(), Scratch.ColumnOf(table, column));
    }

    private static string Text(StudyAnalysis analysis, string column, string table = "advice") =>
        Cell(analysis, column, table) is var cell ? cell.Row.Text(cell.Column) : null;

    private static double? Number(StudyAnalysis analysis, string column, string table = "advice") =>
        Cell(analysis, column, table) is var cell ? cell.Row.Number(cell.Column) : null;

    private static IReadOnlyList<string> VerdictCells(StudyAnalysis analysis) =>
        AdviceGrids.Verdicts(analysis.Study, analysis.Advice.Runs).Rows[0];

    private Study Load(string rest) => Study.LoadForAdvice(scratch.Write("plan.toml", FormulaTank.Setup + rest));

    private StudyAnalysis Advise(string rest, FormulaTank tank) => Scratch.Run(Load(rest), solve: tank.Solve);
}
