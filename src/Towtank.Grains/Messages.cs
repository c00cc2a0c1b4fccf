namespace Towtank.Grains;

/// <summary>A point handed to a silo.</summary>
/// <param name="Spec">Its axes, as <c>PointSpec.Encode</c> gives them.</param>
/// <param name="IsSuspect">Silos have died under it, so it must have its silo to itself.</param>
[GenerateSerializer, Immutable, Alias("assignment")]
internal sealed record Assignment(UInt128 PointId, string Spec, bool IsSuspect);

/// <summary>A point that a silo has been given and has not finished.</summary>
/// <param name="Progress">Null while it is not in a slot.</param>
[GenerateSerializer, Immutable, Alias("held")]
internal sealed record HeldPoint(UInt128 PointId, double? Progress);

/// <summary>The rows of one incoming file, each packed by <see cref="RowPacking"/>.</summary>
[GenerateSerializer, Immutable, Alias("written")]
internal sealed record WrittenRows(string Name, byte[][] Rows);

/// <summary>
/// A silo's whole state for one study. Whatever the coordinator lent it and does not find here is free again, so a lost
/// or repeated message does no harm.
/// </summary>
/// <param name="Finished">Rows that are stored.</param>
/// <param name="Wanted">How many more points it would take.</param>
/// <param name="Fault">Why it could not finish a point just now, such as a full disk, or null.</param>
/// <param name="Refusal">Any other reason why it takes no work, or null.</param>
[GenerateSerializer, Immutable, Alias("report")]
internal sealed record WorkReport(
    SiloAddress Silo,
    int Slots,
    int Busy,
    HeldPoint[] Held,
    WrittenRows[] Finished,
    int Wanted,
    string? Fault,
    string? Refusal
);

internal enum Reply
{
    /// <summary>The coordinator is still reading the folder: send the finished rows again.</summary>
    NotReady,
    Accepted,
    Ended,

    /// <summary>
    /// The rows are accepted, and the run is about to end: give up the rest, and hand in what is done.
    /// </summary>
    Stopping,
}

/// <param name="RetryDelay">
/// How long a silo that was given less than it wanted should wait before it asks again.
/// </param>
[GenerateSerializer, Immutable, Alias("order")]
internal sealed record WorkOrder(Reply Reply, Assignment[] Points, TimeSpan RetryDelay);

/// <summary>The cluster's answer to a client.</summary>
/// <param name="Status">A <c>StudyStatus</c> as JSON, or null if no silo takes the study.</param>
/// <param name="Refusals">Each silo's reason, if none does.</param>
[GenerateSerializer, Immutable, Alias("receipt")]
internal sealed record SubmissionResult(string? Status, string[] Refusals);
