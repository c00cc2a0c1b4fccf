namespace Towtank.Geometry.Import;

/// <summary>
/// What a hull file describes, ship or not: both its sides, in metres, with the bow towards +x, the centre plane at y =
/// 0 and the waterline at z = 0.
/// </summary>
/// <param name="Whole">The box around the body, above water too.</param>
/// <param name="Wetted">The facets below the waterline, without lids.</param>
/// <param name="Notes">What was detected or assumed, each with the key that overrides it.</param>
/// <param name="Warnings">What is probably wrong.</param>
internal sealed record Body(
    string FileName,
    string Format,
    int PanelsInFile,
    Bounds Whole,
    IReadOnlyList<Triangle> Wetted,
    IReadOnlyList<string> Notes,
    IReadOnlyList<string> Warnings
)
{
    private readonly Lazy<Displacement> displacement = new(() =>
        Wetted.Count == 0 ? Displacement.None : Displacement.Of(Wetted)
    );

    /// <summary>The box around the wetted part, or around the whole body if none of it is wet.</summary>
    public Bounds Immersed { get; } = Wetted.Count == 0 ? Whole : Bounds.Of(Wetted);

    /// <summary>
    /// Whether a file that held both sides was mirrored as its flag demands, which lays the body over itself.
    /// </summary>
    public bool IsOverlaid { get; init; }

    /// <summary>An overlaid body counts twice, as it does in the panel code that the file was written for.</summary>
    public Displacement Displacement =>
        IsOverlaid && displacement.Value is var once
            ? once with
            {
                Volume = 2 * once.Volume,
                WettedArea = 2 * once.WettedArea,
                DoubledShare = 0,
            }
            : displacement.Value;

    /// <summary>What was wrong with the facets, and what was done about it.</summary>
    public IEnumerable<string> Repairs()
    {
        if (Displacement.InwardShare > 1 - Displacement.Noise)
            yield return "The normals point inwards, and were turned.";
        else if (Displacement.InwardShare > Displacement.Noise)
            yield return $"The normals of {100 * Displacement.InwardShare:F0} % of the wetted area point "
                + $"inwards, and were turned.";
        if (Displacement.DoubledShare > 0.005)
            yield return $"{100 * Displacement.DoubledShare:F0} % of the wetted area is stored twice, "
                + $"and was counted once.";
        if (Displacement.Leak > 0.01)
            yield return $"The surface has holes or overlaps, "
                + $"which leave its volume uncertain by {100 * Displacement.Leak:F0} %.";
    }
}
