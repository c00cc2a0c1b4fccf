using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>The model's inertia and stiffness about the origin, and its equations of motion.</summary>
internal sealed class RigidBody
{
    private readonly double frequency;
    private readonly bool freeToSurge;

    public RigidBody(SeakeepingCase seakeeping, OscillatingHull inStream)
    {
        var tow = seakeeping.Tow;
        var mass = seakeeping.Mass;
        var hull = tow.Hull.Hydrostatics;
        var (x, _, z) = CentreOfGravity(seakeeping);
        double m = mass.Mass;
        double weight = tow.Water.Density * tow.Water.Gravity;
        frequency = inStream.Frequency;
        freeToSurge = seakeeping.FreeToSurge;
        Inertia = Matrix<double>.Build.DenseOfArray(
            new[,]
            {
                { m, 0, 0, 0, m * z, 0 },
                { 0, m, 0, -m * z, 0, m * x },
                { 0, 0, m, 0, -m * x, 0 },
                { 0, -m * z, 0, m * (mass.Kxx * mass.Kxx + z * z), 0, -m * x * z },
                { m * z, 0, -m * x, 0, m * (mass.Kyy * mass.Kyy + x * x + z * z), 0 },
                { 0, m * x, 0, -m * x * z, 0, m * (mass.Kzz * mass.Kzz + x * x) },
            }
        );

        var pendulum = weight * hull.Volume * hull.CentreOfBuoyancy.Z - m * tow.Water.Gravity * z;
        Stiffness = Matrix<double>.Build.Dense(Modes.Count, Modes.Count);
        Stiffness[Modes.Heave, Modes.Heave] = weight * hull.WaterplaneArea;
        Stiffness[Modes.Heave, Modes.Pitch] = -weight * hull.WaterplaneMoment;
        Stiffness[Modes.Pitch, Modes.Heave] = -weight * hull.WaterplaneMoment;
        Stiffness[Modes.Roll, Modes.Roll] = weight * hull.RollInertia + pendulum;
        Stiffness[Modes.Pitch, Modes.Pitch] = weight * hull.PitchInertia + pendulum;
        Stiffness += Matrix<double>.Build.DenseOfArray(inStream.SteadyStiffness());
    }

    public Matrix<double> Inertia { get; }

    public Matrix<double> Stiffness { get; }

    public static Point3 CentreOfGravity(SeakeepingCase seakeeping) =>
        new(seakeeping.Tow.Hull.Hydrostatics.CentreOfBuoyancy.X, 0, seakeeping.Mass.Kg - seakeeping.Tow.Hull.Draught);

    /// <summary>
    /// Solves (C − ω² M − R) ξ = F, where column j of R is the water's force for a unit motion in mode j.
    /// </summary>
    public Complex[] Motion(Complex[][] radiationForces, Complex[] excitingForce)
    {
        var held = freeToSurge ? 0 : 1;
        var matrix = Matrix<Complex>.Build.Dense(Modes.Count - held, Modes.Count - held, (i, j) =>
            Stiffness[i + held, j + held]
            - frequency * frequency * Inertia[i + held, j + held]
            - radiationForces[j + held][i + held]
        );
        return
        [
            .. new Complex[held],
            .. matrix.Solve(MathNet.Numerics.LinearAlgebra.Vector<Complex>.Build.Dense(excitingForce[held..])),
        ];
    }
}
