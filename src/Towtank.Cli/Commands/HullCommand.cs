using System.CommandLine;
using Towtank.Geometry;
using Towtank.Geometry.Import;
using Towtank.Geometry.Import.Formats;
using Towtank.Numerics;
using Towtank.Reports;
using Towtank.Studies;
using Towtank.Studies.Storage;
using Towtank.Studies.StudyFile;

namespace Towtank.Cli.Commands;

internal sealed class HullCommand : TowtankCommand
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = "A hull file, or a study file whose hull to show",
    };
    private readonly Option<double?> draught = Size(
        "--draught",
        "The waterline's height above the keel, in metres after scaling [default: the file's z = 0]"
    );
    private readonly Option<double?> scale = Size("--scale", "The model's size over the file's, such as 0.025");
    private readonly Option<double?> length = Size(
        "--length",
        "The length between perpendiculars, in metres after scaling [default: the waterline's]"
    );
    private readonly Option<string> units = new("--units") { Description = $"The file's unit: {LengthUnit.Choices}" };
    private readonly Option<string> bow = new("--bow")
    {
        Description = $"Where the bow points in the file: {UnitVectors.Choices}",
    };
    private readonly Option<string> up = new("--up") { Description = "Which way is up in the file" };
    private readonly Option<bool?> half = new("--half")
    {
        Description = "Whether the file holds one side only: true or false",
        Arity = ArgumentArity.ExactlyOne,
    };
    private readonly Option<string> picture = new("--picture")
    {
        Description = "Where to draw the panels [default: NAME-panels.svg; none with --json]",
        HelpName = "FILE.svg",
    };
    private readonly Option<bool> json = new("--json") { Description = "Print JSON" };

    public HullCommand()
        : base(
            "hull",
            "Show how a hull file is read: its hydrostatics, what was assumed, and a picture of its panels.",
            "towtank hull ship.stl --draught 0.27 --scale 0.025",
            "towtank hull study.toml"
        )
    {
        Add(file);
        foreach (var option in ImportFlags.Append(picture).Append(json))
            Add(option);
        SetAction(Show);
    }

    private Option[] ImportFlags => [draught, scale, length, units, bow, up, half];

    private static Option<double?> Size(string name, string description) =>
        Usage.Number(name, description, ImportOptions.Minimum, ImportOptions.Maximum);

    private static Point3? DirectionOf(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } name
            ? UnitVectors.Find(name)
                ?? throw new InputException($"{option.Name} {name} is unknown; give one of {UnitVectors.Choices}")
            : null;

    private static string Stem(string path) =>
        Path.GetFileNameWithoutExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path);

    /// <summary>
    /// Release 0.1.0 did not sign its pictures, which are known by their start and their first caption.
    /// </summary>
    private static bool IsOwnPicture(string path)
    {
        var found = File.ReadAllBytes(path);
        if (TextSignature.IsPresent(found))
            return TextSignature.IsTrue(path, found);
        var isUnsigned =
            found.AsSpan().StartsWith("<svg font-family=\"sans-serif\" font-size=\"14\" width=\"1200\""u8)
            && found.AsSpan().IndexOf(">From starboard: the bow is to the right"u8) > 0;
        return isUnsigned || found.Length == 0;
    }

    private static void Draw(HullReport report, string path)
    {
        try
        {
            if (File.Exists(path) && !IsOwnPicture(path))
            {
                Messages.Warn(
                    $"{path} was not drawn by towtank, or has been edited, and is left as it is; move it away, or "
                        + "name another place with --picture"
                );
                return;
            }

            File.WriteAllBytes(path, TextSignature.Sign(path, HullPicture.Draw(report.Headline, report.Panels)));
            Messages.Say($"The panels are drawn in {path}");
        }
        catch (Exception error) when (StoreFaults.Includes(error))
        {
            Messages.Warn($"the picture could not be written; name another place with --picture. {error.Message}");
        }
    }

    private void Show(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(file);
        var drawing = parsed.GetValue(picture) ?? (parsed.GetValue(json) ? null : $"{Stem(path)}-panels.svg");
        if (drawing?.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) == false)
            throw new InputException($"--picture {drawing} must end in .svg");

        var report = path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase)
            ? OfStudy(parsed, path)
            : OfFile(parsed, path);
        Console.WriteLine(
            parsed.GetValue(json) ? report.ToJson() : Messages.Printable(string.Join('\n', report.Lines()))
        );
        foreach (var warning in report.Warnings)
            Messages.Warn(warning);
        if (drawing is not null && report.Panels.Count > 0)
            Draw(report, drawing);
    }

    private HullReport OfStudy(ParseResult parsed, string path)
    {
        if (ImportFlags.FirstOrDefault(flag => parsed.GetResult(flag) is not null) is { } given)
            throw new InputException(
                $"{given.Name} is for a hull file; for a study, set {given.Name[2..]} under [hull]"
            );
        var study = Study.Load(path);
        return HullReport.Of(Path.GetFileName(path), study.Facility.Hull) with { Warnings = study.Warnings };
    }

    private HullReport OfFile(ParseResult parsed, string path)
    {
        var options = new ImportOptions
        {
            Draught = parsed.GetValue(draught),
            Scale = parsed.GetValue(scale),
            Length = parsed.GetValue(length),
            Units = parsed.GetValue(units) is { } name
                ? LengthUnit.Find(name)
                    ?? throw new InputException($"--units {name} is unknown; give one of {LengthUnit.Choices}")
                : null,
            Bow = DirectionOf(parsed, bow),
            Up = DirectionOf(parsed, up),
            Half = parsed.GetValue(half),
        };
        var input = InputFile.Read(path, MeshFormats.MaxBytes, reason => new InputException($"{path}: {reason}"));
        return HullReport.Of(BodyImport.Read(input.Bytes, input.Name, options), options.Length);
    }
}
