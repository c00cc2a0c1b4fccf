using System.Numerics;
using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Solvers.Tests.Panels;
using Xunit.Abstractions;

namespace Towtank.Solvers.Tests.Seakeeping;

/// <summary>The frequency-domain solver, on its default grid, against exact theory and another code.</summary>
public sealed class SeakeepingReferenceTests(ITestOutputHelper output)
{
    [Fact]
    public void A_thin_hull_has_the_exact_heave_damping_at_rest_and_on_both_sides_of_tau_one_quarter() =>
        CheckThinHull(row => row["d_over_l"] == 0.5 && row["omega_e_sqrt_l_over_g"] == 2);

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void A_thin_hull_has_the_exact_heave_damping_on_every_calm_row() =>
        Record("Heave damping of a thin hull", CheckThinHull(_ => true));

    [Fact]
    public void At_rest_the_Wigley_hull_agrees_with_Capytaine_at_its_heave_resonance() =>
        CheckCapytaine("wigley3", 0.375, frequency => frequency == 3);

    [Theory]
    [Trait(Tier.Name, Tier.Full)]
    [InlineData("Wigley III, deep", "wigley3", double.PositiveInfinity)]
    [InlineData("Wigley III, H/D 2", "wigley3", 0.375)]
    [InlineData("Spheroid in a channel", "spheroid_channel", 2.3)]
    public void At_rest_every_curve_agrees_with_Capytaine(string title, string body, double depth)
    {
        foreach (var kind in CheckCapytaine(body, depth, _ => true).GroupBy(miss => KindOf(miss.Quantity, body).Name))
            Record($"{title}: {kind.Key}", [.. kind]);
    }

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void A_hemisphere_agrees_with_Hulme_through_its_first_irregular_frequency() =>
        CheckHulme(ka => ka is 0.6 or 2.5);

    /// <summary>
    /// The table's longest wave, at Ka 0.05, is 63 diameters long and more than the lattice can hold.
    /// </summary>
    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void A_hemisphere_agrees_with_Hulmes_table_from_Ka_01_up() =>
        Record("Floating hemisphere", CheckHulme(ka => ka >= 0.1 && double.IsFinite(ka)));

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void A_submerged_sphere_at_speed_agrees_with_Wu_and_Eatock_Taylor() => CheckSphere(k => k == 1);

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void A_submerged_sphere_at_speed_agrees_with_all_of_their_tables() =>
        Record("Submerged sphere at speed", CheckSphere(_ => true));

    /// <summary>
    /// A row that is calm in heave may be in doubt for another mode's sake, so the doubts are listed and not held
    /// against it.
    /// </summary>
    private List<Miss> CheckThinHull(Func<ReferenceRow, bool> wanted)
    {
        var solved = ReferenceRow
            .Read("thin_ship_heave_damping.csv")
            .Where(row => row["change_percent_for_2_percent_in_omega"] < 20 && wanted(row))
            .AsParallel()
            .Select(row =>
                (
                    Row: row,
                    Result: Models.Thin.At(row["fn"], Models.TankOf(row)).HeadSeas(row["omega_e_sqrt_l_over_g"]).Solve()
                )
            )
            .ToList();
        var doubted = solved.FindAll(each => each.Result.Doubt is not null);
        doubted.ForEach(each => output.WriteLine($"{each.Row}: {each.Result.Doubt}"));

        Assert.InRange(doubted.Count, 0, solved.Count / 10);
        return Check(
            solved.Select(each => new Miss(
                "B33",
                $"{each.Row}",
                each.Result.Damping[2, 2] / each.Row["b33_kg_per_s"] - 1,
                0.025
            ))
        );
    }

    private static List<Miss> CheckCapytaine(string body, double depth, Func<double, bool> wanted)
    {
        var rows = ReferenceRow
            .Read("zero_speed_capytaine.csv")
            .Where(row => row.Text("body") == body && row["depth_m"] == depth)
            .Where(row => !row.Text("note").Contains("cut-off", StringComparison.Ordinal))
            .ToList();
        var tow =
            body == "wigley3"
                ? Models.WigleyIII.At(0, new Tank(double.PositiveInfinity, depth))
                : Models.Spheroid.At(0, new Tank(4, depth));
        return Check(
            from atFrequency in rows.GroupBy(row => row["freq_nd"]).AsParallel()
            where wanted(atFrequency.Key)
            let head = tow.HeadSeas(atFrequency.Key)
            let results = (Free: Trusted(head), Held: (head with { FreeToSurge = false }).Solve())
            from row in atFrequency
            let quantity = row.Text("quantity")
            let ours = Ours(quantity, results.Free, results.Held)
            where ours is not null
            let peak = rows.Where(other => other.Text("quantity") == quantity).Max(other => Math.Abs(other["value"]))

            // At the spheroid's sharp heave resonance the reference's own uncertainty is 10 %.
            let allowed = Math.Max(KindOf(quantity, body).Allowed, row["uncertainty"] / peak)
            select new Miss(quantity, $"{atFrequency.Key}", (ours.Value - row["value"]) / peak, allowed)
        );
    }

    private static (string Name, double Allowed) KindOf(string quantity, string body) =>
        quantity.StartsWith('d') ? ("drift", 0.015)
        : quantity.Any(digit => digit is '1' or '2') ? ("surge and sway", 0.04)
        : ("heave and pitch", body == "wigley3" ? 0.01 : 0.03);

