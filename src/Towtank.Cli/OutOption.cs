using System.CommandLine;
using Towtank.Geometry;
using Towtank.Studies.Storage;

namespace Towtank.Cli;

/// <summary>
/// <c>--out</c>. Its default follows the study's file and not its <c>name</c>, so that renaming a study keeps its
/// points.
/// </summary>
internal sealed class OutOption : Option<string>
{
    public OutOption()
        : base("--out")
    {
        Description = "The study's folder, or s3://BUCKET/PREFIX [default: out/ and the study file's name]";
        HelpName = "DIR";
    }

    public StudyFolder Folder(ParseResult parsed, string studyFile)
    {
        var stem = Path.GetFileNameWithoutExtension(studyFile).Trim('.');
        var path = parsed.GetValue(this) ?? Path.Combine("out", stem.Length > 0 ? stem : "study");
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException("--out is empty; give it a folder");
        if (StorePath.IsS3(path))
            return new StudyFolder(path);
        for (var part = Path.GetFullPath(path); part is not null; part = Path.GetDirectoryName(part))
        {
            if (File.Exists(part))
                throw new InputException($"--out {path}: {part} is a file; give a folder");
        }

        return new StudyFolder(path);
    }
}
