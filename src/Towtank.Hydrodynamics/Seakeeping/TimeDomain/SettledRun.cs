using System.Numerics;
using System.Numerics.Tensors;
using Towtank.Hydrodynamics.Panels;

namespace Towtank.Hydrodynamics.Seakeeping.TimeDomain;

/// <summary>Follows a run until its first harmonic stops changing, and keeps that harmonic.</summary>
internal sealed class SettledRun
{
    public const int MaxPeriods = 60;

    // A run has settled when so many periods in a row have each changed its amplitudes by less than this part.
    private const int QuietPeriods = 2;
    private const double Tolerance = 2e-3;

    private readonly Panelling panelling;
    private readonly FourierWindow level;
    private readonly FourierWindow surfacePotential;
    private readonly FourierWindow surfaceVertical;

    /// <param name="minPeriods">Counted from the end of the ramp.</param>
    public SettledRun(
        TimeDomainRuns basin,
        string name,
        IEnumerable<RunTimeLevel> run,
        double minPeriods,
        CancellationToken cancellation
    )
    {
        panelling = basin.Panelling;
        var panels = panelling.HullPanels.Count;
        level = new FourierWindow(panelling.Lattice.Cells);
        surfacePotential = new FourierWindow(panelling.Lattice.Cells);
        surfaceVertical = new FourierWindow(panelling.Lattice.Cells);
        var onHull = new FourierWindow(WaveCondition.Measures.OnHull.Count * panels);
        FourierWindow potential = new(panels);
        FourierWindow position = new(Modes.Count);
        var step = 0;
        var quiet = 0;
        var change = 1.0;
        foreach (var (water, displacement) in run.Take(MaxPeriods * TimeSteps.StepsPerPeriod))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!water.HasConverged || !TensorPrimitives.IsFiniteAll<float>(displacement))
            {
                Doubt = $"the {name} broke down in step {step + 1}; try another grid, or solver = \"panel\"";
                break;
            }

            onHull.Add(++step, water.OnHull);
            potential.Add(step, water.OnHull.AsSpan(0, panels));
            position.Add(step, displacement);
            level.Add(step, water.Level);
            surfacePotential.Add(step, water.Potential);
            surfaceVertical.Add(step, water.Vertical);
            if (step % TimeSteps.StepsPerPeriod != 0)
                continue;
            change = Math.Max(potential.Change, position.Change);
            var isLateEnough = step / TimeSteps.StepsPerPeriod > TimeSteps.RampPeriods + minPeriods;
            quiet = isLateEnough && change < Tolerance ? quiet + 1 : 0;
            if (quiet == QuietPeriods)
                break;
        }

        if (quiet < QuietPeriods)
        {
            Doubt ??= FormattableString.Invariant(
                $"the {name} has not settled after {MaxPeriods} periods; the last changed it by {100 * change:G2} %"
            );
        }
        OnHull = basin.OnWholeHull(i => onHull.Amplitudes[i]);
        Motion = [.. Modes.All.Select(mode => position.Amplitudes[mode])];
    }

    /// <summary>The disturbance, on both sides of the hull.</summary>
    public HarmonicFlow[] OnHull { get; }

    public SurfaceFlow OnSurface => new(panelling, surfacePotential.Amplitudes, surfaceVertical.Amplitudes);

    public Complex[] Motion { get; }

    /// <summary>Why the amplitudes are not to be trusted, or null.</summary>
    public string? Doubt { get; }

    public WaveField Pattern(string name, double gravity) =>
        new SurfaceSampler(
            panelling,
            [.. level.Amplitudes.Real.ToArray().Select(value => (float)(-value / gravity))],
            [.. level.Amplitudes.Imaginary.ToArray().Select(value => (float)(-value / gravity))]
        ).Pattern(name);
}
