using Towtank.Geometry.Import.Surfaces;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Formats.Iges;

/// <summary>
/// The surfaces of an IGES file, as triangles. It follows the Initial Graphics Exchange Specification 5.3
/// (ANS US PRO/IPO-100-1996).
/// </summary>
internal static class IgesFormat
{
    /// <summary>
    /// Corners are rounded to this many bits of the model's size. Patches then share their corners exactly, and the
    /// last digit of a sine, which differs between systems, seldom reaches the hull's identity.
    /// </summary>
    private const int CornerBits = 22;

    public static MeshFile Read(string text, string fileName)
    {
        var file = new IgesFile(text, fileName);
        var model = new IgesModel(file);
        if (model.Faces.Count == 0)
        {
            throw new InputException(
                $"{fileName}: it holds no visible surfaces, and curves, points and blanked entities are left out; "
                    + "show the hull's surfaces in the CAD program, and export them"
            );
        }

        List<string> notes = [];
        var unit = IgesUnits.Read(file, notes);
        if (model.LeftOut > 0)
            notes.Add($"Surfaces that are blanked, or that only aid construction, were left out: {model.LeftOut}.");
        return new MeshFile("IGES", Tessellate(model.Faces, fileName))
        {
            FixesAxes = false,
            Unit = unit,
            Notes = notes,
        };
    }

    private static FacetList Tessellate(IReadOnlyList<PlacedFace> faces, string fileName)
    {
        var work = new WorkLimit(fileName);
        var reader = new IgesFaces(work);
        var read = faces.Select(face => face.Entity).Distinct().ToDictionary(entity => entity, reader.Read);
        var patches = faces
            .Select(face => read[face.Entity] with { Surface = read[face.Entity].Surface.Moved(face.Placement) })
            .ToList();
        var points = patches.Zip(faces, (patch, face) => patch.RoughPoints().Select(face.Entity.Checked));
        var size = Bounds.Of(points.SelectMany(ofPatch => ofPatch)).Size.Length;

        var facets = new FacetList(fileName);
        if (size == 0)
            return facets;
        var step = Math.ScaleB(1, Math.ILogB(size) - CornerBits);
        foreach (var (face, patch) in faces.Zip(patches))
        {
            var isReversed = face.IsReversed != face.Entity.Transform.Then(face.Placement).Mirrors;
            Tessellator.Cover(patch, size, work, triangle => Add(isReversed ? triangle.Reversed : triangle));
        }

        return facets;

        void Add(Triangle triangle)
        {
            var rounded = new Triangle(Round(triangle.A), Round(triangle.B), Round(triangle.C));
            if (rounded.VectorArea != default)
                facets.Add(rounded.A, rounded.B, rounded.C);
        }

        // Adding zero turns −0 into 0.
        Point3 Round(Point3 p) =>
            step * new Point3(Math.Round(p.X / step), Math.Round(p.Y / step), Math.Round(p.Z / step)) + default(Point3);
    }
}
