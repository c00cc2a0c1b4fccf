using Towtank.Reports.Page;
using Towtank.Reports.Problems;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Transient;

namespace Towtank.Reports.Explorer;

/// <summary>The waves and histories of single points, drawn beforehand so that a click needs no server.</summary>
/// <param name="Packed">By the point's id.</param>
/// <param name="Omitted">How many points have such figures stored, but no room in the page.</param>
internal sealed record EmbeddedFigures(IReadOnlyDictionary<string, string> Packed, int Omitted)
{
    // Studies store waves unasked up to 300 positions, and each may have a reference or two.
    private const int MaxPoints = 600;
    private const int DrawnTogether = 8;

    /// <summary>Takes the most spoiled tests first, and then their references, until the room is used up.</summary>
    public static EmbeddedFigures Of(StudyView view, int maxBytes)
    {
        var stored = view.PointsWith(FieldTable.Name).Union(view.PointsWith(SeriesTable.Name)).ToHashSet();
        if (stored.Count == 0)
            return new EmbeddedFigures(new Dictionary<string, string>(), 0);
        var wanted = view
            .Rows.PositionIndices.OrderByDescending(index => view.Tests[index].Severity)
            .Select(index => view.Positions[index])
            .Concat(view.Rows.All)
            .Select(position => position.Point)
            .Where(point => point.State != NodeState.Pending && stored.Contains(point.Id))
            .Distinct()
            .ToList();
        var packed = new Dictionary<string, string>();
        var drawn = wanted
            .Take(MaxPoints)
            .Chunk(DrawnTogether)
            .SelectMany(points => points.AsParallel().AsOrdered().Select(point => (point.Id, Text: Draw(view, point))));
        var size = 0;
        foreach (var (id, text) in drawn)
        {
            size += text.Length;
            if (size > maxBytes)
                break;
            packed[id.ToString()] = text;
        }

        return new EmbeddedFigures(packed, wanted.Count - packed.Count);
    }

    private static string Draw(StudyView view, Outcome point)
    {
        var figures = ReportRegistry
            .For(view.Study)
            .PointFigures(view, point.Spec!, table => view.Details(table, point.Id));
        return Packing.Texts([Markup.Write(FigureHtml.OfPoint(view, point.Spec!, figures))]);
    }
}
