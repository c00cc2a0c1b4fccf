using System.CommandLine;
using Towtank.Geometry;
using Towtank.Grains;
using Towtank.Studies.Storage;

namespace Towtank.Cli.Commands;

internal sealed class ReportCommand : TowtankCommand
{
    private readonly Argument<string> folder = Usage.Folder();

    public ReportCommand(SiloSettings silo)
        : base(
            "report",
            "Rebuild a study's analysis and page from the points stored so far.",
            "towtank report out/study"
        )
    {
        Add(folder);
        SetAction(parsed => Rebuild(parsed, silo));
    }

    private int Rebuild(ParseResult parsed, SiloSettings silo)
    {
        var contents = StudyContents.Read(StudyFolder.Open(parsed.GetRequiredValue(folder)));
        if (contents.Outdated is { } outdated)
            throw new InputException($"{outdated}. Until then the page stays as it is");
        var status = contents.Status();
        var notices = status.Notices;
        try
        {
            notices = StoppedStudy.Fold(contents) is [_, ..] found ? found : notices;
        }
        catch (Exception error) when (StoreFaults.Includes(error))
        {
            notices = [.. notices, $"some finished points could not be taken into results/: {error.Message}"];
        }

        var files = new DerivedFiles(contents.Folder);
        files.WriteAnalysis(contents.Analysis);
        silo.WritePage(contents, files);
        foreach (var warning in notices.Concat(contents.Analysis.Warnings).Concat(files.Warnings))
            Messages.Warn(warning);
        Messages.Say($"{status.Name}: {StatusText.Counts(status)}\nPage: {Messages.Short(contents.Folder.Page)}");
        return files.HasFailed ? ExitCode.Stopped : ExitCode.Done;
    }
}
