using System.CommandLine;
using Spectre.Console;
using Towtank.Grains;
using Towtank.Studies;
using Towtank.Studies.Advice;
using Towtank.Studies.Storage;

namespace Towtank.Cli.Commands;

internal sealed class AdviseCommand : TowtankCommand
{
    private const int WidthOfAFile = 200;
    private const int WidthOfAllColumns = 150;

    private readonly Argument<string> studyFile = Usage.StudyFile();
    private readonly OutOption output = new();
    private readonly Option<double?> limit = Usage.Number(
        "--limit",
        "The acceptable error in per cent [default: the study's threshold_percent, or 5]",
        0.01,
        1000
    );
    private readonly RunnerOptions runner;

    public AdviseCommand(SiloSettings defaults)
        : base(
            "advise",
            "Say which of a study's planned runs the tank will spoil, why, and what would mend them.",
            "towtank advise test-plan.toml",
            "towtank advise test-plan.toml --limit 2"
        )
    {
        Add(studyFile);
        Add(output);
        Add(limit);
        runner = new RunnerOptions(this);
        SetAction((parsed, _) => Run(parsed, defaults));
    }

    private static void Print(Study study, IReadOnlyList<RunAdvice> runs)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings());
        if (Console.IsOutputRedirected)
            console.Profile.Width = WidthOfAFile;

        // A narrow terminal gets the run and its verdict on the left, and all the rest on the right.
        int[][] columns =
            console.Profile.Width >= WidthOfAllColumns
                ?
                [
                    [0],
                    [1],
                    [2],
                    [3],
                    [4],
                    [5],
                ]
                :
                [
                    [0, 1, 2],
                    [3, 4, 5],
                ];
        var table = new Table()
            .Border(TableBorder.Square)
            .ShowRowSeparators()
            .AddColumns([
                .. columns.Select(parts => string.Join("; ", parts.Select(part => AdviceText.Headings[part]))),
            ]);
        foreach (var cells in runs.Select(run => AdviceText.Cells(study, run)))
            table.AddRow(
                columns.Select(parts => new Text(
                    Messages.Printable(string.Join('\n', parts.SelectMany(part => cells[part])))
                ))
            );
        console.Write(table);
        foreach (var line in AdviceText.Summary(study, runs))
            Console.WriteLine(line);
    }

    private async Task<int> Run(ParseResult parsed, SiloSettings defaults)
    {
        var file = parsed.GetRequiredValue(studyFile);
        var host = runner.Read(parsed, defaults);
        var folder = output.Folder(parsed, file);
        var study = Study.LoadForAdvice(file, parsed.GetValue(limit));
        var status = await host.Run(study, folder);
        if (status.State == StudyState.Finished)
            Print(study, StudyContents.Read(folder, study).Analysis.Advice);
        Messages.Say(string.Join('\n', StatusText.Closing(status, folder)));
        return ExitCode.Of(status);
    }
}
