using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Designs;

/// <param name="Spec">As it is read, it may give one quantity on several axes.</param>
internal sealed record ListedPoint(PointSpec Spec, int Line, string? Label)
{
    /// <summary>
    /// On each axis, half a unit of the last digit that was written, in the axis's unit. Where it is left out, the
    /// value counts as written with the fewest digits that give it.
    /// </summary>
    public PointSpec HalfDigits { get; init; } = PointSpec.Empty;

    public IReadOnlyList<Restatement> Restatements { get; init; } = [];

    public Row? Carried { get; init; }

    public Row? Measured { get; init; }

    public TypedValue Typed(Axis axis) =>
        HalfDigits[axis] is { } half ? new TypedValue(Spec[axis]!.Value, half) : TypedValue.Of(Spec[axis]!.Value);
}

/// <summary>Points given one by one, in the user's order. They need not all give the same axes.</summary>
internal sealed class ListDesign(string fileName, IReadOnlyList<ListedPoint> points, IReadOnlyList<Axis> known) : Design
{
    public IReadOnlyList<ListedPoint> Points => points;

    public override IReadOnlyList<Axis> Axes { get; } =
    [.. known.Where(axis => points.Any(point => point.Spec.Has(axis)))];

    public override int Count => points.Count;

    private IReadOnlyList<Sweep> Shared { get; init; } = [];

    public override PointSpec this[int index] => points[index].Spec;

    public override IReadOnlyList<Sweep>? AsGrid()
    {
        if (!points.All(point => Axes.All(point.Spec.Has)))
            return null;
        List<Sweep> sweeps = [.. Axes.Select(axis => new Sweep(axis, ValuesOn(axis), fileName))];
        var combinations = sweeps.Aggregate(1.0, (count, sweep) => count * sweep.Values.Length);
        return combinations == points.DistinctBy(point => point.Spec).Count() ? sweeps : null;
    }

    /// <summary>How many points <see cref="Completed"/> would have.</summary>
    public double CountWith(IReadOnlyList<Sweep> shared) =>
        points.Sum(point => Lacking(point, shared).Aggregate(1.0, (count, sweep) => count * sweep.Values.Length));

    /// <summary>
    /// This list as it is solved. A point that does not give the quantity of one of <paramref name="shared"/> is
    /// repeated at each of its values, and a point that gives a quantity twice keeps one axis for it.
    /// </summary>
    public ListDesign Completed(IReadOnlyList<Sweep> shared)
    {
        var completed = points.SelectMany(point => Repeat(point, shared)).ToList();
        var given = known.Where(axis => completed.Exists(point => point.Spec.Has(axis))).ToList();
        var rivals = given
            .GroupBy(axis => axis.Quantity)
            .Where(group => group.Count() > 1)
            .Select(group => group.OrderBy(axis => Rank(axis, completed)).ToList())
            .ToList();
        var kept = completed.ConvertAll(point => rivals.Aggregate(point, KeepFirst));
        return new ListDesign(fileName, kept, given) { Shared = shared, CarriedColumns = CarriedColumns };
    }

    public override string PlaceOf(int index, Axis axis) => PlaceOf(points[index], axis, Shared);

    public override string PlaceOf(int index) => $"{fileName}:{points[index].Line}";

    public override Row? CarriedOf(int index) => points[index].Carried;

    public override Row? MeasuredOf(int index) => points[index].Measured;

    public override string? LabelOf(int index) => points[index].Label;

    public override IReadOnlyList<Restatement> RestatementsOf(int index) => points[index].Restatements;

    public override TypedValue Typed(int index, Axis axis) => points[index].Typed(axis);

    // A measured run was made at the carriage's speed, from which its Froude number was only derived. Elsewhere zeros
    // at a number's end do not count, since they depend on how the list was saved.
    private static (bool, double) Rank(Axis axis, List<ListedPoint> points) =>
        axis == Studies.Points.Axes.Speed && points.Exists(point => point.Measured is not null)
            ? (false, double.NegativeInfinity)
            : Restatement.Rank(
                axis,
                points.Select(point => point.Spec[axis]).OfType<double>().Select(value => TypedValue.Of(value))
            );

    private double[] ValuesOn(Axis axis) => [.. points.Select(point => point.Spec[axis]!.Value).Distinct().Order()];

    private string PlaceOf(ListedPoint point, Axis axis, IReadOnlyList<Sweep> shared) =>
        shared
            .FirstOrDefault(sweep => sweep.Axis == axis && sweep.Values.Contains(point.Spec[axis] ?? double.NaN))
            ?.Place
        ?? $"{fileName}:{point.Line}";

    private IEnumerable<Sweep> Lacking(ListedPoint point, IReadOnlyList<Sweep> shared) =>
        shared.Where(sweep => !known.Any(axis => axis.Quantity == sweep.Axis.Quantity && point.Spec.Has(axis)));

    private IEnumerable<ListedPoint> Repeat(ListedPoint point, IReadOnlyList<Sweep> shared)
    {
        IEnumerable<PointSpec> specs = [point.Spec];
        foreach (var sweep in Lacking(point, shared))
            specs = specs.SelectMany(_ => sweep.Values, (spec, value) => spec.With(sweep.Axis, value));
        return specs.Select(spec => point with { Spec = spec.InOrderOf(known) });
    }

    private ListedPoint KeepFirst(ListedPoint point, List<Axis> rivals)
    {
        foreach (var axis in rivals.FindAll(point.Spec.Has).Skip(1))
        {
            var restatement = new Restatement(axis, point.Typed(axis), $"{fileName}:{point.Line}");
            point = point with { Spec = point.Spec.Without(axis), Restatements = [.. point.Restatements, restatement] };
        }

        return point;
    }
}
