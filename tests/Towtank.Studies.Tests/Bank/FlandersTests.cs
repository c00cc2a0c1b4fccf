using Towtank.Reports.Drawing;
using Towtank.Reports.Figures;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Bank;
using Towtank.Studies.Tables;
using Xunit.Abstractions;
using static Towtank.Studies.Tests.Reports.DocsFigures;

namespace Towtank.Studies.Tests.Bank;

/// <summary>The shallow-water solver, with every default, against measurements.</summary>
[Trait(Tier.Name, Tier.Full)]
public class FlandersTests(ITestOutputHelper output)
{
    private static readonly Dictionary<string, double[]> GaugesOf = new()
    {
        ["A"] = [],
        ["C"] = [1.08, 1.48, 2.315],
        ["F"] = [1.91, 2.44, 2.97],
        ["H"] = [],
    };

    private static readonly Lazy<List<Test>> Towed = new(() =>
        [
            .. ReferenceRow
                .Read("bank_forces.csv")
                .Where(row => GaugesOf.ContainsKey(row.Text("short name test")))
                .Select(row => new Test(
                    row.Text("short name test"),
                    row,
                    Flanders.Solve(
                        row.Text("bank name"),
                        row["draught [m]"],
                        row["water depth [m]"],
                        double.Hypot(
                            row["forward component of speed vector [m/s]"],
                            row["transversal component of speed vector [m/s]"]
                        ),
                        row["lateral position [m]"],
                        row["psi [deg]"],
                        GaugesOf[row.Text("short name test")]
                    )
                )),
        ]
    );

    [ExternalDataFact]
    public void The_mean_sinkage_beside_bank_V_is_within_4_per_cent_in_all_runs_but_one()
    {
        var runs = ReferenceRow
            .Read("bank_sinkage.csv")
            .Select(row =>
                (
                    Speed: row["speed_m_s"],
                    Y: row["y0_m"],
                    Measured: (row["sinkage_fore_mm"] + row["sinkage_aft_mm"]) / 2,
                    Computed: 1000
                        * Flanders
                            .Solve("V", 0.18, 0.243, row["speed_m_s"], row["y0_m"])
                            .Row.Number(BankColumns.Sinkage)
                            .Value
                )
            )
            .ToList();

        runs.ForEach(run =>
            output.WriteLine(
                $"U {run.Speed}, y {run.Y:F3}: {run.Computed:F2} mm, measured {run.Measured:F2}, "
                    + $"{run.Computed / run.Measured - 1:P1}"
            )
        );
        Save(
            new Figure(
                "bank-sinkage",
                "Mean sinkage beside Flanders Hydraulics' bank V: lines computed, squares measured.",
                [
                    new LineChart(
                        new PlotAxis("Towards the bank, from the tank's centre line (m)"),
                        new PlotAxis("Mean sinkage (mm)", 0)
                    )
                    {
                        Series =
                        [
                            .. runs.GroupBy(run => run.Speed)
                                .Index()
                                .SelectMany(speed =>
                                    Pair(
                                        $"{speed.Item.Key} m/s",
                                        speed.Index,
                                        speed.Item.Select(run => new Datum(run.Y, run.Computed)),
                                        speed.Item.Select(run => new Datum(run.Y, run.Measured))
                                    )
                                ),
                        ],
                    },
                ]
            )
        );

        var errors = runs.Select(run => Math.Abs(run.Computed / run.Measured - 1)).Order().ToList();
        Assert.InRange(errors[^2], 0, 0.04);
        Assert.InRange(errors[^1], 0, 0.135);
    }

