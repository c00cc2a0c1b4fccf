using Towtank.Geometry.Hulls;
using Towtank.Studies.Analysis;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Steady;

/// <summary>How a point's sway force and yaw moment differ from its reference's.</summary>
internal static class DriftErrors
{
    /// <summary>
    /// A reference with no drift may have no force at all. So no error is measured against less than slender-body
    /// theory gives at this angle, which is about as closely as a model is aligned.
    /// </summary>
    private const double MinDegrees = 0.25;

    public static ErrorMeasure[] Named(string prefix, Hull hull)
    {
        // A slender plate has a sway coefficient of π T/L for each radian, and a yaw coefficient of half that.
        var minSway = Math.PI * hull.Draught / hull.Length * double.DegreesToRadians(MinDegrees);
        return
        [
            Relative($"{prefix}sway_percent", "sway force", SteadyColumns.SwayCoefficient, minSway),
            Relative($"{prefix}yaw_percent", "yaw moment", SteadyColumns.YawCoefficient, minSway / 2),
        ];
    }

    private static ErrorMeasure Relative(string name, string label, Column quantity, double minSize)
    {
        var column = ErrorMeasure.PercentColumn(name, $"Error in {quantity.Name}, relative to the reference");
        return new ErrorMeasure(column, label, Percent) { Quantity = quantity };

        double? Percent(Outcome point, Outcome reference)
        {
            if (point[quantity] is not { } value || reference[quantity] is not { } exact)
                return null;
            var size = Math.Max(Math.Abs(exact), minSize);
            return 100 * (value - exact) / (exact < 0 ? -size : size);
        }
    }
}
