using Towtank.Hydrodynamics;
using Towtank.Reports.Chapters;
using Towtank.Reports.Figures;
using Towtank.Reports.Page;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;

namespace Towtank.Reports.Problems;

/// <summary>
/// Calm water: the errors from the false bottom and the walls, resistance, sinkage and trim, and the waves.
/// </summary>
internal sealed class SteadyReport : IProblemReport
{
    private const string GuideCaption =
        "The ITTC's influence width, 5B(Fh + 1) to each side of the model, is dashed where it falls on the map.";

    private static readonly ShownQuantity[] Symmetric =
    [
        new(SteadyColumns.Cw, "Cw × 10³", "Wave resistance coefficient", 1000),
        new(SteadyColumns.Sinkage, "Sinkage (mm)", "Sinkage amidships, positive down", 1000),
        new(SteadyColumns.Trim, "Trim (°)", "Trim, positive bow down", 180 / Math.PI),
    ];

    private static readonly ShownQuantity[] Lateral =
    [
        new(SteadyColumns.SwayForce, "Sway force (N)", "Sway force, positive to port"),
        new(SteadyColumns.YawMoment, "Yaw moment (N m)", "Yaw moment, positive bow to port"),
    ];

    public string Problem => "steady";

    public IEnumerable<Chapter> Chapters(StudyView view) =>
        [
            .. view.Study.Model.Comparisons.Select(comparison =>
                new ErrorChapter(view, comparison)
                {
                    Guides = map => GuidesOn(view, map),
                    GuideCaption = GuideCaption,
                }.Build()
            ),
            QuantityChapter.Of(view, "Resistance and attitude", [.. QuantitiesOf(view)], Axes.OfSpeed),
            WaveFigures.Chapter(view),
        ];

    public IEnumerable<Figure> PointFigures(StudyView view, PointSpec spec, PointDetails details) =>
        WaveFigures.OfPoint(view, spec, details);

    private static IEnumerable<ShownQuantity> QuantitiesOf(StudyView view) =>
        Symmetric
            .Concat(view.IsOffCentre ? Lateral : [])
            .Where(quantity => view.Study.Model.Quantities.Contains(quantity.Column));

    private static IEnumerable<Series> GuidesOn(StudyView view, ErrorMap map)
    {
        var (hull, _, water, _) = view.Study.Facility;
        Tow TowAt(double y) =>
            view.Study.Facility.TowAt(map.Fixed.With(map.Y, y).With(map.X, map.X == Axes.BdOverBt ? 1 : map.Xs[^1]));
        if (map.X == Axes.BdOverBt || map.X == Axes.DOverL)
        {
            // ITTC procedure 7.5-02-06-02, Captive Model Test.
            double Width(Tow tow) =>
                5
                * hull.Breadth
                * (tow.DepthFroudeNumber + 1)
                / (map.X == Axes.BdOverBt ? tow.Tank.Breadth / 2 : hull.Length);
            var ys = Enumerable.Range(0, 25).Select(i => double.Lerp(map.Ys[0], map.Ys[^1], i / 24.0));
            var line = ys.Select(y => new Datum(Width(TowAt(y)), y)).ToList();
            var isSeen = line.Min(datum => datum.X) <= map.Xs[^1] && line.Max(datum => datum.X) >= map.Xs[0];
            yield return Series.Guide(isSeen ? "ITTC influence width" : "", Stroke.Dashed, line);
        }

        if (map.Y != Axes.HOverD || map.Fixed.Has(Axes.Fh) || Axes.OfSpeed.Contains(map.X))
            yield break;
        var critical = Math.Pow(TowAt(map.Ys[0]).Speed, 2) / water.Gravity / hull.Draught;
        if (critical > map.Ys[0] && critical < map.Ys[^1])
            yield return Series.Guide(
                "critical speed, Fh = 1",
                Stroke.Dotted,
                [new(map.Xs[0], critical), new(map.Xs[^1], critical)]
            );
    }
}
