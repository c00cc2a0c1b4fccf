using System.Text.RegularExpressions;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Storage;

/// <summary>What must be known of a stored row to count it.</summary>
/// <param name="Failure">The message of a failed row.</param>
internal readonly record struct RowSummary(PointId Id, bool IsOk, string? Failure)
{
    public static IReadOnlyList<Column> Columns { get; } = [PointColumns.Id, PointColumns.Status, PointColumns.Message];

    public static RowSummary Of(Row row) =>
        new(
            PointId.Parse(row.Text(PointColumns.Id)!),
            row.Text(PointColumns.Status) == PointColumns.Ok,
            row.Text(PointColumns.Status) == PointColumns.Failed ? row.Text(PointColumns.Message) ?? "" : null
        );
}

/// <summary>Counts finished points, each once, and groups the failures by cause.</summary>
/// <param name="expected">How many points to make room for at once.</param>
internal sealed partial class PointCounter(int expected = 0)
{
    private const int MaxCauses = 20;
    private const string OtherCauses = "other causes";

    private readonly HashSet<PointId> done = new(expected);
    private readonly Dictionary<string, FailureGroup> failures = [];
    private readonly Lock gate = new();
    private int ok;
    private int failed;

    public int Count => done.Count;

    /// <summary>May be called on any thread.</summary>
    public bool Contains(PointId id)
    {
        lock (gate)
            return done.Contains(id);
    }

    /// <summary>False if the point was counted before.</summary>
    public bool Add(RowSummary row)
    {
        lock (gate)
        {
            if (!done.Add(row.Id))
                return false;
        }

        if (row.IsOk)
            ok++;
        if (row.Failure is { } message)
            AddFailure(row.Id, message);
        return true;
    }

    public StudyStatus Fill(StudyStatus status) =>
        status with
        {
            Ok = ok,
            Failed = failed,
            Unresolved = done.Count - ok - failed,
            Failures = [.. failures.Values.OrderByDescending(group => group.Count)],
        };

    [GeneratedRegex(@"-?\d+([.,]\d+)*([eE][-+]?\d+)?")]
    private static partial Regex Number();

    private void AddFailure(PointId id, string message)
    {
        failed++;
        var cause = Number().Replace(message, "#");
        if (failures.Count >= MaxCauses && !failures.ContainsKey(cause))
        {
            cause = OtherCauses;
            message = OtherCauses;
        }

        failures[cause] = failures.TryGetValue(cause, out var group)
            ? group with
            {
                Count = group.Count + 1,
            }
            : new FailureGroup(message, 1, id.ToString());
    }
}
