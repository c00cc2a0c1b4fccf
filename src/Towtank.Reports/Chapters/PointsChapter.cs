using Towtank.Reports.Page;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;

namespace Towtank.Reports.Chapters;

/// <summary>What was computed, and what stands in the way of trusting it.</summary>
internal static class PointsChapter
{
    private const int MaxNotes = 10;

    /// <summary>The notes for the first screen, and then the causes of the points that are not sound.</summary>
    public static IEnumerable<Chapter> Of(StudyView view)
    {
        var status = view.Contents.Status();
        IReadOnlyList<string>[] causes =
        [
            .. status.Failures.Select(group => Row(view, PointColumns.Failed, group)),
            .. (status.Unresolved > 0 ? Doubts(view) : []).Select(group => Row(view, PointColumns.Unresolved, group)),
        ];
        var notes = view.Analysis.Warnings.Concat(status.Notices).Concat(view.Study.Warnings).Take(MaxNotes);
        yield return new Chapter("Notes", [])
        {
            Findings =
            [
                .. Completeness(status),
                .. Fallback(view),
                .. notes.Select(text => new Finding(FindingLevel.Note, "", text)),
            ],
        };
        yield return new Chapter("Points that are not sound", [])
        {
            Introduction =
                "An unresolved point was solved, but its numbers cannot be trusted. A failed point has none. "
                + "Neither is drawn as a value, and nor is the error of a test that has one as its reference.",
            Tables =
                causes.Length == 0 ? [] : [new TextTable("Causes", ["Status", "Points", "Example", "Message"], causes)],
        };
    }

    private static IEnumerable<Finding> Completeness(StudyStatus status)
    {
        static string? Part(int count, string state) => count > 0 ? $"{NumberText.Whole(count)} {state}" : null;
        string?[] parts =
        [
            Part(status.Pending, "pending"),
            Part(status.Unresolved, "unresolved"),
            Part(status.Failed, "failed"),
        ];
        if (status.Ok < status.Total)
        {
            var headline =
                $"Of {NumberText.Count(status.Total, "point")}, references included: "
                + $"{string.Join(", ", parts.OfType<string>())}.";
            yield return new Finding(
                FindingLevel.Unknown,
                headline,
                "They are marked in the figures, and the tests that rest on them are not judged."
            );
        }
    }

    private static IEnumerable<Finding> Fallback(StudyView view)
    {
        var points = view.Positions.Select(position => position.Point).Where(view.FellBack).Distinct().ToList();
        if (points.Count > 0)
        {
            var headline = $"The {points[0].Solver} fallback solved {NumberText.Count(points.Count, "point")}.";
            yield return new Finding(
                FindingLevel.Note,
                headline,
                "An error never compares two solvers: it solved their references too. "
                    + "Those tests are judged only by what it gives, which for thin-ship theory is Cw."
            );
        }
    }

    // Unresolved points are grouped by their messages in the same way as failed ones.
    private static IReadOnlyList<FailureGroup> Doubts(StudyView view)
    {
        var marks = view.StoredRows(RowSummary.Columns)
            .Where(row => row.Text(PointColumns.Status) == PointColumns.Unresolved)
            .Select(row => RowSummary.Of(row) with { Failure = row.Text(PointColumns.Message) ?? "" })
            .Where(mark => view.Contents.Counter.Contains(mark.Id));
        var counter = new PointCounter();
        foreach (var mark in marks.OrderBy(mark => mark.Id.Value))
            counter.Add(mark);
        return counter.Fill(view.Contents.Status()).Failures;
    }

    private static string[] Row(StudyView view, string status, FailureGroup group)
    {
        var example = view.Find(PointId.Parse(group.PointId))?.Spec is { } spec
            ? StudyView.Describe(spec, view.Study.Axes)
            : "";
        return [status, NumberText.Whole(group.Count), example, group.Cause];
    }
}
