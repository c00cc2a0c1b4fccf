using System.Globalization;
using Towtank.Geometry;
using Towtank.Studies.Designs;
using Towtank.Studies.Points;

namespace Towtank.Studies.StudyFile;

/// <summary>Reads the study's points: <c>[sweep]</c>, with or without <c>[sample]</c>, or a list.</summary>
internal static class SweepReader
{
    private static readonly string[] RangeKeys = ["from", "to", "count", "step"];

    /// <param name="problemAxes">
    /// The axes of the study's problem, to which its alternatives and settings are added.
    /// </param>
    public static Design Read(Section file, IReadOnlyList<Axis> problemAxes)
    {
        // In TOML a key belongs to the last table begun, which is where points = "plan.csv" is often written.
        file.Adopt("points");
        var table = file.Table("sweep");
        var alternatives = AlternativesReader.Read(file);
        var settings = SettingsIn(table, problemAxes);
        var given = settings.Concat(problemAxes.Where(axis => table.Has(axis.Name))).ToList();
        var isSampled = file.Has("sample");
        List<SampledAxis> axes =
        [
            .. alternatives.Select(axis => AllOf(file, axis)),
            .. given.Select(axis => ReadAxis(table, axis, isSampled)),
        ];
        if (file.Has("points"))
        {
            if (isSampled)
                throw file.Error("points", "cannot stand beside [sample]; keep one way of giving the points");
            var known = alternatives.Concat(
                SettingAxes.Described.Union(settings).Union(ListedSettings(file, problemAxes))
            );
            return List(file, [.. known, .. problemAxes], axes.ConvertAll(axis => axis.Sweep));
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
        table.RefuseUnknownKeys(file);
        if (!isSampled)
            return Grid(table, axes.ConvertAll(axis => axis.Sweep));
        return Clash(given) is var (repeated, complaint)
            ? throw table.Error(repeated.Name, complaint)
            : Sample(file.Table("sample"), axes);
    }

    /// <summary>
    /// The settings that <c>[sweep]</c> or a point's table gives, as <c>hull.scale</c> or as its column,
    /// <c>hull_scale</c>.
    /// </summary>
    public static List<Axis> SettingsIn(Section table, IReadOnlyList<Axis> problemAxes)
    {
        List<Axis> settings = [];
        foreach (var key in table.Keys.Except(problemAxes.Select(axis => axis.Name)).ToList())
        {
            if (table.Peek(key)!.Value is Section inner && !RangeKeys.Any(inner.Keys.Contains))
                settings.AddRange(inner.Keys.Select(name => SettingAxes.Of(key, name)));
            else if (key.Split('.') is [var owner, var name])
                settings.Add(SettingAxes.Of(owner, name));
            else if (SettingAxes.Described.FirstOrDefault(axis => axis.Name == key) is { } described)
                settings.Add(described);
        }

        if (settings.GroupBy(axis => axis).FirstOrDefault(same => same.Count() > 1) is { Key: var twice })
            throw ErrorAt(table, twice, "is given twice; remove one");

        // A column's name must be its own: bank.distance would be taken for the axis bank_distance.
        if (settings.Find(setting => problemAxes.Any(axis => axis.Name == setting.Name)) is { } misspelt)
            throw ErrorAt(table, misspelt, $"is unknown; did you mean {misspelt.Name}?");
        return settings;
    }

    /// <summary>An axis's entry in <c>[sweep]</c> or a point's table, however its name is spelt there.</summary>
    public static Entry? Find(Section table, Axis axis)
    {
        if (axis.Setting is not { } setting)
            return table.Find(axis.Name);
        if (table.Peek(setting.Table)?.Value is Section inner && inner.Peek(setting.Key) is not null)
            return table.Table(setting.Table).Find(setting.Key);
        return new[] { axis.Key, axis.Name }.Where(table.Keys.Contains).Select(table.Find).FirstOrDefault();
    }

    public static InputException ErrorAt(Section table, Axis axis, string complaint) =>
        ErrorAt(table, axis, Find(table, axis)!, complaint);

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

    private static InputException ErrorAt(Section table, Axis axis, Entry entry, string complaint) =>
        new($"{table.Place(entry.Line)}: {axis.Key} = {entry} {complaint}");

    private static SampledAxis AllOf(Section file, Axis axis)
    {
        double[] values = [.. Enumerable.Range(0, axis.Alternatives!.Count).Select(index => (double)index)];
        var place = file.Place(file.Peek(AlternativesReader.KeyOf(axis))!.Line);
        return new SampledAxis(new Sweep(axis, values, place), IsContinuous: false);
    }

    private static IEnumerable<Axis> ListedSettings(Section file, IReadOnlyList<Axis> problemAxes) =>
        (file.Peek("points")!.Value as List<Entry> ?? [])
            .Select(item => item.Value)
            .OfType<Section>()
            .SelectMany(point => SettingsIn(point, problemAxes));

    /// <summary>The list is repeated for each hull, each tank and each value of a swept setting.</summary>
    private static ListDesign List(Section file, IReadOnlyList<Axis> known, List<Sweep> shared)
    {
        if (
            shared.Find(sweep => sweep is { Values.Length: > 1, Axis: { Setting: null, Alternatives: null } }) is
            { } swept
        )
        {
            throw ErrorAt(
                file.Table("sweep"),
                swept.Axis,
                "cannot be swept beside a list of points; give one value for them all, or a column in the list"
            );
        }

        var list = PointListReader.Read(file, known);
        var count = list.CountWith(shared);
        return count <= Design.MaxPoints
            ? list.Completed(shared)
            : throw file.Error(
                "points",
                FormattableString.Invariant(
                    $"is repeated to {count:N0} points, past the limit of {Design.MaxPoints:N0}; sweep fewer values"
                )
            );
    }

    private static GridDesign Grid(Section table, List<Sweep> given)
    {
        var restated = given
            .GroupBy(sweep => sweep.Axis.Quantity)
            .SelectMany(same => Restating(table, [.. same]))
            .ToList();
        var sweeps = given.Except(restated).ToList();
        var count = sweeps.Aggregate(1.0, (product, sweep) => product * sweep.Values.Length);
        if (count > Design.MaxPoints)
        {
            var shape = string.Join(" × ", sweeps.Select(sweep => sweep.Values.Length));
            var longest = sweeps.Where(sweep => sweep.Axis.Alternatives is null).MaxBy(sweep => sweep.Values.Length)!;
            throw ErrorAt(
                table,
                longest.Axis,
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"makes a grid of {shape} = {count:N0} points, past the limit of {Design.MaxPoints:N0}; "
                        + $"use fewer, or [sample]"
                )
            );
        }

        return new GridDesign(sweeps, restated);
    }

