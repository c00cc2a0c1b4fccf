using Towtank.Studies.Plans;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Corrections;

/// <summary>
/// Something measured beside the resistance. It is corrected by the solver's column of the same name.
/// </summary>
/// <param name="Sense">Which way is positive.</param>
/// <param name="ShownUnit">
/// The unit in which people read it, of which there are <paramref name="PerUnit"/> in ours.
/// </param>
internal sealed record OtherMeasurement(Column Measured, string Label, string Sense, string ShownUnit, double PerUnit)
{
    /// <summary>
    /// A factor, or a measurement over its computed value, beyond this means that the quantity is passing through zero,
    /// where a ratio has no meaning.
    /// </summary>
    private const double MaxRatio = 4;

    public static IReadOnlyList<OtherMeasurement> All { get; } =
    [
        new(MeasuredColumns.Sinkage, "sinkage", "down", "mm", 1000),
        new(MeasuredColumns.Trim, "trim", "bow down", "°", 180 / Math.PI),
        new(MeasuredColumns.SwayForce, "side force", "to port", "N", 1),
        new(MeasuredColumns.YawMoment, "yaw moment", "bow to port", "N m", 1),
        new(MeasuredColumns.SwayCoefficient, "side force coefficient", "to port", "", 1),
        new(MeasuredColumns.YawCoefficient, "yaw moment coefficient", "bow to port", "", 1),
    ];

    /// <summary>The column of <c>results</c>.</summary>
    public Column Computed { get; } = Measured with { Name = Measured.Name["measured_".Length..] };

    /// <summary>Whether a factor can correct the measurement. Otherwise the computed difference is added.</summary>
    public static bool TakesFactor(double measured, double inTank, double inOpenWater) =>
        inOpenWater / inTank is >= 1 / MaxRatio and <= MaxRatio && Math.Abs(measured / inTank) <= MaxRatio;
}
