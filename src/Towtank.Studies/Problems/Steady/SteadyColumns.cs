using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Steady;

/// <summary>The result columns of a steady point.</summary>
internal static class SteadyColumns
{
    public static Column Cw { get; } = Column.Number("cw", "", "Wave resistance over ½ρU²S, positive astern");

    public static Column Ct { get; } =
        Column.Number("ct", "", "Total resistance over ½ρU²S: (1 + k) Cf (1 + overspeed)² + Cw");

    public static Column Resistance { get; } = Column.Number("resistance_n", "N", "Total resistance, positive astern");

    public static Column Overspeed { get; } =
        Column.Number("overspeed_percent", "%", "Overspeed, the rise of the water's RMS speed along the hull");

    public static Column CwByPressure { get; } =
        Column.Number("cw_pressure", "", "Wave resistance by pressure, over ½ρU²S");

    public static Column CwNoise { get; } =
        Column.Number("cw_noise", "", "Noise in Cw, from waves that are too short for the grid");

    public static Column ReynoldsNumber { get; } = Column.Number("reynolds_number", "", "Reynolds number, U L/ν");

    public static Column Cf { get; } = Column.Number("cf", "", "Friction over ½ρU²S, by the ITTC-57 line");

    public static Column FormFactor { get; } = Column.Number("form_factor", "", "Form factor k, given or estimated");

    public static Column Raven { get; } =
        Column.Number("raven_percent", "%", "Raven's rise of the viscous resistance, for comparison; not in Ct");

    public static Column Grounds { get; } =
        Column.Flag("grounds", "Whether the keel reaches the bottom, or would if the model were free");

    public static Column Choked { get; } =
        Column.Flag("choked", "Whether the speed is in Schijf's range, where a real model sends solitons ahead");

    public static Column Cz { get; } = Column.Number("cz", "", "Heave force over ½ρU²S, positive up");

    public static Column Cm { get; } = Column.Number("cm", "", "Pitch moment over ½ρU²SL, positive bow down");

    public static Column Sinkage { get; } = Column.Number("sinkage_m", "m", "Sinkage amidships, positive down");

    public static Column Trim { get; } = Column.Number("trim_rad", "rad", "Trim, positive bow down");

    public static Column SwayForce { get; } = Column.Number("sway_force_n", "N", "Sway force, positive to port");

    public static Column YawMoment { get; } = Column.Number("yaw_moment_nm", "N m", "Yaw moment, positive bow to port");

    public static Column SwayCoefficient { get; } = Column.Number("sway_coefficient", "", "Sway force over ½ρU²LT");

    public static Column YawCoefficient { get; } = Column.Number("yaw_coefficient", "", "Yaw moment over ½ρU²L²T");

    /// <summary>The numbers that the analysis keeps.</summary>
    public static IReadOnlyList<Column> Quantities { get; } =
    [
        Cw,
        Cz,
        Cm,
        Sinkage,
        Trim,
        SwayForce,
        YawMoment,
        SwayCoefficient,
        YawCoefficient,
        Ct,
        Resistance,
        Overspeed,
        Cf,
        FormFactor,
        CwNoise,
    ];

    public static IReadOnlyList<Column> All { get; } =
    [.. Quantities, CwByPressure, ReynoldsNumber, Raven, Grounds, Choked];

    public static Row SideCoefficients(Tow tow, SteadyResult result)
    {
        var force = 0.5 * tow.Water.Density * tow.Speed * tow.Speed * tow.Hull.Length * tow.Hull.Draught;
        return new Row()
            .Set(SwayCoefficient, result.SwayForce / force)
            .Set(YawCoefficient, result.YawMoment / (force * tow.Hull.Length));
    }

    public static Row Of(SteadyResult result) =>
        new Row()
            .Set(Cw, result.Cw)
            .Set(CwByPressure, result.CwByPressure)
            .Set(CwNoise, result.CwNoise)
            .Set(Overspeed, 100 * result.Overspeed)
            .Set(Grounds, result.Grounds)
            .Set(Cz, result.Cz)
            .Set(Cm, result.Cm)
            .Set(Sinkage, result.Sinkage)
            .Set(Trim, result.Trim)
            .Set(SwayForce, result.SwayForce)
            .Set(YawMoment, result.YawMoment);
}
