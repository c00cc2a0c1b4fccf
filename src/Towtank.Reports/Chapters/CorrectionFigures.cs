using Towtank.Reports.Figures;
using Towtank.Studies;
using Towtank.Studies.Advice;
using Towtank.Studies.Corrections;
using Towtank.Studies.Plans;
using Towtank.Studies.Points;

namespace Towtank.Reports.Chapters;

/// <summary>Plots measured runs beside their corrections, with a panel for each set-up.</summary>
internal sealed class CorrectionFigures
{
    private const int PanelsPerFigure = 6;

    /// <summary>A sheet with more set-ups than this has the rest in its tables alone.</summary>
    private const int MaxPanels = 24;

    private readonly IReadOnlyList<RunCorrection> runs;
    private readonly Axis along;
    private readonly List<Axis> others;
    private readonly List<List<RunCorrection>> setUps;

    public CorrectionFigures(Study study, IReadOnlyList<RunCorrection> runs)
    {
        this.runs = runs;

        // The water's temperature drifts from run to run, and makes no new set-up.
        Axis[] varied =
        [
            .. study.Axes.Where(axis => axis.Setting?.Table != "water" && axis.Quantity != Axes.Speed.Quantity),
            Axes.Speed,
        ];
        int CountOn(Axis axis) => runs.Select(run => ValueOn(axis, run)).Distinct().Count();
        bool CanBeDrawn(Axis axis) => axis.Alternatives is null && runs.All(run => double.IsFinite(ValueOn(axis, run)));
        along = varied.Reverse().Where(CanBeDrawn).MaxBy(CountOn)!;
        others = [.. varied.Where(axis => axis != along && CountOn(axis) > 1)];
        setUps =
        [
            .. runs.GroupBy(NameOfSetUp)
                .Take(MaxPanels)
                .Select(same => same.OrderBy(run => ValueOn(along, run)).ToList()),
        ];
    }

    public IEnumerable<Figure> All()
    {
        IEnumerable<Figure> ofOthers = OtherMeasurement.All.SelectMany(OfOther);
        return runs.Any(run => run.Run.Ct is not null)
            ? [.. OfResistance(), .. OfCt(), .. ofOthers, .. OfSpeed(), .. OfFormFactor()]
            : ofOthers;
    }

    private static double ValueOn(Axis axis, RunCorrection run) =>
        axis == Axes.Speed ? run.Run.Tow.Speed : run.Run.Position.Spec[axis] ?? double.NaN;

    private string NameOfSetUp(RunCorrection run) =>
        string.Join(
            ", ",
            others
                .Where(axis => !double.IsNaN(ValueOn(axis, run)))
                .Select(axis => RunConditions.Amount(axis, ValueOn(axis, run)))
        );

    private IEnumerable<Figure> OfResistance() =>
        Figures(
            "corrected-resistance",
            "Resistance, measured and corrected",
            "Open water has the run's own depth, with no walls and a full bottom.",
            "Resistance (N)",
            setUp =>
                [
                    Measured(setUp, run => run.Run.Measured.Number(MeasuredColumns.Resistance)),
                    Curve("open water", 0, setUp, run => run.OpenWaterCt?.Value * run.Run.Tow.ReferenceForce),
                    Curve("deep water", 1, setUp, run => run.DeepWaterCt?.Value * run.Run.Tow.ReferenceForce) with
                    {
                        Stroke = Stroke.Dashed,
                    },
                ]
        );

    private IEnumerable<Figure> OfCt() =>
        Figures(
            "corrected-ct",
            "Ct, measured and corrected",
            "The nearer the solver's own Ct is to the measured one, the surer the correction.",
            "1000 Ct",
            setUp =>
                [
                    Measured(setUp, run => 1000 * run.Run.Ct),
                    Curve("open water", 0, setUp, run => 1000 * run.OpenWaterCt?.Value),
                    Curve("deep water", 1, setUp, run => 1000 * run.DeepWaterCt?.Value) with
                    {
                        Stroke = Stroke.Dashed,
                    },
                    Curve("computed in the tank", 0, setUp, run => 1000 * run.ComputedCt) with
                    {
                        Colour = Palette.Grey,
                        Stroke = Stroke.Dotted,
                    },
                ]
        );

