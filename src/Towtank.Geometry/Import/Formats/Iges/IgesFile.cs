using System.Text;
using System.Text.RegularExpressions;

namespace Towtank.Geometry.Import.Formats.Iges;

/// <summary>A line of an IGES file: its number in the file, and its first 72 columns.</summary>
internal readonly record struct IgesLine(int Number, string Data);

/// <summary>The sections of an IGES file in its usual form, of lines that are 80 columns wide.</summary>
internal sealed partial class IgesFile
{
    /// <summary>A hull has a few thousand, and a whole ship with its structure some hundred thousand.</summary>
    public const int MaxEntities = 500_000;

    private const int LineWidth = 80;
    private const int DataWidth = 72;
    private const int ParameterWidth = 64;

    private readonly Dictionary<char, List<IgesLine>> sections = "SGDPT".ToDictionary(
        c => c,
        _ => new List<IgesLine>()
    );
    private readonly IgesFields fields;

    public IgesFile(string text, string name)
    {
        Name = name;
        SortLines(text);
        var directory = sections['D'];
        if (sections['T'].Count == 0 || directory.Count % 2 == 1)
            throw new InputException(
                $"{name}: the file lacks its last lines; it was cut short, so copy or export it again"
            );
        var global = string.Concat(sections['G'].Select(line => line.Data));
        fields = IgesFields.DeclaredBy(global);
        Global = fields.Split(global);
        Entities = [.. directory.Chunk(2).Select((lines, i) => new IgesEntity(this, 2 * i + 1, lines[0], lines[1]))];
    }

    public string Name { get; }

    /// <summary>The fields of the global section. The specification's first is at index 0.</summary>
    public IReadOnlyList<string> Global { get; }

    public IReadOnlyList<IgesEntity> Entities { get; }

    public IgesEntity? Find(int pointer) =>
        pointer > 0 && pointer % 2 == 1 && pointer / 2 < Entities.Count ? Entities[pointer / 2] : null;

    /// <summary>The fields on some lines of the parameter section, or null if there are no such lines.</summary>
    public List<string>? Parameters(int firstLine, int lineCount)
    {
        var lines = sections['P'];
        if (firstLine < 1 || firstLine > lines.Count)
            return null;

        // Each line names its entity in its last columns. That is followed where the directory's count is too low.
        var owner = lines[firstLine - 1].Data[ParameterWidth..];
        var own = lines.Skip(firstLine - 1).TakeWhile((line, i) => i < Math.Max(1, lineCount) || IsOwned(line));
        return fields.Split(string.Concat(own.Select(line => line.Data[..ParameterWidth])));

        bool IsOwned(IgesLine line) =>
            !string.IsNullOrWhiteSpace(owner) && line.Data.EndsWith(owner, StringComparison.Ordinal);
    }

    /// <summary>The section's letter and the line's number in it, at the end of a line.</summary>
    [GeneratedRegex(@"([SGDPTBC])[ \d]{0,6}\d\s*$", RegexOptions.RightToLeft)]
    private static partial Regex LineEnd();

    /// <summary>Some programs write the lines one after another, with nothing between them.</summary>
    private static IEnumerable<string> Lines(string text) =>
        text.AsSpan().TrimEnd().Contains('\n')
            ? text.Split('\n')
            : text.Chunk(LineWidth).Select(line => new string(line));

    /// <summary>
    /// A program that writes UTF-8 counts columns and the lengths of strings in bytes, not in letters.
    /// </summary>
    private static string InColumns(string line) =>
        line.Length < LineWidth && Encoding.UTF8.GetByteCount(line) == LineWidth
            ? Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(line))
            : line;

    private void SortLines(string text)
    {
        foreach (var (index, line) in Lines(text).Select(InColumns).Index())
        {
            if (string.IsNullOrWhiteSpace(line) || sections['T'].Count > 0)
                continue;

            // An editor may have changed a line's length, so the section's letter is then looked for.
            var isRegular = line.Length == LineWidth && sections.ContainsKey(line[DataWidth]);
            var column =
                isRegular ? DataWidth
                : LineEnd().Match(line) is { Success: true } end ? end.Index
                : -1;
            if (column < 0 || !sections.TryGetValue(line[column], out var section))
                throw NotIges(index + 1, line);
            section.Add(new IgesLine(index + 1, line[..Math.Min(column, DataWidth)].PadRight(DataWidth)));
            if (sections['D'].Count > 2 * MaxEntities)
            {
                throw new InputException(
                    $"{Name}: it holds over {MaxEntities:N0} entities, which is the limit; "
                        + $"export the hull's outer skin alone"
                );
            }
        }
    }

    private InputException NotIges(int lineNumber, string line) =>
        new(
            lineNumber == 1 && line.Length > DataWidth && line[DataWidth] is 'B' or 'C'
                ? $"{Name}: this is binary or compressed IGES; export it in the usual form, as lines of 80 columns"
                : $"{Name}:{lineNumber}: this line lacks the letter S, G, D, P or T that IGES has in column 73; "
                    + "the file is cut short, damaged or not IGES, so copy or export it again"
        );
}