    /// <summary>Of the sweeps that give one quantity, all but the one that is solved.</summary>
    private static IEnumerable<Sweep> Restating(Section table, List<Sweep> same)
    {
        if (same.Find(sweep => sweep.AsTyped.Count != same[0].AsTyped.Count) is { } other)
        {
            throw ErrorAt(
                table,
                other.Axis,
                $"gives the {other.Axis.Quantity} again, after {same[0].Axis.Key}, with another number of values; "
                    + "keep one of the two"
            );
        }

        return same.OrderBy(sweep => Restatement.Rank(sweep.Axis, sweep.AsTyped)).Skip(1);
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

        if (axes.Count(axis => axis.Sweep.Values.Length > 1) > Sobol.MaxDimensions)
        {
            throw table.Error(
                "method",
                $"can vary at most {Sobol.MaxDimensions} axes by Sobol's sequence; set method = \"latin-hypercube\""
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
        var entry = Find(table, axis)!;
        var isContinuous = isSampled && entry.Value is Section bounds && !bounds.Has("count") && !bounds.Has("step");
        TypedValue Value(Entry item) =>
            Fault(axis, item.Number) is { } fault
                ? throw ErrorAt(table, axis, item, fault)
                : TypedValue.Of(Rounding.Input(item.Number!.Value), item.Digits);
        static IEnumerable<TypedValue> Exact(double[] values) =>
            values.Select(value => new TypedValue(Rounding.Input(value), 0));

        var given = entry.Value switch
        {
            List<Entry> { Count: 0 } => throw ErrorAt(table, axis, "is an empty axis; give at least one value"),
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
