using System.Numerics;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>
/// The free-surface condition for a harmonic flow, (s − U ∂x)² φ / g + φ_z = 0 with s = ε − iω, and φ_z = 0 on a false
/// bottom. The damping ε is zero but on the beach of open water. Differences are taken along the strips, which in the
/// collar follow the waterline as the stream does.
/// </summary>
internal sealed class WaveCondition(
    SeakeepingCase seakeeping,
    double frequency,
    Lattice lattice,
    (double Start, double End)? beach
)
{
    public const int Potential = 0;
    public const int Vertical = 1;

    private readonly Tow tow = seakeeping.Tow;

    /// <summary>A beach's damping over the frequency, at a share of the way from its start to its far end.</summary>
    public static double BeachDamping(double depthIn) => 0.9 * Math.Pow(Math.Max(0, depthIn), 2.5);

    public static Measures Measures { get; } =
        new(
            [FlowQuantity.Potential, FlowQuantity.Z],
            [FlowQuantity.Potential, FlowQuantity.X, FlowQuantity.Y, FlowQuantity.Z]
        );

    /// <summary>
    /// Writes what the condition reads of a known flow at one point, by channel, as its real and imaginary parts.
    /// </summary>
    public static void Record(HarmonicFlow flow, float[][] real, float[][] imaginary, int point)
    {
        real[Potential][point] = (float)flow.Potential.Real;
        imaginary[Potential][point] = (float)flow.Potential.Imaginary;
        real[Vertical][point] = (float)flow.Velocity.Z.Real;
        imaginary[Vertical][point] = (float)flow.Velocity.Z.Imaginary;
    }

    /// <summary>The condition with <paramref name="damping"/> added to ε everywhere.</summary>
    public HarmonicCondition With(double damping) =>
        new([VerticalVelocity(), .. Polynomial(s => (s + damping) * (s + damping), s => 2 * (s + damping), 1)]);

    /// <summary>
    /// The condition in the collar for a stream that goes round the hull, with the strips as its streamlines. A strip
    /// of width w then carries the elevation as (1/w) ∂x(w ζ), which is the double-body flow's term in Φ_zz, and no
    /// water is lost at the waterline.
    /// </summary>
    public HarmonicCondition AlongStreamlines(Collar collar)
    {
        var once = Convected();
        var rate = new Complex(0, -frequency);
        var offsets = Enumerable.Range(2 * once.Keys.Min(), 2 * once.Count - 1);
        var weights = offsets.ToDictionary(ahead => ahead, _ => new Complex[lattice.Cells]);
        foreach (var (column, strip) in collar.Cells.Each())
        {
            var cell = column * lattice.Width + strip;
            foreach (var (outer, outerWeight) in once)
            {
                var kinematic =
                    (outer == 0 ? rate : 0)
                    + outerWeight * collar.Width(column - outer, strip) / collar.Width(column, strip);
                foreach (var (inner, innerWeight) in once)
                    weights[outer + inner][cell] +=
                        kinematic * ((inner == 0 ? rate : 0) + innerWeight) / tow.Water.Gravity;
            }
        }

        return new([VerticalVelocity(), .. weights.Select(each => new HarmonicTerm(Potential, each.Value, each.Key))]);
    }

    /// <summary>What adding <paramref name="damping"/> adds to the condition.</summary>
    public HarmonicCondition ChangeBy(double damping) =>
        new([.. Polynomial(s => damping * (2 * s + damping), _ => 2 * damping, 0)]);

    /// <summary>ζ = −(s − U ∂x) φ / g.</summary>
    public HarmonicCondition Elevation() => new([.. Polynomial(s => -s, _ => -1, 0)]);

    /// <summary>(a + b D + c D²) φ / g on the surface's strips, with D = −U ∂x as the scheme has it.</summary>
    private IEnumerable<HarmonicTerm> Polynomial(Func<Complex, Complex> a, Func<Complex, Complex> b, double c)
    {
        var once = Convected();
        for (var ahead = 2 * once.Keys.Min(); ahead <= 2 * once.Keys.Max(); ahead++)
        {
            double none = ahead == 0 ? 1 : 0;
            double first = once.GetValueOrDefault(ahead);
            var second = once.Sum(each => each.Value * once.GetValueOrDefault(ahead - each.Key));
            Complex[] weights =
            [
                .. lattice.Strips.Select(strip =>
                    strip.IsSurface
                        ? (none * a(Rate(strip)) + first * b(Rate(strip)) + second * c) / tow.Water.Gravity
                        : 0
                ),
            ];
            yield return new HarmonicTerm(Potential, weights, ahead);
        }
    }

    /// <summary>−U ∂x, as weights by columns upstream.</summary>
    private Dictionary<int, double> Convected() =>
        seakeeping
            .Scheme.Weights()
            .ToDictionary(each => each.Ahead, each => -tow.Speed / lattice.Spacing * each.Weight);

    private HarmonicTerm VerticalVelocity() => new(Vertical, [.. lattice.Strips.Select(_ => Complex.One)]);

    private Complex Rate(Strip strip)
    {
        var depthIn = beach is var (start, end) ? (Math.Abs(strip.Point.Y) - start) / (end - start) : 0;
        return frequency * new Complex(BeachDamping(depthIn), -1);
    }
}
