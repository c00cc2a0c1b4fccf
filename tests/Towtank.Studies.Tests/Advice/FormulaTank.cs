using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tables;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Advice;

/// <summary>
/// Steady rows from formulas, so that the right advice is known. The walls raise the overspeed by a quarter of the
/// blockage m, and the sinkage by <see cref="Walls"/> m. A false bottom lowers the sinkage by <see cref="Leak"/>
/// (B/Bd)² (1 − Bd/Bt).
/// </summary>
internal sealed record FormulaTank
{
    /// <summary>A Wigley hull with a midship section of 0.0375 m², in a tank 7 m by 3.5 m.</summary>
    public const string Setup = """
        [hull]
        kind = "wigley"
        length = 3.0
        breadth = 0.3
        draught = 0.1875
        [tank]
        breadth = 7.0
        depth = 3.5

        """;

    public const double FormFactor = 0.1;

    public double Walls { get; init; } = 2;

    public double Leak { get; init; }

    /// <summary>Cw is this times Fn⁴, and the walls raise it as they do the sinkage.</summary>
    public double Waves { get; init; } = 0.01;

    /// <summary>Changes a row after it is made.</summary>
    public Func<SteadyCase, Row, Row> Edit { get; init; } = (_, row) => row;

    public Row Solve(CasePoint point)
    {
        var steady = ((SteadyPoint)point).Case;
        var hull = steady.Tow.Hull;
        var tank = steady.Tow.Tank;
        var blockage = hull.MidshipArea / (tank.Breadth * tank.DepthUnderShip);
        var leak = tank.FalseBottom is { } plate
            ? Leak * Math.Pow(hull.Breadth / plate.Breadth, 2) * (1 - plate.Breadth / tank.Breadth)
            : 0;
        var overspeed = blockage / 4 + 0.1 * Math.Pow(hull.Draught / tank.DepthUnderShip, 2);
        var friction = ViscousResistance.FrictionCoefficient(ViscousResistance.ReynoldsNumber(steady.Tow));
        var cw = Waves * Math.Pow(steady.Tow.FroudeNumber, 4) * (1 + Walls * blockage);
        var sway = 0.004 * steady.Drift.Degrees * (1 + 7 * blockage);
        var row = Scratch
            .Blank(point)
            .Set(PointColumns.Message, (string)null)
            .Set(SteadyColumns.Cw, cw)
            .Set(SteadyColumns.Cf, friction)
            .Set(SteadyColumns.Overspeed, 100 * overspeed)
            .Set(SteadyColumns.Ct, ViscousResistance.Coefficient(friction, FormFactor, overspeed) + cw)
            .Set(SteadyColumns.Sinkage, 0.002 * (1 + Walls * blockage) * (1 - Math.Min(leak, 0.9)))
            .Set(SteadyColumns.Trim, 0.001)
            .Set(SteadyColumns.SwayCoefficient, sway)
            .Set(SteadyColumns.SwayForce, 500 * sway)
            .Set(SteadyColumns.YawCoefficient, 0.002 * steady.Drift.Degrees);
        return Edit(steady, row);
    }
}
