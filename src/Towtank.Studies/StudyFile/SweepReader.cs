using System.Globalization;
using Towtank.Studies.Designs;
using Towtank.Studies.Points;

namespace Towtank.Studies.StudyFile;

/// <summary>Reads the study's points: <c>[sweep]</c>, with or without <c>[sample]</c>, or a list.</summary>
internal static class SweepReader
{
    /// <param name="problemAxes">
    /// The axes of the study's problem, to which its alternatives and settings are added.
    /// </param>
    public static Design Read(Section file, IReadOnlyList<Axis> problemAxes)
    {
        // In TOML a key belongs to the last table begun, which is where points = "plan.csv" is often written.
        file.Adopt("points");
        var table = file.Table("sweep");
        var alternatives = AlternativesReader.Read(file);
        var settings = AxisKeys.SettingsIn(table, problemAxes);
        var given = settings.Concat(problemAxes.Where(axis => table.Has(axis.Name))).ToList();
        var isSampled = file.Has("sample");
        List<SampledAxis> axes =
        [
            .. alternatives.Select(axis => AllOf(file, axis)),
            .. given.Select(axis => AxisValuesReader.Read(table, axis, isSampled)),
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
    /// An axis that gives the same quantity as an earlier one, and what to say of it; null if there is none.
    /// </summary>
    public static (Axis Repeated, string Complaint)? Clash(IEnumerable<Axis> axes) =>
        axes.GroupBy(axis => axis.Quantity).FirstOrDefault(group => group.Count() > 1) is { } same
            ? (same.Last(), $"gives the {same.Key} again, after {same.First().Name}; keep one of the two")
            : null;

    /// <summary>Why a value cannot stand on an axis, or null.</summary>
    public static string? Fault(Axis axis, double? value) =>
        value is null ? "is not a number; give a number with no unit"
        : axis.Alternatives is { Count: var count } && !(double.IsInteger(value.Value) && value >= 0 && value < count)
            ? $"is not one of the {count} that the study names; number them from 0"
        : double.IsFinite(value.Value) || (axis.AllowsInfinity && value > 0) ? null
        : "is not finite; give a finite number";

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
            .SelectMany(point => AxisKeys.SettingsIn(point, problemAxes));

    /// <summary>The list is repeated for each hull, each tank and each value of a swept setting.</summary>
    private static ListDesign List(Section file, IReadOnlyList<Axis> known, List<Sweep> shared)
    {
        if (
            shared.Find(sweep => sweep is { Values.Length: > 1, Axis: { Setting: null, Alternatives: null } }) is
            { } swept
        )
        {
            throw AxisKeys.Error(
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
            throw AxisKeys.Error(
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
            throw AxisKeys.Error(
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
}
