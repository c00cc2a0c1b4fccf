using System.Globalization;
using System.Text.RegularExpressions;
using Towtank.Geometry.Import.Surfaces;
using Towtank.Geometry.Text;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Formats.Iges;

/// <summary>
/// An entity's directory entry and its parameters. Parameters are counted from 1, as in the specification's tables, and
/// are split only when one is first asked for.
/// </summary>
internal sealed partial class IgesEntity
{
    /// <summary>How deep instances, composite curves and transformations may each be nested.</summary>
    public const int MaxNesting = 32;

    private const int FieldWidth = 8;
    private const int FieldsPerLine = 10;

    // The fields of a directory entry, numbered as in the specification.
    private const int TypeField = 1;
    private const int ParameterField = 2;
    private const int MatrixField = 7;
    private const int StatusField = 9;
    private const int LineCountField = 14;
    private const int FormField = 15;

    private readonly IgesFile file;
    private readonly IgesLine first;
    private readonly IgesLine second;
    private List<string>? parameters;

    public IgesEntity(IgesFile file, int number, IgesLine first, IgesLine second)
    {
        this.file = file;
        this.first = first;
        this.second = second;
        Number = number;
        Type = (IgesType)DirectoryField(TypeField);
    }

    /// <summary>The number of its first line in the directory, by which other entities point to it.</summary>
    public int Number { get; }

    public IgesType Type { get; }

    public int Form => DirectoryField(FormField);

    public bool IsBlanked => StatusFlag(0) == 1;

    /// <summary>Whether it is flagged as existing only as a part of another entity.</summary>
    public bool IsDependent => StatusFlag(1) is 1 or 3;

    /// <summary>Whether it is flagged as annotation or as construction geometry.</summary>
    public bool IsAuxiliary => StatusFlag(2) is 1 or 6;

    /// <summary>Such as "ruled surface (type 118)".</summary>
    public string Name
    {
        get
        {
            var words = Enum.IsDefined(Type) ? WordStart().Replace(Type.ToString(), " ").ToLowerInvariant() : "entity";
            return $"{words.Replace("nurbs", "NURBS", StringComparison.Ordinal)} (type {(int)Type})";
        }
    }

    /// <summary>Its own matrix, followed by the matrix that this one points to, and so on.</summary>
    public Transform Transform
    {
        get
        {
            var transform = Transform.Identity;
            var holder = this;
            for (var depth = 0; holder.DirectoryField(MatrixField) is not 0 and var pointer; depth++)
            {
                CheckNesting(depth);
                holder = holder.Find(pointer).Expect(IgesType.TransformationMatrix);
                transform = transform.Then(holder.Matrix());
            }

            return transform;
        }
    }

    /// <summary>The number of parameters that are written. Those left off the end are zero.</summary>
    public int ParameterCount => Parameters.Count - 1;

    private List<string> Parameters => parameters ??= ReadParameters();

    /// <summary>What a transformation matrix does, together with those that it points to.</summary>
    public Transform AsMatrix() => Expect(IgesType.TransformationMatrix).Matrix().Then(Transform);

    public double Real(int index)
    {
        var field = index < Parameters.Count ? Parameters[index] : "";
        return IgesFields.TryNumber(field, out var value)
            ? value
            : throw Damaged($"has '{Excerpt.Of(field)}' as parameter {index}, which should be a number");
    }

    public int Integer(int index) =>
        Real(index) is var value && double.IsInteger(value) && Math.Abs(value) < int.MaxValue
            ? (int)value
            : throw Damaged($"has {Real(index):G6} as parameter {index}, which should be a whole number");

    /// <summary>The number of items in a list, which cannot exceed the number of parameters.</summary>
    public int Count(int index) =>
        Integer(index) is var count && count >= 0 && count <= ParameterCount
            ? count
            : throw Damaged($"announces {count} items in parameter {index}, and has {ParameterCount} parameters");

    public Point3 Point(int index) => new(Real(index), Real(index + 1), Real(index + 2));

    public IgesEntity Child(int index) => Find(Integer(index));

    public IgesEntity? OptionalChild(int index) => Integer(index) == 0 ? null : Child(index);

    /// <summary>The entities of a list whose length is one parameter, and whose pointers are evenly spaced.</summary>
    public IEnumerable<IgesEntity> Children(int countIndex, int firstIndex, int stride = 1) =>
        Enumerable.Range(0, Count(countIndex)).Select(i => Child(firstIndex + stride * i));

    public IgesEntity Expect(IgesType type) =>
        Type == type ? this : throw Damaged($"stands where an entity of type {(int)type} should");

    public void ExpectParameters(long count)
    {
        if (count > ParameterCount)
            throw Damaged($"has {ParameterCount} parameters, and needs {count}");
    }

    public void CheckNesting(int depth)
    {
        if (depth >= MaxNesting)
            throw Damaged($"contains itself, or is nested over {MaxNesting} deep, which is the limit");
    }

    /// <summary>A point that was computed from this entity, unless no hull could have it.</summary>
    public Point3 Checked(Point3 point) =>
        point.Length < FacetList.MaxCoordinate
            ? point
            : throw Damaged($"reaches the point ({point.X:G4}, {point.Y:G4}, {point.Z:G4})");

    public InputException Damaged(string fault) => Error($"{fault}; the file is damaged, so export it again");

    public InputException Unreadable() =>
        Error("cannot be read; export the hull as trimmed NURBS surfaces (types 128 and 144), or as STL");

    public InputException Error(string message) => new($"{file.Name}:{first.Number}: the {Name} D{Number} {message}");

    [GeneratedRegex("(?<=.)(?=[A-Z])")]
    private static partial Regex WordStart();

    private IgesEntity Find(int pointer) =>
        file.Find(pointer) ?? throw Damaged($"points to D{pointer}, which is not in the file");

    /// <summary>The rows of the matrix are written one after another, each followed by its shift.</summary>
    private Transform Matrix()
    {
        return new Transform(Column(1), Column(2), Column(3), Column(4));

        Point3 Column(int index) => new(Real(index), Real(index + 4), Real(index + 8));
    }

    private List<string> ReadParameters()
    {
        var fields = file.Parameters(DirectoryField(ParameterField), DirectoryField(LineCountField))
            ?? throw Damaged($"has its parameters at P{DirectoryField(ParameterField)}, which is not in the file");
        return IgesFields.TryNumber(fields[0], out var type) && type == (int)Type
            ? fields
            : throw Damaged($"has parameters that begin with '{Excerpt.Of(fields[0])}' and not with its type");
    }

    /// <summary>The status is four flags of two digits each, in which a blank counts as zero.</summary>
    private int StatusFlag(int index) =>
        int.TryParse(DirectoryText(StatusField).Slice(2 * index, 2), CultureInfo.InvariantCulture, out var flag)
            ? flag
            : 0;

    private int DirectoryField(int field)
    {
        var text = DirectoryText(field);
        if (text.IsWhiteSpace())
            return 0;
        return int.TryParse(text, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw new InputException(
                $"{file.Name}:{first.Number}: the directory entry D{Number} has '{Excerpt.Of(text.Trim().ToString())}' "
                    + "in place of a number; the file is damaged, so export it again"
            );
    }

    private ReadOnlySpan<char> DirectoryText(int field)
    {
        var line = field <= FieldsPerLine ? first : second;
        return line.Data.AsSpan((field - 1) % FieldsPerLine * FieldWidth, FieldWidth);
    }
}
