using System.Numerics;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>
/// The free-surface condition for a harmonic flow, (s − U ∂x)² φ / g + φ_z = 0 with s = ε − iω, and φ_z = 0 on a false
/// bottom. The damping ε is zero but on the beach of open water. Differences are taken along the strips, which in the
/// collar follow the waterline as the stream does. Each stencil here is the part of the condition that acts on φ.
/// </summary>
internal sealed class WaveCondition(SeakeepingCase seakeeping, Panelling panelling, Beach? beach)
{
    /// <summary>The channels of <see cref="Measures"/> on the lattice.</summary>
    public const int Potential = EndlessSolver.Potential;
    public const int Vertical = EndlessSolver.Vertical;

    private readonly double frequency = seakeeping.Encounter.Frequency;
    private readonly double gravity = seakeeping.Tow.Water.Gravity;
    private readonly Lattice lattice = panelling.Lattice;
    private readonly (int Ahead, double Weight)[] convection = seakeeping.Scheme.Convected(
        seakeeping.Tow.Speed,
        panelling.Lattice.Spacing
    );

    public static Measures Measures { get; } =
        new(
            [FlowQuantity.Potential, FlowQuantity.Z],
            [FlowQuantity.Potential, FlowQuantity.X, FlowQuantity.Y, FlowQuantity.Z]
        );

    /// <summary>The condition with <paramref name="damping"/> added to ε everywhere.</summary>
    public ComplexStencil InStraightCells(double damping)
    {
        var stencil = new ComplexStencil(lattice.Width, lattice.Width);
        for (var strip = 0; strip < panelling.SurfaceStrips.End; strip++)
        {
            var derivative = Derivative(Rate(strip) + damping, _ => 1);
            AddProduct(stencil, strip, derivative, derivative);
        }

        return stencil;
    }

    /// <summary>
    /// The condition in the collar's cells. A stream that goes round the hull has the strips as its streamlines. A
    /// strip of width w then carries the elevation as (1/w) ∂x(w ζ), which is the double-body flow's term in Φ_zz, and
    /// no water is lost at the waterline.
    /// </summary>
    public CollarCondition InCollar()
    {
        var collar = panelling.Collar;
        var condition = new CollarCondition(collar);
        foreach (var (column, strip) in collar.Cells.Each())
        {
            double Narrowing(int ahead) =>
                seakeeping.FollowsHull ? collar.Width(column - ahead, strip) / collar.Width(column, strip) : 1;
            var kinematic = Derivative(Rate(strip), Narrowing);
            var dynamic = Derivative(Rate(strip), _ => 1);
            AddProduct(condition.Stencil, condition.PlaceOf(column, strip), kinematic, dynamic);
        }

        return condition;
    }

    /// <summary>ζ = −(s − U ∂x) φ / g.</summary>
    public ComplexStencil Elevation()
    {
        var stencil = new ComplexStencil(lattice.Width, lattice.Width);
        for (var strip = 0; strip < panelling.SurfaceStrips.End; strip++)
            AddProduct(stencil, strip, [(0, -1)], Derivative(Rate(strip), _ => 1));
        return stencil;
    }

    /// <summary>s − U ∂x, as weights by columns upstream, each scaled by the given function of that number.</summary>
    private (int Ahead, Complex Weight)[] Derivative(Complex rate, Func<int, double> scale)
    {
        var weights = new (int Ahead, Complex Weight)[convection.Length + 1];
        weights[^1] = (0, rate);
        for (var k = 0; k < convection.Length; k++)
            weights[k] = (convection[k].Ahead, convection[k].Weight * scale(convection[k].Ahead));
        return weights;
    }

    /// <summary>Adds one difference of another, over g, to the weights of one place.</summary>
    private void AddProduct(
        ComplexStencil stencil,
        int place,
        (int Ahead, Complex Weight)[] outer,
        (int Ahead, Complex Weight)[] inner
    )
    {
        const int MaxReach = ComplexStencil.MaxReach;
        Span<Complex> sums = stackalloc Complex[2 * MaxReach + 1];
        foreach (var first in outer)
        {
            foreach (var second in inner)
                sums[MaxReach + first.Ahead + second.Ahead] += first.Weight * second.Weight;
        }

        for (var ahead = -MaxReach; ahead <= MaxReach; ahead++)
        {
            if (sums[MaxReach + ahead] != 0)
                stencil.Set(ahead, place, sums[MaxReach + ahead] / gravity);
        }
    }

    /// <summary>s in one strip.</summary>
    private Complex Rate(int strip) =>
        frequency * new Complex(beach?.DampingAt(lattice.Strips[strip].Point.Y) ?? 0, -1);
}
