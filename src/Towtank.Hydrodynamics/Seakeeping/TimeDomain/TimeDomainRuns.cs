using System.Numerics;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping.TimeDomain;

/// <summary>The water, and the hull's displacement in each mode, at one time level of a run.</summary>
internal sealed record RunTimeLevel(WaterState Water, float[] Position);

/// <summary>
/// The runs that can be made with flows of one symmetry. Each starts from rest and goes on for as long as it is read.
/// On the centre line the even and the odd modes do not interact, and each kind has its own basin, in which only the
/// port side is panelled.
/// </summary>
internal sealed class TimeDomainRuns(
    SeakeepingCase seakeeping,
    WaveStepper stepper,
    OscillatingHull hull,
    IncidentFlow incident
)
{
    private readonly TimeSteps clock = new(hull.Frequency);
    private readonly double[][] normals = [.. Modes.All.Select(hull.Surface.ModeNormals)];
    private readonly double[][] outflows = [.. Modes.All.Select(mode => hull.OnCollar(stepper.Panelling, mode))];

    public Panelling Panelling => stepper.Panelling;

    public int Iterations => stepper.Iterations;

    /// <summary>The modes whose flow has this symmetry.</summary>
    public int[] OwnModes { get; } = [.. Modes.Of(stepper.Panelling.Mirrors.Symmetry)];

    /// <summary>Whether the incident wave has a part of this symmetry.</summary>
    public bool FeelsWave => Panelling.Feels(seakeeping.Encounter);

    private int Panels => Panelling.HullPanels.Count;

    /// <summary>The hull is moved in one mode with unit amplitude, in calm water.</summary>
    public IEnumerable<RunTimeLevel> Forced(int mode) => Run(mode, null, null);

    /// <summary>The hull is held in a wave of unit amplitude.</summary>
    public IEnumerable<RunTimeLevel> Captive() => Run(null, Wave(), null);

    /// <summary>The hull floats in that wave.</summary>
    public IEnumerable<RunTimeLevel> Free()
    {
        int[] modes = [.. OwnModes.Where(mode => mode != Modes.Surge || seakeeping.FreeToSurge)];
        var impulses = Array.ConvertAll(modes, mode =>
            stepper.Impulse(ThroughHull(Only(mode, 1), Only(mode, clock.Rate)), OnSurface(Only(mode, 1)))
        );
        var body = new FloatingBody(
            seakeeping.Tow,
            new RigidBody(seakeeping, hull),
            clock,
            modes,
            Array.ConvertAll(impulses, Load)
        );
        return Run(null, Wave(), new Freedom(body, modes, impulses));
    }

    /// <summary>The flow on both sides of the hull, from the amplitudes of <see cref="WaterState.OnHull"/>.</summary>
    public HarmonicFlow[] OnWholeHull(Func<int, Complex> values)
    {
        var flows = new HarmonicFlow[Panels];
        for (var i = 0; i < Panels; i++)
        {
            var velocity = new ComplexVector(values(Panels + i), values(2 * Panels + i), values(3 * Panels + i));
            flows[i] = new HarmonicFlow(values(i), velocity);
        }

        return Panelling.OnWholeHull(flows);
    }

    private static float[] Only(int mode, double value) => [.. Modes.All.Select(i => i == mode ? (float)value : 0)];

    private static void AddRealPart(float[] sum, Complex factor, ComplexArray amplitudes)
    {
        Vectors.AddScaled(sum, (float)factor.Real, amplitudes.Real);
        Vectors.AddScaled(sum, (float)-factor.Imaginary, amplitudes.Imaginary);
    }

    private IEnumerable<RunTimeLevel> Run(int? forcedMode, WaveForcing? wave, Freedom? freedom)
    {
        var water = new WaterHistory(Panelling.Lattice.Cells);
        var positions = new LastThreeLevels(Modes.Count);
        for (var step = 1; ; step++)
        {
            var forcing = TimeSteps.Forcing(step);
            var position = forcedMode is { } forced ? Only(forced, forcing.Real) : TimeSteps.Guess(positions);
            var velocity = clock.Derivative(position, positions);
            float[] throughHull = ThroughHull(position, velocity);
            float[] onSurface = OnSurface(position);
            if (wave is not null)
            {
                AddRealPart(throughHull, forcing, wave.ThroughHull);
                AddRealPart(onSurface, -forcing, wave.Missed);
            }

            var now = stepper.Advance(water, throughHull, onSurface);
            if (wave is not null && freedom is var (body, modes, impulses))
            {
                var waveForce = Array.ConvertAll(wave.Force, force => (force * forcing).Real);
                foreach (var (j, change) in body.Correction(position, velocity, Load(now), waveForce).Index())
                {
                    position[modes[j]] += (float)change;
                    now.Add((float)change, impulses[j]);
                }

                body.Accept(position, clock.Derivative(position, positions), Load(now));
            }

            water.Add(now);
            positions.Add(position);
            yield return new RunTimeLevel(now, position);
        }
    }

    /// <summary>∂φ/∂n = Σ (velocity n + position m).</summary>
    private float[] ThroughHull(float[] position, float[] velocity)
    {
        var flow = new float[Panels];
        var sides = Panelling.Sides;
        foreach (var mode in OwnModes)
        {
            for (var i = 0; i < flow.Length; i++)
                flow[i] += (float)(
                    velocity[mode] * normals[mode][sides * i] + position[mode] * hull.MTerms[mode][sides * i]
                );
        }

        return flow;
    }

    /// <summary>What the displaced stern adds to the surface's condition.</summary>
    private float[] OnSurface(float[] position)
    {
        var collar = Panelling.Collar.Cells;
        var values = new float[Panelling.Lattice.Cells];
        var inCollar = new float[collar.Cells];
        foreach (var mode in OwnModes)
        {
            for (var i = 0; i < inCollar.Length; i++)
                inCollar[i] += (float)(position[mode] * outflows[mode][i]);
        }

        collar.Write(inCollar, values, Panelling.Lattice.Width);
        return values;
    }

    private WaterLoad Load(WaterState water) => new(hull.Forces(OnWholeHull(i => water.OnHull[i])), clock.Frequency);

    private WaveForcing Wave()
    {
        var throughHull = ComplexArray.Of(Panelling.PartOf(hull.Against(incident.OnHull)));
        var inCollar = ComplexArray.Of(incident.LeftInCollar(seakeeping, Panelling));
        var onSurface = new ComplexArray(Panelling.Lattice.Cells);
        Panelling.Collar.Cells.Write(inCollar.Real, onSurface.Real, Panelling.Lattice.Width);
        Panelling.Collar.Cells.Write(inCollar.Imaginary, onSurface.Imaginary, Panelling.Lattice.Width);
        return new WaveForcing(throughHull, onSurface, hull.Forces(incident.OnHull));
    }

    /// <summary>
    /// The amplitudes of the flow that cancels the wave's through the hull, of what the wave leaves of the
    /// surface's condition, and of the wave's own force.
    /// </summary>
    private sealed record WaveForcing(ComplexArray ThroughHull, ComplexArray Missed, Complex[] Force);

    private sealed record Freedom(FloatingBody Body, int[] FreeModes, WaterState[] Impulses);
}
