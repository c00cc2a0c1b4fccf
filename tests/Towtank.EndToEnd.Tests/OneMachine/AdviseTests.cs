using System.Globalization;
using Towtank.EndToEnd.Tests.Harness;

namespace Towtank.EndToEnd.Tests.OneMachine;

public sealed class AdviseTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public async Task Init_writes_an_example_with_its_list_and_overwrites_nothing()
    {
        await box.Towtank("init", "test-plan").Expect(0);
        Assert.Equal(
            File.ReadAllText(Path.Combine(Repository.Root, "studies", "test-plan.csv")),
            File.ReadAllText(box.PathOf("test-plan.csv"))
        );

        File.WriteAllText(box.PathOf("test-plan.toml"), "mine");
        await box.Towtank("init", "test-plan").Expect(2);
        Assert.Equal("mine", File.ReadAllText(box.PathOf("test-plan.toml")));
    }

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public async Task Advice_is_printed_stored_and_never_solved_twice()
    {
        File.WriteAllText(box.PathOf("plan.csv"), "Week 12\r\nRun;Fn;H/D\r\n[red]deep;0,25;6\r\nshallow;0,25;1,5\r\n");
        box.WriteStudy(
            """
            solver = "thin-ship"
            points = "plan.csv"
            hull = { kind = "wigley3", length = 3.0, breadth = 0.3, draught = 0.1875 }
            tank = { breadth = 7.0, depth = 3.5 }
            sweep = { bd_over_bt = 0.1 }
            """
        );

        var first = await box.Towtank("advise", Sandbox.StudyFile).Expect(0);

        Assert.Contains("[red]deep", first.Output, StringComparison.Ordinal);
        Assert.Contains("1 clean (1 with caveats), 1 spoiled", first.Output, StringComparison.Ordinal);
        Assert.Contains("The largest that makes every run clean", first.Output, StringComparison.Ordinal);
        var spoiled = Assert.Single(
            DuckDb.Query(
                box.Out.Root,
                "SELECT label, remedy_bd_over_bt, remedy_bd_over_bt_error_percent FROM "
                    + "'analysis/advice.parquet' WHERE verdict = 'spoiled'"
            )
        );
        Assert.Equal("shallow", spoiled[0]);
        Assert.InRange((double)spoiled[2], -5, 5);
        Assert.Single(
            DuckDb.Query(
                box.Out.Root,
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"SELECT 1 FROM 'results/*.parquet' WHERE bd_over_bt = {spoiled[1]} AND fn = 0.25 AND "
                        + $"tank_breadth_m = 7 AND h_over_d = 1.5"
                )
            )
        );
        Assert.Contains("false bottom", File.ReadAllText(box.Out.Page), StringComparison.Ordinal);

        // A plain run wants none of the remedies' points, and must not lose them.
        await box.Towtank("run", Sandbox.StudyFile).Expect(0);
        var again = await box.Towtank("advise", Sandbox.StudyFile).Expect(0);
        Assert.Equal(first.Output, again.Output);
        Assert.Contains(" 0 solved", again.Error, StringComparison.Ordinal);
    }
}
