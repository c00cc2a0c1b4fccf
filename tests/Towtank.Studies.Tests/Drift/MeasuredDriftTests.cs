using Towtank.Reports.Figures;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tests.Studies;
using Xunit.Abstractions;
using static Towtank.Studies.Tests.Reports.DocsFigures;

namespace Towtank.Studies.Tests.Drift;

/// <summary>
/// KVLCC2M, with every default, against NMRI's static drift tests and the ratios measured in shallow water.
/// </summary>
[Trait(Tier.Name, Tier.Full)]
public sealed class MeasuredDriftTests(ITestOutputHelper output) : IDisposable
{
    private const double Degrees = 2;

    // KVLCC2's proportions.
    private const double Length = 320;
    private const double Breadth = 58;
    private const double Draught = 20.8;
    private const double BlockCoefficient = 0.81;

    private static readonly Load[] Loads =
    [
        new("Sway force", SteadyColumns.SwayCoefficient, "CY", "Yv", yawRatio => 1.5 * yawRatio - 0.5),
        new("Yaw moment", SteadyColumns.YawCoefficient, "CN", "Nv", yawRatio => yawRatio),
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [ExternalDataFact]
    public void In_deep_water_both_slopes_are_within_8_per_cent_of_the_measured_ones()
    {
        var row = Solve("fn = 0.142").Single();
        var tests = ReferenceRow.Read("kvlcc2m_static_drift_deep.csv");
        var small = tests.Where(test => Math.Abs(test["drift_deg"]) <= 3).ToList();

        var plots = new List<Plot>();
        foreach (var load in Loads)
        {
            var computed = row.Number(load.Column).Value / Degrees;
            var measured =
                small.Sum(test => test["drift_deg"] * test[load.Heading])
                / small.Sum(test => Math.Pow(test["drift_deg"], 2));
            var perRadian = 180 / Math.PI;
            output.WriteLine(
                Docs.Record("drift", load.Title, $"{computed * perRadian:F3}", $"{measured * perRadian:F3}")
            );
            Assert.Equal(1, computed / measured, 0.08);

            var curve = Enumerable
                .Range(-3, 14)
                .Select(angle => new Datum(angle, computed * perRadian * double.SinPi(angle / 90.0) / 2));
            plots.Add(
                new LineChart(new PlotAxis("Drift (°)"), new PlotAxis(load.Column.Name))
                {
                    Title = load.Title,
                    Series =
                    [
                        Series.Line("computed", curve),
                        Measured(tests.Select(test => new Datum(test["drift_deg"], test[load.Heading]))),
                    ],
                }
            );
        }

        Draw("drift-deep", "KVLCC2M in deep water at Fn 0.142.", 2, plots);
    }

    [ExternalDataFact]
    public void In_shallow_water_the_moment_grows_as_measured_and_the_force_by_less()
    {
        var rows = Solve("fn = 0.064\nh_over_d = [1.2, 1.3, 1.5, 2, 3, inf]");
        var deep = rows.Single(row => row.Number(Axes.HOverD.Column) is double.PositiveInfinity);
        var ratios = ReferenceRow.Read("tanker_shallow_ratios.csv");
        double[] depths = [.. Enumerable.Range(24, 37).Select(n => n / 20.0)];

        var plots = new List<Plot>();
        var shares = new List<double[]>();
        foreach (var load in Loads)
        {
            var computed = rows.Where(row => row != deep)
                .Select(row => new Datum(
                    row.Number(Axes.HOverD.Column).Value,
                    row.Number(load.Column).Value / deep.Number(load.Column).Value
                ))
                .OrderBy(datum => datum.X)
                .ToList();
            var measured = ratios
                .Where(row => row.Text("quantity") == load.Derivative)
                .Select(row => new Datum(row["h_over_t"], row["ratio_to_deep"]))
                .OrderBy(datum => datum.X)
                .ToList();
            var pairs = measured.ConvertAll(test =>
                (Computed: computed.Single(datum => datum.X == test.X).Y, Measured: test.Y)
            );
            output.WriteLine(
                Docs.Record(
                    "drift",
                    $"{load.Title} over deep water's",
                    [.. pairs.Select(pair => $"{pair.Computed:F2} ({pair.Measured:F2})")]
                )
            );
            shares.Add([.. pairs.Select(pair => pair.Computed / pair.Measured)]);
            var formula = depths.Select(depth => new Datum(depth, load.FromYawRatio(Ankudinov(depth))));
            plots.Add(
                new LineChart(new PlotAxis("H/D"), new PlotAxis("Shallow over deep", 0))
                {
                    Title = load.Title,
                    Series =
                    [
                        Series.Line("computed", computed),
                        Series.Guide("Ankudinov", Stroke.Dashed, formula),
                        Measured(measured),
                    ],
                }
            );
        }

        Draw("drift-shallow", "KVLCC2M's slopes in open shallow water, over those in deep water.", 2, plots);
        Assert.All(shares[0], share => Assert.InRange(share, 0.44, 1.25));
        Assert.All(shares[1], share => Assert.InRange(share, 0.85, 1.05));
    }

    /// <summary>Ankudinov's ratio of the yaw moment in shallow water to that in deep, for B/T up to 4.</summary>
    private static double Ankudinov(double depthOverDraught)
    {
        var f = depthOverDraught - 1;
        var x = BlockCoefficient * Breadth / Draught * Math.Pow(1 + Breadth / Length, 2);
        var k0 = 1 + 0.0775 / Math.Pow(f, 2) - 0.011 / Math.Pow(f, 3) + 0.000068 / Math.Pow(f, 5);
        var k1 = -0.0643 / f + 0.0724 / Math.Pow(f, 2) - 0.0113 / Math.Pow(f, 3) + 0.0000767 / Math.Pow(f, 5);
        return k0 + k1 * x + 0.0342 / f * x * x;
    }

    private List<Tables.Row> Solve(string sweep)
    {
        var study = scratch.Load(
            $"""
            [hull]
            kind = "file"
            file = '{Path.Combine(Repository.ExternalData, "hulls", "kvlcc2m_half.stl")}'
            length = 5.5172
            [sweep]
            drift_deg = {Degrees}
            {sweep}
            """
        );
        var rows = study.Schedule().Select(Scratch.Solve).ToList();
        Assert.All(rows, row => Assert.Equal("ok", row.Text(PointColumns.Status)));
        return rows;
    }

    /// <param name="Heading">
    /// Its column in the deep-water tests, as <paramref name="Derivative"/> names its ratios.
    /// </param>
    /// <param name="FromYawRatio">Ankudinov's ratio for this load.</param>
    private sealed record Load(
        string Title,
        Tables.Column Column,
        string Heading,
        string Derivative,
        Func<double, double> FromYawRatio
    );
}