    private IEnumerable<Figure> OfOther(OtherMeasurement other)
    {
        var name = NumberText.Capitalised(other.Label);
        return Figures(
            Figure.Slug($"corrected {other.Label}"),
            $"{name}, measured and corrected",
            "Open water has the run's own depth, with no walls and a full bottom.",
            other.ShownUnit == "" ? name : $"{name} ({other.ShownUnit})",
            setUp =>
                [
                    Measured(setUp, run => run.Run.Measured.Number(other.Measured) * other.PerUnit),
                    Curve("open water", 0, setUp, run => run.Others.GetValueOrDefault(other)?.Value * other.PerUnit),
                ]
        );
    }

    private IEnumerable<Figure> OfSpeed()
    {
        IEnumerable<Series> Formula(
            string author,
            int colour,
            List<RunCorrection> setUp,
            Func<RunCorrection, SpeedCorrection?> of
        ) =>
            [
                Curve(author, colour, setUp, run => of(run) is { IsInRange: true } formula ? formula.Percent : null),
                Curve($"{author}, out of range", colour, setUp, run =>
                    of(run) is { IsInRange: false } formula ? formula.Percent : null
                ) with
                {
                    Stroke = Stroke.Dotted,
                },
            ];

        return Figures(
            "speed-correction",
            "The speed correction, beside the standard formulas",
            "In open water of the same depth, the model has the measured resistance at V + ΔV.",
            "ΔV/V (%)",
            setUp =>
                [
                    Curve("computed", 0, setUp, run => run.SpeedPercent),
                    .. Formula("Schuster", 1, setUp, run => run.Schuster),
                    .. Formula("Tamura", 2, setUp, run => run.Tamura),
                ]
        );
    }

    private IEnumerable<Figure> OfFormFactor()
    {
        static Plot Panel(Prohaska fit)
        {
            var end = fit.Runs.Max(run => run.Abscissa);
            var points = fit.Runs.Select(run => new Datum(run.Abscissa, run.Ordinate));
            return new LineChart(new PlotAxis("Fn⁴/Cf", From: 0), new PlotAxis("Ct/Cf"))
            {
                Title = FormattableString.Invariant($"1 + k = {fit.Intercept:0.000}"),
                Series =
                [
                    new Series("measured", [.. points])
                    {
                        Colour = Palette.Ink,
                        Marker = Marker.Square,
                        Stroke = Stroke.None,
                    },
                    Series.Line(
                        "fitted",
                        [new Datum(0, fit.Intercept), new Datum(end, fit.Intercept + fit.Slope * end)]
                    ),
                ],
            };
        }

        var panels = runs.Select(run => run.FormFactor.Fit)
            .OfType<Prohaska>()
            .Distinct()
            .Take(PanelsPerFigure)
            .Select(Panel)
            .ToList();
        if (panels.Count == 0)
            yield break;
        yield return new Figure(
            "prohaska",
            "The line meets the axis at 1 + k. Cf includes the tank's overspeed.",
            panels
        )
        {
            Title = "Prohaska's form factor",
        };
    }

    private IEnumerable<Figure> Figures(
        string name,
        string title,
        string caption,
        string yLabel,
        Func<List<RunCorrection>, IEnumerable<Series>> curves
    )
    {
        Plot Panel(List<RunCorrection> setUp) =>
            new LineChart(new PlotAxis(along.Label), new PlotAxis(yLabel))
            {
                Title = others.Count == 0 ? null : NameOfSetUp(setUp[0]),
                Series = [.. curves(setUp).Where(curve => curve.Data.Any(datum => datum.IsDrawn))],
            };

        return setUps
            .Select(Panel)
            .Where(panel => panel.Series.Count > 0)
            .Chunk(PanelsPerFigure)
            .Select((panels, index) => new Figure(Figure.Numbered(name, index), caption, panels) { Title = title });
    }

    private Series Measured(List<RunCorrection> setUp, Func<RunCorrection, double?> value) =>
        new("measured", [.. setUp.Select(run => new Datum(ValueOn(along, run), value(run) ?? double.NaN))])
        {
            Colour = Palette.Ink,
            Marker = Marker.Square,
            Stroke = Stroke.None,
        };

    private Series Curve(string label, int colour, List<RunCorrection> setUp, Func<RunCorrection, double?> value)
    {
        const int colours = 3;
        Datum Point(RunCorrection run) =>
            value(run) is { } known
                ? new Datum(ValueOn(along, run), known)
                : new Datum(ValueOn(along, run), double.NaN, run.State);
        return new Series(label, [.. setUp.Select(Point)]) { Colour = Palette.Of(colour, colours) };
    }
}
