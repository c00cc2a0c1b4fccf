namespace Towtank.Studies.Points;

/// <summary>Axes that no study file can give: they tell a point's companions from the point itself.</summary>
internal static class Variants
{
    /// <summary>A <see cref="Hydrodynamics.Resolution"/> in place of the study's.</summary>
    public static Axis Grid { get; } = Axis.Of("grid", "grid", "", "The grid, from 0 for coarse to 2 for fine");

    /// <summary>
    /// A smaller model, as a fraction of the study's. By Froude's law it is solved as the same model in a larger tank.
    /// </summary>
    public static Axis Scale { get; } = Axis.Of("scale", "scale", "", "The model's size over the study's");

    /// <summary>
    /// Present on a position that is compared with open water alone, which spares it its full bottom.
    /// </summary>
    public static Axis Glance { get; } = Axis.Of("glance", "glance", "", "Compared with open water alone");

    /// <summary>Present on a reference whose point needs the fallback solver.</summary>
    public static Axis Fallback { get; } = Axis.Of("fallback", "fallback", "", "Solved by the fallback solver");
}
