using System.Xml.Linq;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>Text broken into lines, since SVG does not wrap it.</summary>
internal sealed record TextLines(IReadOnlyList<string> Lines, double FontSize)
{
    // Text cannot be measured without the reader's font. This share of the font's size is a generous mean for a letter.
    private const double LetterWidth = 0.53;
    private const double LineSpacing = 1.25;

    public double LineHeight => Math.Round(LineSpacing * FontSize);

    public double Height => Lines.Count * LineHeight;

    public double Width => LetterWidth * FontSize * Lines.Select(line => line.Length).DefaultIfEmpty().Max();

    /// <summary>Breaks at spaces, and within a word only if that is longer than a line.</summary>
    public static TextLines Wrap(string text, double width, double fontSize)
    {
        var maxLetters = Math.Max(1, (int)(width / (LetterWidth * fontSize)));
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(word => word.Chunk(maxLetters))
            .Select(letters => new string(letters));
        var lines = new List<string>();
        foreach (var word in words)
        {
            if (lines.Count > 0 && lines[^1].Length + 1 + word.Length <= maxLetters)
                lines[^1] += " " + word;
            else
                lines.Add(word);
        }

        return new TextLines(lines, fontSize);
    }

    /// <param name="place">On the first line's baseline.</param>
    public IEnumerable<XElement> Draw(Pixel place, string anchor, params object?[] more) =>
        Lines.Select(
            (line, i) =>
                Svg(
                    "text",
                    ("x", place.X),
                    ("y", place.Y + i * LineHeight),
                    ("text-anchor", anchor),
                    ("font-size", FontSize),
                    more,
                    line
                )
        );
}
