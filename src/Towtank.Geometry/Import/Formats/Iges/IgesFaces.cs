using Towtank.Geometry.Import.Surfaces;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Formats.Iges;

/// <summary>Reads an IGES file's faces: surfaces that are bare, trimmed, bounded or part of a B-rep shell.</summary>
internal sealed class IgesFaces
{
    private readonly WorkLimit work;
    private readonly IgesCurves curves;
    private readonly IgesSurfaces surfaces;

    public IgesFaces(WorkLimit work)
    {
        this.work = work;
        curves = new IgesCurves(work);
        surfaces = new IgesSurfaces(curves, work);
    }

    /// <summary>How a face's outer boundary is given.</summary>
    private enum OuterBoundary
    {
        AmongLoops,
        RimOfSurface,
        Unknown,
    }

    /// <summary>The surface that a face trims, or null for an entity that trims none.</summary>
    public static IgesEntity? BaseOf(IgesEntity entity) =>
        entity.Type switch
        {
            IgesType.TrimmedSurface or IgesType.Face => entity.Child(1),
            IgesType.BoundedSurface => entity.Child(2),
            IgesType.OffsetSurface => entity.Child(5),
            _ => null,
        };

    /// <summary>The face after its own transformation.</summary>
    public TrimmedSurface Read(IgesEntity entity) =>
        entity.Type switch
        {
            IgesType.TrimmedSurface => Trimmed(entity),
            IgesType.BoundedSurface => Trim(
                entity,
                [.. entity.Children(3, 4).Select(Boundary)],
                OuterBoundary.AmongLoops
            ),
            IgesType.Face => Face(entity),
            IgesType.Plane => Plane(entity, [entity]),
            IgesType.Associativity => Plane(entity, [entity.Child(3), .. entity.Children(2, 4)]),
            _ => TrimmedSurface.Whole(surfaces.Read(entity, [])),
        };

    /// <summary>
    /// Where no loop is named as the outer one, a clockwise loop is a hole in a surface that closes on itself, unless
    /// it goes all the way round.
    /// </summary>
    private static bool IsHole(List<Point3> polygon, Surface surface)
    {
        const double AllRound = 0.999;
        var size = Bounds.Of(polygon).Size;
        var goesRound = size.X > AllRound * surface.U.Range || size.Y > AllRound * surface.V.Range;
        return (surface.U.IsClosed || surface.V.IsClosed) && !goesRound && Polygon.VectorArea(polygon).Z <= 0;
    }

    private static Point3 Vertex(IgesEntity list, int index)
    {
        CheckIndex(list.Expect(IgesType.VertexList), index);
        return list.Checked(list.Point(3 * index - 1));
    }

    private static void CheckIndex(IgesEntity list, int index)
    {
        if (index < 1 || index > list.Count(1))
            throw list.Damaged($"has {list.Count(1)} items, and a loop asks for number {index}");
    }

    /// <summary>Type 144: the surface, whether it has an outer curve, the number of holes, and the curves.</summary>
    private TrimmedSurface Trimmed(IgesEntity entity)
    {
        // Some programs give the outer curve and leave its flag unset, so the pointer decides.
        var outer = entity.OptionalChild(4);
        var holes = entity.Children(3, 5);
        List<BoundaryLoop> loops = [.. (outer is null ? holes : holes.Prepend(outer)).Select(CurveOnSurface)];
        return Trim(entity, loops, outer is null ? OuterBoundary.RimOfSurface : OuterBoundary.AmongLoops);
    }

    /// <summary>Type 510: the surface, the number of loops, whether the first is the outer, and the loops.</summary>
    private TrimmedSurface Face(IgesEntity entity)
    {
        var outer = entity.Integer(3) == 1 ? OuterBoundary.AmongLoops : OuterBoundary.Unknown;
        return Trim(entity, [.. entity.Children(2, 4).Select(Loop)], outer);
    }

    /// <summary>A bounded plane of type 108, followed by the planes that are holes in it.</summary>
    private TrimmedSurface Plane(IgesEntity entity, List<IgesEntity> planes)
    {
        var loops = planes.ConvertAll(plane => new BoundaryLoop(Parts(plane.Child(5), plane.Transform), []));
        return Trim(entity, planes[0], loops, OuterBoundary.AmongLoops);
    }

