using Towtank.Reports.Chapters;
using Towtank.Reports.Figures;
using Towtank.Reports.Opening;
using Towtank.Reports.Page;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Transient;

namespace Towtank.Reports.Problems;

/// <summary>In time: how long the forces take to settle, their histories, and a film of the waves.</summary>
internal sealed class TransientReport : IProblemReport
{
    private const int MaxHistories = 6;
    private const int MaxMaps = 6;

    private static readonly double[] LengthLevels = [2, 5, 10, 20, 50, 100, 200, 500, 1000];

    private static readonly ShownQuantity Needed = new(
        TransientColumns.NeededOverL,
        "Needed length / L",
        "The distance run until the signal settles, in ship lengths"
    );

    public string Problem => "transient";

    public string Subject => "A run in time";

    public IEnumerable<string> Limits(StudyView view) =>
        [
            "The flow is potential flow, linearised about the uniform stream, and the hull is held fixed. "
                + "For a full or slow ship that is a poor model of Cw: judge the heave force.",
            "Viscosity is left out. It damps the ringing, so a real tank needs less length.",
            "A length that is extrapolated beyond the run is an estimate. "
                + "Waves that return from the walls can make the ringing swell again.",
            "No solitary waves form near the critical speed.",
        ];

    public Finding Verdict(StudyView view, IReadOnlyList<Chapter> chapters) =>
        chapters.SelectMany(chapter => chapter.Findings).First();

    public TankSection SectionAt(StudyView view, PointSpec spec) =>
        TankSection.Of(TransientModel.CaseAt(view.Study, spec).Tow);

    public IEnumerable<Chapter> Chapters(StudyView view)
    {
        var model = (TransientModel)view.Study.ConfigurationAt(view.Positions[0].Spec).Model;
        List<Position> sound = [.. view.Positions.Where(position => position.Point.State == NodeState.Ok)];
        RunRecord RecordOf(Position position) =>
            new(view.Describe(position.Spec), TransientModel.CaseAt(view.Study, position.Spec), table =>
                view.Details(table, position.Point.Id)
            );

        yield return SettlingChapter(view, model.Steadiness, sound);
        yield return new Chapter(
            "Forces in time",
            [.. RunFigures.Histories("", [.. StudyView.Spread(sound, MaxHistories).Select(RecordOf)])]
        )
        {
            Introduction =
                sound.Count > MaxHistories ? $"For {MaxHistories} of the {NumberText.Count(sound.Count, "run")}." : "",
        };

        var stored = view.PointsWith(FieldTable.Name);
        if (
            sound
                .Where(position => stored.Contains(position.Point.Id))
                .MaxBy(position => position.Point[TransientColumns.PeakPercent] ?? 0) is
            { } filmed
        )
        {
            var which = view.Positions.Count > 1 ? "the run that rings most, " : "";
            yield return new Chapter("Waves", [.. RunFigures.Film("", RecordOf(filmed))])
            {
                Introduction = $"For {which}{StudyView.Describe(filmed.Spec, view.Study.Axes)}.",
            };
        }
    }

    public IEnumerable<Figure> PointFigures(StudyView view, PointSpec spec, PointDetails details)
    {
        var record = new RunRecord(null, TransientModel.CaseAt(view.Study, spec), details);
        return RunFigures.Histories("point-", [record]).Concat(RunFigures.Film("point-", record));
    }

    private static Chapter SettlingChapter(StudyView view, SettlingCriteria steadiness, List<Position> sound)
    {
        var signal = steadiness.Signal;
        ShownQuantity[] tabled =
        [
            new(signal.Steady, $"Steady {signal.Label} × 10³", "", 1000),
            new(signal.Mean, $"Mean {signal.Label} × 10³", "", 1000),
            new(TransientColumns.PeakPercent, "Peak (%)", ""),
            new(TransientColumns.RingingPercent, "Ringing at the end (%)", ""),
            new(TransientColumns.Period, "Period (s)", ""),
            new(TransientColumns.TheoryPeriod, "Period in theory (s)", ""),
            new(TransientColumns.NeededLength, "Length needed (m)", ""),
            new(TransientColumns.UsableLength, "Length usable (m)", ""),
        ];
        var band = $"{NumberText.Number(steadiness.ThresholdPercent)}\u00a0%";
        var figures = Map(view) is { } map
            ? [map]
            : QuantityChapter.Of(view, "", [Needed], [.. Axes.OfSpeed, Axes.HOverD]).Figures;
        return new Chapter("Length needed to settle", figures)
        {
            Introduction =
                $"The distance run in the test section until {signal.Label} stays within {band} of its final value. "
                + "Where a run ends before that, none of it is usable, "
                + "and the distance is extrapolated from the ringing's decay.",
            Findings = [.. Findings(view, sound, $"{signal.Label} settles to within {band}")],
            Tables = QuantityChapter.TableOf(view, tabled),
        };
    }

