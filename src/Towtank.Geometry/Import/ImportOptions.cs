using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>What the user says of a hull file. What is left null is detected or assumed, with a note.</summary>
internal sealed record ImportOptions
{
    /// <summary>The range of the numbers among the options.</summary>
    public const double Minimum = 1e-6;

    public const double Maximum = 1e6;

    /// <summary>
    /// The waterline's height above the lowest point, in metres after scaling. Left out, it is the file's zero.
    /// </summary>
    public double? Draught { get; init; }

    /// <summary>The model's size over the file's.</summary>
    public double? Scale { get; init; }

    /// <summary>
    /// The length between perpendiculars, in metres after scaling. Left out, it is the waterline's length.
    /// </summary>
    public double? Length { get; init; }

    public LengthUnit? Units { get; init; }

    /// <summary>The file's direction in which the bow points.</summary>
    public Point3? Bow { get; init; }

    /// <summary>The file's direction that is upwards.</summary>
    public Point3? Up { get; init; }

    /// <summary>Whether the file holds only one side of the hull.</summary>
    public bool? Half { get; init; }

    /// <summary>Whether to go on with a guess and a warning where the user would otherwise be asked.</summary>
    public bool AcceptsGuesses { get; init; }
}
