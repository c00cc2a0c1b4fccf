using MathNet.Numerics.Interpolation;
using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Reports.Figures;
using Xunit.Abstractions;
using static Towtank.Studies.Tests.Reports.DocsFigures;

namespace Towtank.Studies.Tests.Ships;

/// <summary>Wigley I in head seas at Fn 0.2, against Journée's measurements of 1992.</summary>
public sealed class JourneeTests(ITestOutputHelper output)
{
    private const double Length = 3;

    private static readonly WigleyHull Hull = new(WigleyForm.WigleyI, Length, 0.3, 0.1875);
    private static readonly Tow Tow = new(Hull, Tank.OpenWater, new Water(), 0.2 * Math.Sqrt(9.81 * Length));
    private static readonly double Mass = 1000 * Hull.Hydrostatics.Volume;
    private static readonly double Time = Math.Sqrt(Length / 9.81);

    private static readonly Curve[] Curves =
    [
        new("A33", "a33 / ρ∇", result => result.AddedMass[2, 2] / Mass),
        new("B33", "b33 √(L/g) / ρ∇", result => result.Damping[2, 2] * Time / Mass),
        new("A55", "a55 / ρ∇L²", result => result.AddedMass[4, 4] / (Mass * Length * Length)),
        new("B55", "b55 √(L/g) / ρ∇L²", result => result.Damping[4, 4] * Time / (Mass * Length * Length)),
        new("F3", "f3 L / ρg∇", result => result.ExcitingForce[2].Magnitude * Length / (Mass * 9.81)),
        new("F5", "f5 / ρg∇", result => result.ExcitingForce[4].Magnitude / (Mass * 9.81)),
    ];

    /// <summary>One frequency of the long test below, near the heave resonance.</summary>
    [Theory]
    [Trait(Tier.Name, Tier.Full)]
    [InlineData("neumann-kelvin")]
    [InlineData("double-body")]
    public void Near_resonance_each_coefficient_and_force_is_within_a_fifth_of_its_measured_peak(string basis)
    {
        const double KL = 5;
        var result = Solve(basis == "double-body" ? BasisFlow.DoubleBody : BasisFlow.NeumannKelvin, KL);
        var rows = ReferenceRow.Read("journee1992_wigley1.csv").Where(row => row["Fn"] == 0.2).ToList();

        Assert.All(Curves, curve =>
        {
            var isForce = curve.Quantity[0] == 'F';
            var own = rows.FindAll(row => row.Text("quantity") == curve.Quantity && (isForce || row["abscissa"] > 2));
            var measured = LinearSpline.Interpolate(
                own.Select(row => row["abscissa"]),
                own.Select(row => row["value"])
            );
            var miss = curve.Value(result) - measured.Interpolate(isForce ? KL : Math.Sqrt(KL) + 0.2 * KL);
            Assert.InRange(Math.Abs(miss) / own.Max(row => row["value"]), 0, 0.2);
        });
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void Both_bases_follow_the_measured_coefficients_and_forces()
    {
        double[] wavenumbers = [1.7, 2.2, 2.8, 3.4, 4.2, 5, 5.8, 6.6, 7.5, 8.5, 10, 11.2];
        var sweeps = Enum.GetValues<BasisFlow>()
            .ToDictionary(basis => basis, basis => Array.ConvertAll(wavenumbers, kL => Solve(basis, kL)));
        var rows = ReferenceRow
            .Read("journee1992_wigley1.csv")
            .Where(row => row["Fn"] == 0.2)
            .ToLookup(row => row.Text("quantity"));
        List<Plot> charts = [];
        Dictionary<string, List<string>> misses = new() { ["neumann-kelvin"] = [], ["double-body"] = [] };
        foreach (var (quantity, label, value) in Curves)
        {
            var isForce = quantity[0] == 'F';
            var measured = rows[quantity].Select(row => new Datum(row["abscissa"], row["value"])).ToList();
            double Abscissa(double kL) => isForce ? kL : Math.Sqrt(kL) + 0.2 * kL;
            var lines = sweeps.ToDictionary(
                sweep => sweep.Key == BasisFlow.DoubleBody ? "double-body" : "neumann-kelvin",
                sweep => wavenumbers.Zip(sweep.Value, (kL, result) => new Datum(Abscissa(kL), value(result))).ToList()
            );

            // The lowest frequency of the added masses and the heave damping lies beside τ = ¼, and is left out of the
            // means.
            var compared = measured.Where(datum => isForce || datum.X > 2).ToList();
            foreach (var (basis, line) in lines)
            {
                var ours = LinearSpline.Interpolate(line.Select(datum => datum.X), line.Select(datum => datum.Y));
                var miss =
                    compared.Average(datum => Math.Abs(ours.Interpolate(datum.X) - datum.Y))
                    / compared.Max(datum => datum.Y);
                Assert.InRange(miss, 0, WorstMiss(basis));
                misses[basis].Add($"{miss:P0}");
            }

            charts.Add(
                new LineChart(new(isForce ? "kL" : "ω_e √(L/g)"), new(label))
                {
                    Series = [.. lines.Select(line => Series.Line(line.Key, line.Value)), Measured(measured)],
                }
            );
        }

        foreach (var (basis, cells) in misses)
            output.WriteLine(Docs.Record("seakeeping", $"Wigley I, `{basis}`", [.. cells]));
        Draw("journee", "Wigley I in head seas at Fn 0.2, against Journée's measurements", 3, charts);
    }

    /// <summary>The largest figure in the manual's row, before it is rounded.</summary>
    private static double WorstMiss(string basis) => basis == "double-body" ? 0.115 : 0.185;

    private static SeakeepingResult Solve(BasisFlow basis, double kL)
    {
        var seakeeping = new SeakeepingCase(
            Tow,
            new IncidentWave(kL / Length, Math.PI),
            new MassProperties(Mass, 0.17, 0.105, 0.75, 0.75)
        );
        var result = FrequencyDomainSolver.Solve(seakeeping with { Basis = basis }, SolveContext.None);
        Assert.Null(result.Doubt);
        return result;
    }

    private sealed record Curve(string Quantity, string Label, Func<SeakeepingResult, double> Value);
}
