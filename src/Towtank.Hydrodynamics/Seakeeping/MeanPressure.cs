using System.Numerics;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>
/// Added resistance from the mean second-order pressure on the moving hull, by Pinkster's formula:
/// F = −½ ρ g ∮ ζᵣ² n / √(1 − n_z²) dl + ∫ (½ ρ |∇φ|² − X·∇p) n dS + α × m a,
/// with ζᵣ the water's rise up the side, X the hull's displacement, α its rotation, p the first-order dynamic pressure
/// and a the acceleration of the centre of gravity. In a stream that goes round the hull, the velocities are those that
/// a point of the moving hull meets, and the mean second-order potential at such a point is left out.
/// </summary>
internal sealed class MeanPressure
{
    // Where a stern meets the water flatter than this, the least rise wets it further than a linear theory can follow.
    private const double MinSlope = 0.2;

    private readonly SeakeepingCase seakeeping;
    private readonly OscillatingHull hull;
    private readonly HullSurface surface;
    private readonly Water water;
    private readonly Complex rate;
    private readonly ComplexVector shift;
    private readonly ComplexVector rotation;
    private readonly HarmonicFlow[] flow;
    private readonly Complex[] pressure;

    /// <param name="flow">The sum of the incident, diffracted and radiated flows on each panel.</param>
    public MeanPressure(
        SeakeepingCase seakeeping,
        OscillatingHull hull,
        HarmonicFlow[] flow,
        IReadOnlyList<Complex> motion
    )
    {
        this.seakeeping = seakeeping;
        this.hull = hull;
        surface = hull.Surface;
        water = seakeeping.Tow.Water;
        rate = new Complex(0, -hull.Frequency);
        shift = new ComplexVector(motion[0], motion[1], motion[2]);
        rotation = new ComplexVector(motion[3], motion[4], motion[5]);
        this.flow = hull.IsInDoubleBodyFlow ? [.. flow.Select(SeenFromHull)] : flow;
        pressure = [.. this.flow.Select(hull.Pressure)];
    }

    /// <summary>The mean force astern over the wave amplitude squared.</summary>
    public double Resistance()
    {
        var onWaterline = surface.Waterline.Sum(ThrustOnWaterline);
        var onPanels = Enumerable.Range(0, flow.Length).Sum(ThrustOnPanel);
        return -(onWaterline + onPanels + ThrustOfRotation());
    }

    private static double Mean(Complex a, Complex b) => (a * Complex.Conjugate(b)).Real / 2;

    private static double Mean(ComplexVector a, ComplexVector b) => a.Dot(b.Conjugate()).Real / 2;

    private double ThrustOnWaterline(WaterlineEdge edge)
    {
        var (panel, start, end) = edge;
        var middle = 0.5 * (start + end);
        var normal = surface.Normals[panel];
        var weight = water.Density * water.Gravity;
        var atSurface = pressure[panel] + PressureAlongHull(panel).Dot(middle - surface.Centroids[panel]);
        var rise = atSurface / weight - Displacement(middle).Z;
        var flare = normal.X / Math.Max(double.Hypot(normal.X, normal.Y), MinSlope);

        // Where a stream leaves a flat stern, the surface goes on from the hull and cannot rise up it: see
        // SternOutflow.
        var attached = hull.IsInDoubleBodyFlow && normal.X < 0 ? 1 - normal.Z * normal.Z : 1;
        return -weight / 2 * Mean(rise, rise) * flare * attached * (end - start).Length;
    }

    private double ThrustOnPanel(int panel)
    {
        var velocity = flow[panel].Velocity;
        var suction = water.Density / 2 * Mean(velocity, velocity) - PressureOfDisplacement(panel);
        return suction * surface.Normals[panel].X * surface.Areas[panel];
    }

    /// <summary>The mean of X·∇p.</summary>
    private double PressureOfDisplacement(int panel)
    {
        var displacement = Displacement(surface.Centroids[panel]);
        if (!hull.IsInDoubleBodyFlow)
        {
            var alongNormal = NormalPressureGradient(panel) * (ComplexVector)surface.Normals[panel];
            return Mean(displacement, PressureAlongHull(panel) + alongNormal);
        }

        // −X·∇p / ρ = W·∇(X·v) − v·(∂X/∂t + α × W). X·v is one part of the mean potential that is left out, and at a
        // round bow it is large and cancelled by the rest. By d'Alembert's paradox the two together give next to no
        // force, so neither is taken.
        return water.Density * Mean(flow[panel].Velocity, HullVelocity(panel));
    }

    /// <summary>The x component of α × m a.</summary>
    private double ThrustOfRotation()
    {
        var inertia = rate * rate * seakeeping.Mass.Mass * Displacement(RigidBody.CentreOfGravity(seakeeping));
        return Mean(rotation.Y, inertia.Z) - Mean(rotation.Z, inertia.Y);
    }

    private ComplexVector Displacement(Point3 point) => shift + rotation.Cross(point);

    /// <summary>∂X/∂t + α × W: a panel's own velocity, and the turning of the stream along it.</summary>
    private ComplexVector HullVelocity(int panel) =>
        rate * Displacement(surface.Centroids[panel]) + rotation.Cross(hull.Stream[panel]);

    private ComplexVector PressureAlongHull(int panel)
    {
        var sum = default(ComplexVector);
        foreach (var (neighbour, weight) in surface.GradientWeights[panel])
            sum += (pressure[neighbour] - pressure[panel]) * (ComplexVector)weight;
        return sum;
    }

    /// <summary>
    /// v = ∇φ + (X·∇)W. Where the hull is sharply curved both terms are large, because φ carries the steady flow along
    /// with the hull, and their sum is not.
    /// </summary>
    private HarmonicFlow SeenFromHull(HarmonicFlow atRest, int panel)
    {
        var normal = (ComplexVector)surface.Normals[panel];
        var displacement = Displacement(surface.Centroids[panel]);
        var velocity = atRest.Velocity;
        foreach (var (neighbour, weight) in surface.GradientWeights[panel])
            velocity += displacement.Dot(hull.Stream[neighbour] - hull.Stream[panel]) * (ComplexVector)weight;
        return atRest with { Velocity = velocity + (HullVelocity(panel) - velocity).Dot(normal) * normal };
    }

    /// <summary>
    /// ∂p/∂n = −ρ (−iω φ_n + W·∂∇φ/∂n) in a uniform stream. The velocity's gradient is symmetric and has no trace, so
    /// its normal column follows from derivatives along the hull.
    /// </summary>
    private Complex NormalPressureGradient(int panel)
    {
        var normal = surface.Normals[panel];
        var stream = hull.Stream[panel];
        var velocity = flow[panel].Velocity;
        var sum = rate * velocity.Dot(normal);
        foreach (var (neighbour, weight) in surface.GradientWeights[panel])
        {
            var change = flow[neighbour].Velocity - velocity;
            sum += stream.Dot(weight) * change.Dot(normal) - stream.Dot(normal) * change.Dot(weight);
        }

        return -water.Density * sum;
    }
}
