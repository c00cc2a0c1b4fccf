using Towtank.Studies.Tables;

namespace Towtank.Studies.Points;

/// <summary>Something that a study can sweep. Its key in the study file is its column's name.</summary>
/// <param name="Label">Short, for a figure: <c>H/D</c>.</param>
internal sealed record Axis(Column Column, string Label)
{
    public string Name => Column.Name;

    /// <summary>
    /// Shared by axes that give one thing in different ways, such as the speed. A point has one of them at most.
    /// </summary>
    public string Quantity { get; init; } = Column.Name;

    public bool AllowsInfinity { get; init; }

    public static Axis Of(string name, string label, string unit, string meaning) =>
        new(Column.Number(name, unit, meaning), label);
}
