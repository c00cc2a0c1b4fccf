using System.Globalization;
using Towtank.Geometry;
using Towtank.Studies.Configurations;
using Towtank.Studies.Designs;
using Towtank.Studies.Points;
using Towtank.Studies.Problems;

namespace Towtank.Studies;

/// <summary>Checks every point of a study before any is solved, and names the line that is at fault.</summary>
internal sealed class DesignCheck(Study study, ConfigurationSet configurations)
{
    // Cells are rounded to ten digits.
    private const double RoundingOfCells = 1e-9;

    private const int PointsTriedForIdleness = 8;

    private readonly Design design = study.Design;
    private readonly HashSet<PointSpec> references = [];
    private readonly HashSet<PointSpec> checkedConfigurations = [];

    /// <summary>Throws <see cref="InputException"/> at the first fault.</summary>
    public void Run()
    {
        RefuseTooManyConfigurations();
        for (var index = 0; index < design.Count; index++)
            Check(index);
        foreach (var axis in design.Axes.Where(axis => axis.Setting is not null))
            WarnIfIdle(axis);
        WarnIfLoadingChangesWithScale();
    }

    private void WarnIfLoadingChangesWithScale()
    {
        static bool IsSize(Sweep sweep) =>
            sweep.Axis.Setting is { Table: "hull" } setting && SettingAxes.ScalePowers.ContainsKey(setting.Key);
        var sweeps = design.Axes.Contains(SettingAxes.HullScale) ? design.AsGrid() ?? [] : [];
        var scaleVaries = sweeps.Any(sweep => sweep.Axis == SettingAxes.HullScale && sweep.Values.Length > 1);
        if (scaleVaries && sweeps.FirstOrDefault(IsSize) is { } size)
        {
            configurations.Warn(
                $"{size.Place}: {size.Axis.Key} keeps its values at every hull.scale, so the model's shape or loading "
                    + "changes with its scale; to keep them, name each loading under [[hulls]] instead"
            );
        }
    }

    /// <summary>A setting is idle where an axis overrides it, as h_over_d alone does the tank's depth.</summary>
    private void WarnIfIdle(Axis axis)
    {
        var giving = Enumerable.Range(0, design.Count).Where(index => design[index].Has(axis)).ToList();
        var values = giving.Select(index => design[index][axis]!.Value).Distinct().Take(2).ToList();
        var stride = Math.Max(1, giving.Count / PointsTriedForIdleness);
        var tried = giving.Where((_, place) => place % stride == 0).Select(index => design[index]);
        bool IsUnchanged(PointSpec spec) =>
            values.TrueForAll(value => TryResolve(spec.With(axis, value))?.Id == study.Resolve(spec).Id);
        if (values.Count > 1 && tried.All(IsUnchanged))
        {
            configurations.Warn(
                $"{design.PlaceOf(giving[0], axis)}: {axis.Key} makes no difference to these points; "
                    + "another axis overrides it, or this solver does not use it"
            );
        }
    }

    private void RefuseTooManyConfigurations()
    {
        if (design.Axes.LastOrDefault(axis => axis.Setting is not null) is not { } setting)
            return;
        HashSet<PointSpec> keys = [];
        for (var index = 0; index < design.Count; index++)
        {
            if (keys.Add(configurations.KeyOf(design[index])) && keys.Count > ConfigurationSet.MaxPlanned)
            {
                throw new InputException(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{design.PlaceOf(index, setting)}: {setting.Key} takes the study past the limit of "
                            + $"{ConfigurationSet.MaxPlanned:N0} combinations of hull, tank and settings; "
                            + $"give fewer values"
                    )
                );
            }
        }
    }

    private void Check(int index)
    {
        var spec = design[index];
        string PlaceOf(Axis axis) => design.PlaceOf(index, axis);
        if (checkedConfigurations.Add(configurations.KeyOf(spec)))
            configurations.Check(spec, PlaceOf);
        try
        {
            study.Resolve(spec);
            foreach (var reference in study.ReferencesOf(spec).Where(references.Add))
                study.Resolve(reference);
            foreach (var restatement in design.RestatementsOf(index))
                Check(index, restatement);
        }
        catch (PointException error)
        {
            var value = spec[error.Axis] is { } given ? $" = {error.Axis.Show(given)}" : "";
            var message = $"{PlaceOf(error.Axis)}: {error.Axis.Key}{value} {error.Message}";
            throw new InputException(message + configurations.Context(spec, PlaceOf, message));
        }
    }

    private void Check(int index, Restatement restatement)
    {
        var spec = design[index];
        var axis = restatement.Axis;
        var kept = design.Axes.First(other => other.Quantity == axis.Quantity && spec.Has(other));

        // This refuses an axis that has no meaning here, as ship_speed_kn has none without a scale.
        study.FacilityAt(spec).Convert(PointSpec.Empty.With(axis, 0));
        var implied = study.Resolve(spec).Inputs().Number(axis.Column) ?? double.NaN;
        if (Agrees(index, kept, axis, restatement.Value, implied))
            return;
        var message =
            $"{restatement.Place}: {axis.Key} = {axis.Show(restatement.Value.Value)} disagrees with "
            + $"{kept.Key} = {kept.Show(spec[kept]!.Value)}, which makes it {axis.Show(implied)}; "
            + "correct one of the two, or remove it";
        throw new InputException(message + configurations.Context(spec, own => design.PlaceOf(index, own), message));
    }

    private bool Agrees(int index, Axis kept, Axis axis, TypedValue value, double implied)
    {
        // Fh rests on the depth as well, which was rounded too.
        var spec = design[index];
        var usesDepth = axis == Axes.Fh || kept == Axes.Fh;
        var rounded = usesDepth && spec.Has(Axes.Depth) ? [kept, Axes.Depth] : new[] { kept };
        var slack = rounded.Sum(source => Shift(spec, source, design.Typed(index, source), axis, implied));
        var tolerance = value.HalfDigit + slack + RoundingOfCells * Math.Abs(value.Value);
        if (double.IsFinite(value.Value) && Math.Abs(value.Value - implied) <= tolerance)
            return true;

        // Two values also agree if they give the same point, as any depth of a false bottom with no breadth does.
        return TryResolve(spec.Replacing(kept, axis, value.Value))?.Id == study.Resolve(spec).Id;
    }

    /// <summary>How far the value on <paramref name="axis"/> moves within the rounding of another axis.</summary>
    private double Shift(PointSpec spec, Axis source, TypedValue typed, Axis axis, double implied) =>
        new[] { typed.Value - typed.HalfDigit, typed.Value + typed.HalfDigit }
            .Select(moved => TryResolve(spec.With(source, moved))?.Inputs().Number(axis.Column) ?? implied)
            .Select(moved => Math.Abs(moved - implied))
            .Where(double.IsFinite)
            .DefaultIfEmpty(0)
            .Max();

    private CasePoint? TryResolve(PointSpec spec)
    {
        try
        {
            return study.Resolve(spec);
        }
        catch (Exception error) when (error is PointException or InputException)
        {
            return null;
        }
    }
}
