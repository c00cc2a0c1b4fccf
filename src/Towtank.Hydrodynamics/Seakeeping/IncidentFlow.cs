using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;
using RealVector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>
/// The undisturbed wave of unit amplitude, with its crest at the origin at time zero, on the hull's panels.
/// </summary>
internal static class IncidentFlow
{
    public static HarmonicFlow[] On(WaveTank tank, Tow tow, WaveEncounter encounter) =>
        tow.Tank.FalseBottom is not null && encounter.IsLongitudinal
            ? tank.Main.Panelling.BothSides(Guided(tank.Main, tow, encounter), flow => flow.Mirrored())
            : [.. tank.Panels.Select(panel => Plane(tow, encounter, panel.Centroid))];

    /// <summary>φ = −(i g / ω) cosh k(z + h) / cosh kh · e^(i k (x cos β + y sin β)).</summary>
    public static HarmonicFlow Plane(Tow tow, WaveEncounter encounter, Point3 at)
    {
        var k = Math.Abs(encounter.Wavenumber);
        var depth = tow.Tank.DepthUnderShip;
        var (across, along) = Math.SinCos(encounter.Heading);
        var kx = encounter.Wavenumber * along;
        var ky = encounter.IsLongitudinal ? 0 : encounter.Wavenumber * across;
        var amplitude =
            Complex.FromPolarCoordinates(1 / (1 + Math.Exp(-2 * k * depth)), kx * at.X + ky * at.Y)
            * new Complex(0, -tow.Water.Gravity / encounter.IntrinsicFrequency);
        double direct = Math.Exp(k * at.Z);
        double reflected = Math.Exp(-k * (at.Z + 2 * depth));
        var potential = amplitude * (direct + reflected);
        var vertical = k * amplitude * (direct - reflected);
        return new HarmonicFlow(
            potential,
            new(new Complex(0, kx) * potential, new Complex(0, ky) * potential, vertical)
        );
    }

    /// <summary>
    /// A plane wave cannot run along a plate narrower than the tank. What can is the cross-section's slowest mode,
    /// which gathers over the plate. It is taken at the same encounter frequency, with unit amplitude on the hull's
    /// track.
    /// </summary>
    private static HarmonicFlow[] Guided(WaveLattice waves, Tow tow, WaveEncounter encounter)
    {
        var lattice = waves.Panelling.Lattice;
        var gravity = tow.Water.Gravity;
        var sign = Math.Sign(encounter.Wavenumber);
        var along = Math.Sign(Math.Cos(encounter.Heading));
        var nominal = Math.Abs(encounter.Wavenumber);
        double Intrinsic(double k) => encounter.Frequency + sign * k * along * tow.Speed;
        double Mismatch(double k) => Math.Sqrt(gravity * SlowestMode(waves, k).Stiffness) - sign * Intrinsic(k);

        // The mode is no shorter than over a full bottom at the plate's depth.
        // In following seas it may have no root, and the nominal length stands.
        var longest = Dispersion.Wavenumber(Math.Abs(encounter.IntrinsicFrequency), tow.Tank.Depth, gravity);
        var wavenumber = Brent.TryFindRoot(Mismatch, 0.9 * longest, 1.1 * nominal, 1e-5 * nominal, 30, out var root)
            ? root
            : nominal;

        var shape = SlowestMode(waves, wavenumber).Strengths;
        var strengths = new ComplexArray(lattice.Cells);
        var taper = EndlessSolver.TaperOver(lattice);
        for (var cell = 0; cell < lattice.Cells; cell++)
        {
            var phase = Complex.FromPolarCoordinates(
                taper[cell],
                sign * wavenumber * along * lattice.CentreOf(cell / lattice.Width)
            );
            strengths[cell] = shape[cell % lattice.Width] * phase * new Complex(0, -gravity / Intrinsic(wavenumber));
        }

        return waves.FlowFrom(strengths);
    }

    /// <summary>
    /// The least λ for which φ_z = λ φ on the surface and φ_z = 0 on the plate, and the strengths that make φ = 1
    /// beside the hull.
    /// </summary>
    private static (double Stiffness, RealVector Strengths) SlowestMode(WaveLattice waves, double wavenumber)
    {
        var lattice = waves.Panelling.Lattice;
        var surface = waves.Panelling.SurfaceStrips.Count;
        var harmonic = wavenumber * lattice.Spacing * lattice.Columns / (2 * Math.PI);
        var potential = Symbol(WaveCondition.Potential).SubMatrix(0, surface, 0, lattice.Width);
        var strengthsByFlux = Symbol(WaveCondition.Vertical)
            .Solve(Matrix<double>.Build.DenseIdentity(lattice.Width, surface));
        var modes = (potential * strengthsByFlux).Evd();
        var slowest = modes.EigenValues.Real().MaximumIndex();
        var strengths = strengthsByFlux * modes.EigenVectors.Column(slowest);
        return (
            1 / modes.EigenValues[slowest].Real,
            strengths / (potential.Row(waves.Panelling.Collar.InnermostStrip) * strengths)
        );

        Matrix<double> Symbol(int channel) =>
            Matrix<double>.Build.Dense(lattice.Width, lattice.Width, (row, source) =>
                double.Lerp(
                    waves.Symbols[channel, (int)harmonic, row, source],
                    waves.Symbols[channel, (int)harmonic + 1, row, source],
                    harmonic % 1
                )
            );
    }
}
