using System.Numerics;
using Towtank.Geometry;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>A flow round the whole hull, and the means to draw its waves.</summary>
internal sealed record RadiatedFlow(HarmonicFlow[] OnHull, Func<string, WaveField> Pattern);

/// <summary>
/// Solves for flows round the whole hull at one frequency. On the centre line each is split into its even and odd
/// parts, which are solved on the port side alone; all flows of one symmetry share one set-up.
/// </summary>
internal sealed class WaveTank
{
    private readonly WaveLattice? odd;
    private readonly SolveContext context;

    public WaveTank(SeakeepingCase seakeeping, WaveEncounter encounter, SeakeepingGrid grid, SolveContext context)
    {
        this.context = context;
        WaveLattice With(Symmetry symmetry) => new(seakeeping, encounter, grid, symmetry, context);
        (Main, odd) = seakeeping.Symmetries is [var only]
            ? (With(only), null)
            : context.Both<WaveLattice, WaveLattice?>(() => With(Symmetry.Even), () => With(Symmetry.Odd));
        Panels = Main.Panelling.WholeHull();
    }

    /// <summary>Each port panel, followed by its twin.</summary>
    public IReadOnlyList<Quad> Panels { get; }

    /// <summary>The lattice of the even flows, or of all where there is no symmetry.</summary>
    public WaveLattice Main { get; }

    public int Unknowns => Main.Panelling.Unknowns;

    public int Steps => Main.Steps + (odd?.Steps ?? 0);

    /// <summary>Why sway, roll and yaw alone are not to be trusted, or null.</summary>
    public string? LateralDoubt => odd?.Doubt;

    /// <summary>
    /// The flow from a unit motion in each mode. Sway, roll and yaw are odd, or null if they are skipped.
    /// </summary>
    public RadiatedFlow?[] Radiate(OscillatingHull hull)
    {
        var modes = Enumerable.Range(0, OscillatingHull.Modes);
        if (Main.Panelling.Sides == 1)
            return
            [
                .. modes.Select(mode =>
                    Part(Main, hull.NormalVelocity(mode), onCollar: hull.OnCollar(Main.Panelling, mode))
                ),
            ];

        var (evens, odds) = odd is null
            ? (Those(Main, 0), [])
            : context.Both(() => Those(Main, 0), () => Those(odd, 1));
        return [.. modes.Select(mode => (mode % 2 == 0 ? evens : odds).ElementAtOrDefault(mode / 2))];

        RadiatedFlow[] Those(WaveLattice lattice, int first) =>
            [
                .. from mode in modes
                where mode % 2 == first
                select Part(
                    lattice,
                    Half(hull.NormalVelocity(mode), lattice),
                    onCollar: hull.OnCollar(Main.Panelling, mode)
                ),
            ];
    }

    /// <summary>The outgoing flow with the given normal velocity on each of <see cref="Panels"/>.</summary>
    /// <param name="wave">See <see cref="WaveLattice.Solve"/>.</param>
    public RadiatedFlow Scatter(Complex[] normalVelocity, Func<Point3, HarmonicFlow> wave)
    {
        if (Main.Panelling.Sides == 1)
            return Part(Main, normalVelocity, wave);

        var first = Of(Main);
        var negligible = 1e-9 * normalVelocity.Max(velocity => velocity.Magnitude);
        if (odd is null || Half(normalVelocity, odd).All(velocity => velocity.Magnitude <= negligible))
            return first;
        var second = Of(odd);
        return new RadiatedFlow([.. first.OnHull.Zip(second.OnHull, (a, b) => a + b)], name =>
            Join(first.Pattern(name), second.Pattern(name))
        );

        RadiatedFlow Of(WaveLattice lattice) =>
            Part(lattice, Half(normalVelocity, lattice), point =>
                0.5 * (wave(point) + ParityOf(lattice) * wave(point with { Y = -point.Y }).Mirrored())
            );
    }

    /// <summary>Both sides of a pattern from the port sides of its even and odd parts.</summary>
    public static WaveField Join(WaveField even, WaveField odd) =>
        even with
        {
            Samples =
            [
                .. even
                    .Samples.Zip(odd.Samples)
                    .SelectMany(
                        pair => pair.First.Y == 0 ? [0] : new[] { 1, -1 },
                        (pair, side) =>
                            new SurfaceSample(
                                pair.First.X,
                                side * pair.First.Y,
                                pair.First.Elevation + side * pair.Second.Elevation,
                                pair.First.Quadrature + side * pair.Second.Quadrature
                            )
                    ),
            ],
        };

    private int ParityOf(WaveLattice lattice) => lattice == odd ? -1 : 1;

    /// <summary>The part that has a lattice's symmetry, on the port side.</summary>
    private Complex[] Half(Complex[] values, WaveLattice lattice) =>
        [.. values.Chunk(2).Select(pair => (pair[0] + ParityOf(lattice) * pair[1]) / 2)];

    private RadiatedFlow Part(
        WaveLattice lattice,
        Complex[] normalVelocity,
        Func<Point3, HarmonicFlow>? wave = null,
        double[]? onCollar = null
    )
    {
        var solution = lattice.Solve(normalVelocity, wave, onCollar);
        var flows = WaveLattice.Flows(solution.OnHull, normalVelocity.Length);
        var onWholeHull = lattice.Panelling.BothSides(flows, flow => ParityOf(lattice) * flow.Mirrored());
        return new RadiatedFlow(onWholeHull, name => lattice.Pattern(name, solution));
    }
}
