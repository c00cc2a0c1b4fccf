using System.Runtime.InteropServices;
using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>
/// Brings a hull file into our axes and units and sets it afloat, noting each thing that it detects or assumes.
/// </summary>
internal sealed class BodyImport
{
    /// <summary>No ship is longer, in metres.</summary>
    public const double LongestShip = 500;

    private readonly string fileName;
    private readonly MeshFile file;
    private readonly ImportOptions options;
    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];
    private List<Triangle> facets;
    private bool isOverlaid;

    private BodyImport(string fileName, MeshFile file, ImportOptions options) =>
        (this.fileName, this.file, this.options, facets) = (fileName, file, options, [.. file.Facets.Triangles]);

    public static Body Read(byte[] content, string fileName, ImportOptions options) =>
        HullFile.Read(content, fileName).Afloat(options);

    public static Body From(MeshFile file, string fileName, ImportOptions options) =>
        new BodyImport(fileName, file, options).Build();

    private Body Build()
    {
        notes.AddRange(file.Notes);
        if (file.Waterline != 0)
            Move(p => p with { Z = p.Z - file.Waterline });
        if (file.MirrorsX)
            AddMirrorImage(UnitVectors.X, 0);
        var length = TurnUpright();
        Complete();
        Float(ScaleToMetres());
        var whole = Bounds.Of(facets);

        // A lid lies in the waterplane, as closely as a file's digits can put it there.
        var lid = -1e-6 * whole.Size.Length;
        bool IsWetted(Triangle facet) => facet.Minimum(UnitVectors.Z) < lid && facet.VectorArea.Length > 0;
        facets = [.. facets.SelectMany(facet => facet.UnderWater()).Where(IsWetted)];
        if (facets.Count == 0)
            warnings.Add("Nothing lies below the waterline; give draught, the waterline's height above the keel.");
        else if (options.Bow is null && IsSternFirst(length, whole.Size.Z))
            Move(p => new Point3(2 * whole.Middle.X - p.X, -p.Y, p.Z));
        return new Body(fileName, file.Format, file.Facets.Panels, whole, facets, notes, warnings)
        {
            IsOverlaid = isOverlaid,
        };
    }

    /// <summary>
    /// Puts the length along x and the vertical along z, and returns the file's direction that has become +x.
    /// </summary>
    private Point3 TurnUpright()
    {
        var length = options.Bow
            ?? (
                file.FixesAxes && options.Up is not { X: not 0 }
                    ? UnitVectors.X
                    : AxisDetection.LengthAxis(Bounds.Of(facets), options.Up)
            );
        var up = options.Up ?? (file.FixesAxes && length.Z == 0 ? UnitVectors.Z : AxisDetection.Up(facets, length));
        if (up.Dot(length) != 0)
            throw new InputException(
                $"{fileName}: bow is {UnitVectors.NameOf(length)} and up is {UnitVectors.NameOf(up)}; "
                    + $"they must lie along different axes"
            );
        if (options.Up is null && (!file.FixesAxes || up != UnitVectors.Z))
            notes.Add(
                $"Up was {(up == UnitVectors.Z ? "taken" : "found")} to be {UnitVectors.NameOf(up)}; "
                    + $"set up if it is not."
            );
        var port = up.Cross(length);
        Move(p => new Point3(p.Dot(length), p.Dot(port), p.Dot(up)));
        return length;
    }

    /// <summary>Adds the other side of a half hull, and puts the centre plane at y = 0.</summary>
    private void Complete()
    {
        var bounds = Bounds.Of(facets);
        var cut = MirrorSymmetry.Across(facets, UnitVectors.Y, UnitVectors.X).CutPlane;
        if (options.Half ?? file.MirrorsY ?? cut is not null)
        {
            isOverlaid = cut is null && Math.Abs(bounds.Middle.Y) < 0.01 * bounds.Size.Y;
            if (isOverlaid)
                warnings.Add(
                    "The file is declared a half but holds both sides, so its volume and area count twice; "
                        + "set half to false."
                );
            cut = file.MirrorsY == true ? 0 : cut ?? 0;
            AddMirrorImage(UnitVectors.Y, cut.Value);
            if (options.Half is null && file.MirrorsY is null)
                notes.Add(
                    "The file holds one side only, and was mirrored; set half to false if that is the whole body."
                );
        }
        else if (cut is not null && options.Half is null)
        {
            warnings.Add(
                "The file declares no symmetry but seems to hold one side only. It was taken as it is; "
                    + "set half to true to mirror it."
            );
        }

        var centre = cut ?? Bounds.Of(facets).Middle.Y;
        Move(p => p with { Y = p.Y - centre });
    }

    /// <summary>Returns the factor that was applied.</summary>
    private double ScaleToMetres()
    {
        // No ship is even this many feet long.
        var scale = options.Scale ?? 1;
        var size = Bounds.Of(facets).Size.X;
        var unit = options.Units
            ?? file.Unit
            ?? (size * scale > LongestShip / LengthUnit.Foot.Metres ? LengthUnit.Millimetre : LengthUnit.Metre);
        var scaled = scale == 1 ? "" : " and then scaled";
        if (options.Units is null && file.Unit is not null)
            notes.Add($"The file says that it is in {unit.Name}; set units if it is not.");
        else if (options.Units is null)
            notes.Add(
                $"The body is {size:G5} units long, which were taken as {unit.Name}{scaled}; set units if they are not."
            );
        var factor = scale * unit.Metres;
        Move(p => factor * p);
        return factor;
    }

    private void Float(double factor)
    {
        if (options.Draught is not { } draught)
        {
            var level = file.Waterline == 0 ? "zero height" : $"z = {file.Waterline:G6}";
            notes.Add($"The waterline was taken at the file's {level}; set draught if it is elsewhere.");
            return;
        }

        var bounds = Bounds.Of(facets);
        var height = bounds.Size.Z;
        if (
            !Fits(draught)
            && new[] { options.Scale ?? 1, factor }.FirstOrDefault(f => Fits(draught * f)) is > 0 and var conversion
        )
        {
            notes.Add(
                $"A draught of {draught:G6} m does not fit a hull {height:G4} m high, "
                    + $"so it was scaled with the hull, to {draught * conversion:G5} m."
            );
            draught *= conversion;
        }

        if (draught > 1.005 * height)
        {
            warnings.Add(
                $"The draught of {draught:G6} m is above the top of the body, which is {height:G4} m high; "
                    + "check draught, scale and units."
            );
        }

        Move(p => p with { Z = p.Z - bounds.Min.Z - draught });

        bool Fits(double depth) => depth > 0.03 * height && depth <= 1.005 * height;
    }

    private bool IsSternFirst(Point3 length, double height)
    {
        if (
            Bounds.Of(facets).Size is var size
            && (size.X < AxisDetection.Slenderness * size.Y || size.Z < 0.02 * height)
        )
            return false;
        var stern = AxisDetection.SternEnd(facets);
        notes.Add(
            stern == 0
                ? $"The ends are too alike to tell the bow, "
                    + $"so it was taken to point to {UnitVectors.NameOf(length)}; set bow if it does not."
                : $"The bow was found to point to {UnitVectors.NameOf(-stern * length)}; set bow if it does not."
        );
        return stern > 0;
    }

    /// <summary>Facets in the mirror itself only closed the half, and are dropped.</summary>
    private void AddMirrorImage(Point3 axis, double plane)
    {
        var tolerance = 1e-5 * Bounds.Of(facets).Extent(axis);
        var half = facets.FindAll(facet =>
            facet.Maximum(axis) > plane + tolerance || facet.Minimum(axis) < plane - tolerance
        );
        if (half.Count == 0)
            throw new InputException($"{fileName}: every panel lies in the plane of symmetry, so there is no body");
        facets = [.. half, .. half.Select(facet => facet.Moved(p => p - 2 * (p.Dot(axis) - plane) * axis).Reversed)];
    }

    private void Move(Func<Point3, Point3> move)
    {
        foreach (ref var facet in CollectionsMarshal.AsSpan(facets))
            facet = facet.Moved(move);
    }
}
