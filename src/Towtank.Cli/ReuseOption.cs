using System.CommandLine;
using Towtank.Geometry;
using Towtank.Studies.Storage;

namespace Towtank.Cli;

/// <summary><c>--reuse</c>, which may be given several times.</summary>
internal sealed class ReuseOption : Option<string[]>
{
    public ReuseOption()
        : base("--reuse")
    {
        Description = "Take the points that the study in this folder has already solved. It may be given several times";
        HelpName = "DIR";
    }

    public IReadOnlyList<StudyFolder> Folders(ParseResult parsed) => [.. (parsed.GetValue(this) ?? []).Select(Open)];

    private static StudyFolder Open(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException("--reuse is empty; give it a study's folder");
        try
        {
            return StudyFolder.Open(path);
        }
        catch (InputException error)
        {
            throw new InputException($"--reuse: {error.Message}");
        }
    }
}
