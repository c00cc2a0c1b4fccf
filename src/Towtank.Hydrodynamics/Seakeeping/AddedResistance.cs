using System.Numerics;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>
/// The mean second-order force astern, by integrating the pressure on the moving hull as Pinkster does:
/// F = −½ ρ g ∮ ζᵣ² n / √(1 − n_z²) dl + ∫ (½ ρ |∇φ|² − X·∇p) n dS + α × m a,
/// with ζᵣ the water's rise up the side, X the hull's displacement, α its rotation, p the first-order dynamic pressure
/// and a the acceleration of the centre of gravity. In a stream that goes round the hull, the velocities are those that
/// a point of the moving hull meets, and the mean second-order potential at such a point is left out.
/// </summary>
internal sealed class AddedResistance(SeakeepingCase seakeeping, double frequency, OscillatingHull hull)
{
    // Where a stern meets the water flatter than this, the least rise wets it further than a linear theory can follow.
    private const double MinSlope = 0.2;

    private readonly HullSurface surface = hull.Surface;
    private readonly (int Neighbour, Point3 Weight)[][] gradient = hull.Surface.GradientWeights();

    private Water Water => seakeeping.Tow.Water;

    private Complex Rate => new(0, -frequency);

    /// <param name="flow">The sum of the incident, diffracted and radiated flows on each panel.</param>
    public double Of(IReadOnlyList<HarmonicFlow> flow, IReadOnlyList<Complex> motion)
    {
        ComplexVector shift = new(motion[0], motion[1], motion[2]);
        ComplexVector rotation = new(motion[3], motion[4], motion[5]);
        if (hull.IsInDoubleBodyFlow)
        {
            flow =
            [
                .. flow.Select(
                    (each, i) =>
                        each with
                        {
                            Velocity = SeenFromHull(each.Velocity, i, Displacement(surface.Centroids[i]), rotation),
                        }
                ),
            ];
        }
        Complex[] pressure = [.. flow.Select(hull.Pressure)];
        var ahead = 0.0;
        foreach (var (panel, start, end) in surface.Waterline)
        {
            var middle = 0.5 * (start + end);
            var normal = surface.Normals[panel];
            var atSurface = pressure[panel] + AlongHull(pressure, panel).Dot(middle - surface.Centroids[panel]);
            var rise = atSurface / (Water.Density * Water.Gravity) - Displacement(middle).Z;
            var flare = normal.X / Math.Max(double.Hypot(normal.X, normal.Y), MinSlope);

            // Where a stream leaves a flat stern, the surface goes on from the hull and cannot rise up it: see
            // SternOutflow.
            var attached = hull.IsInDoubleBodyFlow && normal.X < 0 ? 1 - normal.Z * normal.Z : 1;
            ahead -= Water.Density * Water.Gravity / 2 * Mean(rise, rise) * flare * attached * (end - start).Length;
        }

        for (var i = 0; i < flow.Count; i++)
        {
            var displacement = Displacement(surface.Centroids[i]);
            var velocity = flow[i].Velocity;
            var forward = surface.Normals[i].X * surface.Areas[i];
            ahead += Water.Density / 2 * Mean(velocity, velocity) * forward;
            if (!hull.IsInDoubleBodyFlow)
            {
                var pressureGradient =
                    AlongHull(pressure, i) + NormalPressureGradient(flow, i) * (ComplexVector)surface.Normals[i];
                ahead -= Mean(displacement, pressureGradient) * forward;
                continue;
            }

            // −X·∇p / ρ = W·∇(X·v) − v·(∂X/∂t + α × W). X·v is one part of the mean potential that is left out, and at
            // a round bow it is large and cancelled by the rest. By d'Alembert's paradox the two together give next to
            // no force, so neither is taken.
            ahead -= Water.Density * Mean(velocity, Rate * displacement + rotation.Cross(hull.Stream[i])) * forward;
        }

        var inertia =
            -frequency * frequency * seakeeping.Mass.Mass * Displacement(RigidBody.CentreOfGravity(seakeeping));
        return -(ahead + Mean(rotation.Y, inertia.Z) - Mean(rotation.Z, inertia.Y));

        ComplexVector Displacement(Point3 point) => shift + rotation.Cross(point);
    }

    private static double Mean(Complex a, Complex b) => (a * Complex.Conjugate(b)).Real / 2;

    private static double Mean(ComplexVector a, ComplexVector b) => a.Dot(b.Conjugate()).Real / 2;

    private ComplexVector AlongHull(Complex[] values, int panel)
    {
        var sum = default(ComplexVector);
        foreach (var (neighbour, weight) in gradient[panel])
            sum += (values[neighbour] - values[panel]) * (ComplexVector)weight;
        return sum;
    }

    /// <summary>
    /// v = ∇φ + (X·∇)W. Where the hull is sharply curved both terms are large, because φ carries the steady flow along
    /// with the hull, and their sum is not.
    /// </summary>
    private ComplexVector SeenFromHull(
        ComplexVector velocity,
        int panel,
        ComplexVector displacement,
        ComplexVector rotation
    )
    {
        var normal = (ComplexVector)surface.Normals[panel];
        var stream = hull.Stream[panel];
        var along = velocity;
        foreach (var (neighbour, weight) in gradient[panel])
            along += displacement.Dot(hull.Stream[neighbour] - stream) * (ComplexVector)weight;
        return along + (Rate * displacement + rotation.Cross(stream) - along).Dot(normal) * normal;
    }

    /// <summary>
    /// ∂p/∂n = −ρ (−iω φ_n + W·∂∇φ/∂n) in a uniform stream. The velocity's gradient is symmetric and has no trace, so
    /// its normal column follows from derivatives along the hull.
    /// </summary>
    private Complex NormalPressureGradient(IReadOnlyList<HarmonicFlow> flow, int panel)
    {
        var normal = surface.Normals[panel];
        var stream = hull.Stream[panel];
        var velocity = flow[panel].Velocity;
        var sum = Rate * velocity.Dot(normal);
        foreach (var (neighbour, weight) in gradient[panel])
        {
            var change = flow[neighbour].Velocity - velocity;
            sum += stream.Dot(weight) * change.Dot(normal) - stream.Dot(normal) * change.Dot(weight);
        }

        return -Water.Density * sum;
    }
}
