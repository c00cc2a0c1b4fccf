using Towtank.Reports.Figures;
using Towtank.Reports.Page;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;

namespace Towtank.Reports.Chapters;

/// <summary>
/// The critical lines, drawn as Yuan and Incecik draw them: Fn against Fn/τ, so that a ray from the origin is one τ.
/// </summary>
internal static class CriticalChapter
{
    private const int MaxPanels = 4;
    private const int MaxLines = 8;

    public static Chapter Of(StudyView view)
    {
        var lines = view.Analysis.CriticalLines;
        if (lines.Count == 0)
            return new Chapter("Critical lines", []);
        var sheets = StudyView.Spread([.. lines.GroupBy(line => line.Fixed.Without(Axes.DOverL))], MaxPanels);

        // At one or two speeds there is no line to draw, and the table says it all.
        var hasLines =
            lines.Any(line => line.Points.Count > 2) || sheets.Any(sheet => sheet.Sum(line => line.Points.Count) > 4);
        Figure[] overSpeed = hasLines ? [Diagrams(view, sheets), .. Wavemaker(view, sheets)] : [];
        return new Chapter("Critical lines", [.. overSpeed, .. CriticalSettingFigure.Of(view, lines)])
        {
            Findings = [Finding(view, lines)],
            Tables = [Table(view, lines)],
        };
    }

    /// <summary>One line for each of some tank breadths, beside theory.</summary>
    public static LineChart Diagram(IReadOnlyList<CriticalLine> lines)
    {
        var shown = StudyView.Spread([.. lines.OrderBy(line => line.DOverL)], MaxLines);
        var series = shown.SelectMany((line, i) => Draw(line, Palette.Of(i, shown.Count))).ToList();
        var points = shown.SelectMany(line => line.Points).ToList();
        if (points.Max(point => point.Fn) is > 0 and var top)
        {
            series.Add(Series.Guide("far-field theory", Stroke.Dashed, []));
            series.Add(
                Series.Guide("τ = 0.25", Stroke.Dotted, [new(0, 0), new(8 * top, 2 * top)]) with
                {
                    SetsRange = false,
                }
            );
        }

        if (points.Exists(point => point.Crossing == Crossing.AboveRange))
            series.Add(
                Series.Guide("still spoiled at the highest frequency", Stroke.None, []) with
                {
                    Marker = Marker.Left,
                }
            );
        if (points.Exists(point => point.Crossing == Crossing.BelowRange))
            series.Add(
                Series.Guide("clean down to the lowest frequency", Stroke.None, []) with
                {
                    Marker = Marker.Right,
                }
            );
        return new LineChart(new PlotAxis("Fn/τ = √(g/L)/ωₑ", From: 0), new PlotAxis("Fn", From: 0))
        {
            Series = series,
            Annotations = [new("clean", 0.03, 0.9), new("spoiled by the walls", 0.97, 0.05)],
            Aspect = 0.72,
        };
    }

    private static string LabelOf(CriticalLine line) => $"d/L = {NumberText.Number(line.DOverL)}";

    private static Figure Diagrams(StudyView view, IReadOnlyList<IGrouping<PointSpec, CriticalLine>> sheets)
    {
        var first = sheets[0].First();
        var judged = NumberText.List(first.Measure.Parts.DefaultIfEmpty(first.Measure).Select(part => part.Label));
        var caption =
            $"To the right of a heavy line, at lower frequencies, the walls can change one of {judged} by more than "
            + $"{NumberText.Limit(first.ThresholdPercent)}; to its left they do not. "
            + $"The dashed line of the same colour is "
            + "far-field theory: where the waves reflected from the walls just reach the stern.";
        Plot Panel(IGrouping<PointSpec, CriticalLine> sheet)
        {
            var facility = view.FacilityAt(sheet.Key);
            var timeScale = Math.Sqrt(facility.Hull.Length / facility.Water.Gravity);
            return Diagram([.. sheet]) with
            {
                Title = view.Describe(sheet.Key),
                Top = [new SecondScale("Encounter period (s)", Math.Tau * timeScale)],
                Right = DimensionalScale.Beside(view, Axes.Fn, [sheet.Key.With(Axes.Fn, 0)]),
            };
        }

        return new Figure("critical-lines", caption, [.. sheets.Select(Panel)])
        {
            Title = "The speeds and frequencies at which the walls spoil a test",
            Columns = Math.Min(2, sheets.Count),
        };
    }

