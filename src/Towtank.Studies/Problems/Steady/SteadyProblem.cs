using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Points;
using Towtank.Studies.StudyFile;

namespace Towtank.Studies.Problems.Steady;

/// <summary>A hull towed at constant speed through calm water.</summary>
internal sealed class SteadyProblem : IProblem
{
    public string Name => "steady";

    public IReadOnlyList<string> Solvers { get; } = [.. SteadySolver.All.Select(solver => solver.Name)];

    public IReadOnlyList<Axis> Axes { get; } = [.. Points.Axes.OfTow, Points.Axes.Drift];

    public IProblemModel Read(Section file, StudySettings settings)
    {
        var fallsBack = file.Choice("fallback", SteadySolver.ThinShip.Name, "none") == SteadySolver.ThinShip.Name;
        var options = SteadyOptions.Read(
            file.Table("steady"),
            settings,
            mayBeThinShip: fallsBack || settings.Solver == SteadySolver.ThinShip.Name
        );
        if (
            settings.Facility.FormFactor is null
            && settings.Facility.Hull is OutlinedHull
            && settings.Solver == SteadySolver.Panel.Name
            && !options.SquatOnly
            && file.Source.Purpose != StudyPurpose.Corrections
        )
        {
            var estimate = ViscousResistance.EstimatedFormFactor(settings.Facility.Hull);
            file.Table("hull")
                .Warn(
                    "form_factor",
                    $"is not given, so Ct uses k = {estimate:F3}, estimated from the main particulars"
                );
        }

        return new SteadyModel(settings, fallsBack ? SteadySolver.ThinShip : null, options);
    }
}
