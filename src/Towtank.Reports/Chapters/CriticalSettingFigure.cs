using Towtank.Reports.Figures;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;

namespace Towtank.Reports.Chapters;

/// <summary>The critical frequency against a swept setting, such as the model's scale.</summary>
internal static class CriticalSettingFigure
{
    private const int MaxCurves = 8;

    /// <summary>One figure, or none if the study sweeps no setting.</summary>
    public static IEnumerable<Figure> Of(StudyView view, IReadOnlyList<CriticalLine> lines)
    {
        if (view.Study.ConfigurationAxes.FirstOrDefault(view.IsPlottable) is not { } axis)
            yield break;
        var points = lines
            .SelectMany(line => line.Points)
            .Where(point => point.Spec[axis] < double.PositiveInfinity)
            .ToList();
        var curves = StudyView.Spread([.. points.GroupBy(point => point.Spec.Without(axis))], MaxCurves);

        // At rest τ is zero at every frequency.
        var isMoving = points.TrueForAll(point => point.Fn > 0);
        Datum At(CriticalPoint point)
        {
            var frequency = isMoving ? point.Tau : point.OmegaE;
            var datum = new Datum(
                point.Spec[axis]!.Value,
                point.Crossing == Crossing.Found ? frequency!.Value : double.NaN
            );
            return point.Crossing switch
            {
                Crossing.Pending => datum with { State = NodeState.Pending },
                Crossing.Unresolved => datum with { State = NodeState.Unresolved },
                _ => datum,
            };
        }

        var series = curves
            .Select(curve => new Series(
                view.Describe(curve.Key) ?? "",
                [.. curve.Select(At).OrderBy(datum => datum.X)]
            ))
            .ToList();
        if (!series.Exists(curve => curve.Data.Count(datum => datum.IsDrawn) > 1))
            yield break;
        var critical = new PlotAxis($"Critical {StudyView.Label(isMoving ? Axes.Tau : Axes.OmegaE)}", From: 0);
        var chart = new LineChart(new PlotAxis(StudyView.Label(axis)), critical)
        {
            Series = series,
            Annotations = [new("clean", 0.03, 0.9), new("spoiled by the walls", 0.97, 0.05)],
        };
        yield return new Figure(
            "critical-settings",
            "Tests above a curve are clean. A curve has a gap where the frequencies solved do not bracket the "
                + "critical one; the table gives the bound there.",
            [chart]
        )
        {
            Title = $"How the critical frequency changes with {axis.Key}",
        };
    }
}
