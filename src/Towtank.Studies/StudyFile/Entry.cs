using Towtank.Geometry.Text;
using Towtank.Studies.Points;

namespace Towtank.Studies.StudyFile;

/// <summary>Where a swept value was given, and under which name: <c>plan.csv:5</c> and <c>hull.draught</c>.</summary>
internal sealed record Origin(string Place, string Key);

/// <summary>A value in a study file, and its line.</summary>
/// <param name="Value">A double, a string, a bool, a list of entries or a <see cref="Section"/>.</param>
internal sealed record Entry(int Line, object Value)
{
    /// <summary>Set on a value that an axis has put in the place of the file's own.</summary>
    public Origin? Origin { get; init; }

    /// <summary>A number as it was written, with any zeros at its end.</summary>
    public string? Digits { get; init; }

    /// <summary>The value as a number, which may stand in quotes; null for anything else, and for NaN.</summary>
    public double? Number =>
        Value switch
        {
            double number when !double.IsNaN(number) => number,
            string text when TypedNumber.TryParse(text, out var number) => number,
            _ => null,
        };

    /// <summary>The value as a message shows it.</summary>
    public override string ToString() =>
        Value switch
        {
            double number => PointSpec.Show(number),
            string text => $"\"{(text.Length > 80 ? text[..80] + "…" : text)}\"",
            bool flag => flag ? "true" : "false",
            List<Entry> items => $"[{string.Join(", ", items.Take(6))}{(items.Count > 6 ? ", …" : "")}]",
            _ => "{ … }",
        };
}
