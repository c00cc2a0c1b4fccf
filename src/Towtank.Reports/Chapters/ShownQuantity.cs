using Towtank.Studies.Analysis;
using Towtank.Studies.Tables;

namespace Towtank.Reports.Chapters;

/// <summary>A result column as it is shown.</summary>
/// <param name="Label">For an axis, with the unit in which it is shown.</param>
/// <param name="Factor">From the stored SI value to that unit.</param>
internal sealed record ShownQuantity(Column Column, string Label, string Meaning, double Factor = 1)
{
    /// <summary>For a title: the label without its unit or its power of ten.</summary>
    public string Name => Label.Split(" (")[0].Replace(" × 10³", "", StringComparison.Ordinal);

    /// <summary>NaN unless the point is sound and has the quantity.</summary>
    public double At(Outcome point) => point.State == NodeState.Ok ? point[Column] * Factor ?? double.NaN : double.NaN;

    public bool IsGivenIn(StudyView view) => view.Positions.Any(position => !double.IsNaN(At(position.Point)));
}
