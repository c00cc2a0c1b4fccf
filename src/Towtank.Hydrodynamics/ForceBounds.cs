using Towtank.Geometry.Hulls;

namespace Towtank.Hydrodynamics;

/// <summary>
/// The largest loads that still water can put on a hull towed through it, from the highest that the hull can pile the
/// water up. They are far above any real load, so a value beyond them is a solver's fault.
/// </summary>
/// <param name="speed">Through the water.</param>
/// <param name="depth">Under the ship; infinite in deep water.</param>
internal sealed class ForceBounds(Hull hull, Water water, double speed, double depth)
{
    /// <summary>
    /// The height of the bore ahead of a piston that fills the channel, U √(h/g), and the head of stagnation, U² / 2g,
    /// on top of it. A hull drives no water deeper than its own length.
    /// </summary>
    public double Rise =>
        speed * Math.Sqrt(Math.Min(depth, hull.Length) / water.Gravity) + speed * speed / (2 * water.Gravity);

    /// <summary>Along the hull, in newtons.</summary>
    public double Surge => OnFace(hull.Breadth);

    /// <summary>Across the hull, in newtons.</summary>
    public double Sway => OnFace(hull.Length);

    /// <summary>With that pressure on one side of the fore body and on the other side of the aft body.</summary>
    public double Yaw => Sway * hull.Length / 4;

    /// <summary>
    /// Up or down: the head of that rise, or the loss of all the water's pressure, over the hull's plan.
    /// </summary>
    public double Heave => water.Density * water.Gravity * Math.Max(Rise, hull.Draught) * hull.Length * hull.Breadth;

    /// <summary>The force on a face of this width, with the water piled up before it and none behind it.</summary>
    private double OnFace(double width) => water.Density * water.Gravity * width * Math.Pow(hull.Draught + Rise, 2) / 2;
}
