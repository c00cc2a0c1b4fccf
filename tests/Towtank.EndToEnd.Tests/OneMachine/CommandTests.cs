using System.CommandLine;
using System.Text.Json;
using Towtank.Cli;
using Towtank.EndToEnd.Tests.Harness;
using Towtank.Studies.Tables;

namespace Towtank.EndToEnd.Tests.OneMachine;

public sealed class CommandTests : IDisposable
{
    private readonly Sandbox box = new();

    [Fact]
    public async Task A_study_is_planned_run_counted_and_exported()
    {
        var points = box.WriteStudy(CheapStudy.Text(12));
        var plan = await box.Towtank("plan", Sandbox.StudyFile).Expect(0);
        Assert.Matches(@"new +12\n +reused +0\n +stale +0\n +time", plan.Output);
        Assert.False(Directory.Exists(box.Out.Root));

        var run = await box.Towtank("run", Sandbox.StudyFile).Expect(0);
        Assert.Equal("", run.Output);
        Assert.Contains(Path.Combine("out", "study", "report", "index.html"), run.Error);
        Assert.True(File.Exists(box.Out.Page));
        Sandbox.AssertUndisturbed(box.Out, points);

        var status = JsonDocument
            .Parse((await box.Towtank("status", box.Out.Root, "--json").Expect(0)).Output)
            .RootElement;
        Assert.Equal("finished", status.GetProperty("state").GetString());
        Assert.Equal((12, 12), (status.GetProperty("ok").GetInt32(), status.GetProperty("total").GetInt32()));

        File.WriteAllText(box.PathOf("points.csv"), (await box.Towtank("export", box.Out.Root).Expect(0)).Output);
        var exported = DuckDb.Query(
            box.Root,
            "SELECT point_id, cw FROM read_csv('points.csv', types = {'point_id': 'VARCHAR'})"
        );
        Assert.Equal(DuckDb.Results(box.Out.Root, "cw"), exported.ToDictionary(row => (string)row[0], row => row[1]));
    }

    [Theory]
    [InlineData("there is no command rnu", "rnu")]
    [InlineData("--slots 0 is not a whole number", "run", "study.toml", "--slots", "0")]
    [InlineData("there is no file", "run", "@missing.toml")]
    [InlineData("is a file; give a folder", "run", "study.toml", "--out", "study.toml/x")]
    [InlineData("--cluster-id is for a cluster", "run", "study.toml", "--cluster-id", "a")]
    [InlineData("is not a study folder", "status", ".")]
    [InlineData(
        "--allow-unencrypted",
        "silo",
        "--redis",
        "127.0.0.1:1",
        "--cluster-id",
        "a",
        "--data",
        ".",
        "--listen",
        "0.0.0.0"
    )]
    [InlineData(
        "a password goes in TOWTANK_REDIS_PASSWORD",
        "silo",
        "--redis",
        "127.0.0.1:1,password=hunter2",
        "--cluster-id",
        "a",
        "--data",
        "."
    )]
    public async Task Bad_input_gets_exit_code_2_and_a_remedy_and_leaves_nothing_behind(
        string message,
        params string[] arguments
    )
    {
        box.WriteStudy(CheapStudy.Text(1));
        var child = await box.Towtank(arguments).Expect(2);
        Assert.Contains(message, child.Error);
        Assert.DoesNotContain("hunter2", child.Error);
        Assert.False(Directory.Exists(box.PathOf("out")));
    }

    [Fact]
    public async Task Every_command_has_help_with_examples_that_parse()
    {
        var root = Program.Commands(Program.DefaultSilo);
        foreach (var command in root.Subcommands)
        {
            foreach (var example in Assert.IsAssignableFrom<TowtankCommand>(command).Examples)
            {
                var parsed = root.Parse(example.Split(" > ")[0]["towtank ".Length..]);
                Assert.Same(command, parsed.CommandResult.Command);
                Assert.Empty(parsed.Errors);
            }
        }

        Assert.Contains("Examples:\n  towtank silo --redis", (await box.Towtank("silo", "--help").Expect(0)).Output);
    }

    [Theory]
    [InlineData("=HYPERLINK(\"x\")", "\"'=HYPERLINK(\"\"x\"\")\"")]
    [InlineData(" @sum", "' @sum")]
    [InlineData("a,b\nc", "\"a,b\nc\"")]
    [InlineData("run 7", "run 7")]
    public void A_users_text_stays_text_in_csv(string text, string cell)
    {
        Column label = new("label", ColumnType.Text, "", "");
        Column value = new("value", ColumnType.Number, "", "");
        using var csv = new StringWriter();
        CsvText.Write(new Table("t", [label, value], [new Row().Set(label, text).Set(value, -0.1)]), csv);
        Assert.Equal($"label,value\n{cell},-0.1\n", csv.ToString());
    }

    public void Dispose() => box.Dispose();
}
