using CsCheck;
using Towtank.Geometry;
using Towtank.Studies.Points;

namespace Towtank.Studies.Tests.Studies;

/// <summary>Axes in metres, knots and seconds, and quantities that are given twice.</summary>
public sealed class DimensionalAxisTests : IDisposable
{
    private const string Hull = """
        [hull]
        kind = "wigley"
        length = 3.0
        breadth = 0.3
        draught = 0.1875
        scale = 0.04
        [tank]
        breadth = 7.0
        depth = 3.5

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("steady", "fn = 0.2\ndepth_m = [0.3, inf]", "fn = 0.2\nh_over_d = [1.6, inf]")]
    [InlineData("steady", "fh = 0.5\nukc_m = 0.1125", "fh = 0.5\nh_over_d = 1.6")]
    [InlineData("steady", "fn = 0.2\ntank_breadth_m = [3, inf]", "fn = 0.2\nd_over_l = [0.5, inf]")]
    [InlineData(
        "steady",
        "fn = 0.2\ndepth_m = 0.3\nfalse_bottom_breadth_m = [0, 1.4, 7]",
        "fn = 0.2\nh_over_d = 1.6\nbd_over_bt = [0, 0.2, 1]"
    )]
    [InlineData(
        "steady",
        "fn = 0.2\nh_over_d = 2\ntank_breadth_m = 6\nfalse_bottom_breadth_m = 3",
        "fn = 0.2\nh_over_d = 2\nd_over_l = 1\nbd_over_bt = 0.5"
    )]
    [InlineData("steady", "ship_speed_kn = 9", "speed = 0.926")]
    [InlineData("seakeeping", "fn = 0.2\nwavelength_m = 4.5", "fn = 0.2\nlambda_over_l = 1.5")]
    [InlineData("transient", "ship_speed_kn = 18\ndepth_m = 0.6", "speed = 1.852\nh_over_d = 3.2")]
    [InlineData(
        "bank",
        "ship_speed_kn = 9\ndepth_m = 0.3\ntank_breadth_m = 3",
        "speed = 0.926\nh_over_d = 1.6\nd_over_l = 0.5"
    )]
    public void An_axis_with_a_unit_gives_the_same_points_as_its_ratio(string problem, string given, string ratios) =>
        Assert.Equal(Ids(Load(problem, ratios)), Ids(Load(problem, given)));

    [Fact]
    public void A_period_gives_the_wave_of_the_depth_under_the_ship()
    {
        var study = Load("seakeeping", "fn = 0.1\ndepth_m = 0.4\nperiod_s = 1.4");
        var wavenumber = 2 * Math.PI / study.Describe(study.Design[0]).Number(Axes.Wavelength.Column).Value;

        Assert.Equal(Math.Pow(2 * Math.PI / 1.4, 2), 9.81 * wavenumber * Math.Tanh(0.4 * wavenumber), 1e-7);
    }

    [Fact]
    public void The_ship_keeps_its_speed_and_length_while_the_scale_is_swept()
    {
        var hull = Hull.Replace("scale = 0.04", "ship_length = 120", StringComparison.Ordinal);
        var study = scratch.Load($"{hull}[sweep]\nship_speed_kn = 18\nhull.scale = [0.5, 1]");

        Assert.All([0, 1], index =>
            Assert.Equal(
                9.26 / Math.Sqrt(9.81 * 120),
                study.Describe(study.Design[index]).Number(Axes.Fn.Column).Value,
                1e-9
            )
        );
    }

    [Theory]
    [InlineData("fn = [0.25, 0.3]\nspeed = [1.356, 1.627]", "speed = [1.356, 1.627]")]
    [InlineData("fn = 0.2500\nspeed = 1.36\nship_speed_kn = 13.2", "fn = 0.25")]
    [InlineData("fn = 0.2\nh_over_d = 1.500\ndepth_m = 0.28", "fn = 0.2\nh_over_d = 1.5")]
    [InlineData("speed = 1.5000\nfh = 0.903\ndepth_m = 0.28", "speed = 1.5\ndepth_m = 0.28")]
    [InlineData("fn = 0.2\nh_over_d = inf\ndepth_m = inf", "fn = 0.2\nh_over_d = inf")]
    public void Axes_that_agree_to_their_digits_are_solved_by_the_one_with_the_most(string both, string kept) =>
        Assert.Equal(Ids(Load("steady", kept)), Ids(Load("steady", both)));

    [Fact]
    public void A_speed_and_a_froude_number_agree_however_they_were_rounded() =>
        Gen.Select(Gen.Double[0.05, 0.5], Gen.Int[2, 6], Gen.Int[2, 6])
            .Sample(
                (fn, fnDecimals, speedDecimals) =>
                {
                    string Point(double factor) =>
                        $"{Hull}[[points]]\nfn = {fn.ToString($"F{fnDecimals + 1}", null)}\n"
                        + $"speed = {(factor * fn * Math.Sqrt(9.81 * 3)).ToString($"F{speedDecimals}", null)}";
                    Assert.Single(scratch.Load(Point(1)).Axes);
                    Assert.Throws<InputException>(() => scratch.Load(Point(1.1)));
                },
                seed: "0000000000aa",
                iter: 100,
                threads: 1
            );

    [Theory]
    [InlineData(
        "fn = 0.25\nspeed = 1.400",
        "study.toml:12: fn = 0.25 disagrees with speed = 1.4, which makes it 0.258067"
    )]
    [InlineData("fn = 0.3\nspeed = 1.8", "disagrees")]
    [InlineData("fn = [0.25, 0.3]\nspeed = [1.356, 1.357]", "disagrees")]
    [InlineData("fn = 0.2\nh_over_d = inf\ndepth_m = 3", "disagrees")]
    [InlineData(
        "fn = 0.2\ndepth_m = 0.1",
        "study.toml:13: depth_m = 0.1 puts the keel below the bottom; it must exceed 0.1875"
    )]
    [InlineData("fn = 0.2\nukc_m = -0.1", "ukc_m = -0.1 puts the keel below the bottom; it must exceed 0")]
    [InlineData(
        "fn = 0.2\ntank_breadth_m = 0.2",
        "tank_breadth_m = 0.2 makes the hull wider than the tank; it must exceed 0.3"
    )]
    [InlineData(
        "fn = 0.2\ndepth_m = 4\nfalse_bottom_breadth_m = 1",
        "depth_m = 4 puts the false bottom deeper than the tank; it must be at most 3.5"
    )]
    [InlineData(
        "fn = 0.2\ndepth_m = 1\nfalse_bottom_breadth_m = 8",
        "false_bottom_breadth_m = 8 is wider than the tank; it must be at most 7"
    )]
    [InlineData("ship_speed_kn = -3", "study.toml:12: ship_speed_kn = -3 is a negative speed")]
    public void A_fault_is_named_in_the_axis_that_was_given(string axes, string expected)
    {
        var error = Assert.Throws<InputException>(() => Load("steady", axes));
        Assert.Contains(expected, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_speed_in_knots_needs_the_scale()
    {
        var error = Assert.Throws<InputException>(() => scratch.Sweep("ship_speed_kn = 12"));
        Assert.Contains(
            "study.toml:11: ship_speed_kn = 12 needs the model's scale",
            error.Message,
            StringComparison.Ordinal
        );
    }

    private static List<PointId> Ids(Study study) => [.. study.Schedule().Select(point => point.Id)];

    private Study Load(string problem, string axes) => scratch.Load($"problem = \"{problem}\"\n{Hull}[sweep]\n{axes}");
}
