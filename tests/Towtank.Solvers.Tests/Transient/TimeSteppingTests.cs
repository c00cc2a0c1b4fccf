using Towtank.Geometry;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Transient;
using Xunit.Abstractions;

namespace Towtank.Solvers.Tests.Transient;

public sealed class TimeSteppingTests(ITestOutputHelper output)
{
    private static readonly Dictionary<string, TransientCase> Kinds = new()
    {
        ["step"] = Runs.Tiny(5) with { Bottom = new BottomStep(4.5, 3), Snapshots = 4 },
        ["ramp onto a plate"] = Runs.Tiny(3) with { Bottom = new FinitePlate(1, 3, 4), Ramp = 2 },
        ["nonlinear"] = Runs.Tiny(2, breadth: 0.1) with { IsNonlinear = true },
    };

    [Theory]
    [InlineData("step")]
    [InlineData("ramp onto a plate")]
    [InlineData("nonlinear")]
    public void A_resumed_run_equals_an_unbroken_one(string kind)
    {
        var saved = new Checkpoints();
        var unbroken = Runs.Solve(Kinds[kind], saved);
        foreach (var step in new[] { 5, saved.States.Count - 4 })
        {
            var again = new Checkpoints(saved.States[step]);
            var resumed = Runs.Solve(Kinds[kind], again);
            Assert.Equal(saved.States.Count - step - 1, again.States.Count);
            Assert.Equal(unbroken.Series, resumed.Series);
            Assert.Equal(
                unbroken.Snapshots.SelectMany(each => each.Waves.Samples),
                resumed.Snapshots.SelectMany(each => each.Waves.Samples)
            );
        }
    }

    [Fact]
    public void A_run_keeps_only_its_loads_as_it_goes()
    {
        var saved = new Checkpoints();
        Runs.Solve(Runs.Tiny(3), saved);
        Assert.Equal(6 * sizeof(double) * (saved.States.Count - 1), saved.States[^1].Length - saved.States[0].Length);
    }

    [Fact]
    public void The_error_falls_as_the_square_of_the_time_step()
    {
        var times = Enumerable.Range(0, 10).Select(i => 1.2 + 0.2 * i).ToList();
        var results = Array.ConvertAll([0.05, 0.025, 0.0125], step =>
            Runs.Solve(Runs.Tiny(2.5) with { Ramp = 1, TimeStep = step })
        );
        double Change(int from) =>
            Runs.Rms(times.Select(time => Runs.CwAt(results[from], time) - Runs.CwAt(results[from + 1], time)));
        var order = Math.Log2(Change(0) / Change(1));
        output.WriteLine(Docs.Record("transient", "Order of convergence in the time step", $"{order:F2}"));
        Assert.InRange(order, 1.8, 2.2);
    }

    [Fact]
    public void The_nonlinear_run_tends_to_the_linear_one_in_proportion_as_the_hull_thins()
    {
        double Difference(double breadth)
        {
            var run = Runs.Tiny(3, breadth) with { Ramp = 1.5 };
            TransientResult linear = Runs.Solve(run);
            TransientResult nonlinear = Runs.Solve(run with { IsNonlinear = true });
            return Runs.Rms(linear.Series.Zip(nonlinear.Series, (a, b) => a.Total.Cw - b.Total.Cw))
                / linear.Steady.Value.Cw;
        }

        double[] differences = [Difference(0.1), Difference(0.01)];
        output.WriteLine(
            Docs.Record(
                "transient",
                "Nonlinear less linear Cw, as the breadth falls tenfold",
                $"{differences[0]:P2}, then {differences[1]:P2}"
            )
        );
        Assert.InRange(differences[0] / differences[1], 6, 14);
    }

    [Fact]
    public void A_hull_off_the_centre_line_by_a_hair_runs_as_one_on_it()
    {
        var centred = Runs.Tiny(3) with { Bottom = new BottomStep(4.5, 3) };
        TransientResult on = Runs.Solve(centred);
        TransientResult off = Runs.Solve(centred with { Tow = centred.Tow with { LateralOffset = 1e-3 } });
        Assert.All(on.Series.Zip(off.Series), pair =>
            Assert.Equal(pair.First.Total.Cw, pair.Second.Total.Cw, 0.02 * on.Steady.Value.Cw)
        );
    }

    /// <summary>
    /// The deep water is the lower layer's in one part of each run, and the mirror bottom's in its steady value.
    /// </summary>
    [Fact]
    public void A_step_down_ends_at_the_steady_deep_value()
    {
        var tiny = Runs.Tiny(18);
        var result = Runs.Solve(
            tiny with
            {
                Tow = tiny.Tow with { Tank = new Tank(6, 3) },
                Bottom = new BottomStep(6, 0.7, 2),
                Grid = tiny.Grid with { LengthsAhead = 8, LengthsAstern = 8 },
            }
        );
        var first = result.Series[0];
        var deep = result.Steady.Value.Cw;
        var ringing = Ringing.Of([
            .. result.Test.Select(instant => new Reading(instant.Time - result.Test[0].Time, instant.Total.Cw)),
        ]);
        Assert.True(first.Steady.Value.Cw > 1.2 * deep);
        Assert.Equal(first.Steady.Value.Cw, first.Total.Cw, 0.01 * deep);
        Assert.Equal(deep, ringing.Mean, 0.03 * deep);
    }

    [Fact]
    public void Waves_too_short_for_the_grid_and_a_steady_start_at_the_critical_speed_give_a_doubt_and_no_numbers()
    {
        var tiny = Runs.Tiny(3);
        var critical = tiny with { Tow = tiny.Tow with { Tank = new Tank(6, Math.Pow(tiny.Tow.Speed, 2) / 9.81) } };
        var results = Array.ConvertAll([critical, Runs.Wigley(3, 1, froudeNumber: 0.05)], run =>
            TransientSolver.Solve(run, SolveContext.None)
        );
        Assert.Contains("critical speed", results[0].Doubt, StringComparison.Ordinal);
        Assert.Contains("columns_per_length", results[1].Doubt, StringComparison.Ordinal);
        Assert.All(results, result => Assert.Empty(result.Series));
    }

    private sealed class Checkpoints(byte[] start = null) : ICheckpoint
    {
        public List<byte[]> States { get; } = [];

        public bool IsDue => true;

        public byte[] Load() => start;

        public void Save(byte[] state) => States.Add(state);
    }
}
