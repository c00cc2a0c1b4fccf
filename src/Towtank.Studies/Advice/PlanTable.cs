using Towtank.Studies.Tables;

namespace Towtank.Studies.Advice;

/// <summary>The table <c>whole_plan</c>: one row, with the model and the false bottom that suit every run.</summary>
internal static class PlanTable
{
    private static readonly Column BeyondRemedy = Column.Text("runs_beyond_remedy", "The runs that nothing mends");

    private static readonly Dictionary<RemedyVariable, AnswerColumns> Answers = new()
    {
        [RemedyVariable.Scale] = new(
            "model",
            Column.Number("model_scale", "", "The largest model for the plan, over the present one's size"),
            Column.Number("model_length_m", "m", "The length of that model")
        ),
        [RemedyVariable.FalseBottom] = new(
            "false_bottom",
            Column.Number(
                "false_bottom_bd_over_bt",
                "",
                "The narrowest false bottom for the plan, over the tank's breadth"
            ),
            Column.Number("false_bottom_breadth_m", "m", "The breadth of that false bottom")
        ),
    };

    public static Table Of(PlanAdvice advice)
    {
        var beyond = advice.Runs.Where(run => run.IsBeyondRemedy).Select(run => run.Label);
        var row = new Row().Set(BeyondRemedy, RunTable.Joined(", ", beyond));
        foreach (var answer in advice.Answers)
        {
            var columns = Answers[answer.Variable];
            row.Set(columns.Value, answer.Choice?.Value)
                .Set(columns.Size, answer.Choice?.Size)
                .Set(columns.SuitsAll, answer.RunsLeft.Count == 0)
                .Set(columns.LimitingRun, answer.Choice?.LimitingRun)
                .Set(columns.RunsLeft, RunTable.Joined(", ", answer.RunsLeft));
        }

        return new Table("whole_plan", [.. Answers.Values.SelectMany(columns => columns.All), BeyondRemedy], [row]);
    }

    private sealed record AnswerColumns(string Prefix, Column Value, Column Size)
    {
        public Column SuitsAll { get; } = Column.Flag($"{Prefix}_suits_all", "Whether every run is then clean");

        public Column LimitingRun { get; } = Column.Text($"{Prefix}_limiting_run", "The run that sets the value");

        public Column RunsLeft { get; } = Column.Text($"{Prefix}_runs_left", "The runs that no value makes clean");

        public IEnumerable<Column> All => [Value, Size, SuitsAll, LimitingRun, RunsLeft];
    }
}
