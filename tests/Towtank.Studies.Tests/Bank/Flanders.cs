using Towtank.Hydrodynamics;
using Towtank.Studies.Points;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Bank;

/// <summary>
/// Flanders Hydraulics' open bank tests (Lataire, Vantorre and Eloot 2009), as study files. Their y is to starboard and
/// ours is to port, so each of their lateral positions, headings, sway forces and yaw moments changes sign.
/// </summary>
internal static class Flanders
{
    private const double Wall = 3.5;

    private static readonly SolveContext Shared = new() { Cache = new SetupCache(1 << 20) };

    public static PointResult Solve(
        string bank,
        double draught,
        double depth,
        double speed,
        double lateralPosition,
        double heading = 0,
        params double[] gauges
    )
    {
        using var scratch = new Scratch();
        var study = scratch.Load(
            FormattableString.Invariant(
                $"""
                problem = "bank"
                [hull]
                kind = "file"
                file = '{Path.Combine(Repository.ExternalData, "hulls", "fhr_8000teu_half.stl")}'
                draught = {draught}
                length = 4.10
                [tank]
                section = [{List(Section(bank).Select(point => (-point.Y, point.Height - depth)))}]
                [bank]
                gauges = [{List(gauges.Select(y => (0.0, -y)))}]
                [sweep]
                speed = {speed}
                y_offset = {0 - lateralPosition}
                drift_deg = {0 - heading}
                """
            )
        );
        var result = study.Schedule().Single().Solve(Shared);
        Assert.Null(result.Row.Text(PointColumns.Message));
        return result;
    }

    private static string List(IEnumerable<(double First, double Second)> pairs) =>
        string.Join(", ", pairs.Select(pair => FormattableString.Invariant($"[{pair.First:F6}, {pair.Second:F6}]")));

    /// <summary>Heights above the tank's floor, in their y.</summary>
    private static (double Y, double Height)[] Section(string name)
    {
        var bank = ReferenceRow.Read("bank_geometry.csv").Single(row => row.Text("bank") == name);
        var toe = bank["toe_y0_m"];
        var platform = bank["platform_height_h0_m"];
        if (bank.Text("slope") == "vertical")
            return [(-Wall, 0), (toe, 0)];
        var run = bank.Text("slope")[2] - '0';
        return double.IsNaN(platform)
            ? [(-Wall, 0), (toe, 0), (Wall, (Wall - toe) / run)]
            : [(-Wall, 0), (toe, 0), (toe + run * platform, platform), (Wall, platform)];
    }
}
