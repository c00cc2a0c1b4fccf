using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Reports.Figures;
using Towtank.Reports.Page;
using Towtank.Reports.Problems;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Verdicts;

namespace Towtank.Reports.Chapters;

/// <summary>The waves of one tow, under a title.</summary>
internal sealed record TowWaves(string? Title, Tow Tow, IReadOnlyList<WaveField> Fields)
{
    public IReadOnlyList<SurfaceSample> this[string field] =>
        Fields.FirstOrDefault(candidate => candidate.Name == field)?.Samples ?? [];
}

/// <summary>Wave patterns and profiles, in ship lengths, with the bow to the right.</summary>
internal static class WaveFigures
{
    private const string Profile = "profile";

    /// <summary>The waves of the most spoiled test that has them stored, beside those of its reference.</summary>
    public static Chapter Chapter(StudyView view)
    {
        var comparison = view.HasTests ? view.Comparisons[0] : null;
        var measure = comparison is null ? null : view.MainMeasure(comparison);
        double Error(Position position) =>
            measure is null ? 0 : Math.Abs(position.Error(comparison!, measure).Percent ?? 0);
        var stored = view.PointsWith(FieldTable.Name);
        var candidates = view.Positions.Where(position =>
            position.Point.State == NodeState.Ok && stored.Contains(position.Point.Id)
        );
        if (
            candidates
                .Reverse()
                .OrderBy(position => view.Rule.HazardsOf(position) != Hazards.None)
                .ThenByDescending(Error)
                .FirstOrDefault()
            is not { } chosen
        )
            return new Chapter("Waves", []);

        TowWaves WavesOf(string? title, Outcome point) =>
            new(title, view.TowAt(point.Spec!), FieldTable.Read(view.Details(FieldTable.Name, point.Id)));
        TowWaves[] tows =
            comparison is not null
            && chosen.Reference(comparison) is { State: NodeState.Ok } other
            && other != chosen.Point
                ?
                [
                    WavesOf("In the tank", chosen.Point),
                    WavesOf(NumberText.Capitalised(ComparisonPhrases.Of(comparison).Reference), other),
                ]
                : [WavesOf(null, chosen.Point)];
        var which =
            Error(chosen) > 0 && view.Positions.Count > 1
                ? "the test with the largest error whose waves are stored, "
                : "";
        var place = StudyView.Describe(chosen.Spec, view.Study.Axes);
        return new Chapter("Waves", [.. Of("", tows).Select(figure => figure.At(view.Describe(chosen.Spec)))])
        {
            Introduction = $"For {which}{place}.",
        };
    }

    public static IEnumerable<Figure> OfPoint(StudyView view, PointSpec spec, PointDetails details) =>
        Of("point-", [new TowWaves(null, view.TowAt(spec), FieldTable.Read(details(FieldTable.Name)))]);

    /// <summary>A figure for each field of the first tow, with the same field of the others beside it.</summary>
    public static IEnumerable<Figure> Of(string prefix, IReadOnlyList<TowWaves> tows) =>
        tows[0]
            .Fields.Where(field => field.Samples.Count > 1)
            .OrderBy(field => field.Name == Profile)
            .Select(field =>
                field.Name == Profile
                    ? Profiles($"{prefix}wave-profile", tows)
                    : Patterns(
                        Figure.Slug($"{prefix}waves {field.Name}"),
                        field.Name,
                        [.. tows.Where(waves => waves[field.Name].Count > 0)]
                    )
            );

    /// <summary>The waterline seen from above, in ship lengths.</summary>
    public static Series Outline(Hull hull)
    {
        var port = Enumerable
            .Range(0, 41)
            .Select(i => double.Lerp(hull.Stern, hull.Bow, (1 - double.CosPi(i / 40.0)) / 2))
            .Select(x => new Datum(x / hull.Length, hull.WaterlineHalfBreadth(x) / hull.Length))
            .ToList();
        return Series.Guide(
            "",
            Stroke.Filled,
            [.. port, .. Enumerable.Reverse(port).Select(datum => datum with { Y = -datum.Y })]
        );
    }

