using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Seakeeping;

/// <summary>The points of one seakeeping study, and the wave that each meets.</summary>
internal sealed class SeakeepingModel : IProblemModel
{
    private const double HeadSeas = 180;

    private readonly StudySettings settings;
    private readonly SeakeepingSolver solver;
    private readonly Func<Tow, IncidentWave, SeakeepingCase> withOptions;
    private readonly string hullIdentity;

    public SeakeepingModel(
        StudySettings settings,
        SeakeepingErrors errors,
        IReadOnlyList<string> judged,
        Func<Tow, IncidentWave, SeakeepingCase> withOptions
    )
    {
        this.settings = settings;
        this.withOptions = withOptions;
        solver = SeakeepingSolver.All.First(known => known.Name == settings.Solver);
        hullIdentity = settings.Facility.Hull.Identity;
        Quantities =
        [
            SeakeepingColumns.EncounterFrequency,
            .. Axes.OfFrequency.Select(axis => axis.Column),
            .. errors.Columns,
        ];
        Comparisons =
        [
            new Comparison(Comparison.FalseBottom, References.FullBottom, errors.Named("false_bottom", judged))
            {
                MapAxes = References.FalseBottomMapAxes,
            },
            new Comparison(Comparison.Wall, new References(settings).OpenWater, errors.Named("wall", judged))
            {
                MapAxes = [.. Axes.OfFrequency, .. Axes.OfSpeed, Axes.DOverL, Axes.Heading, Axes.YOffset, Axes.HOverD],
                TheoreticalCriticalTau = spec => FarField.CriticalTau(settings.Facility.TowAt(spec)),
            },
        ];
    }

    public IReadOnlyList<Column> Columns { get; } =
    [
        .. Facility.Columns,
        Axes.Heading.Column,
        .. Axes.OfFrequency.Select(axis => axis.Column),
        SeakeepingColumns.EncounterFrequency,
        SeakeepingColumns.WaveFrequency,
        .. SeakeepingColumns.Results,
    ];

    public IReadOnlyList<Column> Quantities { get; }

    public IReadOnlyList<Comparison> Comparisons { get; }

    public CasePoint Resolve(PointSpec spec)
    {
        var tow = settings.Facility.TowAt(spec);
        var degrees = spec[Axes.Heading] ?? HeadSeas;
        if (Math.Abs(degrees) > 360)
            throw new PointException(Axes.Heading, "is more than a full turn; give 0 to 360, where 180 is head seas");
        degrees = Rounding.Input((degrees + 360) % 360);
        var heading = double.DegreesToRadians(degrees);
        var wavenumbers = Wavenumbers(spec, tow, new EncounterRelation(tow, heading));
        var seakeeping = withOptions(tow, new IncidentWave(Rounding.Input(wavenumbers[0]), heading)) with
        {
            Grid = settings.Facility.GridAt(spec),
            WantsWavePattern = settings.StoresFields,
        };
        var mass = seakeeping.Mass;
        var options = string.Join(
            ' ',
            Facility.IdText(seakeeping.Grid),
            seakeeping.Basis,
            seakeeping.Scheme,
            seakeeping.FreeToSurge,
            seakeeping.ChosenResistanceMethod,
            seakeeping.SkipsLateral
        );
        var id = PointId.Of(
            $"seakeeping {solver.Name} {solver.Revision} {options} {hullIdentity}",
            [
                .. Facility.IdInputs(tow),
                seakeeping.Wave.Wavenumber,
                degrees,
                mass.Mass,
                mass.Kg,
                mass.Kxx,
                mass.Kyy,
                mass.Kzz,
            ]
        );
        return new SeakeepingPoint(spec, id, solver, seakeeping, settings.Facility);
    }

    private static IReadOnlyList<double> Wavenumbers(PointSpec spec, Tow tow, EncounterRelation meeting)
    {
        var axis = Axes.OfFrequency.FirstOrDefault(spec.Has)
            ?? throw new PointException(
                Axes.Tau,
                "is missing; give the frequency as tau, omega_e_nd or lambda_over_l, or as period_s or wavelength_m"
            );
        var given = spec[axis]!.Value;
        if (given <= 0)
            throw new PointException(axis, "belongs to no wave; it must exceed 0");
        if (given is < 1e-4 or > 1e4)
            throw new PointException(axis, "is beyond any tank's waves; it must be between 0.0001 and 10000");
        if (axis == Axes.LambdaOverL)
            return [2 * Math.PI / (given * tow.Hull.Length)];
        if (axis == Axes.Wavelength)
            return [2 * Math.PI / given];
        if (axis == Axes.Period)
            return [Dispersion.Wavenumber(2 * Math.PI / given, tow.Tank.DepthUnderShip, tow.Water.Gravity)];
        if (axis == Axes.Tau && tow.Speed == 0)
            throw new PointException(
                axis,
                "belongs to no wave at zero speed, where τ is always 0; give omega_e_nd or lambda_over_l"
            );
        return meeting.Wavenumbers(
            given * (axis == Axes.Tau ? tow.Water.Gravity / tow.Speed : Math.Sqrt(tow.Water.Gravity / tow.Hull.Length))
        );
    }
}
