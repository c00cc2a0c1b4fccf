using Towtank.Geometry;
using Towtank.Studies.Points;

namespace Towtank.Studies.StudyFile;

/// <summary>
/// A table of the study file. Keys are lower case however they were typed. It remembers which keys were asked for, so
/// that the rest can be refused: ask for every key that a table may have, even where its value will not be used.
/// </summary>
/// <param name="path">The table's dotted name; empty for the file itself.</param>
internal sealed class Section(StudySource source, string path, int line)
{
    private const int MaxNameLength = 200;

    private readonly Dictionary<string, Entry> entries = [];
    private readonly Dictionary<string, Section> absentTables = [];
    private readonly List<string> asked = [];

    public int Line => line;

    public StudySource Source => source;

    public string FileName => source.Study.Name;

    public bool IsStored => source.IsStored;

    public bool IsEmpty => entries.Count == 0;

    public IEnumerable<string> Keys => entries.Keys;

    public IReadOnlyList<string> AskedKeys => asked;

    /// <summary>
    /// Whether this is one of <c>[[hulls]]</c> or <c>[[tanks]]</c>, which may each name another file.
    /// </summary>
    private bool IsAlternative { get; init; }

    private string Where => path.Length == 0 ? "" : $" in [{path}]";

    /// <summary>A new table within this one, not yet added to it.</summary>
    public Section Child(string key, int at) => new(source, Qualified(key), at);

    public Entry? Peek(string key) => entries.GetValueOrDefault(key);

    public void Add(string key, Entry entry)
    {
        if (!entries.TryAdd(key, entry))
            throw new InputException(
                $"{Place(entry.Line)}: {key} is given twice{Where}, first on line {entries[key].Line}; remove one"
            );
    }

    public void Replace(string key, Entry entry) => entries[key] = entry;

    /// <summary>A copy whose tables can be changed and read without touching this one's.</summary>
    public Section Copy()
    {
        var copy = new Section(source, path, line) { IsAlternative = IsAlternative };
        copy.asked.AddRange(asked);
        foreach (var (key, entry) in entries)
            copy.entries[key] = entry.Value is Section table ? entry with { Value = table.Copy() } : entry;
        foreach (var (key, table) in absentTables)
            copy.absentTables[key] = table.Copy();
        return copy;
    }

    /// <summary>Counts as asked for every key that has been asked of the table that this is a copy of.</summary>
    public void TakeAskedKeys(Section original)
    {
        foreach (var key in original.asked)
        {
            var own = Find(key)?.Value;
            var table = original.Peek(key)?.Value as Section ?? original.absentTables.GetValueOrDefault(key);
            if (table is not null && own is null or Section)
                Table(key).TakeAskedKeys(table);
        }
    }

    /// <summary>
    /// A new table with this alternative's keys, and those of <paramref name="common"/> that it lacks.
    /// </summary>
    public Section Over(Section common)
    {
        var merged = new Section(source, path, line) { IsAlternative = true };
        foreach (var (key, entry) in common.entries.Concat(entries))
            merged.entries[key] = entry;
        return merged;
    }

    /// <summary>
    /// Makes something once for the whole study, however many configurations ask for it with an equal key.
    /// </summary>
    public T Shared<T>(object key, Func<T> make)
        where T : class
    {
        if (!source.Shared.TryGetValue((typeof(T), key), out var made))
            source.Shared[(typeof(T), key)] = made = make();
        return (T)made;
    }

    /// <summary>Moves a key up to this table from whichever table within it has it.</summary>
    public void Adopt(string key)
    {
        foreach (var table in entries.Values.Select(entry => entry.Value).OfType<Section>().ToList())
        {
            if (table.entries.Remove(key, out var stray))
                Add(key, stray);
        }
    }

    public Entry? Find(string key)
    {
        if (!asked.Contains(key))
            asked.Add(key);
        return Peek(key);
    }

    public bool Has(string key) => Find(key) is not null;

    /// <summary>The table under a key; an empty one where the file has none.</summary>
    public Section Table(string key) =>
        Find(key) switch
        {
            { Value: Section table } => table,
            null => absentTables.TryGetValue(key, out var table) ? table : absentTables[key] = Child(key, line),
            _ => throw Error(
                key,
                $"must be a table; write [{Qualified(key)}] on a line of its own, with its keys beneath"
            ),
        };

    /// <summary>A finite number.</summary>
    public double? Number(string key) =>
        Find(key) is not { } entry ? null
        : entry.Number is { } number && double.IsFinite(number) ? number
        : throw Error(key, "must be a finite number, with no unit");

    public double? Positive(string key) =>
        Number(key) is not { } number ? null
        : number > 0 ? number
        : throw Error(key, "must be greater than 0");

    /// <summary>A positive number or <c>inf</c>, which it also is where the key is left out.</summary>
    public double Extent(string key) =>
        Find(key) is null or { Number: double.PositiveInfinity } ? double.PositiveInfinity : Positive(key)!.Value;

    public double? Between(string key, double least, double most) =>
        Number(key) is not { } number ? null
        : number >= least && number <= most ? number
        : throw Error(key, FormattableString.Invariant($"must be between {least:#,0.######} and {most:#,0.######}"));

    public int? Integer(string key, int least, int most) =>
        Between(key, least, most) is not { } number ? null
        : double.IsInteger(number) ? (int)number
        : throw Error(key, "must be a whole number");

    public bool? Flag(string key) =>
        Find(key)?.Value switch
        {
            null => null,
            bool flag => flag,
            string text when bool.TryParse(text, out var flag) => flag,
            _ => throw Error(key, "must be true or false"),
        };

