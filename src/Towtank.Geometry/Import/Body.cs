using Towtank.Geometry.Import.Repair;

namespace Towtank.Geometry.Import;

/// <summary>
/// What a hull file describes, ship or not: both its sides, in metres, with the bow towards +x, the centre plane at
/// y = 0 and the waterline at z = 0.
/// </summary>
internal sealed class Body
{
    /// <summary>
    /// Inner surfaces and bridges of less than this share of the wetted area are stray facets and seams.
    /// </summary>
    private const double SlightRepair = 5e-4;

    /// <summary>Doubled facets of less than this share of the wetted area are overlaps of patches.</summary>
    private const double SlightDoubling = 0.005;

    /// <summary>
    /// An uncertainty of the volume below this share is usual in a file whose patches are not stitched.
    /// </summary>
    private const double SlightLeak = 0.01;

    private readonly MeshFile file;
    private readonly Remarks remarks;
    private readonly Lazy<Displacement> displacement;

    /// <param name="wetted">The parts below the waterline, without lids.</param>
    public Body(string fileName, MeshFile file, Bounds whole, Skin wetted, Remarks remarks)
    {
        this.file = file;
        this.remarks = remarks;
        FileName = fileName;
        Whole = whole;
        Skin = wetted;
        Immersed = Wetted.Count == 0 ? whole : Bounds.Of(Wetted);
        displacement = new(() => Skin.Outer.Count == 0 ? Displacement.None : Displacement.Of(Skin.Closed));
    }

    public string FileName { get; }

    public string Format => file.Format;

    public int PanelsInFile => file.Facets.Panels;

    /// <summary>The box around the body, above water too.</summary>
    public Bounds Whole { get; }

    /// <summary>The box around the wetted part, or around the whole body if none of it is wet.</summary>
    public Bounds Immersed { get; }

    public Skin Skin { get; }

    /// <summary>The file's facets below the waterline, without lids.</summary>
    public IReadOnlyList<Triangle> Wetted => Skin.Facets;

    public IReadOnlyList<string> Notes => remarks.Notes;

    public IReadOnlyList<string> Warnings => remarks.Warnings;

    public IReadOnlyList<string> Questions => remarks.Questions;

    /// <summary>
    /// Whether a file that held both sides was mirrored as its flag demands, which lays the body over itself.
    /// </summary>
    public bool IsOverlaid { get; init; }

    /// <summary>An overlaid body counts twice, as it does in the panel code that the file was written for.</summary>
    public Displacement Displacement => IsOverlaid ? displacement.Value.Twice() : displacement.Value;

    /// <summary>The share of the wetted skin that bridges holes.</summary>
    public double BridgedShare => Skin.Bridges.Count == 0 ? 0 : Skin.Bridges.Area() / Skin.Closed.Area();

    public bool HasBridges => BridgedShare > SlightRepair;

    /// <summary>The same body, with the bridges among its facets.</summary>
    public Body Bridged() => new(FileName, file, Whole, Skin.AsGiven(Skin.Closed), remarks);

    /// <summary>What was wrong with the facets, and what was done about it.</summary>
    public IEnumerable<string> Repairs()
    {
        var (_, area, inward, doubled, leak) = Displacement;
        if (Skin.Inner.Area() > SlightRepair * area)
            yield return $"Decks or other surfaces inside the hull, "
                + $"{Skin.Inner.Area():G3} m² below the waterline, were left out.";
        if (HasBridges)
            yield return $"Holes in {100 * BridgedShare:G2} % of the wetted area were bridged.";
        if (inward > 1 - Displacement.Noise)
            yield return "The normals point inwards, and were turned.";
        else if (inward > Displacement.Noise)
            yield return $"The normals of {100 * inward:F0} % of the wetted area point inwards, and were turned.";
        if (doubled > SlightDoubling)
            yield return $"{100 * doubled:F0} % of the wetted area is stored twice, and was counted once.";
        if (leak > SlightLeak)
            yield return $"The surface has holes or overlaps, which leave its volume uncertain by {100 * leak:F0} %.";
    }
}
