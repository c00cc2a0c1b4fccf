using MathNet.Numerics.Interpolation;
using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Geometry.Import;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Reports.Figures;
using Xunit.Abstractions;
using static Towtank.Studies.Tests.Reports.DocsFigures;

namespace Towtank.Studies.Tests.Ships;

/// <summary>Steady flow against towing-tank measurements, on the default grid.</summary>
public sealed class MeasuredShipTests(ITestOutputHelper output)
{
    private static readonly WigleyHull Wigley = new(WigleyForm.Parabolic, 4, 0.4, 0.25);
    private static readonly List<ReferenceRow> WigleyRuns =
    [
        .. ReferenceRow.Read("wigley_cw_sinkage_trim.csv").Where(run => run["Fn"] >= 0.25),
    ];

    private readonly SolveContext context = new() { Cache = new SetupCache(256 << 20) };

    [Theory]
    [Trait(Tier.Name, Tier.Full)]
    [InlineData(false, 0.10e-3)]
    [InlineData(true, 0.17e-3)]
    public void The_Wigley_hulls_resistance_is_as_near_the_measurements_as_the_manual_says(bool isFree, double allowed)
    {
        var surface = isFree ? SurfaceCondition.DoubleBody : SurfaceCondition.NeumannKelvin;
        Assert.InRange(MeanCwDifference(Sweep(surface, isFree), isFree), 0, allowed);
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void Every_condition_follows_the_Wigley_hulls_resistance_sinkage_and_trim()
    {
        var surfaces = Enum.GetValues<SurfaceCondition>();
        var held = surfaces.ToDictionary(s => s, s => Sweep(s, false));
        var free = surfaces.ToDictionary(s => s, s => Sweep(s, true));
        foreach (var surface in surfaces)
        {
            var heldCw = MeanCwDifference(held[surface], false);
            var freeCw = MeanCwDifference(free[surface], true);
            var sinkage = free[surface]
                .Zip(WigleyRuns, (ours, run) => Math.Abs(ours.Sinkage.Value / Wigley.Length / run["s_free"] - 1))
                .Average();
            var trim = free[surface]
                .Zip(WigleyRuns, (ours, run) => Math.Abs(-ours.Trim.Value - run["t_free"]))
                .Average();
            string[] cells = [$"{1e3 * heldCw:F3}", $"{1e3 * freeCw:F3}", $"{sinkage:P0}", $"{1e3 * trim:F1}"];
            output.WriteLine(Docs.Record("steady-ships", $"Wigley, `{Label(surface)}`", cells));
            Assert.True(Math.Max(heldCw, freeCw) < 0.25e-3 && sinkage < 0.1 && trim < 2e-3);
        }

        Draw(
            "wigley-measured",
            "The parabolic Wigley hull against the University of Tokyo's measurements",
            2,
            [
                Chart("1000 Cw, held", held, "Cw_fixed", result => result.Cw),
                Chart("1000 Cw, free", free, "Cw_free", result => result.Cw),
                Chart("1000 sinkage / L", free, "s_free", result => result.Sinkage.Value / Wigley.Length),
                Chart("Trim by the stern (mrad)", free, "t_free", result => -result.Trim.Value),
            ]
        );

        static LineChart Chart(
            string label,
            Dictionary<SurfaceCondition, List<SteadyResult>> sweeps,
            string column,
            Func<SteadyResult, double> value
        ) =>
            new(new("Fn"), new(label))
            {
                Series =
                [
                    .. sweeps.Select(sweep =>
                        Series.Line(
                            Label(sweep.Key),
                            WigleyRuns.Zip(sweep.Value, (run, ours) => new Datum(run["Fn"], 1e3 * value(ours)))
                        )
                    ),
                    Measured(WigleyRuns.Select(run => new Datum(run["Fn"], 1e3 * run[column]))),
                ],
            };
    }

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void The_Wigley_hulls_wave_profile_is_within_15_percent_of_its_range()
    {
        List<Plot> charts = [];
        var runs = ReferenceRow.Read("wigley_wave_profile.csv").GroupBy(row => row["Fn"]);
        foreach (var run in runs.Where(run => run.Key is 0.25 or 0.316 or 0.408))
        {
            var measured = run.Select(row => new Datum(-row["x_over_L_bow_at_minus0.5"], row["2g_zeta_over_U2"]))
                .ToList();
            var head = run.Key * run.Key * Wigley.Length / 2;
            var ours = Enum.GetValues<SurfaceCondition>()
                .ToDictionary(s => s, s => Profile(Solve(Deep(Wigley, run.Key) with { Surface = s }), Wigley, head));
            var misses = ours.ToDictionary(each => each.Key, each => Miss(each.Value, measured));
            output.WriteLine(
                $"Fn {run.Key}: {string.Join(", ", misses.Select(miss => $"{miss.Key} {miss.Value:P1}"))}"
            );

            Assert.All(misses.Values, miss => Assert.InRange(miss, 0, 0.15));
            charts.Add(
                new LineChart(new("x / L"), new("2gζ / U²"))
                {
                    Title = $"Fn {run.Key}",
                    Series = [.. ours.Select(each => Series.Line(Label(each.Key), each.Value)), Measured(measured)],
                }
            );
        }

        Draw("wigley-profiles", "The wave along the fixed Wigley hull, whose bow is to the right", 3, charts);
    }

    [ExternalDataFact]
    [Trait(Tier.Name, Tier.Full)]
    public void The_KCS_wave_profile_is_within_15_percent_of_its_range()
    {
        var hull = Load("KCS.stl", new() { Draught = 10.8, Length = 230 });
        var measured = ReferenceRow
            .Read("kcs_wave_profile_fn026.csv")
            .Select(row => new Datum(-row["x_over_Lpp_bow_at_minus0.5"], 1e3 * row["zeta_over_Lpp"]))
            .ToList();
        var result = Solve(Deep(hull, 0.26));
        var ours = Profile(result, hull, hull.Length / 1e3);
        output.WriteLine($"KCS: RMS difference {Miss(ours, measured):P1}; 1000 Cw {1e3 * result.Cw:F2}");

        Assert.InRange(Miss(ours, measured), 0, 0.15);
        var chart = new LineChart(new("x / L"), new("1000 ζ / L"))
        {
            Series = [Series.Line("double-body", ours), Measured(measured)],
            Aspect = 0.45,
        };
        Draw("kcs-profile", "The wave along KCS at Fn 0.26, whose bow is to the right", 1, [chart]);
    }

    [ExternalDataFact]
    [Trait(Tier.Name, Tier.Full)]
    public void The_DTC_squats_within_15_percent_of_each_run_held_or_free()
    {
        var hull = Load(
            "DTC-scaled.stl.gz",
            new()
            {
                Scale = 3.984 / 5.976,
                Draught = 0.163,
                Length = 3.984,
            }
        );
        foreach (var run in ReferenceRow.Read("dtc_shallow_calm.csv"))
        {
            var steady = new SteadyCase(new Tow(hull, new Tank(7, run["depth_m"]), new Water(), run["speed_m_s"]));
            var plain = Solve(steady);
            var free = Solve(steady with { SquatOnly = true, IsFree = true });
            static string Squat(SteadyResult result) => $"{1e3 * result.Sinkage:F2}, {1e3 * result.Trim:F2}";
            output.WriteLine(Docs.Record("steady-ships", run.Text("test"), Squat(plain), Squat(free)));

            Assert.All([plain, free], result =>
                Assert.InRange(1e3 * result.Sinkage.Value / run["sinkage_mm"], 0.85, 1.15)
            );
            Assert.All([plain, free], result => Assert.True(result.Trim > 0, "it trims by the bow"));
        }
    }

    [ExternalDataFact]
    [Trait(Tier.Name, Tier.Full)]
    public void A_slow_ship_converges_in_a_shallow_channel()
    {
        var hull = Load(
            "DTC-scaled.stl.gz",
            new()
            {
                Scale = 3.984 / 5.976,
                Draught = 0.163,
                Length = 3.984,
            }
        );
        var steady = new SteadyCase(new Tow(hull, new Tank(7, 0.2), new Water(), 0.75));
        var result = Solve(steady);

        Assert.Equal(1, result.Sinkage.Value / Solve(steady with { SquatOnly = true }).Sinkage.Value, 0.03);
    }

    internal static MeshHull Load(string name, ImportOptions options) =>
        ImportedShip
            .From(
                BodyImport.Read(File.ReadAllBytes(Path.Combine(Repository.ExternalData, "hulls", name)), name, options),
                options.Length
            )
            .Hull;

    private static SteadyCase Deep(Hull hull, double froudeNumber) =>
        new(new Tow(hull, Tank.OpenWater, new Water(), froudeNumber * Math.Sqrt(9.81 * hull.Length)));

    private static double MeanCwDifference(List<SteadyResult> sweep, bool isFree) =>
        sweep.Zip(WigleyRuns, (ours, run) => Math.Abs(ours.Cw - run[isFree ? "Cw_free" : "Cw_fixed"])).Average();

    private static List<Datum> Profile(SteadyResult result, Hull hull, double unit)
    {
        var profile = result.Fields.Single(field => field.Name == "profile");
        return [.. profile.Samples.Select(sample => new Datum(sample.X / hull.Length, sample.Elevation / unit))];
    }

    /// <summary>The RMS difference at the measured points, over their range.</summary>
    private static double Miss(List<Datum> ours, List<Datum> measured)
    {
        var curve = LinearSpline.Interpolate(ours.Select(point => point.X), ours.Select(point => point.Y));
        var range = measured.Max(point => point.Y) - measured.Min(point => point.Y);
        return Math.Sqrt(measured.Average(point => Math.Pow(curve.Interpolate(point.X) - point.Y, 2))) / range;
    }

    private static string Label(SurfaceCondition surface) =>
        surface switch
        {
            SurfaceCondition.NeumannKelvin => "neumann-kelvin",
            SurfaceCondition.DoubleBody => "double-body",
            _ => "second-order",
        };

    private List<SteadyResult> Sweep(SurfaceCondition surface, bool isFree) =>
        WigleyRuns.ConvertAll(run => Solve(Deep(Wigley, run["Fn"]) with { Surface = surface, IsFree = isFree }));

    private SteadyResult Solve(SteadyCase steady)
    {
        var result = SteadyPanelSolver.Solve(steady, context);
        Assert.Null(result.Doubt);
        return result;
    }
}
