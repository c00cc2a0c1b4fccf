using Towtank.Hydrodynamics.Bank;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Bank;

/// <summary>The result columns of a bank point.</summary>
internal static class BankColumns
{
    public static Column Proximity { get; } =
        Column.Number(
            "y_b",
            "",
            "Bank proximity, (B/2)(1/y_port − 1/y_starboard), from the distances to the banks at half the draught"
        );

    public static Column Current { get; } =
        Column.Number(
            "current_m_s",
            "m/s",
            "The undisturbed water's velocity before the bank; negative against the ship"
        );

    public static Column SwayForce => SteadyColumns.SwayForce;

    public static Column YawMoment => SteadyColumns.YawMoment;

    public static Column SurgeForce { get; } =
        Column.Number("surge_force_n", "N", "Force towards the bow, skin friction included");

    public static Column Sinkage => SteadyColumns.Sinkage;

    public static Column Trim => SteadyColumns.Trim;

    public static Column SinkageFore { get; } =
        Column.Number("sinkage_fore_m", "m", "Sinkage half a length ahead of amidships");

    public static Column SinkageAft { get; } =
        Column.Number("sinkage_aft_m", "m", "Sinkage half a length astern of amidships");

    public static Column SwayCoefficient => SteadyColumns.SwayCoefficient;

    public static Column YawCoefficient => SteadyColumns.YawCoefficient;

    public static Column Effect { get; } =
        Column.Number("bank_effect", "", "(|Y| + 2|N|/L) over ½ρU²LT; beside a bank that changes, its greatest value");

    public static Column PeakSway { get; } =
        Column.Number("peak_sway_force_n", "N", "The sway force furthest from zero");

    public static Column PeakYaw { get; } =
        Column.Number("peak_yaw_moment_nm", "N m", "The yaw moment furthest from zero");

    public static Column Clearance { get; } =
        Column.Number("least_clearance_m", "m", "The least height of the sunken hull above the bed");

    public static Column KeelVelocity { get; } =
        Column.Number("keel_velocity_m_s", "m/s", "The greatest depth-averaged speed over the bed under the keel line");

    public static Column Simulated { get; } = Column.Number("simulated_s", "s", "How long the run lasted, from rest");

    public static IReadOnlyList<Column> Values { get; } =
    [
        SwayForce,
        YawMoment,
        SurgeForce,
        Sinkage,
        Trim,
        SinkageFore,
        SinkageAft,
        SwayCoefficient,
        YawCoefficient,
        Effect,
        PeakSway,
        PeakYaw,
        Clearance,
        KeelVelocity,
        Simulated,
    ];

    public static Row Of(BankCase tow, BankResult result)
    {
        var mean = result.Mean;
        var length = tow.Hull.Length;
        if (!mean.IsFinite)
            return new Row();
        var instants = result.Measured.Select(sample => sample.Response).DefaultIfEmpty(mean).ToList();
        var worst = tow.Waterway.IsUniform ? [mean] : instants;
        var underKeel = result.UnderKeel?.Samples.Where(sample => Math.Abs(sample.ShipPast) <= length / 2);
        var clearance = new Clearance(tow);
        return new Row()
            .Set(SwayForce, mean.Sway)
            .Set(YawMoment, mean.Yaw)
            .Set(SurgeForce, mean.Surge)
            .Set(Sinkage, mean.Sinkage)
            .Set(Trim, mean.Trim)
            .Set(SinkageFore, mean.SinkageAt(length / 2))
            .Set(SinkageAft, mean.SinkageAt(-length / 2))
            .Set(SwayCoefficient, mean.Sway / tow.ReferenceForce)
            .Set(YawCoefficient, mean.Yaw / (tow.ReferenceForce * length))
            .Set(
                Effect,
                worst.Max(response => Math.Abs(response.Sway) + 2 * Math.Abs(response.Yaw) / length)
                    / tow.ReferenceForce
            )
            .Set(PeakSway, instants.Select(response => response.Sway).MaxBy(Math.Abs))
            .Set(PeakYaw, instants.Select(response => response.Yaw).MaxBy(Math.Abs))
            .Set(Clearance, worst.Min(clearance.Minimum))
            .Set(KeelVelocity, underKeel?.Max(sample => (double?)double.Hypot(sample.U, sample.V)))
            .Set(Simulated, result.Series.Count > 0 ? result.Series[^1].Time : null);
    }
}
