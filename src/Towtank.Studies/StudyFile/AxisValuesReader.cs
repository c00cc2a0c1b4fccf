using Towtank.Studies.Designs;
using Towtank.Studies.Points;

namespace Towtank.Studies.StudyFile;

/// <summary>Reads the values that <c>[sweep]</c> gives one axis: a number, a range, or a list of those.</summary>
internal static class AxisValuesReader
{
    // A step that falls short of the end by this share of itself, as in 0.1 + 0.2, still lands on it.
    private const double StepTolerance = 1e-9;

    private const double RoundingOfSpan = 1e-13;

    public static SampledAxis Read(Section table, Axis axis, bool isSampled)
    {
        var entry = AxisKeys.Find(table, axis)!;
        var isContinuous = isSampled && entry.Value is Section bounds && !bounds.Has("count") && !bounds.Has("step");
        TypedValue Value(Entry item) =>
            SweepReader.Fault(axis, item.Number) is { } fault
                ? throw AxisKeys.Error(table, axis, item, fault)
                : TypedValue.Of(Rounding.Input(item.Number!.Value), item.Digits);
        static IEnumerable<TypedValue> Exact(double[] values) =>
            values.Select(value => new TypedValue(Rounding.Input(value), 0));

        var given = entry.Value switch
        {
            List<Entry> { Count: 0 } => throw AxisKeys.Error(table, axis, "is an empty axis; give at least one value"),
            List<Entry> items => items.SelectMany(item =>
                item.Value is Section part ? Exact(Range(part)) : [Value(item)]
            ),
            Section range => Exact(isContinuous ? Ends(range) : Range(range)),
            _ => [Value(entry)],
        };
        var typed = given.Take(Design.MaxPoints + 1).ToList();
        var sweep = new Sweep(axis, [.. typed.Select(each => each.Value).Distinct().Order()], table.Place(entry.Line));
        return new SampledAxis(sweep with { AsTyped = typed }, isContinuous);
    }

    private static double[] Ends(Section range) =>
        [
            range.Number("from") ?? throw range.Missing("from", "give the first value"),
            range.Number("to") ?? throw range.Missing("to", "give the last value"),
        ];

    private static double[] Range(Section range)
    {
        if (range.Number("count") < 1)
            throw range.Error("count", "makes an empty axis; it must be at least 1");
        var count = range.Integer("count", 1, Design.MaxPoints);
        var step = range.Number("step");
        var ends = Ends(range);
        var from = ends[0];
        var to = ends[1];
        range.RefuseUnknownKeys();
        if (count is not null && step is not null)
            throw range.Error("step", "cannot stand beside count; keep one of the two");
        if (count == 1 && from != to)
            throw range.Error(
                "count",
                "cannot reach both ends of the range; give at least 2, or a single number for the axis"
            );
        if (count is { } n)
            return
            [
                .. Enumerable.Range(0, n).Select(i => Snap(double.Lerp(from, to, i / Math.Max(1.0, n - 1)), to - from)),
            ];

        var steps = Math.Floor(
            (to - from) / (step ?? throw range.Missing("count", "give count or step")) + StepTolerance
        );
        if (step == 0 || steps < 0)
        {
            throw range.Error(
                "step",
                $"never gets from {PointSpec.Show(from)} to {PointSpec.Show(to)}, so the axis is empty; "
                    + $"change the step, or swap the ends"
            );
        }

        return steps < Design.MaxPoints
            ? [.. Enumerable.Range(0, (int)steps + 1).Select(i => Snap(from + i * step.Value, to - from))]
            : throw range.Error(
                "step",
                FormattableString.Invariant(
                    $"makes {steps + 1:N0} values, past the limit of {Design.MaxPoints:N0} points; use a larger step"
                )
            );
    }

    // A range that passes through zero must hit it exactly, which rounding to significant digits cannot do.
    private static double Snap(double value, double span) =>
        Math.Abs(value) < RoundingOfSpan * Math.Abs(span) ? 0 : value;
}
