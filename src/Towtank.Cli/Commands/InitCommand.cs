using System.CommandLine;
using System.Reflection;
using Towtank.Geometry;
using Towtank.Studies.StudyFile;

namespace Towtank.Cli.Commands;

/// <summary>
/// Writes out one of the shipped studies, which are embedded in the tool, with the files that share its name.
/// </summary>
internal sealed class InitCommand : TowtankCommand
{
    private const string Folder = "studies";
    private static readonly Assembly Tool = typeof(InitCommand).Assembly;
    private static readonly string[] Files =
    [
        .. Tool.GetManifestResourceNames().Where(name => Path.GetDirectoryName(name) == Folder).Select(NameOf).Order(),
    ];

    private static readonly string[] Studies =
    [
        .. Files.Where(file => Path.GetExtension(file) == ".toml").Select(file => file[..^".toml".Length]),
    ];

    private readonly Argument<string> example = new("EXAMPLE")
    {
        Description = "The study to start from",
        DefaultValueFactory = _ => "quick-start",
    };
    private readonly Option<bool> list = new("--list") { Description = "List the examples and write nothing" };

    public InitCommand()
        : base(
            "init",
            "Write a commented study file to start from, in the working folder.",
            "towtank init",
            "towtank init --list",
            "towtank init test-plan"
        )
    {
        Add(example);
        Add(list);
        SetAction(parsed =>
            parsed.GetValue(list) ? List() : Write(parsed.GetRequiredValue(example).ToLowerInvariant())
        );
    }

    private static string NameOf(string resource) => Path.GetFileName(resource);

    private static string TextOf(string file)
    {
        using var reader = new StreamReader(Tool.GetManifestResourceStream($"{Folder}/{file}")!);
        return reader.ReadToEnd();
    }

    private static int List()
    {
        foreach (var study in Studies)
        {
            Console.WriteLine(study);
            foreach (var comment in TextOf($"{study}.toml").Split('\n').TakeWhile(line => line.StartsWith('#')))
                Console.WriteLine($"   {comment[1..].TrimEnd()}");
        }

        return ExitCode.Done;
    }

    private static int Write(string name)
    {
        var study = Path.GetFileNameWithoutExtension(name);
        if (!Studies.Contains(study))
            throw new InputException($"there is no example {name}; {Spelling.Remedy(study, Studies)}");
        var files = Array.FindAll(Files, file => Path.GetFileNameWithoutExtension(file) == study);
        if (Array.Find(files, Path.Exists) is { } taken)
            throw new InputException(
                $"{taken} is here already, and was left as it is; rename it, or run this in another folder"
            );
        foreach (var file in files)
        {
            using var writer = new StreamWriter(new FileStream(file, FileMode.CreateNew));
            writer.Write(TextOf(file));
        }

        var next = TextOf($"{study}.toml").Contains("towtank advise", StringComparison.Ordinal) ? "advise" : "run";
        Messages.Say($"Wrote {string.Join(" and ", files)}. Edit it as you like, then: towtank {next} {study}.toml");
        return ExitCode.Done;
    }
}
