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
    private const int MaxPanels = 4,
        MaxLines = 8;

    public static Chapter Of(StudyView view)
    {
        var lines = view.Analysis.CriticalLines;
        if (lines.Count == 0)
            return new Chapter("Critical lines", []);
        var sheets = StudyView.Spread([.. lines.GroupBy(line => line.Fixed.Without(Axes.DOverL))], MaxPanels);
        var measure = lines[0].Measure;
        var judged =
            measure.Parts.Count > 1
                ? $"one of {string.Join(", ", measure.Parts.Select(part => part.Label))}"
                : measure.Label;
        var caption =
            $"To the right of a solid line, at lower frequencies, the walls can change {judged} by more than "
            + $"{NumberText.Number(view.Threshold)} %; to its left every test judged is clean. "
            + $"The dashed line of the same colour is "
            + "far-field theory: where the waves reflected from the walls just reach the stern.";
        List<Plot> panels = [.. sheets.Select(sheet => Diagram([.. sheet]) with { Title = view.Describe(sheet.Key) })];
        return new Chapter(
            "Critical lines",
            [new Figure("critical-lines", caption, panels) { Columns = Math.Min(2, panels.Count) }]
        )
        {
            Findings = [Finding(lines)],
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
            Annotations = [new("clean", 0.08, 0.9), new("spoiled by the walls", 0.8, 0.06)],
            Aspect = 0.72,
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
            new($"d/L = {NumberText.Number(line.DOverL)}", [.. line.Points.Select(OnLine)])
            {
                Colour = colour,
                FlagsInPlace = true,
            },
            Bounds(Crossing.AboveRange, Marker.Left),
            Bounds(Crossing.BelowRange, Marker.Right),
        ];
    }

    private static Finding Finding(IReadOnlyList<CriticalLine> lines)
    {
        var tanks = StudyView.Spread([.. lines.GroupBy(line => line.DOverL).OrderBy(tank => tank.Key)], MaxLines);
        var sentences = tanks
            .Select(tank => Sentence(tank.Key, [.. tank.SelectMany(line => line.Points)]))
            .OfType<string>()
            .ToList();
        return sentences.Count == 0
            ? new Finding(
                FindingLevel.Unknown,
                "The critical frequencies are not known.",
                "Points that decide them are pending or not sound."
            )
            : new Finding(FindingLevel.Note, "Critical frequencies.", string.Join(' ', sentences));
    }

    // At rest τ is zero at every frequency, so it can speak only for the tests at speed.
    private static string? Sentence(double dOverL, List<CriticalPoint> points)
    {
        var moving = points.FindAll(point => point.Fn > 0);
        var counted = moving.Count > 0 ? moving : points;
        var tank = $"At d/L\u00a0=\u00a0{NumberText.Number(dOverL)}";
        if (counted.Exists(point => point.OmegaE is null))
            return null;
        if (counted.Exists(point => point.Crossing == Crossing.AboveRange))
            return $"{tank}, some tests are spoiled at the highest frequency solved.";
        var (symbol, limit) =
            moving.Count > 0
                ? ("τ", moving.Max(point => point.Tau!.Value))
                : ("ωₑ √(L/g)", points.Max(point => point.OmegaE!.Value));
        var tests = counted.Count < points.Count ? "tests at speed" : "tests";
        return $"{tank}, {tests} are clean above {symbol}\u00a0=\u00a0{NumberText.Number(limit, 3)}.";
    }

    private static TextTable Table(StudyView view, IReadOnlyList<CriticalLine> lines)
    {
        static string Show(CriticalPoint point, double? value) =>
            (point.Crossing, value) switch
            {
                (Crossing.Pending, _) => "pending",
                (_, null) => "unresolved",
                (Crossing.Found, { } found) => NumberText.Number(found, 3),
                (Crossing.AboveRange, { } least) => $"over {NumberText.Number(least, 3)}",
                (_, { } most) => $"under {NumberText.Number(most, 3)}",
            };
        string[] Cells(CriticalLine line, CriticalPoint point) =>
            [
                view.Describe(line.Fixed) ?? $"d/L = {NumberText.Number(line.DOverL)}",
                NumberText.Number(point.Fn),
                point.Fn > 0 ? Show(point, point.Tau) : "",
                point is { Fn: > 0, TheoryTau: { } theory } ? NumberText.Number(theory, 3) : "",
                Show(point, point.OmegaE),
            ];
        return new TextTable(
            "Critical frequencies",
            ["Tank", "Fn", "Critical τ", "τ by far-field theory", "Critical ωₑ √(L/g)"],
            [.. lines.SelectMany(line => line.Points.Select(point => Cells(line, point)))]
        );
    }
}
