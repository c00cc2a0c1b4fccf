using System.Numerics;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>
/// Splits a flow round the whole hull into the part that one panelling carries, and puts the parts together again. On
/// the centre line a panelling holds the port side of the even or the odd part. Elsewhere it holds all of the flow.
/// </summary>
internal static class SymmetryParts
{
    /// <summary>From values on the whole hull, where each port panel is followed by its twin.</summary>
    public static Complex[] PartOf(this Panelling panelling, Complex[] values) =>
        panelling.Sides == 1
            ? values
            : [.. values.Chunk(2).Select(twins => (twins[0] + Parity(panelling) * twins[1]) / 2)];

    public static HarmonicFlow PartOf(this Panelling panelling, Func<Point3, HarmonicFlow> flow, Point3 point) =>
        panelling.Sides == 1
            ? flow(point)
            : 0.5 * (flow(point) + Parity(panelling) * flow(point with { Y = -point.Y }).Mirrored());

    /// <summary>A part on both sides of the hull, from its values on the panelling's own panels.</summary>
    public static HarmonicFlow[] OnWholeHull(this Panelling panelling, IReadOnlyList<HarmonicFlow> flows) =>
        panelling.BothSides(flows, flow => Parity(panelling) * flow.Mirrored());

    /// <summary>Whether the incident wave has a part of this panelling's symmetry.</summary>
    public static bool Feels(this Panelling panelling, WaveEncounter encounter) =>
        Parity(panelling) > 0 || !encounter.IsLongitudinal;

    /// <summary>Both sides of a pattern from the port sides of its even and odd parts.</summary>
    public static WaveField Join(WaveField even, WaveField odd)
    {
        var samples = new List<SurfaceSample>();
        foreach (var (evenPart, oddPart) in even.Samples.Zip(odd.Samples))
        {
            int[] sides = evenPart.Y == 0 ? [0] : [1, -1];
            samples.AddRange(
                sides.Select(side => new SurfaceSample(
                    evenPart.X,
                    side * evenPart.Y,
                    evenPart.Elevation + side * oddPart.Elevation,
                    evenPart.Quadrature + side * oddPart.Quadrature
                ))
            );
        }

        return even with
        {
            Samples = samples,
        };
    }

    private static int Parity(Panelling panelling) => panelling.Mirrors.Symmetry == Symmetry.Odd ? -1 : 1;
}
