using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>A bottom that moves aft through the lattice as the ship goes ahead.</summary>
internal interface IMovingBottom : IUnevenBottom
{
    /// <param name="distance">Metres that the ship has run.</param>
    void MoveTo(double distance);
}

/// <summary>A false bottom with ends: the rings that it does not cover have no strength.</summary>
internal sealed class MovingPlate(Panelling panelling, FinitePlate plate) : IMovingBottom
{
    private readonly float[] cover = new float[panelling.Lattice.Columns];

    // φ_z at the centre of a rectangular ring of unit strength is −8 √(1/a² + 1/b²).
    private readonly float[] ownVelocity =
    [
        .. panelling.Lattice.Strips.Select(strip =>
            (float)(-8 * double.Hypot(1 / panelling.Lattice.Spacing, 1 / (strip.To - strip.From)))
        ),
    ];

    public void MoveTo(double distance)
    {
        var lattice = panelling.Lattice;
        for (var column = 0; column < cover.Length; column++)
        {
            var aft = distance + lattice.CentreOf(column) - lattice.Spacing / 2;
            var share = (Math.Min(aft + lattice.Spacing, plate.Ends) - Math.Max(aft, plate.Edge)) / lattice.Spacing;
            cover[column] = share < 1e-3 ? 0 : (float)share;
        }
    }

    public void Restrict(Span<float> strengths)
    {
        for (var column = 0; column < cover.Length; column++)
        {
            if (cover[column] == 0)
                strengths
                    .Slice(column * panelling.Lattice.Width + panelling.PlateStrips.Start, panelling.PlateStrips.Count)
                    .Clear();
        }
    }

    /// <summary>A ring that is partly covered is porous, so that the edge moves smoothly.</summary>
    public void Amend(float[][] channels, ReadOnlySpan<float> strengths, Span<float> rows)
    {
        var width = panelling.Lattice.Width;
        var strips = panelling.PlateStrips;
        for (var column = 0; column < cover.Length; column++)
        {
            for (int strip = strips.Start, cell = column * width + strip; strip < strips.End; strip++, cell++)
                rows[cell] = cover[column] * rows[cell] + (1 - cover[column]) * ownVelocity[strip] * strengths[cell];
        }
    }
}
