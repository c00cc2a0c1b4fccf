using System.Xml.Linq;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>The lines of a map at one level.</summary>
internal sealed record LevelLines(double Level, IReadOnlyList<IReadOnlyList<Pixel>> Lines);

/// <summary>Gives each level one label, where there is room for it and no doubt as to which line it means.</summary>
internal static class ContourLabels
{
    private const double ShortestLine = 25;
    private const double Clearance = 5;
    private const double LabelWidth = 28;
    private const double LabelHeight = 16;
    private const int MaxTries = 16;

    /// <param name="words">Where the map has other words.</param>
    public static XElement Draw(IReadOnlyList<LevelLines> levels, Canvas canvas, IEnumerable<Pixel> words)
    {
        var group = Svg("g", ("font-size", 11));
        var taken = words.ToList();
        foreach (var level in levels.OrderByDescending(level => Math.Abs(level.Level)))
        {
            var others = levels
                .Where(other => other != level)
                .SelectMany(other => other.Lines)
                .SelectMany(Segments)
                .ToList();
            bool IsClear(Pixel place) =>
                place.X > LabelWidth / 2
                && place.X < canvas.Width - LabelWidth / 2
                && place.Y > LabelHeight / 2
                && place.Y < canvas.Height - LabelHeight / 2
                && taken.TrueForAll(other =>
                    Math.Abs(other.X - place.X) > LabelWidth || Math.Abs(other.Y - place.Y) > LabelHeight
                )
                && others.TrueForAll(segment => Distance(place, segment.From, segment.To) > Clearance);
            foreach (var place in Candidates(level).Where(IsClear).Take(1).ToList())
            {
                taken.Add(place);
                group.Add(Canvas.Outlined(place, NumberText.Number(level.Level)));
            }
        }

        return group;
    }

    // Along the longest line, from its middle outwards.
    private static IEnumerable<Pixel> Candidates(LevelLines level)
    {
        static double Length(IReadOnlyList<Pixel> line) =>
            Segments(line).Sum(segment => Distance(segment.From, segment.To, segment.To));
        if (level.Lines.MaxBy(Length) is not { } longest || Length(longest) < ShortestLine)
            return [];
        var places = StudyView.Spread(
            [.. Segments(longest).Select(segment => Along(segment.From, segment.To, 0.5))],
            MaxTries
        );
        return places.Index().OrderBy(entry => Math.Abs(entry.Index - places.Count / 2)).Select(entry => entry.Item);
    }

    private static IEnumerable<(Pixel From, Pixel To)> Segments(IReadOnlyList<Pixel> line) => line.Zip(line.Skip(1));

    private static Pixel Along(Pixel from, Pixel to, double share) =>
        new(double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share));

    private static double Distance(Pixel place, Pixel from, Pixel to)
    {
        var dx = to.X - from.X;
        var dy = to.Y - from.Y;
        var share = ((place.X - from.X) * dx + (place.Y - from.Y) * dy) / Math.Max(dx * dx + dy * dy, 1e-12);
        var nearest = Along(from, to, Math.Clamp(share, 0, 1));
        return double.Hypot(place.X - nearest.X, place.Y - nearest.Y);
    }
}
