using Towtank.Geometry.Import.Surfaces;

namespace Towtank.Geometry.Import.Formats.Iges;

/// <summary>A face where the model puts it.</summary>
/// <param name="Placement">The transformations of all that contain the face, without its own.</param>
/// <param name="IsReversed">Whether its shell takes the other side of its surface as the outside.</param>
internal sealed record PlacedFace(IgesEntity Entity, Transform Placement, bool IsReversed);

/// <summary>Finds the faces that an IGES file shows, through its solids, shells, groups and instances.</summary>
internal sealed class IgesModel
{
    /// <summary>
    /// The most parts in a model, such as faces and instances, each counted as often as it is placed.
    /// </summary>
    public const int MaxPlacements = 100_000;

    /// <summary>The form of associativity that gives a bounded plane its holes.</summary>
    private const int SingleParentForm = 9;

    private readonly List<PlacedFace> faces = [];
    private int placements;

    public IgesModel(IgesFile file)
    {
        // Programs set the flag for dependent entities carelessly, so it is the pointers that tell what stands alone.
        var contained = file.Entities.SelectMany(Contents).ToHashSet();
        var roots = file.Entities.Where(entity => !contained.Contains(entity) && IsShape(entity));
        foreach (var root in roots.Where(root => root.Type != IgesType.SubfigureDefinition))
        {
            if (root.IsBlanked || IsAid(root))
                LeftOut++;
            else
                Place(new PlacedFace(root, Transform.Identity, IsReversed: false), depth: 0);
            CountPlacements(root, 1);
        }
    }

    public IReadOnlyList<PlacedFace> Faces => faces;

    /// <summary>How many surfaces, or sets of them, are blanked, auxiliary or planes without a boundary.</summary>
    public int LeftOut { get; private set; }

    /// <summary>
    /// Whether a surface only helps to draw or to construct the model, as a plane with no boundary does.
    /// </summary>
    private static bool IsAid(IgesEntity entity) =>
        entity.IsAuxiliary || (entity.Type == IgesType.Plane && entity.OptionalChild(5) is null);

    private static bool IsGroup(IgesEntity entity) =>
        entity.Type == IgesType.Associativity && entity.Form is 1 or 7 or 14 or 15;

    private static bool IsPlaneWithHoles(IgesEntity entity) =>
        entity.Type == IgesType.Associativity
        && entity.Form == SingleParentForm
        && entity.Child(3).Type == IgesType.Plane;

    /// <summary>Whether an entity is, or may hold, a surface or a solid, readable or not.</summary>
    private static bool IsShape(IgesEntity entity) =>
        entity.Type switch
        {
            IgesType.Plane or IgesType.ParametricSplineSurface or IgesType.NurbsSurface => true,
            IgesType.RuledSurface or IgesType.SurfaceOfRevolution or IgesType.TabulatedCylinder => true,
            IgesType.FiniteElement or IgesType.OffsetSurface or IgesType.ExternalReference => true,
            >= IgesType.BoundedSurface and <= IgesType.ToroidalSurface => Enum.IsDefined(entity.Type),
            IgesType.SubfigureDefinition or IgesType.SubfigureInstance or IgesType.SolidInstance => true,
            IgesType.RectangularArray or IgesType.CircularArray or IgesType.Face or IgesType.Shell => true,
            _ => IsGroup(entity) || IsPlaneWithHoles(entity),
        };

    /// <summary>The entities that are shown only through this one.</summary>
    private static IEnumerable<IgesEntity> Contents(IgesEntity entity)
    {
        if (IsPlaneWithHoles(entity))
            return [entity.Child(3), .. entity.Children(2, 4)];
        if (entity.Type is IgesType.CurveOnSurface && entity.OptionalChild(2) is { IsDependent: true } carrier)
            return [carrier];
        if (entity.Type is IgesType.ManifoldSolid)
            return [entity.Child(1), .. entity.Children(3, 4, stride: 2)];
        return IgesFaces.BaseOf(entity) is { } basis ? [basis] : Members(entity) ?? [];
    }

    /// <summary>What a container shows, or null for another entity. A solid's voids are no part of its skin.</summary>
    private static IEnumerable<IgesEntity>? Members(IgesEntity entity) =>
        entity.Type switch
        {
            IgesType.Shell => entity.Children(1, 2, stride: 2),
            IgesType.SubfigureDefinition => entity.Children(3, 4),
            IgesType.SolidAssembly => entity.Children(1, 2),
            IgesType.ManifoldSolid or IgesType.SubfigureInstance or IgesType.SolidInstance => [entity.Child(1)],
            IgesType.RectangularArray or IgesType.CircularArray => [entity.Child(1)],
            _ when IsGroup(entity) => entity.Children(1, 2).Where(member => member.IsDependent),
            _ => null,
        };

    /// <summary>What a container does to one of its members, before its own transformation.</summary>
    private static Transform PlacementOf(IgesEntity container, int member) =>
        container.Type switch
        {
            IgesType.SubfigureInstance => Transform.Scaling(
                container.Real(5) is not 0 and var scale ? scale : 1,
                container.Point(2)
            ),
            IgesType.SolidAssembly => container.OptionalChild(2 + container.Count(1) + member)?.AsMatrix()
                ?? Transform.Identity,
            _ => Transform.Identity,
        };

    private static bool Reverses(IgesEntity container, int member) =>
        container.Type switch
        {
            IgesType.Shell => container.Integer(3 + 2 * member) == 0,
            IgesType.ManifoldSolid => container.Integer(2) == 0,
            _ => false,
        };

    private void Place(PlacedFace placed, int depth)
    {
        var entity = placed.Entity;
        entity.CheckNesting(depth);
        if (entity.Type == IgesType.Plane && entity.Form < 0)
            throw entity.Error("is a hole, but belongs to no plane; export the hull as trimmed surfaces (type 144)");
        if (Members(entity)?.ToList() is not { } members)
        {
            faces.Add(placed);
            return;
        }

        CountPlacements(entity, members.Count);
        var facesBefore = faces.Count;
        var outer = entity.Transform.Then(placed.Placement);

        // Some programs blank every part of a visible shell or solid, which then means nothing.
        var isSolid = entity.Type is IgesType.Shell or IgesType.ManifoldSolid;
        var heedsBlanks = !isSolid || members.Exists(member => !member.IsBlanked);
        foreach (var (index, member) in members.Index().Where(member => IsShape(member.Item)))
        {
            if ((heedsBlanks && member.IsBlanked) || IsAid(member))
            {
                LeftOut++;
                continue;
            }

            var isReversed = placed.IsReversed != Reverses(entity, index);
            Place(new PlacedFace(member, PlacementOf(entity, index).Then(outer), isReversed), depth + 1);
        }

        if (entity.Type is IgesType.RectangularArray or IgesType.CircularArray && faces.Count > facesBefore)
            throw entity.Unreadable();
    }

    private void CountPlacements(IgesEntity entity, int count)
    {
        placements += count;
        if (placements > MaxPlacements)
        {
            throw entity.Error(
                $"brings the model to over {MaxPlacements:N0} parts, which is the limit; "
                    + $"export the hull's outer skin alone"
            );
        }
    }
}
