using Towtank.EndToEnd.Tests.Harness;

namespace Towtank.EndToEnd.Tests.OneMachine;

[Trait(Tier.Name, Tier.Full)]
public sealed class AnalyticsTest
{
    private const string Tank = """
        hull = { kind = "wigley3", length = 3.0, breadth = 0.3, draught = 0.1875 }
        tank = { breadth = 6.0, depth = 3.0 }

        """;

    /// <summary>The Python examples need <c>python3</c> with pandas, polars and pyarrow.</summary>
    [Fact]
    public async Task Every_example_in_the_manual_finds_rows_across_two_studies()
    {
        using var box = new Sandbox();
        box.WriteStudy(Tank + "sweep = { fn = 0.4, h_over_d = [2, 4], bd_over_bt = [0.1, 0.5] }", "quick-start.toml");
        box.WriteStudy(
            $"solver = \"thin-ship\"\n{Tank}sweep = {{ fn = 0.4, h_over_d = 2, bd_over_bt = 0.1, "
                + $"hull.scale = [0.5, 1] }}",
            "scales.toml"
        );
        await box.Towtank("run", "quick-start.toml").Expect(0);
        await box.Towtank("run", "scales.toml").Expect(0);

        var queries = Manual.Examples("analytics.md", "sql");
        Assert.All(queries, query => Assert.NotEmpty(DuckDb.Query(box.Root, query)));
        Assert.Equal(["quick-start", "scales"], DuckDb.Query(box.Root, queries[0]).Select(row => row[0]).Distinct());

        List<string> printed = [];
        box.Variables["PYTHONUTF8"] = "1";
        foreach (var script in Manual.Examples("analytics.md", "python"))
            printed.Add((await box.Start("python3", "-c", script).Expect(0)).Output);
        Assert.Collection(
            printed,
            pandas => Assert.Matches(@"(?s)quick-start.*scales\s+1\.5", pandas),
            polars => Assert.Matches(@"(?s)quick-start.*scales.*1\.5", polars),
            arrow => Assert.Matches(@"(?s)wetted_area_m2\tm²\tWetted area.*quick-start", arrow)
        );

        var fields = await box.Towtank("export", "out/quick-start", "--table", "fields").Expect(0);
        Assert.Equal(
            DuckDb.Query(box.Root, "SELECT count(*) + 1 FROM 'out/quick-start/fields/*.parquet'")[0][0],
            (long)fields.Output.Count('\n'.Equals)
        );
    }
}