    private TrimmedSurface Trim(IgesEntity face, List<BoundaryLoop> loops, OuterBoundary outer)
    {
        var basis = BaseOf(face)!;

        // A plane of type 108 may carry its own outer boundary.
        if (outer == OuterBoundary.RimOfSurface && basis.Type == IgesType.Plane && basis.Integer(5) != 0)
        {
            loops.Add(new BoundaryLoop(Parts(basis.Child(5), basis.Transform), []));
            outer = OuterBoundary.AmongLoops;
        }

        var trimmed = Trim(face, basis, loops, outer);
        return trimmed with { Surface = trimmed.Surface.Moved(face.Transform) };
    }

    private TrimmedSurface Trim(IgesEntity face, IgesEntity basis, List<BoundaryLoop> loops, OuterBoundary outer)
    {
        var surface = surfaces.Read(basis, [.. loops.SelectMany(loop => loop.Points)]);
        if (IgesSurfaces.IsAnalytic(basis))
            loops = loops.ConvertAll(loop => loop with { InParameters = [] });
        var polygons = new Trimming(surface, work).Polygons(loops)
            ?? throw face.Error(
                "has a boundary that is missing or does not lie on its surface; "
                    + "export the hull with both 2D and 3D trimming curves, or as STL"
            );

        var holesOnly = outer == OuterBoundary.Unknown && polygons.TrueForAll(polygon => IsHole(polygon, surface));
        if (outer == OuterBoundary.RimOfSurface || polygons.Count == 0 || holesOnly)
            polygons.Add(surface.Rim);
        return TrimmedSurface.Inside(surface, polygons);
    }

    private List<Curve> Parts(IgesEntity? curve, Transform transform) =>
        curve is null ? [] : [.. curves.Parts(curve).Select(part => part.Moved(transform))];

    /// <summary>Type 142: parameter 3 is the curve in (u, v), and 4 is the curve in space.</summary>
    private BoundaryLoop CurveOnSurface(IgesEntity entity)
    {
        entity.Expect(IgesType.CurveOnSurface);
        return new BoundaryLoop(
            Parts(entity.OptionalChild(4), entity.Transform),
            Parts(entity.OptionalChild(3), Transform.Identity)
        );
    }

    /// <summary>Type 141: each curve in space is followed by its sense and by a list of curves in (u, v).</summary>
    private BoundaryLoop Boundary(IgesEntity entity)
    {
        const int Reversed = 2;
        List<Curve> inSpace = [];
        List<Curve> inParameters = [];
        var isComplete = true;
        var next = 5;
        for (var left = entity.Expect(IgesType.Boundary).Count(4); left > 0; left--)
        {
            var curve = curves.Read(entity.Child(next)).Moved(entity.Transform);
            inSpace.Add(entity.Integer(next + 1) == Reversed ? curve.Reversed() : curve);
            inParameters.AddRange(entity.Children(next + 2, next + 3).SelectMany(curves.Parts));
            isComplete &= entity.Count(next + 2) > 0;
            next += 3 + entity.Count(next + 2);
        }

        return new BoundaryLoop(inSpace, isComplete ? inParameters : []);
    }

    /// <summary>
    /// Type 508: each edge is its kind, a list and an index into it, its sense, and a list of curves in (u, v) that
    /// each follow a flag.
    /// </summary>
    private BoundaryLoop Loop(IgesEntity entity)
    {
        const int VertexKind = 1;
        List<Curve> inSpace = [];
        List<Curve> inParameters = [];
        var isComplete = true;
        var next = 2;
        for (var left = entity.Expect(IgesType.Loop).Count(1); left > 0; left--)
        {
            var isVertex = entity.Integer(next) == VertexKind;
            var list = entity.Child(next + 1);
            var index = entity.Integer(next + 2);
            var curve = isVertex ? Curve.Polyline([Vertex(list, index)]) : Edge(list, index);
            inSpace.Add(entity.Integer(next + 3) == 1 ? curve : curve.Reversed());
            inParameters.AddRange(entity.Children(next + 4, next + 6, stride: 2).SelectMany(curves.Parts));
            isComplete &= isVertex || entity.Count(next + 4) > 0;
            next += 5 + 2 * entity.Count(next + 4);
        }

        return new BoundaryLoop(inSpace, isComplete ? inParameters : []);
    }

    /// <summary>Type 504: each edge is its curve, and a list and an index for each of its two vertices.</summary>
    private Curve Edge(IgesEntity list, int index)
    {
        CheckIndex(list.Expect(IgesType.EdgeList), index);
        return curves.Read(list.Child(5 * index - 3));
    }
}
