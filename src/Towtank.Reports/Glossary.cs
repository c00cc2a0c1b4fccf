using System.Text.RegularExpressions;
using Towtank.Reports.Figures;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tables;

namespace Towtank.Reports;

/// <param name="Meaning">It follows a colon, so it begins with a small letter.</param>
internal sealed record Definition(string Symbol, string Meaning);

/// <summary>What the symbols in a study's figures mean. Axes and quantities define their own.</summary>
internal sealed partial class Glossary
{
    // The symbols in which the others are defined, and those that only figures have.
    private static readonly Definition[] Common =
    [
        new("Crw", "the error in Cw"),
        new("Bd/B", "the false bottom's breadth over the model's"),
        new("Bd", "the false bottom's breadth"),
        new("H", "the depth under the model"),
        new("x/L", "distance ahead of amidships, in model lengths"),
        new("y/L", "distance to port, in model lengths"),
        new("ωₑ", "encounter frequency"),
        new("λ", "wavelength"),
        new("U", "towing speed"),
        new("L", "the model's length"),
        new("B", "the model's breadth"),
        new("D", "the model's draught"),
        new("S", "wetted area"),
        new("ρ", "the water's density"),
    ];

    public Glossary(IEnumerable<Axis> axes, IEnumerable<Column> quantities)
    {
        var ofAxes = axes.Where(axis => axis.Alternatives is null)
            .Select(axis => new Definition(
                StudyView.Symbol(axis),
                NumberText.Uncapitalised(QuantityNames.Typeset(axis.Column.Meaning))
            ));
        var coefficients = quantities
            .Concat([SteadyColumns.Cw, SteadyColumns.Cz, SteadyColumns.Cm])
            .Where(column => column.Name.Length == 2 && QuantityNames.SymbolOf(column) is not null)
            .Select(column => new Definition(
                QuantityNames.SymbolOf(column)!,
                NumberText.Uncapitalised(column.Meaning)
            ));
        All =
        [
            .. Common
                .Take(1)
                .Concat(ofAxes.ExceptBy(Common.Select(common => common.Symbol), own => own.Symbol))
                .Concat(coefficients)
                .Concat(Common)
                .DistinctBy(definition => definition.Symbol),
        ];
    }

    public IReadOnlyList<Definition> All { get; }

    /// <summary>
    /// Adds the definitions of the symbols that a figure uses, and of those that the definitions use.
    /// </summary>
    public Figure Define(Figure figure)
    {
        var text = string.Join(
            '\n',
            figure.Panels.SelectMany(TextsOf).Distinct().Append(figure.Title).Append(figure.Subtitle)
        );
        var used = new List<Definition>();
        foreach (var definition in All.Where(definition => Mentions(text, definition.Symbol)))
        {
            used.Add(definition);

            // In a formula such as ½ρU²S, each letter is a symbol.
            text +=
                "\n" + Formula().Replace(definition.Meaning, formula => string.Join(' ', formula.Value.ToCharArray()));
        }

        var sentences = used.Select(definition => $"{definition.Symbol}:\u00a0{definition.Meaning}.");
        return figure with { Definitions = string.Join(' ', sentences) };
    }

    private static IEnumerable<string?> TextsOf(Plot plot) =>
        [
            plot.Title,
            plot.X.Label,
            plot.Y.Label,
            plot.Right?.Label,
            (plot as ColourMap)?.Scale.Label,
            .. plot.Top.Select(scale => scale.Label),
            .. plot.Series.Select(series => series.Label),
        ];

    private static bool Mentions(string text, string symbol)
    {
        bool IsPartOfWord(int index) =>
            index >= 0 && index < text.Length && (char.IsLetterOrDigit(text[index]) || text[index] == '/');
        for (
            var at = text.IndexOf(symbol, StringComparison.Ordinal);
            at >= 0;
            at = text.IndexOf(symbol, at + 1, StringComparison.Ordinal)
        )
        {
            if (!IsPartOfWord(at - 1) && !IsPartOfWord(at + symbol.Length))
                return true;
        }

        return false;
    }

    [GeneratedRegex(@"\S*[½√]\S*|\S+/g")]
    private static partial Regex Formula();
}
