using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;
using RealVector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>
/// A plane wave cannot run along a plate narrower than the tank. What can is the cross-section's slowest mode, which
/// gathers over the plate. It is taken at the plane wave's encounter frequency, with unit amplitude on the hull's
/// track.
/// </summary>
internal static class GuidedWave
{
    // The mode's wavenumber is sought this share beyond the plane waves' over the real bottom and over the plate, to
    // this share of itself, in at most so many steps.
    private const double SearchMargin = 0.1;
    private const double Accuracy = 1e-5;
    private const int MaxSteps = 30;

    public static IncidentFlow Along(WaveLattice waves, Tow tow, WaveEncounter encounter)
    {
        var lattice = waves.Panelling.Lattice;
        var wavenumber = Wavenumber(waves, tow, encounter);
        var amplitude = new Complex(0, -tow.Water.Gravity / IntrinsicFrequency(tow, encounter, wavenumber));
        var shape = SlowestMode(waves, wavenumber).Strengths;
        var strengths = new ComplexArray(lattice.Cells);
        for (var column = 0; column < lattice.Columns; column++)
        {
            var phase = Direction(encounter) * wavenumber * lattice.CentreOf(column);
            var inColumn = amplitude * Complex.FromPolarCoordinates(RingTaper.From(lattice, column), phase);
            for (var strip = 0; strip < lattice.Width; strip++)
                strengths[column * lattice.Width + strip] = shape[strip] * inColumn;
        }

        return new IncidentFlow(waves.FlowFrom(strengths), Direction(encounter) * wavenumber);
    }

    /// <summary>The sign of the wavenumber along x.</summary>
    private static int Direction(WaveEncounter encounter) =>
        Math.Sign(encounter.Wavenumber * Math.Cos(encounter.Heading));

    private static double IntrinsicFrequency(Tow tow, WaveEncounter encounter, double wavenumber) =>
        encounter.Frequency + Direction(encounter) * wavenumber * tow.Speed;

    /// <summary>In following seas there may be no root, and the plane wave's number stands.</summary>
    private static double Wavenumber(WaveLattice waves, Tow tow, WaveEncounter encounter)
    {
        var gravity = tow.Water.Gravity;
        var overPlate = Math.Abs(encounter.Wavenumber);
        var overBottom = Dispersion.Wavenumber(Math.Abs(encounter.IntrinsicFrequency), tow.Tank.Depth, gravity);
        var least = (1 - SearchMargin) * overBottom;
        var most = (1 + SearchMargin) * overPlate;
        return Brent.TryFindRoot(Mismatch, least, most, Accuracy * overPlate, MaxSteps, out var root)
            ? root
            : overPlate;

        double Mismatch(double k) =>
            Math.Sqrt(gravity * SlowestMode(waves, k).Stiffness)
            - Math.Sign(encounter.Wavenumber) * IntrinsicFrequency(tow, encounter, k);
    }

    /// <summary>
    /// The least λ for which φ_z = λ φ on the surface and φ_z = 0 on the plate, and the strengths that make φ = 1
    /// beside the hull.
    /// </summary>
    private static (double Stiffness, RealVector Strengths) SlowestMode(WaveLattice waves, double wavenumber)
    {
        var lattice = waves.Panelling.Lattice;
        var width = lattice.Width;
        var surface = waves.Panelling.SurfaceStrips.Count;
        var symbol = waves.Kernel.SymbolAt(wavenumber * lattice.Spacing);
        var potential = Matrix<double>.Build.Dense(surface, width, (i, j) => symbol.Potential[j * width + i]);
        var vertical = Matrix<double>.Build.Dense(width, width, (i, j) => symbol.Vertical[j * width + i]);

        var strengthsByFlux = vertical.Solve(Matrix<double>.Build.DenseIdentity(width, surface));
        var modes = (potential * strengthsByFlux).Evd();
        var slowest = modes.EigenValues.Real().MaximumIndex();
        var strengths = strengthsByFlux * modes.EigenVectors.Column(slowest);
        var besideHull = potential.Row(waves.Panelling.Collar.InnermostStrip) * strengths;
        return (1 / modes.EigenValues[slowest].Real, strengths / besideHull);
    }
}