    [ExternalDataFact]
    public void Suction_turns_to_repulsion_at_small_clearance_and_the_bow_turns_away()
    {
        var quantities = new (string Label, string Measured, Column Computed, double Factor)[]
        {
            ("Force towards the bank (N)", "transversal force [N]", BankColumns.SwayForce, -1),
            ("Moment, bow towards the bank (N m)", "yaw moment [Nm]", BankColumns.YawMoment, -1),
            ("Force towards the bow (N)", "longitudinal force [N]", BankColumns.SurgeForce, 1),
            ("Sinkage fore (mm)", "sinkage fore [mm]", BankColumns.SinkageFore, 1000),
            ("Sinkage aft (mm)", "sinkage aft [mm]", BankColumns.SinkageAft, 1000),
        };
        var values = quantities
            .Select(quantity =>
                Towed.Value.ConvertAll(test => new Datum(
                    test.Measured[quantity.Measured],
                    quantity.Factor * test.Computed.Row.Number(quantity.Computed).Value
                ))
            )
            .ToList();

        foreach (var (quantity, tests) in quantities.Zip(values))
            output.WriteLine(
                Docs.Record("bank", quantity.Label, [.. tests.Select(test => $"{test.Y:F2} ({test.X:F2})")])
            );
        Save(
            new Figure(
                "bank-forces",
                "Flanders Hydraulics' tests A, C, F and H. A result on the dashed line equals its measurement.",
                [
                    .. quantities.Zip(values, (quantity, tests) =>
                        new LineChart(new PlotAxis("Measured"), new PlotAxis("Computed"))
                        {
                            Title = quantity.Label,
                            Series =
                            [
                                Series.Guide(
                                    "",
                                    Stroke.Dashed,
                                    tests.Select(test => test.X).Append(0).Order().Select(x => new Datum(x, x))
                                ),
                                .. Towed.Value.Zip(tests, (test, datum) =>
                                    new Series($"test {test.Name}", [datum]) { Marker = Marker.Square }
                                ),
                            ],
                        }
                    ),
                ]
            )
        );

        // The bands are the extremes of the table in docs/bank.md.
        Assert.All(values[0], sway => Assert.InRange(sway.Y / sway.X, 0.55, 1.11));
        Assert.All(values[1], yaw => Assert.InRange(yaw.Y / yaw.X, 0.52, 0.9));
        Assert.All(values[2], surge => Assert.InRange(surge.Y / surge.X, 0.69, 0.9));
        Assert.All(values[3].Concat(values[4]), sinkage => Assert.InRange(sinkage.Y / sinkage.X, 0.89, 1.18));
    }

    [ExternalDataFact]
    public void The_drawdown_at_the_gauges_between_ship_and_bank_follows_the_records()
    {
        var gauges = Towed
            .Value.SelectMany(test =>
                GaugesOf[test.Name]
                    .Select(
                        (y, n) =>
                            (
                                Title: $"Test {test.Name}, gauge at {y} m",
                                Measured: ReferenceRow
                                    .Read($"bank_wave_gauges/{test.Name}.csv")
                                    .Select(row => new Datum(row["ship_minus_gauge_x_m"], -row[$"gauge{n + 1}_mm"]))
                                    .Where(IsNear)
                                    .ToList(),
                                Computed: test.Computed.Details.Single(table => table.Name == BankTables.Gauges)
                                    .Rows.Where(row => row.Text(BankTables.Gauge) == $"{n + 1}")
                                    .Select(row => new Datum(
                                        row.Number(BankTables.ShipPast).Value,
                                        1000 * row.Number(BankTables.Level).Value
                                    ))
                                    .Where(IsNear)
                                    .ToList()
                            )
                    )
            )
            .ToList();

        gauges.ForEach(gauge =>
            output.WriteLine($"{gauge.Title}: {Drawdown(gauge.Computed):F2} mm, measured {Drawdown(gauge.Measured):F2}")
        );
        Save(
            new Figure(
                "bank-gauges",
                "The water level between ship and bank in Flanders Hydraulics' tests C and F.",
                [
                    .. gauges.Select(gauge => new LineChart(
                        new PlotAxis("Amidships past the gauge (m)"),
                        new PlotAxis("Level (mm)")
                    )
                    {
                        Title = gauge.Title,
                        Series =
                        [
                            Series.Line("measured", gauge.Measured) with
                            {
                                Colour = Palette.Grey,
                            },
                            Series.Line("computed", gauge.Computed),
                        ],
                    }),
                ]
            )
        );

        Assert.All(gauges, gauge => Assert.Equal(1, Drawdown(gauge.Computed) / Drawdown(gauge.Measured), 0.07));

        static bool IsNear(Datum datum) => Math.Abs(datum.X) < 6;

        // A mean over the middle metre passes over the short waves in the records.
        static double Drawdown(List<Datum> record) =>
            -record.Where(datum => Math.Abs(datum.X) < 0.5).Average(datum => datum.Y);
    }

    private static Series[] Pair(string label, int index, IEnumerable<Datum> computed, IEnumerable<Datum> measured) =>
        [
            Series.Line($"computed, {label}", computed) with
            {
                Colour = Palette.Of(index, 2),
            },
            new($"measured, {label}", [.. measured])
            {
                Colour = Palette.Of(index, 2),
                Stroke = Stroke.None,
                Marker = Marker.Square,
            },
        ];

    private sealed record Test(string Name, ReferenceRow Measured, PointResult Computed);
}
