using Towtank.Reports.Chapters;
using Towtank.Reports.Figures;
using Towtank.Reports.Page;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tables;

namespace Towtank.Reports.Problems;

/// <summary>
/// Calm water: the errors from the false bottom and the walls, resistance, sinkage and trim, and the waves.
/// </summary>
internal sealed class SteadyReport : IProblemReport
{
    private const string InfluenceWidth = "ITTC influence width";
    private const int GuideSteps = 24;

    // ITTC procedure 7.5-02-06-02, Captive Model Test: the flow feels what is within 5B(Fh + 1) of the centre line.
    private const double InfluenceBreadths = 5;

    private static readonly Dictionary<string, string> GuideCaptions = new()
    {
        [InfluenceWidth] = "The ITTC's influence width, 5B(Fh + 1) to each side of the model, is dashed.",
    };

    public string Problem => "steady";

    public string Subject => "Calm water";

    public IEnumerable<Chapter> Chapters(StudyView view) =>
        [
            .. view.Study.Model.Comparisons.Select(comparison =>
                new ErrorChapter(view, comparison)
                {
                    Guides = map => GuidesOn(view, map),
                    GuideCaptions = GuideCaptions,
                }.Build()
            ),
            QuantityChapter.Of(
                view,
                "Resistance and attitude",
                [.. QuantitiesOf(view).Select(view.Shown)],
                Axes.OfSpeed
            ),
            WaveFigures.Chapter(view),
        ];

    public IEnumerable<Figure> PointFigures(StudyView view, PointSpec spec, PointDetails details) =>
        WaveFigures.OfPoint(view, spec, details);

    public IEnumerable<string> Limits(StudyView view)
    {
        yield return view.Study.Settings.Solver == SteadySolver.ThinShip.Name
            ? "Thin-ship theory gives wave resistance alone, and holds for slender hulls. It gives no sinkage, "
                + "trim or total resistance."
            : "The flow is potential flow with a linear free surface. Friction comes from the ITTC-57 line, "
                + "a form factor and the water's overspeed; separation and propellers are left out.";
        yield return "Steep and breaking waves are left out, so blunt hulls at speed are beyond the method.";
        yield return "Near the critical speed a real model in a narrow tank sends solitons ahead, "
            + "and has no steady state. Linear theory does not give them.";
        yield return "The tank is endless. A false bottom is a thin, tight plate on its centre line, "
            + "with no supports or leaks.";
    }

    // Each quantity whose error is declared, in the errors' order; then the forces that an uneven flow adds.
    private static IEnumerable<Column> QuantitiesOf(StudyView view)
    {
        var compared = view.Study.Model.Comparisons[0].Measures.Select(measure => measure.Quantity).OfType<Column>();
        Column[] lateral = view.IsOffCentre ? [SteadyColumns.SwayForce, SteadyColumns.YawMoment] : [];
        return compared.Concat(lateral).Intersect(view.Study.Model.Quantities);
    }

    private static IEnumerable<Series> GuidesOn(StudyView view, ErrorMap map)
    {
        var isPlate = map.X.Quantity == Axes.BdOverBt.Quantity;
        if (!isPlate && map.X.Quantity != Axes.DOverL.Quantity)
            yield break;
        PointSpec Widest(double y) => map.Fixed.With(map.X, map.Xs[^1]).With(map.Y, y);
        Datum WidthAt(double y)
        {
            var tow = view.TowAt(Widest(y));
            var halfWidth = InfluenceBreadths * tow.Hull.Breadth * (tow.DepthFroudeNumber + 1);
            var widest = isPlate ? tow.Tank.FalseBottom?.Breadth ?? tow.Tank.Breadth : tow.Tank.Breadth;
            return new Datum(2 * halfWidth * map.Xs[^1] / widest, y);
        }

        // A swept setting would ask for a new hull or tank at each step between its values.
        var steps = Enumerable
            .Range(0, GuideSteps + 1)
            .Select(i => double.Lerp(map.Ys[0], map.Ys[^1], (double)i / GuideSteps));
        var line = (map.Y.Setting is null ? steps : view.ValuesOf(map.Y).Where(double.IsFinite))
            .Select(WidthAt)
            .ToList();
        if (line.Min(datum => datum.X) <= map.Xs[^1] && line.Max(datum => datum.X) >= map.Xs[0])
            yield return Series.Guide(InfluenceWidth, Stroke.Dashed, line);

        if ((map.Y != Axes.HOverD && map.Y != Axes.Depth) || map.Fixed.Has(Axes.Fh))
            yield break;

        // The depth at which Fh is 1 is Fh² times any other.
        var critical = map.Ys[0] * Math.Pow(view.TowAt(Widest(map.Ys[0])).DepthFroudeNumber, 2);
        if (critical > map.Ys[0] && critical < map.Ys[^1])
            yield return Series.Guide(
                "critical speed, Fh = 1",
                Stroke.Dotted,
                [new(map.Xs[0], critical), new(map.Xs[^1], critical)]
            );
    }
}
