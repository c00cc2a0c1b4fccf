using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Analysis;

/// <summary>
/// What a test was meant to represent, such as a full bottom or open water, and how its difference from that is
/// measured.
/// </summary>
/// <param name="Name">In snake_case, such as <c>false_bottom</c> or <c>wall</c>.</param>
/// <param name="ReferenceOf">A point's reference, which may be the point itself; null where it has none.</param>
/// <param name="Measures">The main one first.</param>
internal sealed record Comparison(
    string Name,
    Func<PointSpec, PointSpec?> ReferenceOf,
    IReadOnlyList<ErrorMeasure> Measures
)
{
    public const string FalseBottom = "false_bottom";
    public const string Wall = "wall";

    /// <summary>The first two of these that the study sweeps are the x and the y of its maps.</summary>
    public IReadOnlyList<Axis> MapAxes { get; init; } = [];

    /// <summary>
    /// Set where the measures are zero by nature in what the test represents, so that each point is its own reference.
    /// </summary>
    public bool IsAgainstZero { get; init; }

    /// <summary>
    /// Set where the main error has a critical frequency: far-field theory's τ for a point, or null where it has none.
    /// </summary>
    public Func<PointSpec, double?>? TheoreticalCriticalTau { get; init; }

    public Column ReferenceId { get; } = Column.Text($"{Name}_reference_id", "The point_id of the reference");
}

/// <summary>One error, in per cent.</summary>
/// <param name="Label">For a figure: <c>Cw</c>, <c>sinkage</c>.</param>
/// <param name="Percent">Of a point against its reference, both sound; null where it has no meaning.</param>
internal sealed record ErrorMeasure(Column Column, string Label, Func<Outcome, Outcome, double?> Percent)
{
    /// <summary>The result column that is compared, where there is just one.</summary>
    public Column? Quantity { get; init; }

    /// <summary>The measures of which this is the largest, if it is.</summary>
    public IReadOnlyList<ErrorMeasure> Parts { get; init; } = [];

    /// <summary>Whether maps and contours are made of it.</summary>
    public bool IsMapped { get; init; } = true;

    /// <summary>
    /// 100 (value − reference)/reference; null against a reference no larger than <paramref name="negligible"/>.
    /// </summary>
    public static ErrorMeasure Relative(string name, string label, Column quantity, double negligible)
    {
        double? Percent(Outcome point, Outcome reference)
        {
            if (point[quantity] is not { } value || reference[quantity] is not { } exact)
                return null;
            if (value == exact)
                return 0;
            return Math.Abs(exact) > negligible ? 100 * (value - exact) / exact : null;
        }

        var column = PercentColumn(name, $"Error in {quantity.Name}, relative to the reference");
        return new ErrorMeasure(column, label, Percent) { Quantity = quantity };
    }

    public static Column PercentColumn(string name, string meaning) => Column.Number(name, "%", meaning);
}
