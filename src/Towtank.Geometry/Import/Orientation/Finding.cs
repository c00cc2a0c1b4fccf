using Towtank.Numerics;

namespace Towtank.Geometry.Import.Orientation;

/// <summary>How well a body's shape supports a direction.</summary>
internal enum Support
{
    /// <summary>The shape shows it.</summary>
    Found,

    /// <summary>The shape says nothing, so the usual direction was taken.</summary>
    Assumed,

    /// <summary>The shape leans towards it, but too little to be sure.</summary>
    Weak,

    /// <summary>
    /// Signs point both ways with no clear majority, or weakly against the usual direction. The user must say.
    /// </summary>
    Conflicting,
}

/// <summary>The best guess at a direction, and how far it can be trusted.</summary>
internal sealed record Finding(Point3 Direction, Support Support);
