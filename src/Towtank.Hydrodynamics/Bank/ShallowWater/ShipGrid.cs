namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>
/// The layout of a grid that travels with the ship: even cells over the hull, growing steadily to the banks and to an
/// absorbing zone at each end. Every cell shrinks in proportion when those on the hull do.
/// </summary>
/// <param name="Hull">The cells over the hull.</param>
/// <param name="Reach">The distance from midships at which the absorbing zones begin. They are as long again.</param>
internal sealed record ShipGrid(GridAxis X, GridAxis Y, CellBlock Hull, double Reach)
{
    /// <summary>The highest that water may climb a bank, over the depth.</summary>
    private const double RunUp = 0.3;

    // Ship lengths over which cells grow by their first size. A bank that changes needs finer cells ahead and astern.
    private const double GrowthAcross = 0.1;
    private const double GrowthAlongEndlessBank = 0.075;
    private const double GrowthAlongChangingBank = 0.2;

    /// <summary>Between walls the ship's own field fades as exp(−πx/breadth): to 2 % in this many breadths.</summary>
    private const double FadingBreadths = 1.25;

    // The bounds of the reach, in ship lengths.
    private const double MinReach = 2;
    private const double MaxReach = 8;

    /// <summary>A wave that crosses an absorbing zone falls by e to this power.</summary>
    private const double ZoneFade = 4;

    /// <summary>A step in the bed gets a cell's edge unless that leaves a cell under this share of its size.</summary>
    private const double MinCellShare = 0.7;

    public int Cells => X.Count * Y.Count;

    /// <summary>A level and two velocities in each cell.</summary>
    public int Unknowns => 3 * Cells;

    public static ShipGrid For(BankCase tow)
    {
        var hull = tow.Hull;
        var offset = tow.LateralOffset;
        var size = Math.Sqrt(hull.Length * hull.Breadth / tow.CellsOnHull);
        var water = tow.Waterway.WidestReach(offset, RunUp * tow.Depth);
        var steps = tow.Waterway.Stations.SelectMany(station => station.Section.Steps).ToList();

        // An even number of rows puts faces on the centre line and on both sides of the hull.
        var side = hull.Breadth / 2;
        var rows = GridAxis.Uniform(-side, side, 2 * Math.Max(1, (int)Math.Round(side / size)));
        var sideways = new Stretch(rows.Width(0), GrowthAcross * hull.Length);
        var starboard = sideways.Through(steps.Select(y => offset - side - y), offset - side - water.Starboard);
        var port = sideways.Through(steps.Select(y => y - offset - side), water.Port - offset - side);

        var reach = Math.Clamp(FadingBreadths * water.Breadth, MinReach * hull.Length, MaxReach * hull.Length);
        var columns = GridAxis.Uniform(
            hull.Stern,
            hull.Bow,
            Math.Max(Grid.ColumnMultiple, (int)Math.Round((hull.Bow - hull.Stern) / size))
        );
        var growth = tow.Waterway.IsUniform ? GrowthAlongEndlessBank : GrowthAlongChangingBank;
        var lengthways = new Stretch(columns.Width(0), growth * hull.Length);
        var beyond = 2 * reach - hull.Length / 2;
        var outer =
            Grid.ColumnMultiple
                * (int)Math.Ceiling((columns.Count + 2 * lengthways.CellsTo(beyond)) / Grid.ColumnMultiple)
            - columns.Count;
        var astern = lengthways.Divide(0, beyond, outer / 2).ToList();
        var ahead = lengthways.Divide(0, beyond, outer - outer / 2).ToList();

        var onHull = new CellBlock(
            astern.Count,
            astern.Count + columns.Count,
            starboard.Count,
            starboard.Count + rows.Count
        );
        return new ShipGrid(Join(astern, columns, ahead), Join(starboard, rows, port), onHull, reach);
    }

    /// <summary>
    /// How strongly the water at <paramref name="x"/> is drawn back, in 1/s. It rises as the square of the way into a
    /// zone, so its mean is a third of its peak.
    /// </summary>
    public double Absorption(double x, double waveSpeed) =>
        3 * ZoneFade * waveSpeed / Reach * Math.Pow(Math.Clamp(Math.Abs(x) / Reach - 1, 0, 1), 2);

    private static GridAxis Join(List<double> below, GridAxis middle, List<double> above) =>
        new([
            .. Enumerable.Reverse(below).Select(distance => middle.Edge(0) - distance),
            .. Enumerable.Range(0, middle.Count + 1).Select(middle.Edge),
            .. above.Select(distance => middle.Edge(middle.Count) + distance),
        ]);

    /// <summary>
    /// Cells that start at <paramref name="Size"/> and grow by as much again every <paramref name="Doubling"/> metres.
    /// </summary>
    private readonly record struct Stretch(double Size, double Doubling)
    {
        public double CellsTo(double distance) => Doubling / Size * Math.Log(1 + distance / Doubling);

        /// <summary>The far edges of <paramref name="count"/> cells between two distances.</summary>
        public IEnumerable<double> Divide(double from, double to, int count)
        {
            for (var i = 1; i <= count; i++)
                yield return (Doubling + from) * Math.Pow((Doubling + to) / (Doubling + from), (double)i / count)
                    - Doubling;
        }

        /// <summary>
        /// The far edges of the cells up to <paramref name="end"/>, with one on each knot that leaves no sliver.
        /// </summary>
        public List<double> Through(IEnumerable<double> knots, double end)
        {
            var edges = new List<double>();
            var from = 0.0;
            foreach (var knot in knots.Where(knot => knot > 0 && knot < end).Order().Append(end))
            {
                var cells = CellsTo(knot) - CellsTo(from);
                if (knot < end && Math.Min(cells, CellsTo(end) - CellsTo(knot)) < MinCellShare)
                    continue;
                edges.AddRange(Divide(from, knot, Math.Max(1, (int)Math.Round(cells))));
                from = knot;
            }

            return edges;
        }
    }
}
