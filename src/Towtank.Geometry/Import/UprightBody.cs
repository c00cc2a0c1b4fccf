using Towtank.Geometry.Import.Orientation;
using Towtank.Geometry.Import.Repair;
using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>
/// A hull file's body with both its sides, its length along x, z upwards and its centre plane at y = 0. It is still in
/// the file's units, and either end may be its bow. Nothing here depends on the scale or the draught.
/// </summary>
internal sealed class UprightBody
{
    /// <summary>A body whose middle is within this share of its breadth of y = 0 holds both sides.</summary>
    private const double Centred = 0.01;

    /// <summary>Facets within this share of the body's extent of a mirror lie in it.</summary>
    private const double InMirror = 1e-5;

    private readonly string fileName;
    private readonly MeshFile file;
    private readonly Lazy<BowDetection> bow;

    /// <param name="options">Only bow, up and half are used.</param>
    public UprightBody(MeshFile file, string fileName, ImportOptions options)
    {
        this.file = file;
        this.fileName = fileName;
        Remarks.Notes.AddRange(file.Notes);
        var facets = file.Facets.Triangles;
        if (file.Waterline != 0)
            facets = facets.Moved(p => p with { Z = p.Z - file.Waterline });
        if (file.MirrorsX)
            facets = WithMirrorImage(facets, UnitVectors.X, 0);

        var fileFixesLength = file.FixesAxes && options.Up is not { X: not 0 };
        Forward = options.Bow
            ?? (fileFixesLength ? UnitVectors.X : AxisDetection.LengthAxis(Bounds.Of(facets), options.Up));
        var up = options.Up ?? DetectUp(facets);
        if (up.Dot(Forward) != 0)
        {
            throw new InputException(
                $"{fileName}: bow is {UnitVectors.NameOf(Forward)} and up is {UnitVectors.NameOf(up)}; "
                    + "they must lie along different axes"
            );
        }

        var port = up.Cross(Forward);
        facets = WithBothSides(facets.Moved(p => new Point3(p.Dot(Forward), p.Dot(port), p.Dot(up))), options.Half);
        Bounds = Bounds.Of(facets);

        // The members of a platform shelter one another, and would be taken for inner surfaces.
        var isShipShaped = Bounds.Size.Y > 0 && Bounds.Size.X >= AxisDetection.Slenderness * Bounds.Size.Y;
        Skin = isShipShaped && !file.IsLofted && !IsOverlaid ? Skin.Repaired(facets) : Skin.AsGiven(facets);
        Midships = MidshipProfile.Of(Skin.Closed);
        bow = new(() => new BowDetection(Skin.Closed.Moved(p => p with { Z = p.Z - Midships.Deck }).UnderWater()));
    }

    public Skin Skin { get; }

    public Bounds Bounds { get; }

    public MidshipProfile Midships { get; }

    /// <summary>The file's direction that has become +x.</summary>
    public Point3 Forward { get; }

    public BowDetection Bow => bow.Value;

    /// <summary>Whether a file that held both sides was mirrored as its flag demands.</summary>
    public bool IsOverlaid { get; private set; }

    public Remarks Remarks { get; } = new();

    private Point3 DetectUp(List<Triangle> facets)
    {
        if (file.FixesAxes && Forward.Z == 0)
            return UnitVectors.Z;
        var up = AxisDetection.Up(facets, Forward);
        var name = UnitVectors.NameOf(up.Direction);
        if (up.Support == Support.Conflicting)
            Remarks.Questions.Add($"its shape does not settle which way is up; set up, to \"{name}\" perhaps");
        Remarks.Notes.Add(
            $"Up was {(up.Support == Support.Found ? "found" : "taken")} to be {name}; set up if it is not."
        );
        return up.Direction;
    }

    /// <summary>Adds the other side of a half hull, and puts the centre plane at y = 0.</summary>
    private List<Triangle> WithBothSides(List<Triangle> facets, bool? half)
    {
        var bounds = Bounds.Of(facets);
        var cut = new MirrorSymmetry(facets, UnitVectors.Y, UnitVectors.X).CutPlane;
        if (half ?? file.MirrorsY ?? cut is not null)
        {
            IsOverlaid = cut is null && Math.Abs(bounds.Middle.Y) < Centred * bounds.Size.Y;
            if (IsOverlaid)
                Remarks.Warnings.Add(
                    "The file is declared a half but holds both sides, so its volume and area count twice; "
                        + "set half to false."
                );
            if (half is null && file.MirrorsY is null)
                Remarks.Notes.Add(
                    "The file holds one side only, and was mirrored; set half to false if that is the whole body."
                );
            cut = file.MirrorsY == true ? 0 : cut ?? 0;
            facets = WithMirrorImage(facets, UnitVectors.Y, cut.Value);
        }
        else if (cut is not null && half is null)
        {
            Remarks.Warnings.Add(
                "The file declares no symmetry but seems to hold one side only. It was taken as it is; "
                    + "set half to true to mirror it."
            );
        }

        var centre = cut ?? bounds.Middle.Y;
        return facets.Moved(p => p with { Y = p.Y - centre });
    }

    /// <summary>Facets in the mirror itself only closed the half, and are dropped.</summary>
    private List<Triangle> WithMirrorImage(List<Triangle> facets, Point3 axis, double plane)
    {
        var tolerance = InMirror * Bounds.Of(facets).Extent(axis);
        var half = facets.FindAll(facet =>
            facet.Maximum(axis) > plane + tolerance || facet.Minimum(axis) < plane - tolerance
        );
        if (half.Count == 0)
            throw new InputException($"{fileName}: every panel lies in the plane of symmetry, so there is no body");
        var images = half.Moved(p => p - 2 * (p.Dot(axis) - plane) * axis);
        return [.. half, .. images.Select(facet => facet.Reversed)];
    }
}
