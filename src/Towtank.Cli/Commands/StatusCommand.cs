using System.CommandLine;
using Towtank.Reports;
using Towtank.Studies.Storage;
using static Towtank.Cli.Messages;

namespace Towtank.Cli.Commands;

internal sealed class StatusCommand : TowtankCommand
{
    private readonly Argument<string> folder = Usage.Folder();
    private readonly Option<bool> json = new("--json") { Description = "Print JSON" };

    public StatusCommand()
        : base(
            "status",
            "Show how far a study has come, from any machine that sees its folder.",
            "towtank status out/study --json"
        )
    {
        Add(folder);
        Add(json);
        SetAction(Show);
    }

    private static IEnumerable<string> Lines(StudyStatus status)
    {
        yield return $"{status.Name}: {status.State.ToString().ToLowerInvariant()}, {StatusText.Counts(status)}";
        if (status.SecondsLeft is { } left)
            yield return $"  about {Duration(left)} left";
        if (status.Stale > 0)
            yield return $"  {NumberText.Count(status.Stale, "stale point")}";
        foreach (var line in StatusText.Failures(status))
            yield return line;
        foreach (var notice in status.Notices.Append(status.Message).OfType<string>())
            yield return $"  {notice}";
        foreach (var silo in status.Silos)
            yield return $"  silo {silo.Name} {silo.Refusal ?? Load(silo)}";
    }

    private static string Load(SiloLoad silo) =>
        $"has {silo.Busy} of {NumberText.Count(silo.Slots, "slot")} busy and has solved {silo.Solved:N0}";

    private void Show(ParseResult parsed)
    {
        var status = FolderStatus.Read(StudyFolder.Open(parsed.GetRequiredValue(folder)));
        Console.WriteLine(parsed.GetValue(json) ? status.ToJson() : Printable(string.Join('\n', Lines(status))));
    }
}
