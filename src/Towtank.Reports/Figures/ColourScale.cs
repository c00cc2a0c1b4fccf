using Towtank.Studies.Analysis;

namespace Towtank.Reports.Figures;

/// <summary>Bands of colour. The stops are Brewer's diverging schemes RdBu and BrBG (colorbrewer2.org).</summary>
/// <param name="Levels">Rising.</param>
/// <param name="Colours">One more than the levels: the first lies below them all.</param>
internal sealed record ColourScale(string Label, IReadOnlyList<double> Levels, IReadOnlyList<string> Colours)
{
    private static readonly string[] BlueToRed =
    [
        "#053061",
        "#2166ac",
        "#4393c3",
        "#92c5de",
        "#d1e5f0",
        "#ffffff",
        "#fddbc7",
        "#f4a582",
        "#d6604d",
        "#b2182b",
        "#67001f",
    ];

    private static readonly string[] GreenToBrown =
    [
        "#003c30",
        "#01665e",
        "#35978f",
        "#80cdc1",
        "#c7eae5",
        "#f8f8f8",
        "#f6e8c3",
        "#dfc27d",
        "#bf812d",
        "#8c510a",
        "#543005",
    ];

    /// <summary>For errors in per cent: white within 1 %, blue below and red above.</summary>
    public static ColourScale Errors(string label) => Spread(label, ErrorMap.Levels, BlueToRed);

    /// <summary>The red half of <see cref="Errors"/>, for errors that have no sign.</summary>
    public static ColourScale ErrorSizes(string label)
    {
        var (_, levels, colours) = Errors(label);
        return new ColourScale(label, [.. levels.Skip(levels.Count / 2)], [.. colours.Skip(levels.Count / 2)]);
    }

    /// <summary>
    /// For a field of either sign. It spans all but the largest hundredth of the values, so that one peak does not pale
    /// the rest.
    /// </summary>
    public static ColourScale Waves(string label, IEnumerable<double> values)
    {
        var sizes = values.Where(double.IsFinite).Select(Math.Abs).Order().ToList();
        var size = sizes.Count == 0 ? 0 : sizes[(int)(0.99 * (sizes.Count - 1))];
        var decade = size > 0 ? Math.Pow(10, Math.Floor(Math.Log10(size))) : 1;
        var limit = decade * Array.Find([1, 1.5, 2, 3, 4, 5, 6, 8, 10.0], round => round * decade >= size * (1 - 1e-9));
        var scale = Spread(label, [.. Enumerable.Range(-12, 25).Select(i => i * limit / 12)], GreenToBrown);

        // The two bands beside zero share the middle colour, so that still water looks still.
        return scale with
        {
            Colours = [.. scale.Colours.Select((colour, band) => band is 12 or 13 ? GreenToBrown[5] : colour)],
        };
    }

    public int BandOf(double value)
    {
        var band = 0;
        while (band < Levels.Count && value >= Levels[band])
            band++;
        return band;
    }

    public string ColourOf(double value) => Colours[BandOf(value)];

    private static ColourScale Spread(string label, IReadOnlyList<double> levels, string[] stops) =>
        new(
            label,
            levels,
            [
                .. Enumerable
                    .Range(0, levels.Count + 1)
                    .Select(band => Palette.Between(stops, 0.03 + 0.94 * band / levels.Count)),
            ]
        );
}
