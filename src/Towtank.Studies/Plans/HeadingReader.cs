using Towtank.Studies.Points;
using Towtank.Studies.StudyFile;

namespace Towtank.Studies.Plans;

/// <summary>A heading that is in the vocabulary, and all that its name may mean.</summary>
internal sealed record KnownHeading(Heading Heading, IReadOnlyList<Meaning> Meanings)
{
    /// <summary>The meaning that its unit selects; null if the unit is missing or is none of theirs.</summary>
    public Meaning? Meaning =>
        Meanings.FirstOrDefault(meaning => meaning.Units.Conversions.ContainsKey(Heading.Unit))
        ?? (Heading.Unit is "" or "-" ? Meanings.FirstOrDefault(meaning => meaning.Assumed is not null) : null);

    /// <summary>Whether the heading gave no unit, so that the usual one is taken.</summary>
    public bool AssumesUnit => Meaning?.Units.Conversions.ContainsKey(Heading.Unit) is false;

    public string Unit => AssumesUnit ? Meaning!.Assumed! : Heading.Unit;

    public double Convert(double value) => Meaning!.Units.Conversions[Unit](value);
}

/// <summary>Finds what a column's heading means.</summary>
internal sealed class HeadingReader
{
    /// <summary>A shorter name is too near to other words for a slip in it to be recognised.</summary>
    private const int MinLettersToSuggest = 5;

    private readonly ILookup<string, Meaning> meanings;
    private readonly bool readsOwnNamesOnly;

    /// <param name="readsOwnNamesOnly">Whether to know an axis only by its name and its label.</param>
    public HeadingReader(IReadOnlyList<Axis> known, bool readsOwnNamesOnly = false)
    {
        this.readsOwnNamesOnly = readsOwnNamesOnly;
        var usual = readsOwnNamesOnly ? Array.Empty<Meaning>().ToLookup(_ => "") : Vocabulary.Meanings;
        var own =
            from axis in known
            from name in new[]
            {
                axis.Name,
                Heading.BareNameOf(axis.Setting is null ? axis.Label : axis.Name),
            }.Distinct()
            where !usual.Contains(name)
            select KeyValuePair.Create(name, OwnMeaning(axis));
        meanings = usual
            .SelectMany(same => same, (same, meaning) => KeyValuePair.Create(same.Key, meaning))
            .Concat(own)
            .ToLookup(entry => entry.Key, entry => entry.Value);
    }

    /// <param name="unitElsewhere">From a row of units or from the cells, for a heading that has none.</param>
    public KnownHeading? Read(string text, string unitElsewhere = "")
    {
        var readings =
            from reading in Heading.Readings(text)
            let found = MeaningsOf(reading.Name)
            where found.Count > 0
            select new KnownHeading(reading.Unit == "" ? reading with { Unit = unitElsewhere } : reading, found);
        return readings.OrderBy(reading => reading.Meaning is null).FirstOrDefault();
    }

    /// <summary>The name that an unknown one is a slip away from, if any.</summary>
    public string? Suggestion(string name) =>
        meanings
            .Select(same => same.Key)
            .Where(other => other.Length >= MinLettersToSuggest && name.StartsWith(other[0]))
            .FirstOrDefault(other => Spelling.Distance(name, other) <= 1);

    private static Meaning OwnMeaning(Axis axis)
    {
        var unit = Units.Plain(axis.Column.Unit) is { Length: > 0 } plain ? plain : "-";
        Units[] kinds =
        [
            Units.Pure,
            Units.Length,
            Units.Speed,
            Units.Knots,
            Units.Time,
            Units.Degrees,
            Units.Temperature,
        ];
        var units = Array.Find(kinds, kind => kind.Conversions.ContainsKey(unit))
            ?? new Units(axis.Column.Unit, new Dictionary<string, Func<double, double>> { [unit] = value => value });
        return new Meaning(axis.Name, units, unit);
    }

    private List<Meaning> MeaningsOf(string name)
    {
        if (meanings.Contains(name) || readsOwnNamesOnly)
            return [.. meanings[name]];
        var words = name.Split('_');
        if (words.Length > 1 && Vocabulary.Qualifiers.Contains(words[0]))
            return MeaningsOf(string.Join('_', words[1..]));
        if (words.Length > 1 && Vocabulary.Qualifiers.Contains(words[^1]))
            return MeaningsOf(string.Join('_', words[..^1]));

        // A name may be followed by its symbol, as in Water depth h. Both must then mean the same.
        return
        [
            .. from split in Enumerable.Range(1, words.Length - 1)
            from ofName in meanings[string.Join('_', words[..split])]
            where meanings[string.Join('_', words[split..])].Any(ofSymbol => ofSymbol.Target == ofName.Target)
            select ofName,
        ];
    }
}
