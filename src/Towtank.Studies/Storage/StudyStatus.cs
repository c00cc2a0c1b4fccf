using System.Text.Json;
using System.Text.Json.Serialization;

namespace Towtank.Studies.Storage;

internal enum StudyState
{
    Running,

    /// <summary>Every point has a row, though some may have failed.</summary>
    Finished,

    /// <summary>Stopped on request, by Ctrl-C or <c>towtank cancel</c>.</summary>
    Cancelled,

    /// <summary>Could not go on, or its process died. <see cref="StudyStatus.Message"/> says why.</summary>
    Stopped,
}

/// <summary>A point that is being solved.</summary>
/// <param name="Progress">The fraction done; it stays 0 if the solver does not report it.</param>
internal sealed record RunningPoint(string PointId, double Progress);

/// <summary>What one silo is doing for a study.</summary>
/// <param name="Busy">Slots in use, by any study.</param>
/// <param name="Solved">Points that it has finished since the coordinator started.</param>
/// <param name="Refusal">Why it takes no work, or null.</param>
internal sealed record SiloLoad(
    string Name,
    int Slots,
    int Busy,
    long Solved,
    IReadOnlyList<RunningPoint> Running,
    string? Refusal
);

/// <summary>Failed points whose messages differ only in their numbers.</summary>
/// <param name="Cause">The message of the first of them, <paramref name="PointId"/>.</param>
internal sealed record FailureGroup(string Cause, int Count, string PointId);

/// <summary>
/// A study at one moment. As JSON, with snake_case names, it is the output of <c>towtank status --json</c>.
/// </summary>
internal sealed record StudyStatus
{
    public required string Name { get; init; }

    public required StudyState State { get; init; }

    public string? Message { get; init; }

    /// <summary>Distinct points, references included.</summary>
    public int Total { get; init; }

    public int Ok { get; init; }

    public int Unresolved { get; init; }

    public int Failed { get; init; }

    public int Done => Ok + Unresolved + Failed;

    public int Pending => Total - Done;

    /// <summary>Points that were stored already when this run began.</summary>
    public int Reused { get; init; }

    /// <summary>Stored points that the study, as last edited, does not ask for.</summary>
    public int Stale { get; init; }

    public double ElapsedSeconds { get; init; }

    /// <summary>Null until some points have finished.</summary>
    public double? SecondsLeft { get; init; }

    public IReadOnlyList<SiloLoad> Silos { get; init; } = [];

    public IReadOnlyList<FailureGroup> Failures { get; init; } = [];

    /// <summary>What the user should know, such as a damaged file that was set aside.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>
    /// When <c>analysis/</c> was last rebuilt in this run: a page need redraw only when this changes.
    /// </summary>
    public DateTimeOffset? AnalysedAt { get; init; }

    public DateTimeOffset UpdatedAt { get; init; }

    /// <summary>Tells this run of the study from earlier ones.</summary>
    public string? RunId { get; init; }

    public static StudyStatus FromJson(string json) =>
        JsonSerializer.Deserialize(json, StorageJson.Default.StudyStatus)!;

    public string ToJson() => JsonSerializer.Serialize(this, StorageJson.Default.StudyStatus);
}

internal sealed class StudyStateConverter() : JsonStringEnumConverter<StudyState>(JsonNamingPolicy.SnakeCaseLower);
