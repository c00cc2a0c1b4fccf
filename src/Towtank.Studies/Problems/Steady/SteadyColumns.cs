using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Steady;

/// <summary>The result columns of a steady point.</summary>
internal static class SteadyColumns
{
    public static Column Cw { get; } = Column.Number("cw", "", "Wave resistance over ½ρU²S, positive astern");

    public static Column Cz { get; } = Column.Number("cz", "", "Heave force over ½ρU²S, positive up");

    public static Column Cm { get; } = Column.Number("cm", "", "Pitch moment over ½ρU²SL, positive bow down");

    public static Column Sinkage { get; } = Column.Number("sinkage_m", "m", "Sinkage amidships, positive down");

    public static Column Trim { get; } = Column.Number("trim_rad", "rad", "Trim, positive bow down");

    public static Column SwayForce { get; } = Column.Number("sway_force_n", "N", "Sway force, positive to port");

    public static Column YawMoment { get; } = Column.Number("yaw_moment_nm", "N m", "Yaw moment, positive bow to port");

    public static IReadOnlyList<Column> All { get; } = [Cw, Cz, Cm, Sinkage, Trim, SwayForce, YawMoment];

    public static Row Of(SteadyResult result) =>
        new Row()
            .Set(Cw, result.Cw)
            .Set(Cz, result.Cz)
            .Set(Cm, result.Cm)
            .Set(Sinkage, result.Sinkage)
            .Set(Trim, result.Trim)
            .Set(SwayForce, result.SwayForce)
            .Set(YawMoment, result.YawMoment);
}
