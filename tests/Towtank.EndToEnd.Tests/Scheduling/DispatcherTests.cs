using System.Net;
using CsCheck;
using Towtank.Grains.Coordination;
using Towtank.Hydrodynamics;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.EndToEnd.Tests.Scheduling;

public sealed class DispatcherTests
{
    private static readonly SiloAddress[] Silos =
    [
        .. Enumerable.Range(1, 3).Select(port => SiloAddress.New(IPAddress.Loopback, port, 1)),
    ];

    [Fact]
    public void Whatever_silos_lose_or_forget_no_point_is_lent_to_two_and_all_get_done()
    {
        Gen.Select(Gen.Int[0, 2], Gen.Int[0, 3], Gen.Int[1, 9])
            .Array[0, 80]
            .Sample(
                steps =>
                {
                    HashSet<PointId> done = [];
                    using var dispatcher = new Dispatcher(Points(150, geometries: 7), done.Contains);
                    var held = Silos.Select(_ => new List<PointId>()).ToArray();
                    var finish = Enumerable.Repeat((0, 0, 200), 3).Prepend((1, 3, 0)).Prepend((2, 3, 0));
                    foreach (var (silo, action, wanted) in steps.Concat(finish))
                    {
                        foreach (var id in held[silo].Where(_ => action == 0))
                        {
                            Assert.True(done.Add(id));
                            dispatcher.Finish(id);
                        }

                        if (action != 1)
                            held[silo].Clear();
                        if (action == 3)
                            dispatcher.Drop(Silos[silo]);
                        else
                            held[silo].AddRange(Lend(dispatcher, Silos[silo], wanted, held[silo]));
                        Assert.Distinct(held.SelectMany(ids => ids));
                    }

                    Assert.Equal((150, true), (done.Count, dispatcher.IsFinished));
                },
                seed: "0N0XIzNsQ0O2",
                iter: 100,
                threads: 1
            );
    }

    [Fact]
    public void Points_that_share_a_geometry_go_to_one_silo()
    {
        using var dispatcher = new Dispatcher(Points(60, geometries: 2), _ => false);
        Array.ForEach(Silos[..2], silo => dispatcher.Hold(silo, []));
        List<PointId>[] given =
        [
            [],
            [],
        ];
        foreach (var silo in new[] { 0, 1, 1, 1, 0, 0, 1, 0, 0, 0, 1 })
            given[silo].AddRange(Lend(dispatcher, Silos[silo], 1, given[silo]));
        Assert.All(given, ids => Assert.Single(ids.Select(id => id.Value % 2).Distinct()));
    }

    [Fact]
    public void A_geometrys_other_points_wait_until_its_first_has_built_the_matrices()
    {
        using var dispatcher = new Dispatcher(Points(9, geometries: 3).OrderBy(point => point.GeometryKey), _ => false);
        var given = Lend(dispatcher, Silos[0], 2, []);
        Assert.Equal([0, 1], given.Select(id => (int)id.Value));
        dispatcher.Finish(given[0]);
        Assert.Equal([3, 6, 2], Lend(dispatcher, Silos[0], 3, given[1..]).Select(id => (int)id.Value));
    }

    [Fact]
    public void It_looks_only_a_short_way_along_an_endless_schedule()
    {
        var drawn = 0;
        using var dispatcher = new Dispatcher(Points(int.MaxValue, 1).Select(point => ++drawn > 0 ? point : null), _ =>
            false
        );
        Assert.Equal([0, 1, 2], Lend(dispatcher, Silos[0], 3, []).Select(id => (int)id.Value));
        Assert.InRange(drawn, 3, 100);
    }

    [Fact]
    public void A_point_that_has_killed_too_many_silos_is_not_lent_even_as_it_is_first_drawn()
    {
        var point = Points(1, 1).Single();
        var silo = SiloAddress.New(System.Net.IPAddress.Loopback, 1, 1);
        using var dispatcher = new Dispatcher([point], _ => false) { DeathsToFail = 4 };
        dispatcher.NoteDeaths(new() { [point.Id] = 4 });
        dispatcher.Hold(silo, []);
        Assert.Empty(dispatcher.Lend(silo, 1));
        Assert.Single(dispatcher.Killers(4));
    }

    [Fact]
    public void A_point_under_which_silos_have_died_goes_last_and_alone()
    {
        using var dispatcher = new Dispatcher(Points(4, 1), _ => false);
        dispatcher.NoteDeaths(new() { [new PointId(0)] = 2, [new PointId(1)] = 1 });
        var innocent = Lend(dispatcher, Silos[0], 8, []);
        Assert.Equal([1, 2, 3], innocent.Select(id => (int)id.Value));
        innocent.ForEach(dispatcher.Finish);
        dispatcher.Hold(Silos[0], []);
        Assert.True(Assert.Single(dispatcher.Lend(Silos[0], 8)).IsSuspect);
    }

    private static List<PointId> Lend(Dispatcher dispatcher, SiloAddress silo, int wanted, List<PointId> held)
    {
        dispatcher.Hold(silo, held);
        return [.. dispatcher.Lend(silo, wanted).Select(assignment => new PointId(assignment.PointId))];
    }

    private static IEnumerable<CasePoint> Points(int count, int geometries) =>
        Enumerable.Range(0, count).Select(i => new NumberedPoint(i, geometries));

    private sealed class NumberedPoint(int number, int geometries)
        : CasePoint(PointSpec.Empty, new PointId((UInt128)number), "none")
    {
        public override string GeometryKey => $"{number % geometries}";

        public override SolveCost Estimate() => default;

        public override Row Inputs() => new();

        protected override Solution Compute(SolveContext context) => new(new Row(), 0, null);
    }
}