    // The same lines in the terms in which a wavemaker is set.
    private static IEnumerable<Figure> Wavemaker(
        StudyView view,
        IReadOnlyList<IGrouping<PointSpec, CriticalLine>> sheets
    )
    {
        LineChart Chart(IGrouping<PointSpec, CriticalLine> sheet, string label, Func<CriticalWave, double> value)
        {
            var shown = StudyView.Spread([.. sheet.OrderBy(line => line.DOverL)], MaxLines);
            Datum At(CriticalLine line, CriticalPoint point) =>
                new(
                    point.Fn,
                    point.Crossing == Crossing.Found ? value(CriticalWave.Of(view, line, point)!) : double.NaN
                );
            Series Curve(CriticalLine line, int index) =>
                new(LabelOf(line), [.. line.Points.Select(point => At(line, point))])
                {
                    Colour = Palette.Of(index, shown.Count),
                    Stroke = Stroke.Heavy,
                };
            return new LineChart(new PlotAxis("Fn"), new PlotAxis(label, From: 0))
            {
                Title = view.Describe(sheet.Key),
                Series = [.. shown.Select(Curve).Where(curve => curve.Data.Any(datum => datum.IsDrawn))],
                Top = [DimensionalScale.Beside(view, Axes.Fn, [sheet.Key.With(Axes.Fn, 0)])!],
                Annotations = [new("clean: shorter waves", 0.97, 0.05), new("spoiled: longer waves", 0.03, 0.9)],
            };
        }

        // In following seas a shorter wave may be met at a lower frequency, so neither side of a line is simply clean.
        var panels = sheets
            .Where(sheet => double.CosPi((sheet.Key[Axes.Heading] ?? 180) / 180) <= 0)
            .SelectMany(sheet =>
                new[]
                {
                    Chart(sheet, "Wave period (s)", wave => wave.Period),
                    Chart(sheet, "λ/L", wave => wave.LambdaOverL) with
                    {
                        Right = new SecondScale("λ (m)", view.FacilityAt(sheet.Key).Hull.Length),
                    },
                }
            )
            .Where(chart => chart.Series.Sum(curve => curve.Data.Count(datum => datum.IsDrawn)) > 2)
            .ToList();
        if (panels.Count > 0)
            yield return new Figure(
                "critical-waves",
                "The critical lines as the wavemaker sees them: "
                    + "the longest wave that leaves a test clean at each speed.",
                panels
            )
            {
                Title = "The longest clean wave, for setting the wavemaker",
                Columns = 2,
            };
    }

    private static IEnumerable<Series> Draw(CriticalLine line, string colour)
    {
        // A crossing that is not known is flagged where theory puts it.
        static Datum At(CriticalPoint point) => new(1 / point.OmegaE ?? point.Fn / point.TheoryTau ?? 0, point.Fn);
        static Datum OnLine(CriticalPoint point) =>
            point.Crossing switch
            {
                Crossing.Found => At(point),
                Crossing.Pending => At(point) with { State = NodeState.Pending },
                Crossing.Unresolved => At(point) with { State = NodeState.Unresolved },
                _ => At(point) with { X = double.NaN },
            };
        IEnumerable<Datum> Where(Crossing crossing) =>
            line.Points.Where(point => point.Crossing == crossing).Select(At);
        Series Bounds(Crossing crossing, Marker marker) =>
            Series.Guide("", Stroke.None, Where(crossing)) with
            {
                Colour = colour,
                Marker = marker,
            };
        var theory = line
            .Points.Where(point => point.TheoryTau > 0)
            .Select(point => new Datum(point.Fn / point.TheoryTau!.Value, point.Fn));
        return
        [
            Series.Guide("", Stroke.Dashed, theory.Prepend(new Datum(0, 0))) with
            {
                Colour = colour,
            },
            new(LabelOf(line), [.. line.Points.Select(OnLine)])
            {
                Colour = colour,
                Stroke = Stroke.Heavy,
                FlagsInPlace = true,
            },
            Bounds(Crossing.AboveRange, Marker.Left),
            Bounds(Crossing.BelowRange, Marker.Right),
        ];
    }

