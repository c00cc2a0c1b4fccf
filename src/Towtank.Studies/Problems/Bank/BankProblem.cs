using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Bank;
using Towtank.Studies.Points;
using Towtank.Studies.StudyFile;

namespace Towtank.Studies.Problems.Bank;

/// <summary>A hull towed along a bank.</summary>
internal sealed class BankProblem : IProblem
{
    private const int MaxGauges = 100;

    public string Name => "bank";

    public IReadOnlyList<string> Solvers { get; } = [.. BankSolver.All.Select(solver => solver.Name)];

    public IReadOnlyList<Axis> Axes => BankAxes.All;

    public IProblemModel Read(Section file, StudySettings settings)
    {
        var facility = settings.Facility;
        var table = file.Table("bank");
        if (!facility.Hull.PiercesSurface)
            throw file.Error("problem", "needs a hull that floats; this one is wholly submerged");
        var waterway = WaterwayReader.Read(file, settings);
        if (settings.Solver == BankSolver.DoubleBody.Name)
            CheckForDoubleBody(file, settings, waterway);
        else if (facility.Grid != new GridSettings { Resolution = facility.Grid.Resolution })
            file.Warn(
                "grid",
                "counts panels, and the shallow-water solver has none; set resolution there, "
                    + "or cells_on_hull under [sweep]"
            );
        var side = table.Choice("side", "starboard", "port") switch
        {
            "port" => 1,
            "starboard" => -1,
            _ => (int?)null,
        };
        var placing = new TrackPlanner(facility, waterway, side);

        // Lift starts with friction at the stern, so a shallow-water run in ideal water has none unless it asks.
        var friction = ReadFriction(file);
        var isIdeal = settings.Solver == BankSolver.ShallowWater.Name && friction == Friction.None;

        // Each point has its own waterway, speed and offset.
        var options = new BankCase(facility.Hull, Waterway.Uniform(CrossSection.Rectangle(1, 1)), facility.Water, 0, 0)
        {
            Current = table.Between("current", -100, 100) ?? 0,
            FreeToSquat = table.Flag("free_to_squat") ?? true,
            HeedsVerticalFlow = table.Flag("vertical_flow") ?? true,
            Courant = table.Between("courant", 0.01, 1) ?? BankCase.UsualCourant,
            Gauges = ReadGauges(table, waterway, settings),
            Friction = friction,
            HasLift = table.Flag("lift") ?? !isIdeal,
            WantsWavePattern = settings.StoresFields,
        };
        return new BankModel(settings, placing, options);
    }

    private static void CheckForDoubleBody(Section file, StudySettings settings, Waterway? waterway)
    {
        if (waterway is { IsUniform: false })
            throw file.Error(
                "solver",
                "needs one cross-section all along the tank; use shallow-water for a bank that ends or a depth grid"
            );
        if (settings.Axes.Contains(BankAxes.CellsOnHull))
            throw file.Error("solver", "has no cells_on_hull; remove that axis, and set resolution under [grid]");
        if (file.Table("bank").Has("gauges"))
            file.Table("bank").Warn("gauges", "is not used: the double-body solver keeps the surface flat");
    }

    private static Friction ReadFriction(Section file)
    {
        if (file.Find("friction") is { Value: not Section })
            return file.Flag("friction") is true ? new Friction() : Friction.None;
        var table = file.Table("friction");
        var usual = new Friction();
        return new Friction
        {
            Skin = table.Flag("skin") ?? usual.Skin,
            Separation = table.Flag("separation") ?? usual.Separation,
            TransitionReynolds = table.Between("transition_reynolds", 0, 1e8) ?? usual.TransitionReynolds,
            KinematicViscosity = table.Between("viscosity_mm2_s", 0.01, 100) * 1e-6 ?? usual.KinematicViscosity,
            Manning = table.Between("manning", 0, 0.2) ?? usual.Manning,
            WallRoughness = table.Between("wall_roughness", 0, 5) ?? usual.WallRoughness,
            Smagorinsky = table.Between("smagorinsky", 0, 1) ?? usual.Smagorinsky,
            Elder = table.Between("elder", 0, 20) ?? usual.Elder,
        };
    }

    private static Gauge[] ReadGauges(Section table, Waterway? waterway, StudySettings settings)
    {
        var rows = table.NumberRows("gauges") ?? [];
        if (rows.Count > MaxGauges || rows.Any(row => row.Length != 2))
            throw table.Error("gauges", $"must list at most {MaxGauges} places, each as [x, y] in metres");
        var half = settings.Axes.Contains(Points.Axes.DOverL)
            ? double.PositiveInfinity
            : settings.Facility.Tank.Breadth / 2;
        var walls = waterway?.Stations[0].Section.Walls ?? new Reach(-half, half);
        if (rows.FirstOrDefault(row => row[1] < walls.Starboard || row[1] > walls.Port) is { } outside)
        {
            throw table.Error(
                "gauges",
                $"puts a gauge outside the tank, at y = {PointSpec.Show(outside[1])}; each is [x, y], "
                    + $"with y between {PointSpec.Show(walls.Starboard)} and {PointSpec.Show(walls.Port)} m"
            );
        }

        return [.. rows.Select(row => new Gauge(row[0], row[1]))];
    }
}