    private static Figure Profiles(string name, IReadOnlyList<TowWaves> tows)
    {
        static Series Draw(TowWaves waves, int index)
        {
            var data = waves[Profile]
                .OrderBy(sample => sample.X)
                .Select(sample => new Datum(sample.X / waves.Tow.Hull.Length, 1000 * sample.Elevation));
            var label = waves.Title?.ToLowerInvariant() ?? "";
            return index == 0 ? Series.Line(label, data) : Series.Guide(label, Stroke.Dashed, data);
        }

        var chart = new LineChart(new PlotAxis("x/L"), new PlotAxis("Elevation (mm)"))
        {
            Series = [.. tows.Select(Draw)],
            Top = [new SecondScale("x (m)", tows[0].Tow.Hull.Length)],
            Aspect = 0.42,
        };
        return new Figure(name, "The wave profile along the hull's port side, with the bow to the right.", [chart])
        {
            Title = "Wave profile",
        };
    }

    private static Figure Patterns(string name, string field, IReadOnlyList<TowWaves> tows)
    {
        var (caption, label, factor) = field switch
        {
            "steady" => ("The wave pattern", "Elevation (mm)", 1000),
            "heave" => ("The waves radiated by heave, at the top of the stroke", "Elevation per unit heave (m/m)", 1),
            "pitch" => (
                "The waves radiated by pitch, with the bow at its lowest",
                "Elevation per unit pitch (m/rad)",
                1
            ),
            "diffraction" => (
                "The diffracted waves, with an incident crest amidships",
                "Elevation per unit wave amplitude (m/m)",
                1
            ),
            _ => ($"The {field} waves", "Elevation (m)", 1),
        };
        var fields = tows.Select(waves => Whole(waves[field], waves.Tow.Hull.Length, factor)).ToList();

        // A wide tank is cut to the water near the ship, and all panels show the same water.
        var x = new PlotAxis("x/L", fields[0].Min(sample => sample.X), fields[0].Max(sample => sample.X));
        var reach = 0.35 * (x.To - x.From)!.Value;
        var y = new PlotAxis(
            "y/L",
            Math.Max(-reach, fields[0].Min(sample => sample.Y)),
            Math.Min(reach, fields[0].Max(sample => sample.Y))
        );
        var scale = fields
            .Select(samples =>
                ColourScale.Waves(
                    label,
                    samples.Where(sample => Math.Abs(sample.Y) <= reach).Select(sample => sample.Value)
                )
            )
            .MaxBy(candidate => candidate.Levels[^1])!;
        var panels = tows.Zip(fields, Plot (waves, samples) => new FieldMap(x, y, scale, samples)
        {
            Title = waves.Title,
            Top = [new SecondScale("x (m)", waves.Tow.Hull.Length)],
            Series = [.. PlateEdges(waves.Tow, x), Outline(waves.Tow.Hull)],
        });
        return new Figure(name, $"{caption}, seen from above with the bow to the right.", [.. panels])
        {
            Title = caption.Split(",")[0],
            Columns = y.To - y.From > reach ? Math.Min(2, tows.Count) : 1,
        };
    }

    /// <summary>Both halves of a pattern, since a symmetric one is stored as its port half.</summary>
    public static List<FieldSample> Whole(IReadOnlyList<SurfaceSample> samples, double length, double factor)
    {
        var stored = samples
            .Select(sample => new FieldSample(sample.X / length, sample.Y / length, factor * sample.Elevation))
            .ToList();
        return stored.Exists(sample => sample.Y < 0)
            ? stored
            : [.. stored, .. stored.Select(sample => sample with { Y = -sample.Y })];
    }

    private static IEnumerable<Series> PlateEdges(Tow tow, PlotAxis x) =>
        tow.Tank.FalseBottom is not { } plate
            ? []
            : new[] { plate.Breadth / 2, -plate.Breadth / 2 }
                .Select(edge => (edge - tow.LateralOffset) / tow.Hull.Length)
                .Select(edge =>
                    Series.Guide(
                        "edge of the false bottom",
                        Stroke.Dashed,
                        [new(x.From!.Value, edge), new(x.To!.Value, edge)]
                    )
                );
}
