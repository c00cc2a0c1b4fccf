using Towtank.Hydrodynamics.Bank.DoubleBody;
using Towtank.Hydrodynamics.Lift;

namespace Towtank.Hydrodynamics.Bank;

/// <summary>
/// The loads that the shallow-water solver takes from the double-body one: those of the stern's vortex sheet, and those
/// of a drift angle. All are at unit speed through the water.
/// </summary>
/// <param name="Lift">What the sheet adds on a straight course.</param>
/// <param name="CrossFlow">The <see cref="SternCrossFlow"/> that the sheet answers: the one without it.</param>
/// <param name="Drift">What turning the hull adds.</param>
internal sealed record MissedLoads(SideLoads Lift, double CrossFlow, Response Drift) : ISetup
{
    /// <summary>
    /// A rough section is smoothed until it needs no more panels than this, which take a few seconds.
    /// </summary>
    private const int MaxBankPanels = 3000;

    /// <summary>The loads differ by about 2 % from those of the default grid.</summary>
    private static readonly GridSettings Grid = new() { Resolution = Resolution.Coarse };

    public static MissedLoads None { get; } = new(default, 0, default);

    /// <summary>With an allowance for the key, which keeps a waterway alive.</summary>
    public long Bytes => 4096;

    public static bool AreNeeded(BankCase tow) => tow.HasLift || tow.Drift != default;

    public static MissedLoads For(BankCase tow, SolveContext context)
    {
        if (!AreNeeded(tow))
            return None;
        var key = (tow.Hull.Identity, tow.Waterway, tow.LateralOffset, tow.Water, tow.Drift, tow.HasLift);
        return context.Cache.GetOrBuild(key, () => Find(AtUnitSpeed(tow), context.Cancellation));
    }

    /// <summary>
    /// At small clearance the losses under the keel already stop the flow round the stern, as the sheet would. So the
    /// hull gets the share of the lift that is left of that flow, from none to all.
    /// </summary>
    /// <param name="crossFlow">The shallow-water solver's <see cref="SternCrossFlow"/>.</param>
    /// <param name="speed">Through the water.</param>
    public Response SideLoadsAt(double crossFlow, double speed)
    {
        var withoutLosses = CrossFlow * speed;
        var share = withoutLosses == 0 ? 0 : Math.Clamp(crossFlow / withoutLosses, 0, 1);
        var loads = share * Lift + new SideLoads(Drift.Sway, Drift.Yaw);
        return speed * speed * new Response(0, loads.Sway, loads.Yaw, 0, 0);
    }

    private static MissedLoads Find(BankCase tow, CancellationToken cancellation)
    {
        var hull = DoubleBodySolver.HullPanels(tow);
        var banks = BankPanels.Within(MaxBankPanels, tow);
        var straight = tow with { Drift = default };
        var flow = new BankFlow(hull, banks, default, cancellation);
        var plain = DoubleBodySolver.AtSpeed(tow, flow.WithoutLift());
        var lifting = tow.HasLift ? Solve(straight, flow) : plain;
        var turned = tow.Drift == default ? lifting : Solve(tow, new BankFlow(hull, banks, tow.Drift, cancellation));
        var lift = lifting - plain;
        var crossFlow = new SternCrossFlow(tow.Hull).Of(flow.DisturbanceWithoutLift, tow.Depth);
        return new MissedLoads(new SideLoads(lift.Sway, lift.Yaw), crossFlow, turned - lifting);

        static Response Solve(BankCase each, BankFlow past) =>
            DoubleBodySolver.AtSpeed(each, DoubleBodySolver.AtUnitSpeed(each, past));
    }

    /// <summary>A waterway that changes is represented by its section with the least water near the hull.</summary>
    private static BankCase AtUnitSpeed(BankCase tow)
    {
        var near = new Reach(tow.LateralOffset - tow.Hull.Length, tow.LateralOffset + tow.Hull.Length);
        var tightest = tow.Waterway.Stations.MinBy(station => station.Section.Area(near))!;
        return tow with { Waterway = Waterway.Uniform(tightest.Section), Speed = 1, Current = 0, Grid = Grid };
    }
}
