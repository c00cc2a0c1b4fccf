using System.Numerics;
using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Reports.Figures;
using Towtank.Studies.Tests.Reports;
using Xunit.Abstractions;

namespace Towtank.Studies.Tests.Ships;

/// <summary>
/// Container ships in head seas against towing-tank measurements, on the default grid. Both models were held in surge.
/// </summary>
public sealed class ShipsInWavesTests(ITestOutputHelper output)
{
    private const double DtcKg = 19.851 / 89.11;

    // KCS's measured Ct in calm water at Fn 0.26 is 3.711e-3 on the 7.28 m model of the same workshop. The ITTC-57 line
    // and a form factor of 0.1 carry it from there, at Re 1.26e7, to this model at Re 1.07e7.
    private const double KcsCalmCt = 3.799e-3;

    // The measured mean forces astern on DTC in waves, less that in calm water, in newtons.
    private static readonly Dictionary<string, double> DtcAddedResistance = new()
    {
        ["CW1"] = 0.78,
        ["CW3"] = 1.70,
        ["CW4"] = 0.08,
    };

    private readonly SolveContext context = new() { Cache = new SetupCache(256 << 20) };

    /// <summary>At the two wavelengths next to its resonance the heave is too large, by 0.16 and 0.26.</summary>
    [ExternalDataFact]
    [Trait(Tier.Name, Tier.Full)]
    public void KCS_moves_and_is_held_back_as_measured()
    {
        var hull = MeasuredShipTests.Load(
            "KCS.stl",
            new()
            {
                Scale = 6.0702 / 230,
                Draught = 0.285,
                Length = 6.0702,
            }
        );
        var tow = new Tow(hull, Tank.OpenWater, new Water(), 2.017);
        foreach (var run in ReferenceRow.Read("kcs_head_seas.csv"))
        {
            var result = Solve(tow, run["lambda_m"], 0.378);
            var k = 2 * Math.PI / run["lambda_m"];
            var heave = HeaveAt(hull.Hydrostatics.CentreOfBuoyancy.X, result);
            var pitch = result.Motion[4].Magnitude / k;
            var unit = 9810 * hull.Breadth * hull.Breadth / hull.Length;
            var byPressure = result.AddedResistance.Value / unit;
            var byMomentum = result.ResistanceByMomentum.Value / unit;
            var measured = (run["CT_mean"] - KcsCalmCt) * tow.ReferenceForce / Math.Pow(run["H_m"] / 2, 2) / unit;
            output.WriteLine(
                Docs.Record(
                    "seakeeping",
                    run.Text("case"),
                    Beside(heave, run["heave_amp1"]),
                    Beside(pitch, run["pitch_amp1"]),
                    $"{byPressure:F1}",
                    $"{byMomentum:F1}",
                    $"{measured:F1}"
                )
            );

            Assert.Null(result.Doubt);
            Assert.InRange(pitch - run["pitch_amp1"], -0.11, 0.11);
            Assert.InRange(heave - run["heave_amp1"], -0.07, run.Text("case") is "C3" or "C4" ? 0.26 : 0.07);
            Assert.InRange(byPressure - measured, -2.7, 1);
            Assert.InRange(byMomentum - measured, -3.5, 3.9);
        }
    }

    /// <summary>
    /// The measured amplitude is that at a gauge beside the ship, which the ship and the walls disturb, so the bounds
    /// are wide.
    /// </summary>
    [ExternalDataFact]
    [Trait(Tier.Name, Tier.Full)]
    public void DTC_moves_as_in_the_shallow_tank()
    {
        var hull = Dtc();
        foreach (var run in ReferenceRow.Read("dtc_shallow_waves.csv"))
        {
            var amplitude = run["WG4_amp_mm"];
            var depth = run.Text("test") == "CW4" ? 0.1956 : 0.326;
            var tow = new Tow(hull, Tank.OpenWater with { Depth = depth }, new Water(), run["speed_m_s"]);
            var result = Solve(tow, 0.55 * hull.Length, DtcKg);
            double heave = amplitude * HeaveAt(0, result);
            double pitch = amplitude * result.Motion[4].Magnitude;
            var byPressure = result.AddedResistance.Value * amplitude * amplitude / 1e6;
            var byMomentum = result.ResistanceByMomentum.Value * amplitude * amplitude / 1e6;
            var measured = DtcAddedResistance[run.Text("test")];
            output.WriteLine(
                Docs.Record(
                    "seakeeping",
                    run.Text("test"),
                    Beside(heave, run["heave_amp_mm"]),
                    Beside(pitch, run["trim_amp_mm_per_m"]),
                    $"{byPressure:F2}",
                    $"{byMomentum:F2}",
                    $"{measured:F2}"
                )
            );

            Assert.Null(result.Doubt);
            Assert.InRange((heave - run["heave_amp_mm"]) / amplitude, -0.12, 0.12);
            Assert.InRange(pitch / run["trim_amp_mm_per_m"], 0.75, 1.25);
            Assert.InRange(byPressure - measured, -0.36, 0.36);
            Assert.InRange(byMomentum - measured, -0.46, 0.46);
        }
    }

