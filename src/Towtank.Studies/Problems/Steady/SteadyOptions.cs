using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.StudyFile;

namespace Towtank.Studies.Problems.Steady;

/// <summary>What <c>[steady]</c> says of the panel solver's physics.</summary>
internal sealed record SteadyOptions(
    UpwindScheme Scheme,
    SurfaceCondition? Surface,
    bool IsFree,
    bool FairsTransom,
    bool SquatOnly
)
{
    private static readonly Dictionary<string, SurfaceCondition> Surfaces = new()
    {
        ["neumann-kelvin"] = SurfaceCondition.NeumannKelvin,
        ["double-body"] = SurfaceCondition.DoubleBody,
        ["second-order"] = SurfaceCondition.SecondOrder,
    };

    /// <param name="mayBeThinShip">Whether any point can go to the thin-ship solver, which knows no sinkage.</param>
    public static SteadyOptions Read(Section options, StudySettings settings, bool mayBeThinShip)
    {
        var scheme =
            options.Choice("scheme", "fifth-order", "paper") == "paper" ? UpwindScheme.Paper : UpwindScheme.FifthOrder;
        SurfaceCondition? surface = options.Choice("surface", [.. Surfaces.Keys]) is { } name ? Surfaces[name] : null;
        var isFree = options.Choice("attitude", "fixed", "free") == "free";
        var fairsTransom = options.Choice("transom", "faired", "wetted") != "wetted";
        var squatOnly = options.Flag("waves") == false;

        if (surface is not (null or SurfaceCondition.NeumannKelvin) && (scheme == UpwindScheme.Paper || squatOnly))
        {
            throw options.Error(
                "surface",
                $"cannot go with {(squatOnly ? "waves = false" : "scheme = \"paper\"")}, "
                    + $"which uses neumann-kelvin; remove one"
            );
        }

        var sinkageKey =
            isFree ? "attitude"
            : squatOnly ? "waves"
            : null;
        if (sinkageKey is not null && mayBeThinShip)
        {
            throw options.Error(
                sinkageKey,
                "needs sinkage and trim, which the thin-ship solver does not give; use the panel solver, "
                    + "with no fallback"
            );
        }

        if (sinkageKey is not null && !settings.Facility.Hull.PiercesSurface)
            throw options.Error(sinkageKey, "needs sinkage and trim, which a submerged body does not have; remove it");

        return new SteadyOptions(scheme, surface, isFree, fairsTransom, squatOnly);
    }

    public SteadyCase CaseOf(Tow tow) =>
        new(tow)
        {
            Scheme = Scheme,
            Surface = Surface,
            IsFree = IsFree,
            FairsTransom = FairsTransom,
            SquatOnly = SquatOnly,
        };
}
