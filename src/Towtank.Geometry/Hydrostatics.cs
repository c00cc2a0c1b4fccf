using Towtank.Geometry.Hulls;
using Towtank.Numerics;

namespace Towtank.Geometry;

/// <summary>The hydrostatics of a whole hull at rest, in SI units. Moments are about the origin.</summary>
/// <param name="WaterplaneMoment">∫ x dA over the waterplane.</param>
/// <param name="PitchInertia">∫ x² dA over the waterplane.</param>
/// <param name="RollInertia">∫ y² dA over the waterplane.</param>
internal sealed record Hydrostatics(
    double Volume,
    double WettedArea,
    Point3 CentreOfBuoyancy,
    double WaterplaneArea,
    double WaterplaneMoment,
    double PitchInertia,
    double RollInertia
)
{
    public static Hydrostatics Of(Hull hull) => Of(hull.Panel(HullMesh.CosineStations(hull, 240), 64));

    /// <summary>
    /// By the divergence theorem with vertical fields, to which the open waterplane and a vertical transom add nothing.
    /// </summary>
    public static Hydrostatics Of(HullMesh mesh)
    {
        double volume = 0;
        double area = 0;
        double volumeX = 0;
        double volumeZ = 0;
        double plane = 0;
        double planeX = 0;
        double planeXX = 0;
        double planeYY = 0;
        foreach (var panel in mesh.Panels)
        {
            var (x, y, z) = panel.Centroid;
            var upward = 2 * panel.VectorArea.Z;
            area += 2 * panel.Area;
            volume += upward * z;
            volumeX += upward * z * x;
            volumeZ += upward * z * z / 2;
            plane -= upward;
            planeX -= upward * x;
            planeXX -= upward * x * x;
            planeYY -= upward * y * y;
        }

        return new Hydrostatics(
            volume,
            area,
            new Point3(volumeX / volume, 0, volumeZ / volume),
            plane,
            planeX,
            planeXX,
            planeYY
        );
    }
}
