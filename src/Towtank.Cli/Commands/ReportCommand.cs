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

    private void Rebuild(ParseResult parsed, SiloSettings silo)
    {
        var contents = StudyContents.Read(StudyFolder.Open(parsed.GetRequiredValue(folder)));
        if (contents.Outdated is { } outdated)
            throw new InputException($"{outdated}. Until then the page stays as it is");
        var status = contents.Status();
        foreach (var warning in status.Notices.Concat(contents.Analysis.Warnings))
            Messages.Warn(warning);
        AnalysisFiles.Write(contents.Folder, contents.Analysis, silo.Disk);
        silo.WritePage(contents, silo.Disk);
        Messages.Say($"{status.Name}: {StatusText.Counts(status)}\nPage: {Messages.Short(contents.Folder.Page)}");
    }
}
