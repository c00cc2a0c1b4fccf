using Towtank.Studies.Analysis;
using Towtank.Studies.Designs;
using Towtank.Studies.Points;

namespace Towtank.Studies.Tests.Studies;

public sealed class ScheduleTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_id_ignores_rounding_noise_and_nothing_larger()
    {
        Assert.Equal(PointId.Of("a", 0.3, 0.0), PointId.Of("a", 0.1 + 0.2, -0.0));
        Assert.NotEqual(PointId.Of("a", 0.3), PointId.Of("a", 0.3000000001));
        Assert.NotEqual(PointId.Of("a", 0.3), PointId.Of("b", 0.3));

        // The first half of the SHA-256 of 0.5 as eight little-endian bytes, then "a". Stored studies rely on it.
        Assert.Equal("39a7407d4ed56d8e5fbc3c567c3f9cef", PointId.Of("a", 0.5).ToString());
    }

    [Fact]
    public void Names_order_and_the_way_of_saying_it_stay_out_of_an_id()
    {
        var speed = (0.3 * Math.Sqrt(9.81 * 3)).ToString("R", null);
        var plain = Ids(scratch.Sweep("fn = 0.3\nh_over_d = 2\nbd_over_bt = 1"));
        var other = Ids(
            scratch.Load(
                $"name = \"other\"\n{Scratch.Tank}[output]\nfields = false\n[sweep]\nh_over_d = 2\nspeed = {speed}"
            )
        );
        Assert.Contains(Assert.Single(plain), other);
    }

    [Theory]
    [InlineData("wigley3", "wigley1")]
    [InlineData("depth = 7.0", "depth = 6.0")]
    [InlineData("[tank]", "[water]\ndensity = 1025\n[tank]")]
    public void A_physical_change_changes_the_id(string before, string after)
    {
        var changed = scratch.Load(Scratch.Tank.Replace(before, after, StringComparison.Ordinal) + "[sweep]\nfn = 0.3");
        Assert.Empty(Ids(scratch.Sweep("fn = 0.3")).Intersect(Ids(changed)));
    }

    [Fact]
    public void Widening_an_axis_keeps_every_old_point() =>
        Assert.Subset(
            Ids(scratch.Sweep("fn = { from = 0.1, to = 0.7, step = 0.05 }")).ToHashSet(),
            Ids(scratch.Sweep("fn = { from = 0.2, to = 0.5, count = 4 }")).ToHashSet()
        );

    [Fact]
    public void Panel_points_that_differ_in_speed_alone_follow_each_other()
    {
        var tank = Scratch.Tank.Replace("thin-ship", "panel", StringComparison.Ordinal);
        var study = scratch.Load($"{tank}[sweep]\nfn = [0.25, 0.3, 0.35]\nh_over_d = [2, 3]\nbd_over_bt = [0.1, 0.2]");
        var plates = study.Schedule().Select(point => (point.Spec[Axes.HOverD], point.Spec[Axes.BdOverBt])).Skip(6);
        Assert.All(plates.Chunk(3), speeds => Assert.Single(speeds.Distinct()));
    }

    [Fact]
    public void References_go_first_then_the_coarse_grid_and_equal_points_go_once()
    {
        var study = scratch.Sweep(
            "fn = 0.3\nh_over_d = { from = 2, to = 6, count = 5 }\nbd_over_bt = { from = 0, to = 0.4, count = 5 }"
        );
        var specs = study.Schedule().Select(point => point.Spec).ToList();

        // Five full bottoms, twenty plates, and one tank with no plate.
        Assert.Equal(26, specs.Count);
        Assert.Equal(26, new StudyAnalysis(study).PointCount);
        Assert.All(specs[..5], spec => Assert.Equal(1, spec[Axes.BdOverBt]));
        Assert.All(specs[5..12], spec =>
            Assert.True(spec[Axes.HOverD] is 2 or 4 or 6 && spec[Axes.BdOverBt] is 0 or 0.2 or 0.4)
        );
    }

    [Fact]
    public void A_depth_Froude_number_gives_a_point_and_its_reference_one_speed()
    {
        var speeds = scratch
            .Sweep("fh = 0.7\nh_over_d = 2\nbd_over_bt = [0, 0.1]")
            .Schedule()
            .Select(point => point.Inputs().Number(Axes.Speed.Column).Value);
        Assert.All(speeds, speed => Assert.Equal(0.7 * Math.Sqrt(9.81 * 0.375), speed, 1e-10));
    }

    [Theory]
    [InlineData("latin-hypercube")]
    [InlineData("sobol")]
    public void A_sample_has_one_point_in_each_stratum_of_every_axis(string method)
    {
        const string Ranges = "fn = { from = 0.2, to = 0.4 }\nh_over_d = { from = 2, to = 4 }\nbd_over_bt = [0.1, 0.2]";
        var design = scratch.Sweep($"{Ranges}\n[sample]\nmethod = \"{method}\"\ncount = 64").Design;
        var specs = Enumerable.Range(0, design.Count).Select(i => design[i]).ToList();
        Assert.Equal(Enumerable.Range(0, 64), specs.Select(spec => (int)((spec[Axes.Fn] - 0.2) * 320 + 1e-6)).Order());
        Assert.Equal(Enumerable.Range(0, 64), specs.Select(spec => (int)((spec[Axes.HOverD] - 2) * 32 + 1e-6)).Order());
        Assert.Equal(32, specs.Count(spec => spec[Axes.BdOverBt] == 0.1));
        Assert.InRange(specs.Count(spec => spec[Axes.Fn] < 0.3 && spec[Axes.HOverD] < 3), 10, 22);
    }

    [Fact]
    public void Sobol_points_equal_those_of_SciPy() =>
        Assert.Equal(
            [225, 99, 531, 693, 287, 929, 47, 921, 513, 71],
            Enumerable.Range(0, 10).Select(dimension => 1024 * Sobol.Fraction(1000, dimension))
        );

    private static List<PointId> Ids(Study study) => [.. study.Schedule().Select(point => point.Id)];
}