    private static double? Ours(string quantity, SeakeepingResult free, SeakeepingResult held) =>
        quantity switch
        {
            ['A', '1' or '2' or '3' or '5', _] => free.AddedMass[quantity[1] - '1', quantity[2] - '1'],
            ['B', '1' or '2' or '3' or '5', _] => free.Damping[quantity[1] - '1', quantity[2] - '1'],
            "F1_head_amp" or "F3_head_amp" or "F5_head_amp" => free.ExcitingForce[quantity[1] - '1'].Magnitude,
            "RAO1_head_amp" or "RAO3_head_amp" or "RAO5_head_amp_surge_free" => free.Motion[
                quantity[3] - '1'
            ].Magnitude,
            "RAO5_head_amp_surge_fixed" => held.Motion[4].Magnitude,
            "drift_x_head_surge_free" => -free.AddedResistance,
            "drift_x_head_surge_fixed" => -held.AddedResistance,
            _ => null,
        };

    private static List<Miss> CheckHulme(Func<double, bool> wanted)
    {
        var rows = ReferenceRow.Read("hulme1982_hemisphere.csv");
        var mass = 2000 * Math.PI / 3;
        return Check(
            from row in rows.AsParallel()
            where wanted(row["Ka"])
            let result = Trusted(new SpheroidHull(2, 2, 1).At(0, Tank.OpenWater).HeadSeas(Math.Sqrt(2 * row["Ka"])))
            from column in new[] { "A_heave", "B_heave", "A_surge", "B_surge" }
            where !double.IsNaN(row[column])
            let mode = column.EndsWith("heave", StringComparison.Ordinal) ? 2 : 0
            let ours = column[0] == 'A'
                ? result.AddedMass[mode, mode]
                : result.Damping[mode, mode] / Math.Sqrt(9.81 * row["Ka"])
            select new Miss(
                column,
                $"Ka {row["Ka"]}",
                (ours / mass - row[column]) / rows.Max(other => other[column]),
                0.01
            )
        );
    }

    /// <summary>They use the steady flow's m-terms, and the opposite time factor.</summary>
    private static List<Miss> CheckSphere(Func<double, bool> wanted)
    {
        var tow = new Tow(new SpheroidHull(2, 2, 1, 2), Tank.OpenWater, new Water(), 0.4 * Math.Sqrt(9.81));
        SeakeepingResult At(double omega) =>
            Trusted(tow.HeadSeas(omega * Math.Sqrt(2 / 9.81)) with { Basis = BasisFlow.DoubleBody });
        IReadOnlyList<ReferenceRow> radiation = ReferenceRow.Read("wu_eatock_taylor1988_sphere_radiation.csv");
        IReadOnlyList<ReferenceRow> excitation = ReferenceRow.Read("wu_eatock_taylor1988_sphere_excitation.csv");
        var coefficients =
            from row in radiation
            where wanted(row["ke_r"])
            let omega = Math.Sqrt(9.81 * row["ke_r"])
            let result = At(omega)
            from column in new[] { "A11", "B11", "A33", "B33", "A13", "A31", "B13", "B31" }
            let isMass = column[0] == 'A'
            let ours = (isMass ? result.AddedMass : result.Damping)[column[1] - '1', column[2] - '1']
                / (isMass ? 1 : omega)
            let peak = radiation.Max(other => Math.Abs(other[column]))
            select new Miss(column, $"{row["ke_r"]}", (ours / (1000 * Math.PI) - row[column]) / peak, 0.025);
        var forces =
            from row in excitation
            where wanted(row["k_r"])
            let omega = Math.Sqrt(9.81 * row["k_r"]) + row["k_r"] * tow.Speed
            let result = At(omega)
            from force in new[] { "f1", "f3" }
            let miss = result.ExcitingForce[force[1] - '1'] / (1000 * Math.PI * omega * omega) - Theirs(row, force)
            select new Miss(
                force,
                $"{row["k_r"]}",
                miss.Magnitude / excitation.Max(other => Theirs(other, force).Magnitude),
                0.025
            );
        return Check(coefficients.Concat(forces));

        static Complex Theirs(ReferenceRow row, string force) => new(row[$"{force}_re"], -row[$"{force}_im"]);
    }

    private static SeakeepingResult Trusted(SeakeepingCase seakeeping)
    {
        var result = seakeeping.Solve();
        Assert.True(result.Doubt is null, $"{result.Doubt}: {seakeeping}");
        return result;
    }

    private static List<Miss> Check(IEnumerable<Miss> found)
    {
        var misses = found.ToList();
        Assert.NotEmpty(misses);
        Assert.All(misses, miss => Assert.InRange(miss.Size, -miss.Allowed, miss.Allowed));
        return misses;
    }

    private void Record(string row, List<Miss> misses)
    {
        var mean = misses.Average(miss => Math.Abs(miss.Size));
        var worst = misses.MaxBy(miss => Math.Abs(miss.Size));
        output.WriteLine(Docs.Record("validation", row, $"{misses.Count}", $"{mean:P1}", $"{Math.Abs(worst.Size):P1}"));
        output.WriteLine($"the worst is {worst}");
    }

    private sealed record Miss(string Quantity, string Place, double Size, double Allowed);
}