    private static Finding Finding(StudyView view, IReadOnlyList<CriticalLine> lines)
    {
        var tanks = StudyView.Spread([.. lines.GroupBy(line => line.DOverL).OrderBy(tank => tank.Key)], MaxLines);
        var sentences = tanks.Select(tank => Sentence(view, [.. tank])).OfType<string>().ToList();
        return sentences.Count == 0
            ? new Finding(
                FindingLevel.Unknown,
                "The critical frequencies are not known.",
                "Points that decide them are pending or not sound."
            )
            : new Finding(
                FindingLevel.Note,
                "For added mass, damping and exciting forces:",
                string.Join(' ', sentences)
                    + " Motions and added resistance may be spoiled above these frequencies too; "
                    + "the verdict covers them."
            );
    }

    // At rest τ is zero at every frequency, so it can speak only for the tests at speed.
    private static string? Sentence(StudyView view, List<CriticalLine> lines)
    {
        var points = lines.SelectMany(line => line.Points).ToList();
        var moving = points.FindAll(point => point.Fn > 0);
        var counted = moving.Count > 0 ? moving : points;
        var tank = $"At d/L\u00a0=\u00a0{NumberText.Number(lines[0].DOverL)}";
        if (counted.Exists(point => point.OmegaE is null))
            return null;
        if (counted.Exists(point => point.Crossing == Crossing.AboveRange))
            return $"{tank}, some tests are spoiled at the highest frequency solved.";
        var bound =
            moving.Count > 0
                ? $"τ\u00a0=\u00a0{NumberText.Number(moving.Max(point => point.Tau!.Value), 3)}"
                : $"ωₑ √(L/g)\u00a0=\u00a0{NumberText.Number(points.Max(point => point.OmegaE!.Value), 3)}";
        var tests = counted.Count < points.Count ? "tests at speed" : "tests";
        var wave =
            lines is [{ Points: [var only] } line]
            && CriticalWave.Of(view, line, only) is { IsOneOfSeveral: false } single
                ? $", a wave of {NumberText.Number(single.Period, 3)}\u00a0s and "
                    + $"λ/L\u00a0=\u00a0{NumberText.Number(single.LambdaOverL, 3)}"
                : "";
        return $"{tank}, {tests} are clean above {bound}{wave}.";
    }

    private static TextTable Table(StudyView view, IReadOnlyList<CriticalLine> lines)
    {
        // A bound on the frequency is the opposite bound on the wave's period and length.
        static string Show(CriticalPoint point, double? value, bool isFrequency) =>
            (point.Crossing, value) switch
            {
                (Crossing.Pending, _) => "pending",
                (_, null) => "unresolved",
                (Crossing.Found, { } found) => NumberText.Number(found, 3),
                (var crossing, { } bound) => $"{(crossing == Crossing.AboveRange == isFrequency ? "over" : "under")} "
                    + $"{NumberText.Number(bound, 3)}",
            };
        string[] Cells(CriticalLine line, CriticalPoint point)
        {
            var wave = CriticalWave.Of(view, line, point);
            var speed = DimensionalScale.Beside(view, Axes.Fn, [line.Fixed.With(Axes.Fn, point.Fn)])!.Factor * point.Fn;
            return
            [
                view.Describe(line.Fixed) ?? LabelOf(line),
                NumberText.Number(point.Fn),
                NumberText.Number(speed, 3),
                point.Fn > 0 ? Show(point, point.Tau, isFrequency: true) : "",
                point is { Fn: > 0, TheoryTau: { } theory } ? NumberText.Number(theory, 3) : "",
                Show(point, point.OmegaE, isFrequency: true),
                Show(point, wave?.Period, isFrequency: false)
                    + (wave is { IsOneOfSeveral: true } ? ", the longest of three" : ""),
                Show(point, wave?.LambdaOverL, isFrequency: false),
                Show(point, wave?.Length, isFrequency: false),
            ];
        }

        return new TextTable(
            "Critical frequencies, and the waves that give them",
            [
                "Tank",
                "Fn",
                "U (m/s)",
                "Critical τ",
                "τ by far-field theory",
                "ωₑ √(L/g)",
                "Wave period (s)",
                "λ/L",
                "λ (m)",
            ],
            [.. lines.SelectMany(line => line.Points.Select(point => Cells(line, point)))]
        )
        {
            IsOpen = true,
        };
    }
}
