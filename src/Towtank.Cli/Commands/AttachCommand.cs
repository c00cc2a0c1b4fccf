using System.CommandLine;
using Towtank.Studies.Storage;

namespace Towtank.Cli.Commands;

internal sealed class AttachCommand : TowtankCommand
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(500);

    private readonly Argument<string> folder = Usage.Folder();

    public AttachCommand()
        : base(
            "attach",
            "Watch a running study to its end, from any machine that sees its folder.",
            "towtank attach /data/study"
        )
    {
        Add(folder);
        SetAction((parsed, _) => Attach(parsed));
    }

    private async Task<int> Attach(ParseResult parsed)
    {
        var study = StudyFolder.Open(parsed.GetRequiredValue(folder));
        var status = FolderStatus.Read(study);
        using var interrupt = new Interrupt();
        await ProgressDisplay.Show(async show =>
        {
            for (
                show(status);
                status.State == StudyState.Running && !interrupt.First.IsCancellationRequested;
                show(status)
            )
            {
                await Task.Delay(BetweenLooks);
                status = FolderStatus.Read(study);
            }

            return status;
        });
        Messages.Say(string.Join('\n', StatusText.Closing(status, study)));
        return ExitCode.Of(status);
    }
}
