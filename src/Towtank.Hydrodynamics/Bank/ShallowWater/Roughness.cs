namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>
/// How hard the solid surfaces in each cell grip the water: the force over ρ |u| u, in m², with u relative to the
/// surface. It changes slowly, so it is renewed only now and then.
/// </summary>
internal sealed class Roughness(WaterColumns basin, Friction friction, FloatingHull? hull)
{
    private const double VonKarman = 0.41;
    private readonly Grid grid = basin.Grid;

    public Field Hull { get; } = basin.Grid.NewField();

    /// <summary>The bed and the walls.</summary>
    public Field Ground { get; } = basin.Grid.NewField();

    /// <summary>
    /// The loss of flow that crosses under the keel, on the faces of <see cref="KeelRow"/>; u is that flow's alone.
    /// </summary>
    public Field Keel { get; } = basin.Grid.NewField();

    /// <summary>The row whose low faces lie on the hull's centre line.</summary>
    public int KeelRow { get; } = (hull?.Footprint.Cells.Bottom + hull?.Footprint.Cells.Top) / 2 ?? 0;

    public void Renew(FlowState state, double speed)
    {
        Array.Clear(Ground.Values);
        for (var j = 0; j < grid.Y.Count; j++)
        {
            // The law of the wall, at the middle of the cell beside it: z₀ = k/30.
            var onWall = (j == 0 || j == grid.Y.Count - 1) && friction.WallRoughness > 0;
            var wall = onWall
                ? Math.Pow(VonKarman / Math.Max(1, Math.Log(1 + 15 * grid.Y.Width(j) / friction.WallRoughness)), 2)
                : 0;
            for (var i = 0; (onWall || friction.Manning > 0) && i < grid.X.Count; i++)
            {
                var k = grid.Index(i, j);
                var depth = Depth(state, k);
                var bed = basin.Gravity * friction.Manning * friction.Manning / Math.Cbrt(depth);
                Ground.Values[k] = (float)(bed * grid.Area.Values[k] + wall * depth * grid.X.Width(i));
            }
        }

        if (hull is not null && friction.Skin)
            RenewSkin(hull.Footprint, state, speed);
        if (hull is not null && friction.Separation)
            RenewKeel(hull.Footprint.Cells);
    }

    /// <summary>
    /// Water that crosses under the keel leaves the gap as a jet, and loses the head of a sudden expansion (Borda and
    /// Carnot): ½ v² (1 − gap/depth)². Flow that only spreads to both sides has no velocity on the centre line, and
    /// loses none.
    /// </summary>
    private void RenewKeel(CellBlock cells)
    {
        for (var i = cells.Left; i < cells.Right; i++)
        {
            var k = grid.Index(i, KeelRow);
            var depth = basin.Bed.FaceDepth.Y.Values[k];
            var blocked = basin.Blocked.Y.Values[k];
            Keel.Values[k] = (float)(
                0.5 * Math.Pow(blocked / depth, 2) * Math.Max(0, depth - blocked) * grid.X.Width(i)
            );
        }
    }

    private void RenewSkin(HullFootprint footprint, FlowState state, double speed)
    {
        var cells = footprint.Cells;
        var u = state.Velocity.X.Values;
        var v = state.Velocity.Y.Values;
        for (var i = cells.Left; i < cells.Right; i++)
        {
            var layer = SkinFriction.OnPlate(
                grid.X.Edge(cells.Right) - grid.X.Centre(i),
                speed - basin.Ambient.Current,
                friction
            );
            for (var j = cells.Bottom; j < cells.Top; j++)
            {
                var k = grid.Index(i, j);
                var area = footprint.WettedArea.Values[k];
                var gap = Depth(state, k);
                var grip = layer.Factor * area;
                if (gap < layer.Thickness)
                {
                    // The sides in the same cell keep their free boundary layer. The bed is the gap's other plate, and
                    // holds the water back by the same law (Hirs 1973), unless it is rougher still.
                    var along = (u[k] + u[k + 1]) / 2;
                    var across = (v[k] + v[k + grid.Stride]) / 2;
                    var bottom = Math.Min(area, grid.Area.Values[k]);
                    grip +=
                        (SkinFriction.InGap(gap, double.Hypot(along - speed, across), friction) - layer.Factor)
                        * bottom;
                    var bed = SkinFriction.InGap(gap, double.Hypot(along, across), friction) * bottom / 2;
                    Ground.Values[k] = Math.Max(Ground.Values[k], (float)bed);
                }

                Hull.Values[k] = (float)(grip / 2);
            }
        }
    }

    private double Depth(FlowState state, int k) => Math.Max(basin.Bed.DryDepth, basin.Depth(k, state.Rise[k])[0]);
}
