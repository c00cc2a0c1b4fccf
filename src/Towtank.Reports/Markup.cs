using System.Collections;
using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace Towtank.Reports;

/// <summary>
/// Builds HTML and SVG as trees, so that text can never become markup. Content is an attribute as a (name, value) pair,
/// text, an element, a sequence of those, or null for nothing.
/// </summary>
internal static class Markup
{
    private static readonly XNamespace SvgNamespace = "http://www.w3.org/2000/svg";

    // The empty string keeps the closing tag, without which HTML would take what follows as content.
    public static XElement Html(string name, params object?[] content) =>
        new(name, Nodes(content), name is "input" or "meta" ? null : "");

    public static XElement Svg(string name, params object?[] content) => new(SvgNamespace + name, Nodes(content));

    public static string Write(XElement element) => element.ToString(SaveOptions.DisableFormatting);

    /// <summary>A coordinate, to a tenth of a pixel.</summary>
    public static string Pixels(double value) =>
        (Math.Round(value, 1) + 0.0).ToString("0.#", CultureInfo.InvariantCulture);

    private static IEnumerable<XObject> Nodes(object? content) =>
        content switch
        {
            null or (string, null) => [],
            XObject node => [node],
            string text => [new XText(Printable(text))],
            (string name, double value) => [new XAttribute(name, Math.Round(value, 2))],
            (string name, object value) =>
            [
                new XAttribute(name, Printable(Convert.ToString(value, CultureInfo.InvariantCulture)!)),
            ],
            IEnumerable many => many.Cast<object?>().SelectMany(Nodes),
            _ => throw new ArgumentException($"A {content.GetType().Name} is not markup.", nameof(content)),
        };

    /// <summary>XML has no place for control characters or broken surrogates.</summary>
    public static string Printable(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF')
            ? string.Concat(
                text.EnumerateRunes()
                    .Select(rune => rune.Value is < ' ' and not '\n' or 0xFFFE or 0xFFFF ? new Rune(' ') : rune)
            )
            : text;
}
