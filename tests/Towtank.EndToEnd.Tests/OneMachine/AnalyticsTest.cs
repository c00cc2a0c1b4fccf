using Towtank.EndToEnd.Tests.Harness;

namespace Towtank.EndToEnd.Tests.OneMachine;

[Trait(Tier.Name, Tier.Full)]
public sealed class AnalyticsTest
{
    [Fact]
    public async Task Every_DuckDB_query_in_the_manual_finds_rows_in_a_false_bottom_study()
    {
        using var box = new Sandbox();
        box.WriteStudy(
            """
            hull = { kind = "wigley3", length = 3.0, breadth = 0.3, draught = 0.1875 }
            tank = { breadth = 6.0, depth = 3.0 }
            sweep = { fn = 0.4, h_over_d = [2, 4], bd_over_bt = [0.1, 0.5] }
            """
        );
        await box.Towtank("run", Sandbox.StudyFile).Expect(0);

        var queries = Manual.Examples("analytics.md", "sql");
        Assert.NotEmpty(queries);
        Assert.All(queries, query => Assert.NotEmpty(DuckDb.Query(box.Out.Root, query)));
        var fields = await box.Towtank("export", box.Out.Root, "--table", "fields").Expect(0);
        Assert.Equal(
            DuckDb.Query(box.Out.Root, "SELECT count(*) + 1 FROM 'fields/*.parquet'")[0][0],
            (long)fields.Output.Count('\n'.Equals)
        );
    }
}
