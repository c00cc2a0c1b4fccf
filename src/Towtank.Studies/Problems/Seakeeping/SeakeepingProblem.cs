using Towtank.Geometry.Hulls;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Studies.Points;
using Towtank.Studies.StudyFile;

namespace Towtank.Studies.Problems.Seakeeping;

/// <summary>A hull towed through regular waves, or lying in them.</summary>
internal sealed class SeakeepingProblem : IProblem
{
    public string Name => "seakeeping";

    public IReadOnlyList<string> Solvers { get; } = [.. SeakeepingSolver.All.Select(solver => solver.Name)];

    public IReadOnlyList<Axis> Axes { get; } = [.. Points.Axes.OfTow, Points.Axes.Heading, .. Points.Axes.OfFrequency];

    public IProblemModel Read(Section file, StudySettings settings)
    {
        var mass = ReadMass(file.Table("hull"), settings.Facility);
        var options = file.Table("seakeeping");
        var basis = options.Choice("basis", "neumann-kelvin", "double-body") switch
        {
            "double-body" => BasisFlow.DoubleBody,
            null when settings.Facility.Hull is OutlinedHull => BasisFlow.DoubleBody,
            _ => BasisFlow.NeumannKelvin,
        };
        var scheme =
            options.Choice("scheme", "fifth-order", "b-spline") == "b-spline" ? ConvectionScheme.BSpline : default;
        var freeToSurge = options.Choice("surge", "free", "fixed") != "fixed";
        ResistanceMethod? resistanceMethod = options.Choice("added_resistance", "pressure", "momentum") switch
        {
            "pressure" => ResistanceMethod.Pressure,
            "momentum" => ResistanceMethod.Momentum,
            _ => null,
        };
        var errors = new SeakeepingErrors(settings.Facility);
        var judged = file.Table("analysis").Choices("quantities", errors.Names) ?? SeakeepingErrors.UsuallyJudged;
        var wantsLateral = options.Flag("lateral") ?? true;
        if (!wantsLateral && judged.FirstOrDefault(name => name is ['a' or 'b', '2' or '4' or '6', _]) is { } missing)
            throw options.Error(
                "lateral",
                $"leaves out {missing}, which is among the quantities to judge; remove one or the other"
            );
        SeakeepingCase WithOptions(Tow tow, IncidentWave wave) =>
            new(tow, wave, mass)
            {
                Basis = basis,
                Scheme = scheme,
                FreeToSurge = freeToSurge,
                ChosenResistanceMethod = resistanceMethod,
                WantsLateral = wantsLateral,
            };
        return new SeakeepingModel(settings, errors, judged, WithOptions);
    }

    private static MassProperties ReadMass(Section table, Facility facility)
    {
        var hull = facility.Hull;
        var displacement = facility.Water.Density * hull.Hydrostatics.Volume;
        var mass = table.Positive("mass") ?? displacement;
        if (Math.Abs(mass / displacement - 1) > 0.05)
        {
            table.Warn(
                "mass",
                FormattableString.Invariant(
                    $"differs from the displacement, {displacement:G4} kg; the hull is kept at its draught"
                )
            );
        }

        var kg = table.Between("kg", -hull.Length, 2 * hull.Length)
            ?? hull.Draught + hull.Hydrostatics.CentreOfBuoyancy.Z;
        var metacentre =
            hull.Draught
            + hull.Hydrostatics.CentreOfBuoyancy.Z
            + hull.Hydrostatics.RollInertia / hull.Hydrostatics.Volume;
        if (kg > metacentre + 1e-3 * hull.Draught)
        {
            table.Warn(
                "kg",
                FormattableString.Invariant(
                    $"is above the metacentre, {metacentre:G3} m, so a model free to roll would capsize"
                )
            );
        }

        double? Radius(string key) => table.Between(key, 1e-4 * hull.Length, 2 * hull.Length);
        var kyy = Radius("kyy") ?? 0.25 * hull.Length;

        // The defaults come from sums over panels, whose last digits must not reach a point's id.
        return new MassProperties(
            Rounding.Measured(mass),
            Rounding.Measured(kg),
            Radius("kxx") ?? 0.35 * hull.Breadth,
            kyy,
            Radius("kzz") ?? kyy
        );
    }
}
