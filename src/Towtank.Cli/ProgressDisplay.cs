using System.Diagnostics;
using Spectre.Console;
using Towtank.Studies.Storage;

namespace Towtank.Cli;

/// <summary>
/// Shows a running study on standard error: as a bar in a terminal, and otherwise as a line now and then.
/// </summary>
internal sealed class ProgressDisplay(Action<StudyStatus, ResultPrinter>? onStatus)
{
    private const int BarWidth = 24;
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(5);

    private readonly HashSet<string> said = [];
    private readonly Stopwatch sinceLine = new();
    private string? lastLine;

    /// <param name="follow">Watches the study, giving each status to its argument, and returns the last.</param>
    public static Task<StudyStatus> Show(
        Func<Action<StudyStatus>, Task<StudyStatus>> follow,
        Action<StudyStatus, ResultPrinter>? onStatus = null
    ) =>
        Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb"
            ? follow(new ProgressDisplay(onStatus).Print)
            : new ProgressDisplay(onStatus).Draw(follow);

    private Task<StudyStatus> Draw(Func<Action<StudyStatus>, Task<StudyStatus>> follow)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes }
        );

        // Only the console that draws the bar can write above it.
        var printer = Console.IsOutputRedirected ? ResultPrinter.ToStandardOutput() : new ResultPrinter(console);
        return console
            .Progress()
            .AutoClear(true)
            .Columns(
                new SpinnerColumn(),
                new ProgressBarColumn { Width = BarWidth },
                new TaskDescriptionColumn { Alignment = Justify.Left }
            )
            .StartAsync(context =>
            {
                var bar = context.AddTask("starting", maxValue: 1);
                return follow(status =>
                {
                    foreach (var line in News(status))
                        console.WriteLine(Messages.Printable(line));
                    onStatus?.Invoke(status, printer);
                    // A full bar stops its spinner, though the page is still being drawn.
                    bar.Value = 0.999 * status.Done / Math.Max(status.Total, 1);
                    bar.Description = Markup.Escape(StatusText.Progress(status));
                });
            });
    }

    private void Print(StudyStatus status)
    {
        foreach (var line in News(status))
            Messages.Say(line);
        onStatus?.Invoke(status, ResultPrinter.ToStandardOutput());
        if (
            status is not { State: StudyState.Running, Total: > 0 }
            || (sinceLine.IsRunning && sinceLine.Elapsed < BetweenLines)
        )
            return;
        if (StatusText.Progress(status) is var progress && progress != lastLine)
            Messages.Say(lastLine = progress);
        sinceLine.Restart();
    }

    private IEnumerable<string> News(StudyStatus status) =>
        status
            .Notices.Concat(
                status
                    .Silos.Where(silo => silo.Refusal is not null && status.Silos.Count > 1)
                    .Select(silo => $"silo {silo.Name} {silo.Refusal}")
            )
            .Select(notice => $"warning: {notice}")
            .Concat(status is { State: StudyState.Running, Message: { } message } ? [message] : [])
            .Where(said.Add);
}
