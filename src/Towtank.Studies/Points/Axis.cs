using Towtank.Studies.Tables;

namespace Towtank.Studies.Points;

/// <summary>Something that a study can sweep.</summary>
/// <param name="Label">Short, for a figure: <c>H/D</c>.</param>
internal sealed record Axis(Column Column, string Label)
{
    /// <summary>The name of its column, and of its value in a <see cref="PointSpec"/>.</summary>
    public string Name => Column.Name;

    /// <summary>How a study file names it: <c>h_over_d</c>, or <c>hull.scale</c> for a setting.</summary>
    public string Key => Setting is { } setting ? $"{setting.Table}.{setting.Key}" : Name;

    /// <summary>
    /// Shared by axes that give one thing in different ways, such as the speed. A point has one of them at most.
    /// </summary>
    public string Quantity { get; init; } = Column.Name;

    public bool AllowsInfinity { get; init; }

    /// <summary>Whether one value can mean several points, as an encounter frequency can in following seas.</summary>
    public bool IsAmbiguous { get; init; }

    /// <summary>The key of the study file whose value this axis replaces, if it does.</summary>
    public SettingKey? Setting { get; init; }

    /// <summary>
    /// The names of <c>[[hulls]]</c> or <c>[[tanks]]</c>, which this axis's values number from 0. Null on an axis of
    /// numbers.
    /// </summary>
    public IReadOnlyList<string>? Alternatives { get; init; }

    public static Axis Of(string name, string label, string unit, string meaning) =>
        new(Column.Number(name, unit, meaning), label);

    /// <summary>A value for people: a number, or an alternative's name.</summary>
    public string Show(double value) => Alternatives?[(int)value] ?? PointSpec.Show(value);

    /// <summary>The value of the alternative with this name, whatever its letter case; null if there is none.</summary>
    public double? ValueNamed(string name) =>
        Alternatives
            ?.Index()
            .Where(known => string.Equals(known.Item, name.Trim(), StringComparison.OrdinalIgnoreCase))
            .Select(known => (double?)known.Index)
            .FirstOrDefault();

    /// <summary>Sets this axis's cell of a row, which is text for an alternative.</summary>
    public Row Write(Row row, double? value) =>
        Alternatives is null ? row.Set(Column, value) : row.Set(Column, value is { } index ? Show(index) : null);
}

/// <summary>A key of the study file, such as <c>scale</c> in the table <c>hull</c>.</summary>
internal sealed record SettingKey(string Table, string Key);
