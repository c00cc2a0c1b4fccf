using Towtank.Studies.Tables;

namespace Towtank.Studies.Plans;

/// <summary>What a list of runs may say was measured.</summary>
internal static class MeasuredColumns
{
    public static Column Resistance { get; } =
        Column.Number("measured_resistance_n", "N", "Total resistance, as measured");

    public static Column Ct { get; } = Column.Number("measured_ct", "", "Total resistance over ½ρU²S, as measured");

    public static Column Sinkage { get; } = Column.Number("measured_sinkage_m", "m", "Sinkage amidships, as measured");

    public static Column SinkageFore { get; } =
        Column.Number("measured_sinkage_fore_m", "m", "Sinkage at the bow, as measured");

    public static Column SinkageAft { get; } =
        Column.Number("measured_sinkage_aft_m", "m", "Sinkage at the stern, as measured");

    public static Column Trim { get; } = Column.Number("measured_trim_rad", "rad", "Trim, as measured");

    public static Column SwayForce { get; } = Column.Number("measured_sway_force_n", "N", "Side force, as measured");

    public static Column YawMoment { get; } = Column.Number("measured_yaw_moment_nm", "N m", "Yaw moment, as measured");

    public static Column SwayCoefficient { get; } =
        Column.Number("measured_sway_coefficient", "", "Side force coefficient, as measured");

    public static Column YawCoefficient { get; } =
        Column.Number("measured_yaw_coefficient", "", "Yaw moment coefficient, as measured");

    public static IReadOnlyList<Column> All { get; } =
    [Resistance, Ct, Sinkage, SinkageFore, SinkageAft, Trim, SwayForce, YawMoment, SwayCoefficient, YawCoefficient];

    public static Column? Named(string name) => All.FirstOrDefault(column => column.Name == name);
}
