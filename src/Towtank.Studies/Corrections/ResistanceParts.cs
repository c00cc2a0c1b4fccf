using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Analysis;
using Towtank.Studies.Problems.Steady;

namespace Towtank.Studies.Corrections;

/// <summary>A solved point's resistance, in the parts from which Ct follows for any form factor.</summary>
/// <param name="Friction">Cf (1 + overspeed)².</param>
internal sealed record ResistanceParts(double Friction, double Cw)
{
    /// <summary>Null unless the point is sound and has a total resistance.</summary>
    public static ResistanceParts? Of(Outcome? point) =>
        point is { State: NodeState.Ok }
        && point[SteadyColumns.Cf] is { } friction
        && point[SteadyColumns.Overspeed] is { } overspeed
        && point[SteadyColumns.Ct] is not null
            ? new ResistanceParts(
                ViscousResistance.Coefficient(friction, 0, overspeed / 100),
                point[SteadyColumns.Cw] ?? 0
            )
            : null;

    public double Viscous(double formFactor) => (1 + formFactor) * Friction;

    public double Total(double formFactor) => Viscous(formFactor) + Cw;
}
