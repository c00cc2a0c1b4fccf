using Towtank.Geometry;

namespace Towtank.Hydrodynamics.Bank;

/// <summary>The room between each of a hull's sections and the highest bed that passes under it.</summary>
internal sealed class Clearance
{
    private const int Sections = 40;
    private const int Girth = 24;
    private readonly double[] stations;
    private readonly double[] atRest;

    public Clearance(BankCase tow)
    {
        stations = HullMesh.CosineStations(tow.Hull, Sections)[1..^1];
        double Depth(double x, double y) =>
            tow.Waterway.MinDepth(tow.LateralOffset + x * tow.Drift.Sin + y * tow.Drift.Cos);
        atRest = Array.ConvertAll(stations, x =>
            tow.Hull.Section(x, Girth).Min(p => p.Z + Math.Min(Depth(x, p.Y), Depth(x, -p.Y)))
        );
    }

    /// <summary>
    /// The least height of the hull above the bed once it has sunk and trimmed; zero or less if it touches.
    /// </summary>
    public double Minimum(Response squat) => stations.Zip(atRest, (x, room) => room - squat.SinkageAt(x)).Min();
}
