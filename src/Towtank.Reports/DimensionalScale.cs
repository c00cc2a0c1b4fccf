using Towtank.Reports.Figures;
using Towtank.Studies.Points;
using Towtank.Studies.Problems;

namespace Towtank.Reports;

/// <summary>The metres or seconds behind an axis that is a ratio, and the ratio behind one that is not.</summary>
/// <param name="factor">Turns the axis's value at a point into this scale's.</param>
internal sealed class DimensionalScale(string label, Func<StudyView, PointSpec, double?> factor)
{
    // Factors that agree this closely give one scale.
    private const double Tolerance = 1e-6;

    private static readonly Dictionary<Axis, DimensionalScale> ByAxis = new()
    {
        [Axes.Fn] = FromFacility("U (m/s)", (facility, _) => SpeedAtFnOne(facility)),
        [Axes.Speed] = FromFacility("Fn", (facility, _) => 1 / SpeedAtFnOne(facility)),
        [Axes.Fh] = new("U (m/s)", (view, spec) =>
            view.Study.Resolve(spec).Inputs().Number(Axes.Speed.Column) / spec[Axes.Fh]
        ),
        [Axes.HOverD] = FromFacility("H (m)", (facility, _) => facility.Hull.Draught),
        [Axes.BdOverBt] = FromFacility("Bd (m)", (facility, spec) => facility.TowAt(spec).Tank.Breadth),
        [Axes.DOverL] = FromFacility("Tank breadth (m)", (facility, _) => 2 * facility.Hull.Length),
        [Axes.Depth] = FromFacility("H/D", (facility, _) => 1 / facility.Hull.Draught),
        [Axes.FalseBottomBreadth] = FromFacility("Bd/Bt", (facility, spec) => 1 / facility.TowAt(spec).Tank.Breadth),
        [Axes.TankBreadth] = FromFacility("d/L", (facility, _) => 0.5 / facility.Hull.Length),
        [Axes.ShipSpeed] = FromFacility("Fn", (facility, _) =>
            1 / (AxisConversions.KnotsPerModelSpeed(facility) ?? double.NaN) / SpeedAtFnOne(facility)
        ),
        [SettingAxes.HullScale] = FromFacility("L (m)", (facility, spec) =>
            facility.Hull.Length / spec[SettingAxes.HullScale] ?? double.NaN
        ),
        [Axes.Wavelength] = FromFacility("λ/L", (facility, _) => 1 / facility.Hull.Length),
        [Axes.Tau] = FromFacility("ωₑ (rad/s)", (facility, spec) =>
            facility.Water.Gravity / facility.TowAt(spec).Speed
        ),
        [Axes.OmegaE] = FromFacility("ωₑ (rad/s)", (facility, _) => SpeedAtFnOne(facility) / facility.Hull.Length),
        [Axes.LambdaOverL] = FromFacility("λ (m)", (facility, _) => facility.Hull.Length),
    };

    public string Label => label;

    public static DimensionalScale? Of(Axis axis) => ByAxis.GetValueOrDefault(axis);

    /// <summary>The scale beside an axis of a plot; null unless one scale holds for all of the plot's points.</summary>
    public static SecondScale? Beside(StudyView view, Axis axis, IEnumerable<PointSpec> points)
    {
        if (Of(axis) is not { } scale)
            return null;
        double? common = null;
        foreach (var spec in points.Where(spec => spec.Has(axis)))
        {
            var own = scale.FactorAt(view, spec);
            common ??= own;
            if (!(Math.Abs(own - common ?? double.NaN) <= Tolerance * own))
                return null;
        }

        return common is { } found ? new SecondScale(scale.Label, found) : null;
    }

    /// <summary>Null where it has no size, as a share of a tank without walls.</summary>
    public double? FactorAt(StudyView view, PointSpec spec) =>
        factor(view, spec) is > 0 and < double.PositiveInfinity and var value ? value : null;

    private static DimensionalScale FromFacility(string label, Func<Facility, PointSpec, double> factor) =>
        new(label, (view, spec) => factor(view.FacilityAt(spec), view.FacilityAt(spec).Convert(spec)));

    private static double SpeedAtFnOne(Facility facility) => Math.Sqrt(facility.Water.Gravity * facility.Hull.Length);
}
