using Towtank.Studies.Points;

namespace Towtank.Studies.Designs;

internal sealed record ListedPoint(PointSpec Spec, int Line, string? Label);

/// <summary>Points given one by one, in the user's order. They need not all give the same axes.</summary>
internal sealed class ListDesign(string fileName, IReadOnlyList<ListedPoint> points, IReadOnlyList<Axis> known) : Design
{
    private IReadOnlyList<Sweep> Held { get; init; } = [];

    public override IReadOnlyList<Axis> Axes { get; } =
    [.. known.Where(axis => points.Any(point => point.Spec.Has(axis)))];

    public override int Count => points.Count;

    public override PointSpec this[int index] => points[index].Spec;

    public override IReadOnlyList<Sweep>? AsGrid()
    {
        if (!points.All(point => Axes.All(point.Spec.Has)))
            return null;
        List<Sweep> sweeps =
        [
            .. Axes.Select(axis => new Sweep(
                axis,
                [.. points.Select(point => point.Spec[axis]!.Value).Distinct().Order()],
                fileName
            )),
        ];
        return
            sweeps.Aggregate(1.0, (count, sweep) => count * sweep.Values.Length)
            == points.DistinctBy(point => point.Spec).Count()
            ? sweeps
            : null;
    }

    /// <summary>
    /// This list, in which a point that does not give the quantity of one of <paramref name="held"/> takes its single
    /// value.
    /// </summary>
    public ListDesign Holding(IReadOnlyList<Sweep> held)
    {
        PointSpec Complete(PointSpec spec) =>
            held.Where(sweep => !known.Any(axis => axis.Quantity == sweep.Axis.Quantity && spec.Has(axis)))
                .Aggregate(spec, (given, sweep) => given.With(sweep.Axis, sweep.Values[0]))
                .InOrderOf(known);
        return held.Count == 0
            ? this
            : new ListDesign(fileName, [.. points.Select(point => point with { Spec = Complete(point.Spec) })], known)
            {
                Held = held,
            };
    }

    public override string PlaceOf(int index, Axis axis) =>
        Held.FirstOrDefault(sweep => sweep.Axis == axis && sweep.Values[0] == this[index][axis])?.Place
        ?? $"{fileName}:{points[index].Line}";

    public override string? LabelOf(int index) => points[index].Label;
}
