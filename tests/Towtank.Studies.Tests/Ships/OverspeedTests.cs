using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Reports.Figures;
using Towtank.Studies.Corrections;
using Xunit.Abstractions;
using static Towtank.Studies.Tests.Reports.DocsFigures;

namespace Towtank.Studies.Tests.Ships;

/// <summary>A slow spheroid's overspeed against a rigid surface's mirror images.</summary>
public sealed class OverspeedTests(ITestOutputHelper output)
{
    private const double FroudeNumber = 0.02;
    private static readonly SpheroidHull Spheroid = new(3, 0.5, 0.25);
    private static readonly IReadOnlyList<ReferenceRow> Rows = ReferenceRow.Read("overspeed.csv");

    private readonly SolveContext context = new() { Cache = new SetupCache(256 << 20) };

    [Fact]
    public void The_overspeed_is_right_in_a_deep_channel_and_a_shallow_one()
    {
        Checked(Rows[15]);
        Checked(Rows[19]);
    }

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void The_overspeed_is_right_in_every_tank()
    {
        var ours = Rows.ToDictionary(row => row, Checked);
        var worst = Rows.Where(row => row["overspeed_percent"] >= 1)
            .Max(row => Math.Abs(ours[row] / row["overspeed_percent"] - 1));
        var worstSmall = Rows.Where(row => row["overspeed_percent"] < 1)
            .Max(row => Math.Abs(ours[row] - row["overspeed_percent"]));
        output.WriteLine(Docs.Record("steady-ships", "Overspeeds of 1 % or more", $"{worst:P1} of the value"));
        output.WriteLine(Docs.Record("steady-ships", "Smaller ones", $"{worstSmall:F3} points"));

        var tanks = Rows.GroupBy(row => row["tank_breadth_m"]);
        Draw("overspeed", "A slow spheroid's overspeed beside the standard formulas", 2, [.. tanks.Select(Chart)]);

        Plot Chart(IGrouping<double, ReferenceRow> tank)
        {
            Series Line(string label, Func<ReferenceRow, double> percent) =>
                Series.Line(label, tank.Select(row => new Datum(1 / row["h_over_d"], percent(row))));

            // Raven gives a rise of the resistance, which goes as the square of the speed.
            return new LineChart(new("D/H"), new("Overspeed (%)"))
            {
                Title = double.IsFinite(tank.Key) ? $"Tank {tank.Key} m wide" : "No walls",
                Series =
                [
                    Line("Towtank", row => ours[row]),
                    Line("Schuster", row => Blockage.Of(TowOf(row)).Schuster(viscousShare: 1).Percent.Value),
                    Line("Tamura", row => Blockage.Of(TowOf(row)).Tamura().Percent.Value),
                    Line("Raven", row => 100 * (Math.Sqrt(1 + ViscousResistance.RavenIncrease(TowOf(row))) - 1)),
                    Measured(tank.Select(row => new Datum(1 / row["h_over_d"], row["overspeed_percent"]))) with
                    {
                        Label = "mirror images",
                    },
                ],
            };
        }
    }

    private static Tow TowOf(ReferenceRow row) =>
        new(
            Spheroid,
            new Tank(row["tank_breadth_m"], row["h_over_d"] * Spheroid.Draught),
            new Water(),
            FroudeNumber * Math.Sqrt(9.81 * Spheroid.Length)
        );

    /// <summary>In per cent. It must be within a twentieth of the row's, or 0.05 points where that is more.</summary>
    private double Checked(ReferenceRow row)
    {
        var result = SteadyPanelSolver.Solve(new SteadyCase(TowOf(row)), context);
        var exact = row["overspeed_percent"];

        Assert.Null(result.Doubt);
        Assert.Equal(exact, 100 * result.Overspeed.Value, Math.Max(0.05, 0.05 * exact));
        return 100 * result.Overspeed.Value;
    }
}
