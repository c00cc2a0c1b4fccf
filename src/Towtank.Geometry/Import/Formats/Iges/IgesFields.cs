using System.Globalization;

namespace Towtank.Geometry.Import.Formats.Iges;

/// <summary>Splits the free format of IGES's global and parameter sections into fields.</summary>
/// <param name="Separator">The character between fields.</param>
/// <param name="Terminator">The character after the last field. What follows it is comment.</param>
internal sealed record IgesFields(char Separator, char Terminator)
{
    /// <summary>The global section begins by naming both characters, or leaves them as comma and semicolon.</summary>
    public static IgesFields DeclaredBy(string global)
    {
        var rest = global.AsSpan();
        var separator = Take(ref rest, ',');
        return new IgesFields(separator, Take(ref rest, ';'));

        static char Take(ref ReadOnlySpan<char> text, char usual)
        {
            text = text.TrimStart();
            var mark = usual;
            if (text is ['1', 'H' or 'h', var declared, .. var after])
            {
                mark = declared;
                text = after.TrimStart();
            }

            text = text.IsEmpty ? text : text[1..];
            return mark;
        }
    }

    /// <summary>Also reads an exponent written with D. An empty field is zero.</summary>
    public static bool TryNumber(string field, out double value)
    {
        value = 0;
        var plain = field.Replace('D', 'E').Replace('d', 'E');
        return field.Length == 0
            || (
                double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
                && double.IsFinite(value)
            );
    }

    /// <summary>The fields, trimmed. A string, which is written as 5Hhello, is given without its count.</summary>
    public List<string> Split(string text)
    {
        List<string> fields = [];
        var rest = text.AsSpan();
        while (true)
        {
            rest = rest.TrimStart();
            var digits = Math.Max(0, rest.IndexOfAnyExceptInRange('0', '9'));
            var start = 0;
            var minLength = 0;
            if (
                rest[digits..] is ['H' or 'h', ..]
                && int.TryParse(rest[..digits], CultureInfo.InvariantCulture, out var count)
            )
            {
                start = digits + 1;
                minLength = Math.Min(count, rest.Length - start);
            }

            var toMark = rest[(start + minLength)..].IndexOfAny(Separator, Terminator);
            var end = toMark < 0 ? rest.Length : start + minLength + toMark;
            fields.Add(rest[start..end].Trim().ToString());
            if (toMark < 0 || rest[end] == Terminator)
                return fields;
            rest = rest[(end + 1)..];
        }
    }
}
