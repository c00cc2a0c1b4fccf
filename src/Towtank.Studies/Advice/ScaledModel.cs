using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Steady;

namespace Towtank.Studies.Advice;

/// <summary>
/// A model of another size is solved as the present one in another tank, so that it shares its open-water reference.
/// Froude's law makes that exact for all but friction, which is put right here.
/// </summary>
internal static class ScaledModel
{
    /// <summary>At one Froude number the Reynolds number goes as this power of the model's size.</summary>
    public const double ReynoldsExponent = 1.5;

    /// <summary>The trial with Ct as a model of its scale would have it.</summary>
    public static Position WithOwnFriction(Study study, Position trial)
    {
        if (trial.Spec[Variants.Scale] is not { } scale || study.Resolve(trial.Spec) is not SteadyPoint point)
            return trial;
        var reynoldsNumber = ViscousResistance.ReynoldsNumber(point.Case.Tow) * Math.Pow(scale, ReynoldsExponent);
        var friction = ViscousResistance.FrictionCoefficient(reynoldsNumber);

        Outcome Scaled(Outcome outcome)
        {
            var waves = outcome[SteadyColumns.Cw] ?? 0;
            var viscous = (outcome[SteadyColumns.Ct] - waves) * friction / outcome[SteadyColumns.Cf];
            return outcome.With(SteadyColumns.Ct, viscous + waves);
        }

        var comparisons = study.Model.Comparisons;
        var references = comparisons.Select(comparison => trial.Reference(comparison) is { } own ? Scaled(own) : null);
        return new Position(trial.Spec, Scaled(trial.Point), comparisons, [.. references]);
    }
}
