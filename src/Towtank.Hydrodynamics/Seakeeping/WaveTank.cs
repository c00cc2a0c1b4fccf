using System.Numerics;
using Towtank.Hydrodynamics.Panels;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Seakeeping;

/// <summary>The flows that a hull sends out at one frequency.</summary>
/// <param name="Radiated">From a unit motion in each mode, or null for a mode that is skipped.</param>
/// <param name="Diffracted">From the hull held still in the wave.</param>
internal sealed record OutgoingFlows(OutgoingFlow?[] Radiated, OutgoingFlow Diffracted)
{
    /// <summary>All that the hull sends out when it moves so in the wave.</summary>
    public OutgoingFlow With(IReadOnlyList<Complex> motion)
    {
        var sum = Diffracted;
        foreach (var mode in Modes.All)
        {
            if (Radiated[mode] is { } radiated && motion[mode] != 0)
                sum = sum.Plus(motion[mode], radiated);
        }

        return sum;
    }
}

/// <summary>
/// Solves for flows round the whole hull at one frequency. On the centre line each is split into its even and odd
/// parts, which are solved on the port side alone. All flows of one symmetry are solved together.
/// </summary>
internal sealed class WaveTank
{
    private readonly SeakeepingCase seakeeping;
    private readonly WaveLattice? odd;
    private readonly SolveContext context;

    public WaveTank(SeakeepingCase seakeeping, SeakeepingGrid grid, SolveContext context)
    {
        this.seakeeping = seakeeping;
        this.context = context;
        if (seakeeping.Symmetries is [var only])
            Main = With(only);
        else
            (Main, odd) = context.Both(() => With(Symmetry.Even), () => With(Symmetry.Odd));

        WaveLattice With(Symmetry symmetry) => new(seakeeping, grid, symmetry, context);
    }

    /// <summary>The lattice of the even flows, or of all where there is no symmetry.</summary>
    public WaveLattice Main { get; }

    public int Unknowns => Main.Panelling.Unknowns;

    public int Steps => Main.Steps + (odd?.Steps ?? 0);

    public SolverDoubts Doubts => new(Main.Doubt, odd?.Doubt);

    public OutgoingFlows Solve(OscillatingHull hull, IncidentFlow incident)
    {
        var radiated = new OutgoingFlow?[Modes.Count];
        if (odd is null)
            return new OutgoingFlows(radiated, SolveOn(Main)!);
        var (evenPart, oddPart) = context.Both(() => SolveOn(Main)!, () => SolveOn(odd));
        return new OutgoingFlows(radiated, oddPart is null ? evenPart : evenPart.Plus(1, oddPart));

        // Fills in the lattice's radiated flows, and returns its part of the diffracted one, if it has any.
        OutgoingFlow? SolveOn(WaveLattice lattice)
        {
            var panelling = lattice.Panelling;
            var modes = Modes.Of(panelling.Mirrors.Symmetry);
            var forcings = modes.Select(mode => Radiation(lattice, hull, mode)).ToList();
            if (panelling.Feels(seakeeping.Encounter))
                forcings.Add(Diffraction(lattice, hull, incident));

            var flows = lattice.Solve(forcings);
            foreach (var (mode, flow) in modes.Zip(flows))
                radiated[mode] = flow;
            return flows.ElementAtOrDefault(modes.Count);
        }
    }

    private static BorderForcing Radiation(WaveLattice lattice, OscillatingHull hull, int mode) =>
        new(
            lattice.Panelling.PartOf(hull.NormalVelocity(mode)),
            Array.ConvertAll(hull.OnCollar(lattice.Panelling, mode), value => (Complex)value)
        );

    /// <summary>The flow cancels the wave's through the hull, and whatever the wave leaves in the collar.</summary>
    private BorderForcing Diffraction(WaveLattice lattice, OscillatingHull hull, IncidentFlow incident) =>
        new(
            lattice.Panelling.PartOf(hull.Against(incident.OnHull)),
            Array.ConvertAll(incident.LeftInCollar(seakeeping, lattice.Panelling), Complex.Negate)
        );
}
