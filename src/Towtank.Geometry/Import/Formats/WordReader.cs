using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Towtank.Geometry.Text;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Formats;

/// <summary>
/// Reads a mesh file's text line by line or number by number, and words its errors. Empty lines and comments are passed
/// over.
/// </summary>
internal sealed partial class WordReader
{
    /// <summary>Whether commas part numbers or mark their decimals is told from this many characters.</summary>
    private const int CharactersSampled = 20_000;

    /// <summary>No list in a file is longer than four nodes for each of the most panels.</summary>
    private const int MaxCount = 4 * FacetList.MaxTriangles;

    private readonly string text;
    private readonly bool commasSeparate;
    private readonly List<Range> words = [];
    private int position;
    private int line;
    private int wordsTaken;

    public WordReader(string text, string fileName)
    {
        this.text = text;
        FileName = fileName;

        // Commas part numbers in Fortran's free format, but some exporters write them for decimal points.
        var start = text.AsSpan(0, Math.Min(text.Length, CharactersSampled));
        commasSeparate = CommaInNumber().Count(start) <= PointInNumber().Count(start) || CommasInRow().IsMatch(start);
    }

    public string FileName { get; }

    /// <summary>The words of the present line; never empty once a line has been read.</summary>
    public string[] Words => [.. words.Select(word => text[word])];

    public static bool IsNumber(string word) => TryParse(word, out _);

    public bool StartsWith(string keyword) => Word(0).Equals(keyword, StringComparison.OrdinalIgnoreCase);

    /// <summary>Passes over one line, even an empty one.</summary>
    public void SkipLine() => TakeLine();

    /// <param name="initials">
    /// If given, lines that begin with any other letter are passed over, which is much quicker.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryNextLine(string? initials = null)
    {
        while (position < text.Length)
        {
            var offset = position;
            var content = TakeLine();
            if (initials is not null && !BeginsWithAny(content, initials))
                continue;
            var comment = content.IndexOfAny('#', '!');
            SplitWords(comment < 0 ? content : content[..comment], offset);
            wordsTaken = words.Count;
            if (words.Count > 0)
                return true;
        }

        return false;
    }

    public WordReader NextLine(string expected) =>
        TryNextLine()
            ? this
            : throw Error(
                $"the file ends where {expected} should follow; it was cut short, so copy or export it again"
            );

    /// <summary>
    /// The next number, wherever the lines are broken. It starts on a new line after <see cref="NextLine"/>.
    /// </summary>
    public double NextNumber(string expected)
    {
        if (wordsTaken == words.Count)
        {
            NextLine(expected);
            wordsTaken = 0;
        }

        return Number(wordsTaken++);
    }

    /// <summary>Makes <see cref="NextNumber"/> start on a new line, as each READ of Fortran does.</summary>
    public void SkipRestOfLine() => wordsTaken = words.Count;

    public double Number(int index) =>
        TryParse(Word(index), out var value) ? value : throw Error($"'{Shown(index)}' should be a number");

    /// <summary>A number that was read as a length, unless no hull could have it.</summary>
    public double AsLength(double value) =>
        Math.Abs(value) < FacetList.MaxCoordinate ? value : throw Error($"{value:G4} is too great for a length");

    public int Integer(int index) =>
        Number(index) is var value && double.IsInteger(value) && Math.Abs(value) < int.MaxValue
            ? (int)value
            : throw Error($"'{Shown(index)}' should be a whole number");

    public int Count(int index) =>
        Integer(index) is >= 0 and <= MaxCount and var count
            ? count
            : throw Error($"the count {Shown(index)} must lie between 0 and {MaxCount:N0}");

    public bool Flag(int index) =>
        Integer(index) is >= -1 and <= 1 and var flag
            ? flag == 1
            : throw Error($"the symmetry flag {Shown(index)} should be 0 or 1");

    public Point3 Point(int index) => new(Number(index), Number(index + 1), Number(index + 2));

    /// <summary>The nodes that <paramref name="count"/> words from <paramref name="index"/> on name.</summary>
    public Point3[] Corners(IReadOnlyDictionary<int, Point3> nodes, int index, int count) =>
        count < 3
            ? throw Error("a panel needs at least three corners")
            : [.. Enumerable.Range(index, count).Select(word => Node(nodes, word))];

    public InputException Error(string message) => new($"{FileName}:{line}: {message}");

    /// <summary>Also reads Fortran's 1.5D+01, and its 1.5-100 for an exponent of three digits.</summary>
    private static bool TryParse(ReadOnlySpan<char> word, out double value)
    {
        if (TryPlain(word, out value))
            return double.IsFinite(value);
        var rewritten = FortranExponent().Replace(word.ToString().Replace(',', '.'), "E");
        return TryPlain(rewritten, out value) && double.IsFinite(value);
    }

    private static bool BeginsWithAny(ReadOnlySpan<char> line, string initials) =>
        line.TrimStart() is [var initial, ..] && initials.Contains(initial, StringComparison.Ordinal);

    private static bool TryPlain(ReadOnlySpan<char> word, out double value) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    [GeneratedRegex(@"(?<=[\d.])([dD]|(?=[+-]\d{3}$))")]
    private static partial Regex FortranExponent();

    [GeneratedRegex(@"\d,\d")]
    private static partial Regex CommaInNumber();

    [GeneratedRegex(@"\d\.\d")]
    private static partial Regex PointInNumber();

    [GeneratedRegex(@"\d,-?\d+,")]
    private static partial Regex CommasInRow();

    /// <param name="offset">Where the line begins in the text.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SplitWords(ReadOnlySpan<char> content, int offset)
    {
        words.Clear();
        var start = 0;
        for (var i = 0; i <= content.Length; i++)
        {
            var endsWord =
                i == content.Length || char.IsWhiteSpace(content[i]) || (commasSeparate && content[i] == ',');
            if (!endsWord)
                continue;
            if (i > start)
                words.Add((offset + start)..(offset + i));
            start = i + 1;
        }
    }

    private ReadOnlySpan<char> Word(int index) =>
        index < words.Count
            ? text.AsSpan(words[index])
            : throw Error($"this line should hold at least {index + 1} values, and has {words.Count}");

    private Point3 Node(IReadOnlyDictionary<int, Point3> nodes, int index) =>
        nodes.TryGetValue(Integer(index), out var node)
            ? node
            : throw Error($"node {Shown(index)} is not in the list of nodes");

    private string Shown(int index) => Excerpt.Of(Words[index]);

    private ReadOnlySpan<char> TakeLine()
    {
        var rest = text.AsSpan(Math.Min(position, text.Length));
        var length = rest.IndexOf('\n') is >= 0 and var end ? end : rest.Length;
        position += length + 1;
        line++;
        return rest[..length];
    }
}
