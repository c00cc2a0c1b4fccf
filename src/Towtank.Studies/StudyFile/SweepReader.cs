using System.Globalization;
using Towtank.Geometry;
using Towtank.Studies.Designs;
using Towtank.Studies.Points;

namespace Towtank.Studies.StudyFile;

/// <summary>Reads the study's points: <c>[sweep]</c>, with or without <c>[sample]</c>, or a list.</summary>
internal static class SweepReader
{
    public static Design Read(Section file, IReadOnlyList<Axis> known)
    {
        // In TOML a key belongs to the last table begun, which is where points = "plan.csv" is often written.
        file.Adopt("points");
        var table = file.Table("sweep");
        var given = known.Where(axis => table.Has(axis.Name)).ToList();
        var isSampled = file.Has("sample");
        if (file.Has("points"))
        {
            return isSampled
                ? throw file.Error("points", "cannot stand beside [sample]; keep one way of giving the points")
                : PointListReader.Read(file, known).Holding(given.ConvertAll(axis => Held(table, axis)));
        }

        if (!file.Has("sweep"))
        {
            throw file.Missing(
                "sweep",
                "add a [sweep] table with an axis such as fn = [0.25, 0.3], "
                    + "or points = \"plan.csv\" above the first table"
            );
        }

        if (table.IsEmpty)
            throw table.Missing("fn", "give at least one axis, such as fn = [0.25, 0.3]");
        var axes = given.ConvertAll(axis => ReadAxis(table, axis, isSampled));
        table.RefuseUnknownKeys(file);
        if (Clash(given) is var (repeated, complaint))
            throw table.Error(repeated.Name, complaint);
        return isSampled ? Sample(file.Table("sample"), axes) : Grid(table, axes.ConvertAll(axis => axis.Sweep));
    }

    /// <summary>
    /// An axis that gives the same quantity as an earlier one, and what to say of it; null if there is none.
    /// </summary>
    public static (Axis Repeated, string Complaint)? Clash(IEnumerable<Axis> axes) =>
        axes.GroupBy(axis => axis.Quantity).FirstOrDefault(group => group.Count() > 1) is { } same
            ? (same.Last(), $"gives the {same.Key} again, after {same.First().Name}; keep one of the two")
            : null;

    /// <summary>Why a value cannot stand on an axis, or null.</summary>
    public static string? Fault(Axis axis, double? value) =>
        value is null ? "is not a number; give a number with no unit"
        : double.IsFinite(value.Value) || (axis.AllowsInfinity && value > 0) ? null
        : "is not finite; give a finite number";

    private static Sweep Held(Section table, Axis axis) =>
        ReadAxis(table, axis, isSampled: false).Sweep is { Values.Length: 1 } sweep
            ? sweep
            : throw table.Error(
                axis.Name,
                "cannot be swept beside a list of points; give one value for them all, or a column in the list"
            );

    private static GridDesign Grid(Section table, List<Sweep> sweeps)
    {
        var count = sweeps.Aggregate(1.0, (product, sweep) => product * sweep.Values.Length);
        var shape = string.Join(" × ", sweeps.Select(sweep => sweep.Values.Length));
        return count <= Design.MaxPoints
            ? new GridDesign(sweeps)
            : throw table.Error(
                sweeps.MaxBy(sweep => sweep.Values.Length)!.Axis.Name,
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"makes a grid of {shape} = {count:N0} points, past the limit of {Design.MaxPoints:N0}; "
                        + $"use fewer, or [sample]"
                )
            );
    }

    private static SampleDesign Sample(Section table, List<SampledAxis> axes)
    {
        var method = table.Choice("method", "sobol", "latin-hypercube") ?? "sobol";
        var count = table.Integer("count", 1, Design.MaxPoints)
            ?? throw table.Missing("count", "give the number of points");
        if (method == "latin-hypercube")
        {
            return new SampleDesign(
                axes,
                count,
                new LatinHypercube(axes.Count, count, table.Integer("seed", 0, int.MaxValue) ?? 0).Fraction
            );
        }

        return table.Has("seed")
            ? throw table.Error(
                "seed",
                "has no effect on Sobol's sequence; remove it, or set method = \"latin-hypercube\""
            )
            : new SampleDesign(axes, count, Sobol.Fraction);
    }

    private static SampledAxis ReadAxis(Section table, Axis axis, bool isSampled)
    {
        var entry = table.Find(axis.Name)!;
        var isContinuous = isSampled && entry.Value is Section bounds && !bounds.Has("count") && !bounds.Has("step");
        double Value(Entry item) =>
            Fault(axis, item.Number) is { } fault
                ? throw new InputException($"{table.Place(item.Line)}: {axis.Name} = {item} {fault}")
                : item.Number!.Value;
        double[] values = entry.Value switch
        {
            List<Entry> { Count: 0 } => throw table.Error(axis.Name, "is an empty axis; give at least one value"),
            List<Entry> items =>
            [
                .. items
                    .SelectMany(item => item.Value is Section part ? Range(part) : [Value(item)])
                    .Take(Design.MaxPoints + 1),
            ],
            Section range => isContinuous ? Ends(range) : Range(range),
            _ => [Value(entry)],
        };
        return new SampledAxis(
            new Sweep(axis, [.. values.Select(Rounding.Input).Distinct().Order()], table.Place(entry.Line)),
            isContinuous
        );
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

        var steps = Math.Floor((to - from) / (step ?? throw range.Missing("count", "give count or step")) + 1e-9);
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
    private static double Snap(double value, double span) => Math.Abs(value) < 1e-13 * Math.Abs(span) ? 0 : value;
}