    /// <summary>One point of the long test below, which needs no hull file.</summary>
    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void At_high_frequency_a_fifth_of_the_draught_under_the_keel_about_triples_the_added_mass_in_heave()
    {
        var hull = new ShipHull(3.984, 0.572, 0.163, 0.661);
        double AddedMass(double depth)
        {
            var speed = 0.139 * Math.Sqrt(9.81 * hull.Length);
            var tow = new Tow(hull, Tank.OpenWater with { Depth = depth }, new Water(), speed);
            return Solve(tow, 0.7 * hull.Length, DtcKg).AddedMass[2, 2];
        }

        Assert.InRange(AddedMass(1.2 * hull.Draught) / AddedMass(double.PositiveInfinity), 2.5, 3.5);
    }

    [ExternalDataFact]
    [Trait(Tier.Name, Tier.Long)]
    public void Shallow_water_raises_DTCs_added_mass_and_moves_its_peaks_to_lower_frequencies()
    {
        var hull = Dtc();
        double unit = Math.Sqrt(9.81 / hull.Length);
        double mass = 1000 * hull.Hydrostatics.Volume;
        double length = hull.Length;
        var sweeps = Array.ConvertAll([double.PositiveInfinity, 2, 1.5, 1.2], ratio =>
        {
            var tow = new Tow(
                hull,
                Tank.OpenWater with
                {
                    Depth = ratio * hull.Draught,
                },
                new Water(),
                0.139 * unit * length
            );
            var points = Array.ConvertAll([0.7, 0.9, 1.1, 1.3, 1.6, 2, 2.6], lambda =>
            {
                var k = 2 * Math.PI / (lambda * length);
                var omega = Dispersion.Frequency(k, tow.Tank.Depth, 9.81);
                return new SweepPoint(
                    lambda,
                    omega / unit,
                    (omega + k * tow.Speed) / unit,
                    Solve(tow, lambda * length, DtcKg)
                );
            });
            foreach (var point in points.Where(point => point.Result.Doubt is not null))
                output.WriteLine($"H/D {ratio}, λ/L {point.Lambda}: {point.Result.Doubt}");
            var name = double.IsFinite(ratio) ? $"H/D {ratio}" : "deep";
            return (Name: name, Points: Array.FindAll(points, point => point.Result.Doubt is null));
        });

        DocsFigures.Draw(
            "dtc-depths",
            "DTC in head seas at Fn 0.139, in four depths",
            3,
            [
                Chart("ωe √(L/g)", "A33 / m", point => new(point.Encounter, point.Result.AddedMass[2, 2] / mass)),
                Chart("ωe √(L/g)", "B33 √(L/g) / m", point =>
                    new(point.Encounter, point.Result.Damping[2, 2] / mass / unit)
                ),
                Chart("ω √(L/g)", "F5 / (m g a)", point =>
                    new(point.Frequency, point.Result.ExcitingForce[4].Magnitude / mass / 9.81)
                ),
                Chart("ω √(L/g)", "Heave / a", point => new(point.Frequency, HeaveAt(0, point.Result))),
                Chart("ω √(L/g)", "Pitch L / a", point =>
                    new(point.Frequency, point.Result.Motion[4].Magnitude * length)
                ),
                Chart("λ / L", "Added resistance L / (ρ g a² B²)", point =>
                    new(
                        point.Lambda,
                        (point.Result.AddedResistance ?? double.NaN) * length / (9810 * hull.Breadth * hull.Breadth)
                    )
                ),
            ]
        );
        var peaks = Array.ConvertAll(sweeps, sweep =>
            sweep.Points.MaxBy(point => point.Result.ExcitingForce[4].Magnitude).Frequency
        );

        // At lower frequencies the added mass of deep water rises steeply, and passes that of H/D 2.
        var addedMasses = Array.ConvertAll(sweeps, sweep =>
            sweep.Points.MinBy(point => Math.Abs(point.Encounter - 3.2)).Result.AddedMass[2, 2]
        );
        Assert.Equal(peaks.OrderDescending(), peaks);
        Assert.Equal(addedMasses.Order(), addedMasses);

        LineChart Chart(string x, string y, Func<SweepPoint, Datum> datum)
        {
            foreach (var (name, points) in sweeps)
                output.WriteLine(
                    $"{y}, {name}: {string.Join("; ", points.Select(datum).Select(each => $"{each.X:F2} {each.Y:F2}"))}"
                );
            return new(new(x), new(y))
            {
                Series = [.. sweeps.Select(sweep => Series.Line(sweep.Name, sweep.Points.Select(datum)))],
            };
        }
    }

    private static string Beside(double computed, double measured) => $"{computed:F2} ({measured:F2})";

    private static MeshHull Dtc() =>
        MeasuredShipTests.Load(
            "DTC-scaled.stl.gz",
            new()
            {
                Scale = 3.984 / 5.976,
                Draught = 0.163,
                Length = 3.984,
            }
        );

    private static double HeaveAt(double x, SeakeepingResult result) =>
        Complex.Abs(result.Motion[2] - x * result.Motion[4]);

    private SeakeepingResult Solve(Tow tow, double wavelength, double kg)
    {
        var hull = tow.Hull;
        var mass = new MassProperties(
            1000 * hull.Hydrostatics.Volume,
            kg,
            0.4 * hull.Breadth,
            hull.Length / 4,
            hull.Length / 4
        );
        var wave = new IncidentWave(2 * Math.PI / wavelength, Math.PI);
        var seakeeping = new SeakeepingCase(tow, wave, mass)
        {
            Basis = BasisFlow.DoubleBody,
            FreeToSurge = false,
            WantsLateral = false,
        };
        return FrequencyDomainSolver.Solve(seakeeping, context);
    }

    private sealed record SweepPoint(double Lambda, double Frequency, double Encounter, SeakeepingResult Result);
}