    public string? Text(string key) =>
        Find(key) is { } entry ? entry.Value as string ?? throw Error(key, "must be text in quotes") : null;

    /// <summary>The key <c>name</c>: one line of the user's own text.</summary>
    public string? Name() =>
        Text("name") switch
        {
            null => null,
            var name when string.IsNullOrWhiteSpace(name) || name.Length > MaxNameLength || name.Any(char.IsControl) =>
                throw Error("name", $"cannot be a name; give one line of 1 to {MaxNameLength} characters"),
            var name => name.Trim(),
        };

    /// <summary>
    /// One of <paramref name="choices"/>, whatever its letter case and with _ or a space for a hyphen.
    /// </summary>
    public string? Choice(string key, params IReadOnlyList<string> choices) =>
        Text(key) is { } text ? Choose(key, text, choices) : null;

    /// <summary>One or more of <paramref name="choices"/>.</summary>
    public IReadOnlyList<string>? Choices(string key, IReadOnlyList<string> choices) =>
        Find(key)?.Value switch
        {
            null => null,
            string text => [Choose(key, text, choices)],
            List<Entry> { Count: > 0 } items => items.ConvertAll(item =>
                Choose(key, item.Value as string ?? item.ToString(), choices)
            ),
            _ => throw Error(key, $"must list some of {string.Join(", ", choices)}"),
        };

    /// <summary>A list of lists of finite numbers, such as <c>[[y, z], ...]</c>.</summary>
    public IReadOnlyList<double[]>? NumberRows(string key)
    {
        InputException Malformed() =>
            Error(key, "must be a list of lists of numbers, such as [[0.0, -1.0], [2.0, -1.0]]");
        List<Entry> Items(Entry entry) => entry.Value as List<Entry> ?? throw Malformed();
        double Finite(Entry cell) => cell.Number is { } number && double.IsFinite(number) ? number : throw Malformed();
        return Find(key) is { } rows ? Items(rows).ConvertAll(row => Items(row).Select(Finite).ToArray()) : null;
    }

    /// <summary>The file that a key names. It becomes part of the study's snapshot.</summary>
    public InputFile? File(string key) =>
        Text(key) is { } name ? source.Open(RoleOf(key, name), name, complaint => Error(key, complaint)) : null;

    /// <summary><c>study.toml:14: key = value</c>, followed by <paramref name="complaint"/>.</summary>
    public InputException Error(string key, string complaint) => new(Remark(key, complaint));

    /// <summary>Tells the user of an assumption or a doubt, in the form of <see cref="Error"/>.</summary>
    public void Warn(string key, string remark) => source.Warnings.Add(Remark(key, remark));

    /// <summary>
    /// The error for a key that must be given. Where it was only misspelt, the error points at that line.
    /// </summary>
    public InputException Missing(string key, string remedy)
    {
        var misspelt = entries.Keys.FirstOrDefault(other =>
            !asked.Contains(other) && Spelling.Nearest(other, [key]) is not null
        );
        return new InputException(
            misspelt is null
                ? $"{Place(line)}: {key} is missing{Where}; {remedy}"
                : $"{PlaceOf(entries[misspelt])}: unknown key {misspelt}{Where}; did you mean {key}?"
        );
    }

    public string Place(int at) => $"{FileName}:{at}";

    /// <summary>Refuses the first key, here or in a table within, that nobody has asked for.</summary>
    /// <param name="file">The whole file, in which a key may have been put under the wrong table.</param>
    public void RefuseUnknownKeys(Section? file = null)
    {
        file ??= this;
        foreach (var (key, entry) in entries)
        {
            if (!asked.Contains(key))
            {
                var remedy =
                    Spelling.Nearest(key, asked) is null && file.HomeOf(key) is { } home
                        ? $"move it {home}"
                        : Spelling.Remedy(key, asked);
                throw new InputException(
                    $"{PlaceOf(entry)}: unknown {(entry.Value is Section ? "table" : "key")} {key}{Where}; {remedy}"
                );
            }

            (entry.Value as Section)?.RefuseUnknownKeys(file);
        }
    }

    private string Choose(string key, string text, IReadOnlyList<string> choices)
    {
        static string Plain(string word) => word.Trim().ToLowerInvariant().Replace('_', '-').Replace(' ', '-');
        return choices.FirstOrDefault(choice => Plain(choice) == Plain(text))
            ?? throw Error(key, $"is unknown; {Spelling.Remedy(Plain(text), choices)}");
    }

    private string? HomeOf(string key) =>
        asked.Contains(key)
            ? path.Length == 0
                ? "above the first table"
                : $"under [{path}]"
            : entries
                .Values.Select(entry => entry.Value)
                .OfType<Section>()
                .Concat(absentTables.Values)
                .Select(table => table.HomeOf(key))
                .FirstOrDefault(home => home is not null);

    private string Remark(string key, string remark) =>
        Peek(key) is { } entry
            ? $"{PlaceOf(entry)}: {entry.Origin?.Key ?? key} = {entry} {remark}"
            : $"{Place(line)}: {key}{Where} {remark}";

    private string PlaceOf(Entry entry) => entry.Origin?.Place ?? Place(entry.Line);

    // Alternatives that name one file share one copy of it.
    private string RoleOf(string key, string fileName) =>
        IsAlternative ? $"{Qualified(key)}.{PointId.Of(fileName)}" : Qualified(key);

    private string Qualified(string key) => path.Length == 0 ? key : $"{path}.{key}";
}