    private static bool HasSettled(Position position) => position.Point[TransientColumns.UsableLength] > 0;

    private static IEnumerable<Finding> Findings(StudyView view, List<Position> sound, string settles)
    {
        if (sound.Count == 0)
        {
            yield return new Finding(FindingLevel.Unknown, "There is no verdict.", "No run has a sound result.");
            yield break;
        }

        if (
            sound
                .Where(position => position.Point[TransientColumns.NeededLength] is not null)
                .MaxBy(position => Needed.At(position.Point))
            is not { } worst
        )
        {
            yield return new Finding(FindingLevel.Unknown, $"No run is long enough to tell when {settles}.")
            {
                Remedy = "Lengthen duration_s under [transient].",
            };
            yield break;
        }

        var settled = sound.Count(HasSettled);
        var headline =
            sound.Count > 1 ? $"{settles} in {NumberText.Whole(settled)} of {NumberText.Count(sound.Count, "run")}."
            : settled == 1 ? $"{settles} during the run."
            : $"The run ends before {settles}.";
        var metres = worst.Point[TransientColumns.NeededLength]!.Value;
        var length =
            $"{NumberText.Number(metres, 3)} m, or {NumberText.Number(Needed.At(worst.Point), 3)} ship lengths";
        var where = view.Describe(worst.Spec) is { } place ? $"The slowest, at {place}," : "It";
        yield return new Finding(
            settled == sound.Count ? FindingLevel.Clean : FindingLevel.Spoiled,
            headline,
            $"{where} needs {length}{(HasSettled(worst) ? "" : ", by extrapolation")}."
        )
        {
            Remedy =
                $"Let the model run {NumberText.Number(metres, 3)} m in the test section before measuring, "
                + $"or average over whole periods of the ringing.",
        };
    }

    /// <summary>The needed length over the first two axes that are swept, or null if there are not two.</summary>
    private static Figure? Map(StudyView view)
    {
        if (
            view.Study.Design.AsGrid() is null
            || view.MapAxes([]).Where(view.IsPlottable).ToList() is not [var x, var y, ..]
        )
            return null;
        var colours = Enumerable
            .Range(0, LengthLevels.Length + 1)
            .Select(band =>
                Palette.Between(
                    ["#ffffff", "#fddbc7", "#f4a582", "#d6604d", "#b2182b"],
                    (double)band / LengthLevels.Length
                )
            );
        var scale = new ColourScale(Needed.Label, LengthLevels, [.. colours]);
        List<double> xs = [.. view.ValuesOf(x).Where(double.IsFinite)];
        List<double> ys = [.. view.ValuesOf(y).Where(double.IsFinite)];

        Plot Sheet(IGrouping<PointSpec, Position> slice)
        {
            var nodes = new Spot[xs.Count, ys.Count];
            foreach (var position in slice)
            {
                var at = position.Spec[x]!.Value;
                var up = position.Spec[y]!.Value;
                var needed = Needed.At(position.Point);
                var state =
                    position.Point.State == NodeState.Ok && double.IsNaN(needed)
                        ? NodeState.Unresolved
                        : position.Point.State;
                nodes[xs.IndexOf(at), ys.IndexOf(up)] = new Spot(at, up, needed, state, view.Rows.LinkTo(position));
            }

            var guessed = slice
                .Where(position => !double.IsNaN(Needed.At(position.Point)) && !HasSettled(position))
                .Select(position => new Datum(position.Spec[x]!.Value, position.Spec[y]!.Value))
                .ToList();
            return new ContourMap(new PlotAxis(StudyView.Label(x)), new PlotAxis(StudyView.Label(y)), scale, nodes)
            {
                Title = view.Describe(slice.Key),
                Top = ErrorMaps.TopScales(view, x, slice.Select(position => position.Spec)),
                Right = DimensionalScale.Beside(view, y, slice.Select(position => position.Spec)),
                Series =
                    guessed.Count == 0
                        ? []
                        :
                        [
                            new Series("extrapolated", guessed)
                            {
                                Stroke = Stroke.None,
                                Marker = Marker.Square,
                                Colour = Palette.Ink,
                            },
                        ],
            };
        }

        var slices = view
            .Positions.Where(position => double.IsFinite(position.Spec[x]!.Value + position.Spec[y]!.Value))
            .GroupBy(position => position.Spec.Without(x).Without(y))
            .ToList();
        return new Figure(
            "needed-length",
            $"{Needed.Meaning}: what a false bottom needs before any of a test on it is steady.",
            [.. StudyView.Spread(slices, MaxMaps).Select(Sheet)]
        )
        {
            Title = "The length of run that the forces need to settle",
        };
    }
}
