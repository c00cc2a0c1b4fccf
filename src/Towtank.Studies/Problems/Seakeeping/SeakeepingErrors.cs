using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Studies.Analysis;
using Towtank.Studies.Tables;
using Towtank.Studies.Verdicts;

namespace Towtank.Studies.Problems.Seakeeping;

/// <summary>
/// How a point in waves differs from its reference: each quantity's change over the reference's size, which counts as
/// at least a share of the quantity's natural scale. That scale never vanishes and needs no other point, so an error
/// cannot blow up where a quantity passes through zero, nor change when the study is widened.
/// </summary>
internal sealed class SeakeepingErrors
{
    private const double MinShare = 0.25;
    private readonly List<Scaled> quantities = [];

    public SeakeepingErrors(Facility facility)
    {
        var hull = facility.Hull;
        var weight = facility.Water.Density * facility.Water.Gravity;
        foreach (var mode in SeakeepingColumns.Modes)
        {
            var name = Modes.Names[mode - 1];
            var mass = SeakeepingColumns.AddedMass(mode, mode);
            var damping = SeakeepingColumns.Damping(mode, mode);
            double Frequency(Outcome reference) => reference[SeakeepingColumns.EncounterFrequency] ?? double.NaN;

            // |a + i b/ω|, and a little of the hull's own inertia for a mode that moves no water, as a spheroid's roll.
            var variable = mode switch
            {
                4 => hull.Breadth / 4,
                5 or 6 => hull.Length / 8,
                _ => 1,
            };
            var least = 0.01 * facility.Water.Density * hull.Hydrostatics.Volume * variable * variable;
            double Inertia(Outcome reference) =>
                Math.Max(least, double.Hypot(reference[mass] ?? 0, (reference[damping] ?? 0) / Frequency(reference)));
            quantities.Add(new Scaled(mass, $"{name} added mass", Inertia));
            quantities.Add(
                new Scaled(damping, $"{name} damping", reference => Frequency(reference) * Inertia(reference))
            );
            quantities.Add(
                new Scaled(SeakeepingColumns.Force(mode), $"{name} excitation", _ =>
                    weight * hull.Hydrostatics.Volume / hull.Draught * variable
                )
            );
            quantities.Add(
                new Scaled(SeakeepingColumns.Motion(mode), $"{name} motion", _ => mode > 3 ? Math.PI / hull.Length : 1)
            );
        }

        quantities.Add(
            new Scaled(SeakeepingColumns.AddedResistance, "added resistance", _ =>
                4 * weight * hull.Breadth * hull.Breadth / hull.Length
            )
        );
    }

    /// <summary>Heave and pitch, as in Yuan and Incecik's diagram.</summary>
    public static IReadOnlyList<string> UsuallyJudged { get; } = ["a33", "b33", "a55", "b55", "f3", "f5"];

    /// <summary>What a verdict covers unless the study says otherwise: those, the motions and the mean force.</summary>
    public static IReadOnlyList<string> Measured { get; } =
    [.. UsuallyJudged, .. SeakeepingColumns.Modes.Select(mode => $"rao{mode}"), "added_resistance"];

    public IReadOnlyList<string> Names => [.. quantities.Select(quantity => quantity.Name)];

    public IEnumerable<Column> Columns => quantities.Select(quantity => quantity.Column);

    /// <summary>The largest error among <paramref name="judged"/>, and then each quantity's own.</summary>
    public IReadOnlyList<ErrorMeasure> Named(string prefix, IReadOnlyList<string> judged)
    {
        var each = quantities.ConvertAll(quantity => new ErrorMeasure(
            ErrorMeasure.PercentColumn(
                $"{prefix}_{quantity.Name}_percent",
                $"Normalised error in {quantity.Column.Name}"
            ),
            quantity.Label,
            quantity.Percent
        )
        {
            Quantity = quantity.Column,
            IsMapped = false,
        });
        var parts = each.FindAll(measure => judged.Contains(JudgedQuantity.NameOf(measure)));
        var largest = new ErrorMeasure(
            ErrorMeasure.PercentColumn(
                $"{prefix}_percent",
                $"Size of the largest normalised error in {string.Join(", ", judged)}"
            ),
            $"the worst of {string.Join(", ", judged)}",
            (point, reference) =>
                parts.Max(part => part.Percent(point, reference) is { } percent ? Math.Abs(percent) : (double?)null)
        );
        return [largest with { Parts = parts }, .. each];
    }

    private sealed record Scaled(Column Column, string Label, Func<Outcome, double> Scale)
    {
        public string Name => Column.Name.Replace("_amp", "", StringComparison.Ordinal);

        public double? Percent(Outcome point, Outcome reference) =>
            reference[Column] is { } exact
                ? 100 * (point[Column] - exact) / Math.Max(Math.Abs(exact), MinShare * Scale(reference))
                : null;
    }
}
