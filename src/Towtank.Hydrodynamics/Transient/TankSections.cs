using Towtank.Geometry;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>
/// The panellings that one run passes through, each made when it is first needed. They share their surface and their
/// hull. The strips of an uneven bottom are carried only while it is within the lattice.
/// </summary>
internal sealed class TankSections(TransientCase run, TransientGrid grid, SolveContext context)
{
    private readonly Dictionary<Tank, TimeStepper> even = [];
    private readonly Dictionary<Tank, TimeLevel> steady = [];
    private TimeStepper? uneven;

    public Tank Test => run.Tow.Tank;

    /// <summary>The cross-section at a place along the tank. A slope counts as a step at its middle.</summary>
    public Tank At(double place) =>
        run.Bottom is { } bottom && (place < (bottom.Edge + bottom.Begins) / 2 || place > bottom.Ends)
            ? bottom.Approach(Test)
            : Test;

    /// <summary>The steady flow in an endless tank of this section.</summary>
    public TimeLevel SteadyIn(Tank tank) => steady.GetValueOrDefault(tank) ?? (steady[tank] = Even(tank).Steady());

    public TimeStepper Even(Tank tank) =>
        even.GetValueOrDefault(tank) ?? (even[tank] = new TimeStepper(run, grid.Panel(tank), null, context));

    /// <summary>The stepper for the ship once it has run a distance.</summary>
    public TimeStepper Around(double distance)
    {
        var front = distance + grid.Body.Bow + grid.Plan.ColumnsAhead * grid.Spacing;
        return run.Bottom is not { } bottom ? Even(Test)
            : bottom.Shows(Test, front - grid.Plan.Columns * grid.Spacing, front) ? uneven ??= Uneven(bottom)
            : Even(bottom.Plain(Test));
    }

    private TimeStepper Uneven(BottomChange bottom)
    {
        if (bottom is FinitePlate plate)
        {
            var rings = grid.Panel(plate.Section(Test));
            return new TimeStepper(run, rings, new MovingPlate(rings, plate), context);
        }

        var shallow = bottom.Plain(Test);
        var sources = grid.Panel(shallow, surface => LowerLayer.StripsUnder(surface, shallow.Depth, grid.Spacing));
        return new TimeStepper(run, sources, new LowerLayer(sources, (BottomStep)bottom, Test.Depth), context);
    }
}
