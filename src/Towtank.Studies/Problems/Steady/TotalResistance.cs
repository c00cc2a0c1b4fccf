using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Steady;

/// <summary>Adds friction to a solver's result: Ct = (1 + k) Cf (1 + overspeed)² + Cw.</summary>
/// <param name="givenFormFactor">k from the study file; null to estimate it.</param>
internal sealed class TotalResistance(Tow tow, double? givenFormFactor, SteadyResult result)
{
    /// <summary>Below this H/D the boundary layer itself feels the bottom, which the overspeed leaves out.</summary>
    private const double MinDepthForBoundaryLayer = 2;

    private readonly double reynoldsNumber = ViscousResistance.ReynoldsNumber(tow);

    /// <summary>A solver that gives no overspeed, or no wave resistance, gives no total.</summary>
    private bool IsKnown => result.Overspeed is not null && double.IsFinite(result.Cw);

    public Row Cells()
    {
        if (!IsKnown || reynoldsNumber < ViscousResistance.MinReynoldsNumber)
            return new Row();

        var friction = ViscousResistance.FrictionCoefficient(reynoldsNumber);
        var formFactor = givenFormFactor ?? ViscousResistance.EstimatedFormFactor(tow.Hull);
        var total = ViscousResistance.Coefficient(friction, formFactor, result.Overspeed ?? 0) + result.Cw;
        return new Row()
            .Set(SteadyColumns.ReynoldsNumber, reynoldsNumber)
            .Set(SteadyColumns.Cf, friction)
            .Set(SteadyColumns.FormFactor, formFactor)
            .Set(SteadyColumns.Raven, 100 * ViscousResistance.RavenIncrease(tow))
            .Set(SteadyColumns.Ct, total)
            .Set(SteadyColumns.Resistance, total * tow.ReferenceForce);
    }

    /// <summary>What the user should know of the total.</summary>
    public IEnumerable<string> Remarks()
    {
        if (!IsKnown)
            yield break;
        if (reynoldsNumber < ViscousResistance.MinTurbulentReynoldsNumber)
        {
            yield return $"the Reynolds number is {reynoldsNumber:0.0e0}, too low for the ITTC-57 line, "
                + $"which needs turbulent flow and about {ViscousResistance.MinTurbulentReynoldsNumber:0e0}";
        }

        if (tow.Tank.DepthUnderShip < MinDepthForBoundaryLayer * tow.Hull.Draught * (1 - 1e-9))
        {
            yield return $"below H/D {MinDepthForBoundaryLayer} the boundary layer feels the bottom, which Ct leaves "
                + $"out: the overspeed adds {100 * (Math.Pow(1 + (result.Overspeed ?? 0), 2) - 1):F0} % to the "
                + $"viscous resistance, and Raven's factor {100 * ViscousResistance.RavenIncrease(tow):F0} %";
        }
    }
}
