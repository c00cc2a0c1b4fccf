namespace Towtank.Studies.Points;

/// <summary>
/// A point cannot exist. The study file's reader adds the place and the axis's value, so that the user reads
/// <c>study.toml:14: h_over_d = 0.9 puts the keel below the bottom; it must exceed 1</c>.
/// </summary>
/// <param name="complaint">What follows the value: the fault and the remedy.</param>
/// <param name="limit">A value of the axis with which the complaint ends, if it does.</param>
internal sealed class PointException(Axis axis, string complaint, double? limit = null)
    : Exception(limit is { } bound ? $"{complaint} {PointSpec.Show(bound)}" : complaint)
{
    public Axis Axis => axis;

    /// <summary>The same complaint about an axis that gives the quantity in another way.</summary>
    public PointException About(Axis other, Func<double, double> convert) =>
        new(other, complaint, limit is { } bound ? convert(bound) : null);
}
