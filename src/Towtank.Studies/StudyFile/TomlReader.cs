using System.Text;
using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;
using Towtank.Geometry;
using Towtank.Geometry.Text;

namespace Towtank.Studies.StudyFile;

/// <summary>Turns Tomlyn's syntax tree into sections whose values know their lines.</summary>
internal static partial class TomlReader
{
    public static Section Read(StudySource source)
    {
        var text = TextDecoder.Decode(source.Study.Bytes, source.Study.Name).Replace('\u00A0', ' ');
        var doubt = TextDecoder.Doubt(source.Study.Bytes);
        if (doubt is not null)
            source.Warnings.Add($"{source.Study.Name} {doubt}");
        var document = Parse(text, source.Study.Name, isEncodingGuessed: doubt is not null);
        var root = new Section(source, "", 1);
        Fill(root, document.KeyValues);
        foreach (var table in document.Tables)
        {
            var line = LineOf(table.Name!);
            var names = NamesOf(table.Name!);
            var section =
                table is TableArraySyntax
                    ? Append(Descend(root, names[..^1], line), names[^1], line)
                    : Descend(root, names, line);
            Fill(section, table.Items);
        }

        return root;
    }

    private static DocumentSyntax Parse(string text, string name, bool isEncodingGuessed)
    {
        InputException NotToml(int index, string reason)
        {
            var line = text.Split('\n').ElementAtOrDefault(index)?.Trim() ?? "";
            var remedy =
                isEncodingGuessed && !Ascii.IsValid(line)
                    ? "save the file as UTF-8"
                    : Remedy(line.Split('#')[0], reason);
            return new InputException(
                $"{name}:{index + 1}: cannot read `{(line.Length > 80 ? line[..80] + "…" : line)}`; {remedy}"
            );
        }

        try
        {
            var document = SyntaxParser.Parse(text, name, true);
            return
                document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error
                ? throw NotToml(error.Span.Start.Line, error.Message)
                : document;
        }
        catch (TomlException error)
        {
            throw NotToml((error.Line ?? 1) - 1, error.Message.Split('\n')[0]);
        }
    }

    private static string Remedy(string code, string reason) =>
        code switch
        {
            _ when reason.Contains("already defined", StringComparison.Ordinal) => "this is given twice; remove one",
            _ when code.AsSpan().ContainsAny("“”‘’„") => "use straight quotes",
            _ when DecimalComma().IsMatch(code) => "write decimals with a point, as in 0.25",
            _ when BareDecimalPoint().IsMatch(code) => "write a digit on both sides of the decimal point, as in 0.5",
            _ when code.Contains('\\', StringComparison.Ordinal) => "write a path with / or in single quotes",
            _ when code.Contains(';', StringComparison.Ordinal) =>
                "separate a list's values with commas, and begin a comment with #",
            _ when NumberWithUnit().IsMatch(code) => "leave out the unit: values are in metres, seconds and kilograms",
            _ when BareWord().IsMatch(code) => "put text in quotes, and write true, false and inf in lower case",
            _ when !code.AsSpan().ContainsAny("=[]") && code.Any(char.IsLetter) =>
                "write key = value, and begin a title or a comment with #",
            _ => $"this is not TOML ({reason.TrimEnd('.')})",
        };

    private static void Fill(Section section, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var line = LineOf(pair.Key!);
            var names = NamesOf(pair.Key!);
            var owner = Descend(section, names[..^1], line);
            owner.Add(names[^1], EntryOf(pair.Value!, owner, names[^1]) with { Line = line });
        }
    }

    private static Entry EntryOf(ValueSyntax value, Section owner, string key) =>
        new(
            LineOf(value),
            value switch
            {
                IntegerValueSyntax integer => (double)integer.Value,
                FloatValueSyntax number => number.Value,
                BooleanValueSyntax flag => flag.Value,
                StringValueSyntax text => text.Value ?? "",
                ArraySyntax array => array.Items.Select(item => EntryOf(item.Value!, owner, key)).ToList(),
                InlineTableSyntax table => Inline(table, owner.Child(key, LineOf(value))),
                _ => value.ToString().Trim(),
            }
        )
        {
            Digits = (value as FloatValueSyntax)?.Token?.Text,
        };

    private static Section Inline(InlineTableSyntax table, Section section)
    {
        Fill(section, table.Items.Select(item => item.KeyValue!));
        return section;
    }

    private static Section Descend(Section section, string[] names, int line)
    {
        foreach (var name in names)
        {
            if (section.Peek(name)?.Value is not Section child)
                section.Add(name, new Entry(line, child = section.Child(name, line)));
            section = child;
        }

        return section;
    }

    private static Section Append(Section owner, string name, int line)
    {
        if (owner.Peek(name)?.Value is not List<Entry> tables)
            owner.Add(name, new Entry(line, tables = []));
        var table = owner.Child(name, line);
        tables.Add(new Entry(line, table));
        return table;
    }

    private static string[] NamesOf(KeySyntax key) =>
        [
            .. key
                .DotKeys.Select(dotted => dotted.Key)
                .Prepend(key.Key)
                .Select(part =>
                    (part is BareKeySyntax bare ? bare.Key?.Text : (part as StringValueSyntax)?.Value) ?? ""
                )
                .Select(name => name.Trim().ToLowerInvariant().Replace('-', '_')),
        ];

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    [GeneratedRegex(@"=\s*-?\d+,\d")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"[=\[,\s]-?(\.\d|\d+\.(\s|,|\]|$))")]
    private static partial Regex BareDecimalPoint();

    [GeneratedRegex(@"=\s*-?[\d.]+\s*[a-zA-Z/°]+\s*$")]
    private static partial Regex NumberWithUnit();

    [GeneratedRegex(@"=\s*[a-zA-Z]")]
    private static partial Regex BareWord();
}
