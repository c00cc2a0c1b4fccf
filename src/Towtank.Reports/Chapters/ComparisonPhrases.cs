using Towtank.Studies.Analysis;

namespace Towtank.Reports.Chapters;

/// <summary>How the page speaks of a comparison.</summary>
/// <param name="Spoils">The subject and verb of a sentence.</param>
/// <param name="Reference">For a legend.</param>
/// <param name="Against">What follows "against" in a caption.</param>
internal sealed record ComparisonPhrases(string Title, string Spoils, string Reference, string Against)
{
    /// <summary>For an axis, a colour bar or a column.</summary>
    public static string ErrorLabel(Comparison comparison, ErrorMeasure measure) =>
        measure switch
        {
            { Column.Name: "crw_percent" } => "Crw, the error in Cw (%)",
            { Parts.Count: > 0 } => "Largest error in a coefficient or force (%)",
            _ when comparison.IsAgainstZero => $"{NumberText.Capitalised(measure.Label)} (%)",
            _ => $"Error in {measure.Label} (%)",
        };

    /// <summary>A sentence for a caption, after a space; nothing if every map is shown.</summary>
    public static string MapsShown(int shown, int all) =>
        shown < all ? $" {shown} of the study's {NumberText.Count(all, "map")} are shown, evenly chosen." : "";

    public static ComparisonPhrases Of(Comparison comparison) =>
        comparison.Name switch
        {
            Comparison.FalseBottom => new(
                "False bottom",
                "The false bottom spoils",
                "full bottom",
                "a bottom from wall to wall at the same depth"
            ),
            Comparison.Wall => new("Side walls", "The walls spoil", "open water", "open water of the same depth"),
            var name => new(
                NumberText.Capitalised(name.Replace('_', ' ')),
                $"The {name.Replace('_', ' ')} spoils",
                "reference",
                "its reference"
            ),
        };
}
