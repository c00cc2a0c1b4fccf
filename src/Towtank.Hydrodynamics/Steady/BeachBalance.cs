using System.Numerics.Tensors;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Steady;

/// <summary>
/// A beach that damps a wave within a wavelength or two takes in water, or gives it out, according to the wave's phase.
/// The hull feels that as a current, which changes its sinkage. So a pump in the beach returns the water.
/// </summary>
/// <remarks>
/// An endless surface has φ_z = −ν φ_xx. For any weight w that rises from 0 to 1 with the distance s astern, that makes
/// ∬ (w φ_z + ν w_s φ_x) dx dy vanish. The pump is left free to make it vanish on the lattice too.
/// </remarks>
internal static class BeachBalance
{
    /// <summary>The part of the lattice behind the stern, just ahead of the beach, over which w rises.</summary>
    private const double RiseShare = 0.3;

    /// <param name="head">ν, or U²/g.</param>
    /// <param name="velocity">Gives the terms for some weights times φ_x.</param>
    public static Constraint Of(
        Panelling panelling,
        int beachStart,
        double head,
        Func<float[], IEnumerable<Term>> velocity
    )
    {
        var lattice = panelling.Lattice;
        var riseColumns = Math.Max(2, (int)(RiseShare * panelling.Plan.ColumnsAstern));
        var riseStart = beachStart - riseColumns;
        var columns = new Extent(riseStart, panelling.ActiveColumns.End - riseStart);
        var ofVertical = new float[lattice.Cells];
        var ofAlong = new float[lattice.Cells];
        foreach (var (column, strip) in new Window(columns, panelling.SurfaceStrips).Each())
        {
            var width = lattice.Strips[strip].To - lattice.Strips[strip].From;
            var risen = Math.Min(1, (column - riseStart + 0.5) / riseColumns);
            var weight = risen - double.SinPi(2 * risen) / Math.Tau;
            var slope = (1 - double.CosPi(2 * risen)) / (riseColumns * lattice.Spacing);
            ofVertical[column * lattice.Width + strip] = (float)(width * weight);
            ofAlong[column * lattice.Width + strip] = (float)(width * head * slope);
        }

        // Scaled so that the pump's own flow measures 1, like the condition whose place this takes.
        var pump = Pump(panelling, beachStart);
        var scale = TensorPrimitives.Dot<float>(ofVertical, pump);
        TensorPrimitives.Divide(ofVertical, scale, ofVertical);
        TensorPrimitives.Divide(ofAlong, scale, ofAlong);
        return new Constraint(new([new Term(NeumannKelvinCondition.Vertical, ofVertical), .. velocity(ofAlong)]), pump);
    }

    /// <summary>A unit vector. It lies where the beach takes in the water, so that the two cancel from afar.</summary>
    private static float[] Pump(Panelling panelling, int beachStart)
    {
        var lattice = panelling.Lattice;
        var beach = new Extent(beachStart, panelling.ActiveColumns.End - beachStart);
        var halfWidth = SteadyWave.KelvinSlope * (beachStart - panelling.Plan.ColumnsAhead) * lattice.Spacing;
        var pump = new float[lattice.Cells];
        foreach (var (column, strip) in new Window(beach, panelling.SurfaceStrips).Each())
        {
            var along = double.SinPi((column - beach.Start + 0.5) / beach.Count);
            var across = (lattice.Strips[strip].From + lattice.Strips[strip].To) / 2 / halfWidth;
            pump[column * lattice.Width + strip] = (float)(along * along * Math.Exp(-across * across));
        }

        TensorPrimitives.Divide(pump, TensorPrimitives.Norm<float>(pump), pump);
        return pump;
    }
}
