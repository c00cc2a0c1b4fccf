namespace Towtank.Studies.Verdicts;

internal enum Verdict : byte
{
    Clean,
    Spoiled,

    /// <summary>The run or a reference is unresolved or failed, or lacks a value that the verdict needs.</summary>
    Unknown,
    Pending,
}

/// <summary>What spoils a run however small its errors are.</summary>
[Flags]
internal enum Hazards
{
    None = 0,

    /// <summary>The keel squats to the bottom.</summary>
    Grounding = 1,

    /// <summary>The speed is past Schijf's limit, so the model sends solitons ahead and no flow is steady.</summary>
    Choking = 2,

    /// <summary>An error is within its limit only because the walls' share and the false bottom's cancel.</summary>
    Cancellation = 4,

    /// <summary>The run is possible, but over a full bottom or in open water the hull would ground or choke.</summary>
    ImpossibleReference = 8,
}

/// <summary>The verdict on one quantity of a run. Errors are in per cent, and null where they are not known.</summary>
internal sealed record QuantityJudgement(JudgedQuantity Quantity, Verdict Verdict)
{
    /// <summary>Against open water of the depth that the run represents, or else against a full bottom.</summary>
    public double? Error { get; init; }

    /// <summary>The numerical uncertainty of <see cref="Error"/>, where the study repeats its points.</summary>
    public double? Uncertainty { get; init; }

    /// <summary>The run against a full bottom.</summary>
    public double? ByFalseBottom { get; init; }

    /// <summary>A full bottom between the walls against open water.</summary>
    public double? ByWalls { get; init; }

    /// <summary>The largest of the error and its two shares, over the limit. Above 1 the quantity is spoiled.</summary>
    public double Severity =>
        Math.Max(Math.Abs(Error ?? 0), Math.Max(Math.Abs(ByFalseBottom ?? 0), Math.Abs(ByWalls ?? 0)))
        / Quantity.LimitPercent;

    public bool SharesCancel => Verdict == Verdict.Spoiled && Error is { } error && Quantity.Allows(error);
}

/// <summary>The verdict on a run.</summary>
/// <param name="Quantities">Those that are judged in this run.</param>
internal sealed record Judgement(Verdict Verdict, Hazards Hazards, IReadOnlyList<QuantityJudgement> Quantities)
{
    /// <summary>
    /// The quantity that is furthest past its limit, or else nearest to it; null if no error is known.
    /// </summary>
    public QuantityJudgement? Worst =>
        Quantities.Where(quantity => quantity.Error is not null).MaxBy(quantity => quantity.Severity);

    /// <summary>Null where the quantity is not judged in this run.</summary>
    public QuantityJudgement? Of(JudgedQuantity quantity) =>
        Quantities.FirstOrDefault(judged => judged.Quantity == quantity);
}
